package mnpsrf.config.relay.ip;

import java.util.List;
import mnpsrf.config.PeerRule;
import org.jspecify.annotations.Nullable;

/**
 * Clients that are admitted, and answered alike. The two limits apply to each address.
 *
 * @param maxRate requests a second
 * @param country that of a number with no country code; null for the home country
 */
public record ClientGroup(
        String name,
        List<PeerRule> addresses,
        String profile,
        int maxRate,
        int maxConnections,
        @Nullable String country) {

    public static final int MAX_RATE = 1_000_000;

    /** Of a front end, from all its clients. */
    public static final int MAX_CONNECTIONS = 1_000;

    /** Who is admitted until clients are listed. */
    public static ClientGroup loopback(String profile) {
        return new ClientGroup(
                "loopback",
                List.of(PeerRule.TYPE.parse("127.0.0.0/8"), PeerRule.TYPE.parse("::1")),
                profile,
                MAX_RATE,
                MAX_CONNECTIONS,
                null);
    }
}
