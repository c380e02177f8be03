package mnpsrf.config.node;

import static mnpsrf.config.node.NodeTypes.FIELD;
import static mnpsrf.config.node.NodeTypes.PARTY_ID;
import static mnpsrf.config.node.NodeTypes.TIMER;

import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.ValueType;
import mnpsrf.config.YamlFile;
import mnpsrf.config.node.NodeConfig.Action;
import mnpsrf.config.node.NodeConfig.Admin;
import mnpsrf.config.node.NodeConfig.Certificates;
import mnpsrf.config.node.NodeConfig.Condition;
import mnpsrf.config.node.NodeConfig.Crls;
import mnpsrf.config.node.NodeConfig.KeyFiles;
import mnpsrf.config.node.NodeConfig.Limits;
import mnpsrf.config.node.NodeConfig.Login;
import mnpsrf.config.node.NodeConfig.Npdb;
import mnpsrf.config.node.NodeConfig.OtherParty;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.config.node.NodeConfig.Profile;
import mnpsrf.config.node.NodeConfig.Proxy;
import mnpsrf.config.node.NodeConfig.Rule;
import mnpsrf.config.node.NodeConfig.Timers;
import mnpsrf.config.node.NodeConfig.WhenStale;
import org.jspecify.annotations.Nullable;

/** Reads and checks messaging-node.yaml. It opens none of the files that it names. */
public final class NodeConfigFile {
    private static final int MAX_PARTNERS = 200;
    private static final int MAX_OTHER_PARTIES = 20;
    private static final int MAX_RULES = 1_000;
    private static final int MAX_CONDITIONS = 20;
    private static final String LOOPBACK = "localhost|127(\\.[0-9]+){3}|\\[::1]";

    public record Loaded(NodeConfig config, List<Problem> warnings, Set<String> knownKeys) {}

    /** Comparisons of values, which wait until misspelt and missing keys are known. */
    private final List<Runnable> checks = new ArrayList<>();

    private NodeConfigFile() {}

    public static Loaded load(Path path) throws ConfigException {
        return read(YamlFile.load(path));
    }

    /** All that a command needs to find the running node. So a mistake elsewhere in the file cannot keep a token alive. */
    public static String partyId(Path path) throws ConfigException {
        String id = YamlFile.load(path)
                .read(top -> Optional.ofNullable(top.optional("party-id", PARTY_ID)))
                .orElse(null);
        return id != null ? id : load(path).config().partyId();
    }

    static Loaded read(YamlFile file) throws ConfigException {
        NodeConfigFile reader = new NodeConfigFile();
        NodeConfig config = file.read(reader::node);
        reader.checks.forEach(Runnable::run);
        return new Loaded(config, file.finish(), file.knownKeys());
    }

    private NodeConfig node(Section top) {
        String first = top.required("party-id", PARTY_ID);
        Map<String, OtherParty> others = otherParties(top, first);
        List<String> own =
                Stream.concat(Stream.of(first), others.keySet().stream()).toList();
        InetSocketAddress legacyListen = top.optional("legacy-listen", ValueType.ADDRESS);
        ZoneId zone = top.optional("time-zone", NodeTypes.ZONE, ZoneOffset.UTC);
        Map<String, Partner> partners = new LinkedHashMap<>();
        top.atLeastOne("partners", top.sections("partners", MAX_PARTNERS, block -> {
            Partner partner = partner(block, zone, own);
            boolean repeated = partners.putIfAbsent(partner.partyId(), partner) != null;
            checks.add(() -> {
                if (block.valid("party-id") && top.valid("party-id") && (repeated || own.contains(partner.partyId()))) {
                    block.at("party-id")
                            .error(
                                    "the party id " + partner.partyId() + " is "
                                            + (repeated ? "listed twice" : "our own"),
                                    "List each other carrier once");
                }
                if (top.valid("party-id") && !own.containsAll(partner.ourPartyIds())) {
                    block.at("our-party-ids")
                            .error("our-party-ids has an id that is not ours", "Choose from " + String.join(", ", own));
                }
                if (partner.legacy()) {
                    warnOfProfile(block, partner, legacyListen != null);
                }
            });
            return partner;
        }));
        Section limits = top.section("limits");
        return new NodeConfig(
                first,
                others,
                top.required("listen", ValueType.ADDRESS),
                legacyListen,
                admin(top.section("admin")),
                proxy(top),
                certificates(top),
                new Timers(
                        top.optional("timeout-to-retry", TIMER, Duration.ofSeconds(90)),
                        top.optional("max-retry", ValueType.integer(0, 1_000), 3),
                        top.optional("heartbeat-interval", TIMER, Duration.ofMinutes(30))),
                new Limits(
                        limits.optional("message-bytes", ValueType.integer(16_384, 16 << 20), 1 << 20),
                        limits.optional("connections", ValueType.integer(4, 100_000), 512),
                        limits.optional("request-time", TIMER, Duration.ofSeconds(30)),
                        limits.optional("queue", ValueType.integer(1, 100_000_000), 1_000_000)),
                top.optional("retention", NodeTypes.RETENTION, Duration.ofDays(365)),
                top.optional("dtd", top.pathType()),
                Collections.unmodifiableMap(partners),
                npdb(top, own, partners.keySet()));
    }

