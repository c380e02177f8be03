package mnpsrf.bench;

import org.HdrHistogram.Histogram;

/** One server at one job. The latencies are in nanoseconds. */
record Figures(long messages, double messagesPerSecond, double cpuNanosPerMessage, Histogram latencies) {
    double micros(double percentile) {
        return Latencies.micros(latencies, percentile);
    }
}
