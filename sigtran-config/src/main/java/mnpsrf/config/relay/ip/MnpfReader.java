package mnpsrf.config.relay.ip;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import mnpsrf.config.DomainNames;
import mnpsrf.config.Section;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.ValueType;
import mnpsrf.config.tls.MutualTls;
import org.jspecify.annotations.Nullable;

/** Reads the block mnpf. */
public final class MnpfReader {
    private static final ValueType<URI> URL = ValueType.parsed(
                    "http://192.0.2.1:7777", "a URL", text -> URI.create(text.replaceFirst("/+$", "")))
            .where(
                    url -> url.getHost() != null
                            && url.getPort() <= 0xFFFF
                            && url.toString().matches("https?://[^@?#]+"),
                    "is not the URL of an NRF",
                    "Write one like http://192.0.2.1:7777");
    private static final ValueType<UUID> INSTANCE = ValueType.matching(
                    "7b1f0c52-9d1e-4c0a-8a57-3f6c1e2d4b90",
                    "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}",
                    "a UUID",
                    "uuidgen makes one")
            .map(UUID::fromString);

    private MnpfReader() {}

    public static @Nullable MnpfConfig read(Section top) {
        Section s = top.section("mnpf");
        ListenerConfig listener =
                new ListenerReader(s, Set.of(), List.of()).read(top.has("mnpf"), "", Duration.ofMinutes(10));
        var config = new MnpfConfig(listener, MutualTls.read(s, "mnpf"), nrf(s, listener.listen()));
        return top.has("mnpf") ? config : null;
    }

    private static MnpfConfig.@Nullable Nrf nrf(Section mnpf, List<InetSocketAddress> listen) {
        Section s = mnpf.section("nrf");
        URI url = s.optional("url", URL);
        String fqdn = s.optional("fqdn", DomainNames.type("mnpf.alpha.example", 253));
        List<InetSocketAddress> addresses = s.list("addresses", ValueType.ADDRESS, listen);
        UUID id = s.optional("instance-id", INSTANCE, usualId(addresses));
        if (!mnpf.has("nrf")) {
            return null;
        }
        s.require("url", URL.example());
        if (addresses.stream()
                .anyMatch(address -> address.getAddress().isAnyLocalAddress() || address.getPort() == 0)) {
            mnpf.at("nrf")
                    .error(
                            "the NRF would be told an address that no client can reach",
                            "Put the real addresses, with their ports, in nrf.addresses");
        }
        if (url != null && url.getScheme().equals("https") && !mnpf.has("tls")) {
            s.at("url").error("an NRF on https needs the certificates of mnpf.tls", "Set mnpf.tls, or use http");
        }
        return url == null ? null : new MnpfConfig.Nrf(url, id, fqdn, addresses);
    }

    /** The same at each start, and another for each relay. It is marked as version 4, which NRFs expect. */
    private static UUID usualId(List<InetSocketAddress> addresses) {
        UUID named = UUID.nameUUIDFromBytes(addresses.stream()
                .map(SocketAddresses::format)
                .collect(Collectors.joining(" "))
                .getBytes(StandardCharsets.UTF_8));
        return new UUID((named.getMostSignificantBits() & ~0xF000L) | 0x4000, named.getLeastSignificantBits());
    }
}
