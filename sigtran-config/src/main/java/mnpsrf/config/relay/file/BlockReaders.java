package mnpsrf.config.relay.file;

import static mnpsrf.config.ValueType.ADDRESS;
import static mnpsrf.config.ValueType.BOOLEAN;
import static mnpsrf.config.ValueType.NAME;
import static mnpsrf.config.ValueType.POINT_CODE;
import static mnpsrf.config.ValueType.integer;
import static mnpsrf.config.ValueType.oneOf;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.PeerRule;
import mnpsrf.config.Section;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.ValueType;
import mnpsrf.config.events.EventsConfig;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.LinkConfig.TrafficMode;
import mnpsrf.config.relay.LinkConfig.Transport;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.RouteConfig;
import mnpsrf.config.relay.TitleRule;
import mnpsrf.config.relay.ip.EnumReader;
import mnpsrf.config.relay.ip.MnpfReader;
import mnpsrf.config.relay.ip.SipReader;
import mnpsrf.config.relay.ip.Surroundings;
import mnpsrf.config.snmp.SnmpConfig;
import org.jspecify.annotations.Nullable;

/** Reads the blocks of relay.yaml, the larger ones through readers of their own. Each key also has a row in docs/configuration.md. */
final class BlockReaders {

    static final int MAX_LINKS = 256;
    static final int MAX_ROUTES = 4_096;

    static final int MAX_HLRS = 250;
    static final int MAX_RULES = 50_000;

    /** The keys that mean nothing without a point code. */
    static final List<String> DESTINATION_KEYS = List.of(
            "backup-point-codes",
            "route-on",
            "ssn",
            "translation-type",
            "network-indicator",
            "call-translation-type",
            "ccbs-translation-type");

    private BlockReaders() {}

    static UncheckedConfig read(Section top) {
        Block<RelayConfig.Node> node = node(top.section("node"), top.has("hlrs"), hasSs7(top));
        List<UncheckedConfig.Country> countries = CountryReader.read(top);
        List<Block<HlrConfig>> hlrs = top.named("hlrs", MAX_HLRS, (name, s) -> hlr(name, s, hasSs7(top)));
        RelayConfig.Npdb npdb = npdb(top.section("npdb"));
        List<Block<LinkConfig>> links = top.sections("links", MAX_LINKS, BlockReaders::link);
        List<Block<RouteConfig>> routes = top.sections("routes", MAX_ROUTES, BlockReaders::route);
        Surroundings around = new Surroundings(
                countries.stream()
                        .collect(Collectors.toMap(
                                UncheckedConfig.Country::name,
                                each -> each.numbering().valid("country-code") ? each.code() : "",
                                (first, second) -> first,
                                LinkedHashMap::new)),
                node.section().has("network"));
        return new UncheckedConfig(
                top,
                node,
                countries,
                hasSs7(top) ? top.atLeastOne("links", links) : links,
                hasSs7(top) ? top.atLeastOne("routes", routes) : routes,
                top.atLeastOne(
                        "networks",
                        NetworkReader.read(top, countries, node.value().networks())),
                node.value().networks().isEmpty() || !hasSs7(top) ? hlrs : top.atLeastOne("hlrs", hlrs),
                top.sections("global-titles", MAX_RULES, BlockReaders::rule),
                ServiceReaders.read(top, node.value().network()),
                EnumReader.read(top, around),
                SipReader.read(top, around),
                DiameterReader.read(top),
                MnpfReader.read(top),
                SnmpConfig.read(top.section("snmp")),
                EventsConfig.read(top),
                npdb,
                FeedReader.read(top, npdb),
                ReplicationReader.read(top),
                admin(top.section("admin")));
    }

    /** Only a relay with another front end may leave SS7 out. */
    static boolean hasSs7(Section top) {
        return top.has("links")
                || top.has("routes")
                || Stream.of("enum", "sip", "diameter", "mnpf").noneMatch(top::has);
    }

    /** A relay with no HLRs and no network is a hub. */
    private static Block<RelayConfig.Node> node(Section s, boolean hasHlrs, boolean hasSs7) {
        boolean single = hasHlrs && !s.hasList("network");
        var node = new RelayConfig.Node(
                single ? List.of(s.required("network", NAME)) : distinct(s.list("network", NAME)),
                hasSs7 ? s.required("point-code", POINT_CODE) : s.optional("point-code", POINT_CODE, 0),
                hasSs7
                        ? s.required("global-title", RelayTypes.TITLE)
                        : s.optional("global-title", RelayTypes.TITLE, ""),
                s.optional("alias-point-code", POINT_CODE),
                s.optional("alias-global-title", RelayTypes.TITLE),
                s.optional("shards", RelayTypes.SHARDS, RelayTypes.SHARDS.parse("auto")),
                s.optional("io-cpu", integer(0, 1023)));
        return new Block<>(node, s);
    }

