package mnpsrf.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.HdrHistogram.Histogram;

/** Puts a histogram of nanoseconds into the microseconds that are reported. */
final class Latencies {
    private Latencies() {}

    static double micros(Histogram latencies, double percentile) {
        return latencies.getValueAtPercentile(percentile) / 1e3;
    }

    static ObjectNode put(ObjectNode node, Histogram latencies) {
        return node.put("p50_us", micros(latencies, 50))
                .put("p99_us", micros(latencies, 99))
                .put("p999_us", micros(latencies, 99.9))
                .put("max_us", micros(latencies, 100));
    }

    static String describe(Histogram latencies) {
        return String.format(
                Locale.ROOT,
                "p50 %,.1f us, p99 %,.1f us, p99.9 %,.1f us, max %,.1f us",
                micros(latencies, 50),
                micros(latencies, 99),
                micros(latencies, 99.9),
                micros(latencies, 100));
    }
}
