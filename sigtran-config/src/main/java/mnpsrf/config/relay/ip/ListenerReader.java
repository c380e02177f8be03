package mnpsrf.config.relay.ip;

import static mnpsrf.config.ValueType.NAME;
import static mnpsrf.config.ValueType.integer;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.PeerRule;
import mnpsrf.config.Place;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;

/** Reads the keys that the blocks enum, sip and mnpf share. */
final class ListenerReader {

    static final int MAX_ADDRESSES = 8;
    static final int MAX_GROUPS = 256;
    static final int MAX_CLIENTS = 10_000;
    static final int MAX_PROFILES = 256;

    private static final ValueType<InetSocketAddress> LISTEN = new ValueType<>(
                    "127.0.0.1:5060", ValueType.ADDRESS.parser())
            .where(address -> address.getPort() != 0, "has no port", "Write the port that the clients send to");

    private static final ValueType<PeerRule> CLIENT = PeerRule.TYPE.where(
            rule -> rule.port() == 0, "has a port", "Write the address alone, since a client may send from any port");

    private final Section block;
    private final Set<String> profiles;
    private final List<String> countries;
    private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<PeerRule, String> owners = new HashMap<>();

    /** With no profiles, or no countries, there is no key to choose one. */
    ListenerReader(Section block, Set<String> profiles, List<String> countries) {
        this.block = block;
        this.profiles = profiles;
        this.countries = countries;
    }

    /** The shipped profiles, and then the file's own. One of those may take a shipped one's name. */
    static <T> Map<String, Profile<T>> profiles(
            Section block, Surroundings around, Map<String, Profile<T>> shipped, Function<Section, Profile<T>> reader) {
        Map<String, Profile<T>> all = new TreeMap<>(shipped);
        block.named("profiles", MAX_PROFILES, (name, s) -> {
                    Stream.of("own", "ported-in")
                            .filter(key -> s.has(key) && !around.hasOwnNetwork())
                            .findFirst()
                            .ifPresent(key -> s.at(key)
                                    .error(
                                            key + " is for our numbers, but no network is ours",
                                            "Name ours in node.network, or remove it"));
                    return Map.entry(name, reader.apply(s));
                })
                .forEach(each -> all.put(each.getKey(), each.getValue()));
        return Collections.unmodifiableMap(all);
    }

    /** Such templates would misroute every call, and no client would notice. */
    static void warnOfMisroutes(Section s, Profile<List<AnswerTemplate>> profile) {
        if (s.valid("ported")
                && !profile.ported().isEmpty()
                && profile.ported().stream().noneMatch(AnswerTemplate::namesTheNetwork)) {
            s.at("ported")
                    .warn(
                            "the answer for a ported number does not say which network serves it",
                            "Use {rn}, {domain}, {mnc} or {network} in it");
        }
        Map.of(
                        "ported",
                        profile.ported(),
                        "not-ported",
                        profile.notPorted(),
                        "ported-in",
                        profile.portedIn(),
                        "own",
                        profile.own())
                .forEach((key, templates) -> {
                    if (s.has(key)) {
                        templates.forEach(template -> warnOfWrongNumber(s.at(key), template));
                    }
                });
    }

    private static void warnOfWrongNumber(Place place, AnswerTemplate template) {
        List<AnswerTemplate.Field> fields = template.fields();
        if (!template.hasTheNumber() && template.literals().get(0).matches("[^:]*:\\+?[0-9]{7}.*")) {
            place.warn("every call would go to the one number that is written here", "Put {msisdn} in its place");
        }
        for (int i = 0; i < fields.size(); i++) {
            if (template.literals().get(i).endsWith("+")
                    && (fields.get(i) == AnswerTemplate.Field.NSN || fields.get(i) == AnswerTemplate.Field.RN)) {
                place.warn("a + is followed by digits that have no country code", "Put {cc} after it, or leave it out");
            }
        }
    }