    private static Block<LinkConfig> link(Section s) {
        var link = new LinkConfig(
                s.required("name", NAME),
                s.optional("transport", oneOf(Transport.class), Transport.TCP),
                distinct(s.list("listen", ADDRESS)),
                distinct(s.list("connect", RelayTypes.PEER_ADDRESS)),
                distinct(s.list("bind", ADDRESS)),
                s.list("peers", PeerRule.TYPE),
                s.optional("role", oneOf(LinkConfig.Role.class), LinkConfig.Role.IPSP),
                distinct(s.list("routing-context", RelayTypes.UNSIGNED)),
                distinct(s.list("peer-routing-context", RelayTypes.UNSIGNED)),
                s.optional("traffic-mode", oneOf(TrafficMode.class)),
                s.optional("asp-id", RelayTypes.UNSIGNED),
                s.optional("network-appearance", RelayTypes.UNSIGNED),
                s.optional("network-indicator", RelayTypes.NETWORK_INDICATOR),
                s.optional("point-code", POINT_CODE),
                s.optional("origin", RelayTypes.ORIGIN),
                s.optional("itu-only", BOOLEAN, false),
                s.optional("max-sccp-length", integer(100, 4096)),
                new LinkConfig.Timers(
                        s.optional("heartbeat", RelayTypes.TIMER.or("off", Duration.ZERO), Duration.ofSeconds(30)),
                        s.optional("ack-timeout", RelayTypes.TIMER, Duration.ofSeconds(2)),
                        s.optional("max-reconnect-delay", RelayTypes.TIMER, Duration.ofSeconds(5)),
                        s.optional("audit-interval", RelayTypes.TIMER, Duration.ofSeconds(10)),
                        s.optional("max-queue-age", RelayTypes.QUEUE_AGE, Duration.ofSeconds(1)),
                        s.optional("stall-timeout", RelayTypes.TIMER, Duration.ofSeconds(30))),
                SctpReader.read(s));
        return new Block<>(link, s);
    }

    private static Block<RouteConfig> route(Section s) {
        var route = new RouteConfig(
                s.requiredList("point-codes", POINT_CODE),
                s.requiredList("via", NAME),
                s.optional("priority", integer(0, 99), 1),
                s.optional("routing-context", RelayTypes.UNSIGNED),
                s.optional("origin", RelayTypes.ORIGIN),
                s.optional("country", NAME));
        return new Block<>(route, s);
    }

    private static Block<HlrConfig> hlr(String name, Section s, boolean hasSs7) {
        var hlr = new HlrConfig(
                name,
                hasSs7
                        ? s.required("global-title", RelayTypes.TITLE)
                        : s.optional("global-title", RelayTypes.TITLE, ""),
                distinct(s.list("networks", NAME)),
                s.list("ranges", RelayTypes.RANGE),
                s.optional("mate", NAME),
                destination(s, hasSs7 ? s.required("point-code", POINT_CODE) : s.optional("point-code", POINT_CODE, 0)),
                s.optional("diameter-host", DiameterReader.IDENTITY));
        return new Block<>(hlr, s);
    }

    private static Block<TitleRule> rule(Section s) {
        var rule = new TitleRule(
                s.required("prefix", RelayTypes.PREFIX),
                optionalDestination(s),
                s.optional("origin", RelayTypes.ORIGIN));
        return new Block<>(rule, s);
    }

    static @Nullable Destination optionalDestination(Section s) {
        Destination destination = destination(s, s.optional("point-code", POINT_CODE, 0));
        return s.has("point-code") ? destination : null;
    }

    static Destination destination(Section s, int pointCode) {
        return new Destination(
                pointCode,
                distinct(s.list("backup-point-codes", POINT_CODE)),
                s.optional("network-indicator", RelayTypes.NETWORK_INDICATOR),
                s.optional("route-on", oneOf(RelayTypes.RouteOn.class)) == RelayTypes.RouteOn.SSN,
                s.optional("ssn", integer(1, 255)),
                s.optional("translation-type", integer(0, 255)));
    }

    private static RelayConfig.Npdb npdb(Section s) {
        return new RelayConfig.Npdb(
                s.optional("allow-empty", BOOLEAN, false),
                s.optional("history-retention", ValueType.DURATION, Duration.ofDays(730)),
                s.optional("max-removal-percent", integer(0, 100), 10));
    }

    private static Block<RelayConfig.Admin> admin(Section s) {
        InetSocketAddress listen = s.optional("listen", ADDRESS, SocketAddresses.parse("127.0.0.1:8080"));
        RelayConfig.Tls tls = tls(s.section("tls"));
        boolean plaintext = s.optional("allow-plaintext", BOOLEAN, false);
        if (!listen.getAddress().isLoopbackAddress()
                && !s.has("tls")
                && !plaintext
                && s.valid("listen", "allow-plaintext")) {
            s.at("listen")
                    .error(
                            "admin.listen is beyond loopback with no TLS, so tokens would travel unencrypted",
                            "Set admin.tls, or admin.allow-plaintext if that network is safe");
        }
        if (s.has("tls") && s.section("tls").valid("certificate", "key") && tls == null) {
            s.at("tls").error("admin.tls needs both certificate and key", "Name the two PEM files");
        }
        return new Block<>(new RelayConfig.Admin(listen, tls), s);
    }

    private static RelayConfig.@Nullable Tls tls(Section s) {
        Path certificate = s.optional("certificate", s.pathType());
        Path key = s.optional("key", s.pathType());
        return certificate == null || key == null ? null : new RelayConfig.Tls(certificate, key);
    }

    static <T> List<T> distinct(List<T> values) {
        return values.stream().distinct().toList();
    }
}