    private Map<String, OtherParty> otherParties(Section top, String first) {
        Map<String, OtherParty> others = new LinkedHashMap<>();
        top.sections("other-parties", MAX_OTHER_PARTIES, block -> {
            var other =
                    new OtherParty(block.required("party-id", PARTY_ID), optionalKeyFiles(block, "signing-identity"));
            boolean repeated = other.partyId().equals(first) || others.putIfAbsent(other.partyId(), other) != null;
            checks.add(() -> {
                if (repeated && block.valid("party-id") && top.valid("party-id")) {
                    block.at("party-id")
                            .error("the party id " + other.partyId() + " is listed twice", "List each of our ids once");
                }
            });
            return other;
        });
        return Collections.unmodifiableMap(others);
    }

    private static void warnOfProfile(Section block, Partner partner, boolean hasListener) {
        block.at("profile")
                .warn(
                        "partner " + partner.partyId()
                                + " may use SHA-1, RSA 1024, SSL 3.0, 3DES and RC4, which are broken",
                        "Move it to the modern profile as soon as it can");
        if (!hasListener) {
            block.at("profile")
                    .warn(
                            "partner " + partner.partyId() + " cannot reach us over SSL 3.0",
                            "Add legacy-listen if it must");
        }
    }

    private static Partner partner(Section block, ZoneId zone, List<String> own) {
        String id = block.required("party-id", PARTY_ID);
        URI url = block.required("url", NodeTypes.HTTPS_URL);
        Subject subject = block.required("subject", NodeTypes.TLS_SUBJECT);
        List<Subject> subjects = withNext(subject, block.optional("next-subject", NodeTypes.TLS_SUBJECT));
        Subject tls = block.optional("tls-subject", NodeTypes.TLS_SUBJECT);
        Subject nextTls = block.optional("next-tls-subject", NodeTypes.TLS_SUBJECT);
        return new Partner(
                id,
                block.list("our-party-ids", PARTY_ID, own).stream().distinct().toList(),
                url,
                subjects,
                tls == null && nextTls == null ? subjects : withNext(tls == null ? subject : tls, nextTls),
                block.optional("profile", ValueType.oneOf(Profile.class), Profile.MODERN),
                block.optional("time-zone", NodeTypes.ZONE, zone),
                block.optional("direct", ValueType.BOOLEAN, false));
    }

    private static List<Subject> withNext(Subject present, @Nullable Subject next) {
        return next == null ? List.of(present) : List.of(present, next);
    }

    private Admin admin(Section block) {
        InetSocketAddress listen = block.optional("listen", ValueType.ADDRESS, ValueType.ADDRESS.parse("127.0.0.1:0"));
        refusePlaintext(
                block, "listen", !listen.getAddress().isLoopbackAddress() && !block.has("tls"), "Set admin.tls");
        Section tls = block.section("tls");
        return new Admin(
                listen,
                block.has("tls")
                        ? new KeyFiles(tls.required("key", tls.pathType()), tls.required("certificate", tls.pathType()))
                        : null);
    }

