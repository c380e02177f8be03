package mnpsrf.sigtran.link;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a link is set up. One that listens waits for its peers' ASP Up; one that connects sends it.
 *
 * @param local the addresses to listen on, or to connect from
 * @param remote the addresses to connect to; none if the link listens
 * @param trafficMode null leaves it to the peer
 * @param networkIndicator {@link #ANY_INDICATOR} lets each message keep its own
 * @param pointCode our point code on this link
 */
public record LinkSpec(
        String name,
        boolean sctp,
        List<InetSocketAddress> local,
        List<InetSocketAddress> remote,
        List<Long> routingContexts,
        @Nullable TrafficMode trafficMode,
        int networkIndicator,
        int pointCode) {

    public static final int ANY_INDICATOR = -1;

    public boolean listens() {
        return remote.isEmpty();
    }
}
