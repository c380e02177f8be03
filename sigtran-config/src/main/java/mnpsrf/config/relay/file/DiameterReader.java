package mnpsrf.config.relay.file;

import static mnpsrf.config.ValueType.integer;
import static mnpsrf.config.ValueType.oneOf;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mnpsrf.config.DomainNames;
import mnpsrf.config.PeerRule;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.DiameterConfig.Peer;
import mnpsrf.config.relay.DiameterConfig.Route;
import mnpsrf.config.relay.LinkConfig.Transport;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.config.tls.MutualTls;
import org.jspecify.annotations.Nullable;

/** Reads the block diameter, and checks it against the networks and the HLRs. */
final class DiameterReader {
    static final ValueType<String> IDENTITY = DomainNames.type("srf.alpha.example", 253);
    static final ValueType<String> REALM = DomainNames.type("alpha.example", 253)
            .where(
                    realm -> !realm.matches(".*\\bmnc[0-9]{2}\\.mcc[0-9]{3}\\.3gppnetwork\\.org"),
                    "has an MNC of two digits",
                    "Write its MNC with three digits");

    private static final int MAX_ROUTES = 1_000;
    private static final int MAX_RATE = 1_000_000;
    private static final List<PeerRule> LOOPBACK = ClientGroup.loopback("").addresses();
    private static final ValueType<InetSocketAddress> ADDRESS = new ValueType<>(
                    "127.0.0.1:3868", ValueType.ADDRESS.parser())
            .where(address -> address.getPort() != 0, "has no port", "Diameter's is 3868, and 5658 with TLS");
    private static final ValueType<Integer> APPLICATION = ValueType.number(1, 0xFFFF_FFFEL)
            .map(Long::intValue)
            .or("s6c", 16_777_312)
            .or("sgd", 16_777_313)
            .or("s6a", 16_777_251)
            .or("sh", 16_777_217);

    private final Section block;
    private final String identity;
    private final Transport transport;
    private final Set<String> peerNames = new TreeSet<>();

    private DiameterReader(Section block) {
        this.block = block;
        identity = block.optional("identity", IDENTITY, IDENTITY.example());
        transport = transport(block, Transport.TCP);
    }

    static @Nullable DiameterConfig read(Section top) {
        Section s = top.section("diameter");
        DiameterConfig config = new DiameterReader(s).config();
        if (!top.has("diameter")) {
            return null;
        }
        s.require("identity", IDENTITY.example());
        s.require("realm", REALM.example());
        s.atLeastOne("peers", config.peers());
        if (config.mode() == DiameterConfig.Mode.PROXY && s.valid("mode")) {
            s.atLeastOne("routes", config.routes());
        }
        return config;
    }

    private DiameterConfig config() {
        List<InetSocketAddress> listen = addresses(block, "listen");
        if (transport == Transport.SCTP
                && listen.stream().map(InetSocketAddress::getPort).distinct().count() > 1) {
            block.at("listen")
                    .error("the addresses of an SCTP endpoint have different ports", "Give them all one port");
        }
        List<Peer> peers = block.sections("peers", DiameterConfig.MAX_PEERS, this::peer);
        Section timers = block.section("timers");
        return new DiameterConfig(
                identity,
                block.optional("realm", REALM, REALM.example()),
                transport,
                listen,
                MutualTls.read(block, "diameter"),
                block.optional("mode", oneOf(DiameterConfig.Mode.class), DiameterConfig.Mode.PROXY),
                peers,
                block.sections("routes", MAX_ROUTES, this::route),
                new DiameterConfig.Timers(
                        timers.optional(
                                "request",
                                TimeTypes.span(Duration.ofMillis(100), Duration.ofSeconds(20), "100ms to 20s"),
                                Duration.ofSeconds(5)),
                        timers.optional(
                                "watchdog",
                                TimeTypes.span(Duration.ofSeconds(6), Duration.ofMinutes(10), "6s to 10m"),
                                Duration.ofSeconds(30)),
                        timers.optional(
                                "reconnect",
                                TimeTypes.span(Duration.ofMillis(200), Duration.ofMinutes(10), "200ms to 10m"),
                                Duration.ofSeconds(5))),
                block.optional("max-open-requests", integer(1, DiameterConfig.MAX_OPEN_REQUESTS), 10_000));
    }

    private Transport transport(Section s, Transport usual) {
        Transport stated = s.optional("transport", oneOf(Transport.class));
        if (stated == Transport.SCTP && block.has("tls")) {
            s.at("transport")
                    .error("diameter.tls works on TCP alone", "Set transport: tcp, or protect SCTP with IPsec");
        }
        return stated == null ? usual : stated;
    }

    private static List<InetSocketAddress> addresses(Section s, String key) {
        List<InetSocketAddress> addresses =
                s.list(key, ADDRESS).stream().distinct().toList();
        if (addresses.size() > LinkChecks.MAX_ADDRESSES) {
            s.at(key).error(key + " has " + addresses.size() + " addresses", "Keep to " + LinkChecks.MAX_ADDRESSES);
        }
        return addresses;
    }

