package mnpsrf.config.relay;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One M3UA link. It has addresses under either listen or connect; more than one only over SCTP. */
public record LinkConfig(
        String name,
        Transport transport,
        List<InetSocketAddress> listen,
        List<InetSocketAddress> connect,
        List<InetSocketAddress> bind,
        List<Long> routingContexts,
        @Nullable TrafficMode trafficMode,
        @Nullable Integer networkIndicator,
        @Nullable Integer pointCode,
        @Nullable Origin origin) {

    public enum Transport {
        TCP,
        SCTP
    }

    public enum TrafficMode {
        OVERRIDE,
        LOADSHARE
    }
}