    ListenerConfig read(boolean present, String usualProfile, Duration usualIdleTimeout) {
        List<InetSocketAddress> listen = (present ? block.requiredList("listen", LISTEN) : block.list("listen", LISTEN))
                .stream().distinct().toList();
        String profile = profile(block, usualProfile);
        List<ClientGroup> groups = block.sections("clients", MAX_GROUPS, s -> group(s, profile));
        if (block.has("clients")) {
            block.atLeastOne("clients", groups);
        } else {
            listen.stream()
                    .filter(address -> !address.getAddress().isLoopbackAddress())
                    .findFirst()
                    .ifPresent(address -> block.at("listen")
                            .warn(
                                    "it listens on " + SocketAddresses.format(address)
                                            + ", but without clients it answers only those on loopback",
                                    "List the addresses that may ask under clients"));
        }
        if (listen.size() > MAX_ADDRESSES) {
            block.at("listen").error("listen has " + listen.size() + " addresses", "Keep to " + MAX_ADDRESSES);
        }
        if (owners.size() > MAX_CLIENTS) {
            block.at("clients")
                    .error(
                            "clients has " + owners.size() + " addresses",
                            "Keep to " + MAX_CLIENTS + ", by writing subnets");
        }
        return new ListenerConfig(
                withoutCovered(listen),
                groups.isEmpty() ? List.of(ClientGroup.loopback(profile)) : groups,
                block.optional(
                        "idle-timeout",
                        TimeTypes.span(Duration.ofSeconds(1), Duration.ofHours(24), "1s to 24h"),
                        usualIdleTimeout),
                block.optional(
                        "drain-time",
                        TimeTypes.span(Duration.ZERO, Duration.ofSeconds(20), "0s to 20s"),
                        Duration.ZERO));
    }

    /** A socket on [::] takes IPv4 too, so 0.0.0.0 beside it needs none. */
    private static List<InetSocketAddress> withoutCovered(List<InetSocketAddress> listen) {
        return listen.stream()
                .filter(address -> !(address.getAddress() instanceof Inet4Address
                        && address.getAddress().isAnyLocalAddress()
                        && listen.contains(SocketAddresses.parse("[::]:" + address.getPort()))))
                .toList();
    }

    private ClientGroup group(Section s, String usualProfile) {
        String name = s.required("name", NAME);
        if (s.has("name") && s.valid("name") && !names.add(name)) {
            s.at("name").error("another group of clients is named " + name, "Rename one");
        }
        List<PeerRule> addresses = s.requiredList("addresses", CLIENT);
        for (int i = 0; i < addresses.size(); i++) {
            PeerRule subnet = addresses.get(i).subnet();
            if (!subnet.equals(addresses.get(i))) {
                s.at("addresses", i)
                        .warn(
                                "this admits all of " + subnet.address().getHostAddress() + "/" + subnet.bits(),
                                "Write that if it is meant, or the address alone");
            }
            String owner = owners.putIfAbsent(subnet, name);
            if (owner != null && !owner.equals(name)) {
                s.at("addresses", i)
                        .error(
                                "this address is in the group " + owner + " already",
                                "List it once; a smaller subnet may lie inside a larger one");
            }
        }
        String country = countries.isEmpty() ? null : s.optional("country", NAME);
        if (country != null && !countries.contains(country)) {
            s.reject("country", "there is no country " + Problem.quote(country), country, countries);
        }
        return new ClientGroup(
                name,
                addresses,
                profile(s, usualProfile),
                s.optional("max-rate", integer(1, ClientGroup.MAX_RATE), 100_000),
                s.optional("max-connections", integer(1, ClientGroup.MAX_CONNECTIONS), 100),
                country);
    }

    private String profile(Section s, String usual) {
        if (profiles.isEmpty()) {
            return usual;
        }
        String name = s.optional("profile", NAME, usual);
        if (profiles.contains(name)) {
            return name;
        }
        if (block.valid("profiles")) {
            s.reject("profile", "there is no profile " + Problem.quote(name), name, profiles);
        }
        return usual;
    }
}
