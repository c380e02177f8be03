package mnpsrf.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.bench.process.Heap;
import mnpsrf.bench.process.Installation;

/** What event records cost: a relay that writes them against one that does not, in turns. */
record EventTargets(Testbed testbed, Targets.Plan plan, Consumer<Targets.Row> rows) {
    private static final int RATE = 100_000;
    private static final Pattern LOST = Pattern.compile("srf_event_records_total\\{outcome=\"lost\"} (\\S+)");

    void measure() throws IOException, InterruptedException {
        Installation recording = testbed.first(plan.numbers()).withEvents();
        Installation plain = testbed.second(plan.numbers());
        testbed.with(
                recording,
                plan.job(),
                plan.numbers(),
                on -> testbed.with(plain, plan.job(), plan.numbers(), off -> {
                    Turns turns = new Turns(List.of(on, off));
                    turns.warmUp(plan.warmUp());
                    turns.settle(RATE, plan.warmUp());
                    atFixedRate(recording, turns);
                    atFullLoad(recording, turns);
                    return true;
                }));
    }

    private void atFixedRate(Installation recording, Turns turns) throws IOException {
        try (Heap heap = new Heap(turns.trials().get(0).child())) {
            long lostBefore = lost(recording);
            Heap.Reading before = heap.read();
            List<CurvePoint> both = turns.paced(RATE, plan.time());
            long messages = both.get(0).latencies().getTotalCount();
            double bytes = (double) heap.read().since(before).ofThreads("io") / (double) messages;
            long lost = lost(recording) - lostBefore;
            double ratio = both.get(0).achieved() / both.get(1).achieved();
            rows.accept(Targets.Row.atLeast(
                    "events_rate",
                    ratio,
                    0.8,
                    String.format(
                            Locale.ROOT,
                            "%,.0f a second against %,.0f, of %,d offered; p50 %,.1f us against %,.1f",
                            both.get(0).achieved(),
                            both.get(1).achieved(),
                            RATE,
                            Latencies.micros(both.get(0).latencies(), 50),
                            Latencies.micros(both.get(1).latencies(), 50))));
            rows.accept(new Targets.Row(
                    "events_lost", (double) lost, "none", lost == 0, String.format(Locale.ROOT, "of %,d", messages)));
            rows.accept(new Targets.Row("events_bytes", bytes, "under 1", bytes < 1, "a message, on the I/O thread"));
        }
    }

    private void atFullLoad(Installation recording, Turns turns) throws IOException {
        long lostBefore = lost(recording);
        List<Turns.Rate> both = turns.rates(plan.time());
        double ratio = both.get(0).perSecond() / both.get(1).perSecond();
        rows.accept(Targets.Row.atLeast(
                "events_highest_rate",
                ratio,
                0.8,
                String.format(
                        Locale.ROOT,
                        "%,.0f a second against %,.0f; %,.0f ns of CPU each against %,.0f; %,d of %,d records lost",
                        both.get(0).perSecond(),
                        both.get(1).perSecond(),
                        both.get(0).cpuNanosPerMessage(),
                        both.get(1).cpuNanosPerMessage(),
                        lost(recording) - lostBefore,
                        both.get(0).messages())));
    }

    private static long lost(Installation relay) throws IOException {
        try (InputStream metrics = AdminClient.require(relay.data()).stream("GET", "/metrics", Map.of(), null)) {
            Matcher count = LOST.matcher(new String(metrics.readAllBytes(), StandardCharsets.UTF_8));
            if (!count.find()) {
                throw new IOException("the relay writes no event records");
            }
            return (long) Double.parseDouble(count.group(1));
        }
    }
}
