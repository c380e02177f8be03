package mnpsrf.config.relay;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import mnpsrf.config.PeerRule;
import mnpsrf.config.relay.LinkConfig.Transport;
import mnpsrf.config.tls.MutualTls;
import org.jspecify.annotations.Nullable;

/**
 * The block diameter. Identities and realms are in lower case.
 *
 * @param listen on SCTP, the addresses of one endpoint. It is empty if every peer is dialled.
 * @param maxOpenRequests at each next hop
 */
public record DiameterConfig(
        String identity,
        String realm,
        Transport transport,
        List<InetSocketAddress> listen,
        @Nullable MutualTls tls,
        Mode mode,
        List<Peer> peers,
        List<Route> routes,
        Timers timers,
        int maxOpenRequests) {
    public static final String ANY_REALM = "*";
    public static final int MAX_PEERS = 128;

    /** At all next hops together. */
    public static final int MAX_OPEN_REQUESTS = 1 << 16;

    /** What becomes of a request whose number was looked up. */
    public enum Mode {
        PROXY,
        REDIRECT
    }

    /**
     * A neighbour, by the Origin-Host of its capabilities exchange.
     *
     * @param connect tried in turn; empty if it is not dialled
     * @param addresses where it may connect from
     * @param maxRate requests a second
     */
    public record Peer(
            String identity,
            Transport transport,
            List<InetSocketAddress> connect,
            List<PeerRule> addresses,
            Origin origin,
            int maxRate) {
        public boolean admits(InetSocketAddress from) {
            return addresses.stream().anyMatch(rule -> rule.admits(from));
        }
    }

    /** With no applications it is for all. The lowest priority goes first, and peers of one priority share the load. */
    public record Route(List<String> realms, List<Integer> applications, List<String> via, int priority) {}

    /** The watchdog's is Tw of RFC 3539. Reconnect is the longest wait between two attempts. */
    public record Timers(Duration request, Duration watchdog, Duration reconnect) {}
}
