package mnpsrf.bench.load;

import org.jspecify.annotations.Nullable;

/** Who sends the requests, and to which point code. */
public record Origin(
        int opc, int dpc, int networkIndicator, @Nullable Long routingContext, String title) {
    static final Origin BENCHMARK = new Origin(
            Country.SENDER_POINT_CODE,
            Country.RELAY_POINT_CODE,
            Country.NETWORK_INDICATOR,
            (long) Country.ROUTING_CONTEXT,
            Country.SENDER_TITLE);
}