    private @Nullable Proxy proxy(Section top) {
        Section block = top.section("proxy");
        if (!top.has("proxy")) {
            return null;
        }
        URI url = block.required("url", NodeTypes.PROXY_URL);
        refusePlaintext(
                block,
                "url",
                block.has("user") && !url.getHost().matches(LOOPBACK),
                "Have the proxy admit this host with no password");
        String user = block.optional("user", NodeTypes.PROXY_USER);
        Path password = block.optional("password-file", block.pathType());
        if (block.has("user") || block.has("password-file")) {
            block.require("user", "srf");
            block.require("password-file", "proxy.password");
        }
        return new Proxy(url, user == null || password == null ? null : new Login(user, password));
    }

    private void refusePlaintext(Section block, String key, boolean exposed, String remedy) {
        boolean allowed = block.optional("allow-plaintext", ValueType.BOOLEAN, false);
        checks.add(() -> {
            if (exposed && !allowed && block.valid(key, "allow-plaintext")) {
                block.at(key)
                        .error(
                                "a secret would cross the network in plain text",
                                remedy + ", or add \"allow-plaintext: true\" if the path is protected");
            }
        });
    }

    private static Certificates certificates(Section top) {
        Section crls = top.section("crls");
        return new Certificates(
                keyFiles(top.section("identity")),
                optionalKeyFiles(top, "signing-identity"),
                optionalKeyFiles(top, "legacy-identity"),
                top.requiredList("trusted-cas", top.pathType()),
                top.optional("expiry-warning", TIMER, Duration.ofDays(60)),
                new Crls(
                        crls.list("sources", NodeTypes.fileOrUrl(top.pathType())),
                        crls.optional("refresh", TIMER, Duration.ofHours(1)),
                        crls.optional("when-stale", ValueType.oneOf(WhenStale.class), WhenStale.ACCEPT),
                        crls.optional("direct", ValueType.BOOLEAN, false)));
    }

    private static @Nullable KeyFiles optionalKeyFiles(Section top, String key) {
        Section block = top.section(key);
        return top.has(key) ? keyFiles(block) : null;
    }

    private static KeyFiles keyFiles(Section block) {
        return new KeyFiles(block.required("key", block.pathType()), block.required("chain", block.pathType()));
    }

    private @Nullable Npdb npdb(Section top, List<String> own, Set<String> partners) {
        Section block = top.section("npdb");
        if (!top.has("npdb")) {
            return null;
        }
        URI url = block.required("url", NodeTypes.URL);
        refusePlaintext(
                block, "url", url.getScheme().equals("http") && !url.getHost().matches(LOOPBACK), "Use https");
        return new Npdb(
                url,
                block.required("token-file", block.pathType()),
                block.optional("ca-file", block.pathType()),
                block.optional("country", ValueType.NAME),
                block.atLeastOne("rules", block.sections("rules", MAX_RULES, rule -> rule(rule, own, partners))));
    }

    private Rule rule(Section block, List<String> own, Set<String> partners) {
        Rule rule = new Rule(
                block.required("message-type", NodeTypes.MESSAGE_TYPE),
                block.list("senders", PARTY_ID, List.of()),
                block.sections(
                        "when",
                        MAX_CONDITIONS,
                        when -> new Condition(when.required("field", FIELD), when.requiredList("is", ValueType.TEXT))),
                block.required("action", ValueType.oneOf(Action.class)),
                block.required("number", FIELD),
                block.optional("party-id", FIELD));
        checks.add(() -> {
            boolean port = rule.action() == Action.PORT;
            if (block.valid("action", "party-id") && port == (rule.partyId() == null)) {
                block.at("party-id")
                        .error(
                                port ? "a port needs party-id" : "a delete takes no party-id",
                                port ? "Add a line like \"party-id: InvolvedParty/@GainingMC\"" : "Remove it");
            }
            rule.senders().stream()
                    .filter(sender -> !own.contains(sender) && !partners.contains(sender))
                    .forEach(sender -> block.at("senders")
                            .warn(
                                    "the sender " + sender + " is not a partner",
                                    "Add it to partners, or remove it here"));
        });
        return rule;
    }
}