    private Peer peer(Section s) {
        String name = s.required("identity", IDENTITY);
        if (s.has("identity")
                && s.valid("identity")
                && (!peerNames.add(name) || (block.has("identity") && name.equals(identity)))) {
            s.at("identity")
                    .error(
                            name + " is the identity of " + (name.equals(identity) ? "the relay" : "another peer"),
                            "Give each an identity of its own");
        }
        List<InetSocketAddress> connect = addresses(s, "connect");
        if (!s.has("connect") && !block.has("listen")) {
            s.at().error(
                            "this peer is not dialled, and diameter listens nowhere",
                            "Give it connect, or set diameter.listen");
        } else if (!s.has("connect")
                && !s.has("addresses")
                && block.list("listen", ADDRESS).stream()
                        .anyMatch(each -> !each.getAddress().isLoopbackAddress())) {
            s.at().warn(
                            "this peer has no addresses, so it is admitted from loopback alone",
                            "List where it connects from");
        }
        List<PeerRule> dialled = connect.stream()
                .map(InetSocketAddress::getAddress)
                .map(address -> new PeerRule(address, Byte.SIZE * address.getAddress().length, 0))
                .toList();
        return new Peer(
                name,
                transport(s, transport),
                connect,
                s.list("addresses", PeerRule.TYPE, connect.isEmpty() ? LOOPBACK : dialled),
                s.optional("origin", RelayTypes.ORIGIN, Origin.OWN),
                s.optional("max-rate", integer(1, MAX_RATE), MAX_RATE));
    }

    private Route route(Section s) {
        List<String> via = s.requiredList("via", IDENTITY);
        for (int i = 0; i < via.size(); i++) {
            if (!peerNames.contains(via.get(i)) && block.valid("peers") && s.valid("via")) {
                s.at("via", i).unknown("there is no peer " + Problem.quote(via.get(i)), via.get(i), peerNames);
            }
        }
        return new Route(
                s.requiredList("realms", REALM.or(DiameterConfig.ANY_REALM, DiameterConfig.ANY_REALM)),
                s.list("applications", APPLICATION),
                via.stream().distinct().toList(),
                s.optional("priority", integer(0, 255), 1));
    }

    /** Whether "*" seems to lead out of our network: it has a peer that is not ours, or our node's realm has a route apart. */
    private static boolean sendsTheRestAway(DiameterConfig diameter) {
        Set<String> rest = diameter.routes().stream()
                .filter(route -> route.realms().contains(DiameterConfig.ANY_REALM))
                .flatMap(route -> route.via().stream())
                .collect(Collectors.toSet());
        return !rest.isEmpty()
                && (diameter.peers().stream()
                                .anyMatch(peer -> peer.origin() != Origin.OWN && rest.contains(peer.identity()))
                        || diameter.routes().stream()
                                .anyMatch(route -> route.realms().contains(diameter.realm())));
    }

    /** A realm with no route, or one that we share with another network, would fail or misroute its every SMS. */
    static void check(UncheckedConfig draft) {
        DiameterConfig diameter = draft.diameter();
        if (diameter == null || !draft.knowsOwnNetworks()) {
            return;
        }
        Set<String> routed = diameter.routes().stream()
                .flatMap(route -> route.realms().stream())
                .collect(Collectors.toSet());
        Set<String> peers = diameter.peers().stream().map(Peer::identity).collect(Collectors.toSet());
        boolean hasEachHss = !draft.hlrs().isEmpty()
                && draft.hlrs().stream()
                        .allMatch(hlr -> peers.contains(hlr.value().diameterHost()));
        List<NetworkConfig> networks = UncheckedConfig.values(draft.networks());
        List<String> lacking = networks.stream()
                .filter(network -> !routed.contains(network.realm()) && !(network.isOurs() && hasEachHss))
                .map(network -> network.name() + " (" + network.realm() + ")")
                .toList();
        if (diameter.mode() == DiameterConfig.Mode.PROXY
                && !routed.isEmpty()
                && !routed.contains(DiameterConfig.ANY_REALM)
                && !lacking.isEmpty()) {
            draft.top()
                    .section("diameter")
                    .at("routes")
                    .warn(
                            "no route leads to the realm of " + lacking.get(0)
                                    + (lacking.size() > 1 ? ", nor to " + (lacking.size() - 1) + " more" : ""),
                            "Add a route for each, or one for \"*\"");
        }
        if (diameter.mode() == DiameterConfig.Mode.PROXY && !hasEachHss && sendsTheRestAway(diameter)) {
            networks.stream()
                    .filter(network -> network.isOurs() && !routed.contains(network.realm()))
                    .findFirst()
                    .ifPresent(network -> draft.top()
                            .section("diameter")
                            .at("routes")
                            .warn(
                                    "requests for our own subscribers would take the route for \"*\", since none names "
                                            + network.realm(),
                                    "Add one, or give each HLR a diameter-host that is a peer"));
        }
        Set<String> ours = networks.stream()
                .filter(NetworkConfig::isOurs)
                .map(NetworkConfig::realm)
                .collect(Collectors.toSet());
        for (Block<NetworkConfig> network : draft.networks()) {
            if (!network.value().isOurs()
                    && network.valid("realm", "mcc", "mnc")
                    && ours.contains(network.value().realm())) {
                network.at("realm")
                        .error(
                                network.value().name() + " has our realm, "
                                        + network.value().realm(),
                                "Give it a realm of its own");
            }
        }
    }
}
