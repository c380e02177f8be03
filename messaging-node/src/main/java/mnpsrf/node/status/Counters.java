package mnpsrf.node.status;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjLongConsumer;

/** Counts since the start. Any thread may call. */
public final class Counters {
    public enum Counter {
        RECEIVED("srf_node_received", "Messages from partners, by the return code we gave.", "partner", "code"),
        SENT("srf_node_sent", "Attempts to send, by the partner's return code, or none.", "partner", "code"),
        CHANGES("srf_node_changes", "NPDB changes that the relay answered, by outcome.", "outcome");

        public final String metric;
        public final String help;
        private final String labels;

        Counter(String metric, String help, String... labels) {
            this.metric = metric;
            this.help = help;
            this.labels = String.join(",", labels);
        }

        public List<String> labels() {
            return List.of(labels.split(",", -1));
        }
    }

    private record Series(Counter counter, List<String> values) {}

    private final Map<Series, LongAdder> counts = new ConcurrentHashMap<>();

    public void add(Counter counter, String... labelValues) {
        counts.computeIfAbsent(new Series(counter, List.of(labelValues)), series -> new LongAdder())
                .increment();
    }

    public void forEach(Counter counter, ObjLongConsumer<List<String>> reader) {
        counts.forEach((series, count) -> {
            if (series.counter == counter) {
                reader.accept(series.values, count.sum());
            }
        });
    }
}
