package mnpsrf.config.relay.ip;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import mnpsrf.config.tls.MutualTls;
import org.jspecify.annotations.Nullable;

/** The block mnpf. */
public record MnpfConfig(
        ListenerConfig listener,
        @Nullable MutualTls tls,
        @Nullable Nrf nrf) {
    /**
     * Where to register, and as what.
     *
     * @param url with no final slash
     * @param addresses at which clients reach us
     */
    public record Nrf(URI url, UUID instanceId, @Nullable String fqdn, List<InetSocketAddress> addresses) {}
}
