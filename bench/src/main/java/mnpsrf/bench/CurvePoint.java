package mnpsrf.bench;

import org.HdrHistogram.Histogram;

/** The latencies at one offered rate, and the rate that the server achieved. */
record CurvePoint(int rate, double achieved, Histogram latencies) {
    boolean keptUp() {
        return achieved >= 0.95 * rate;
    }
}
