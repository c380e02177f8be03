package mnpsrf.config.relay.file;

import static mnpsrf.config.ValueType.NAME;
import static mnpsrf.config.ValueType.integer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.CountryConfig;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NetworkConfig.RoutingByRange;
import mnpsrf.config.relay.file.UncheckedConfig.Country;
import org.jspecify.annotations.Nullable;

/** Reads the block networks. A hosted network has its host's codes and destination, unless it states its own. */
final class NetworkReader {
    static final int MAX_NETWORKS = 8_000;
    static final int MAX_ROUTING_RULES = 1_000;

    private static final ValueType<String> FULL_NAME =
            ValueType.matching("Bravo Mobile Ltd", "\\S(.{0,298}\\S)?", "a name", "Write up to 300 characters");

    private final Map<String, Country> countries = new LinkedHashMap<>();
    private final Set<String> own;
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private final Map<String, NetworkConfig> hosts = new LinkedHashMap<>();

    private NetworkReader(List<Country> countries, List<String> own) {
        countries.forEach(country -> this.countries.putIfAbsent(country.name(), country));
        this.own = Set.copyOf(own);
    }

    static List<Block<NetworkConfig>> read(Section top, List<Country> countries, List<String> own) {
        NetworkReader reader = new NetworkReader(countries, own);
        top.named("networks", MAX_NETWORKS, Map::entry)
                .forEach(each -> reader.sections.put(each.getKey(), each.getValue()));
        reader.sections.forEach((name, s) -> {
            if (!s.has("host")) {
                reader.hosts.put(name, reader.network(name, s));
            }
        });
        return reader.sections.entrySet().stream()
                .map(each -> {
                    NetworkConfig known = reader.hosts.get(each.getKey());
                    return new Block<>(
                            known != null ? known : reader.network(each.getKey(), each.getValue()), each.getValue());
                })
                .toList();
    }

    private NetworkConfig network(String name, Section s) {
        NetworkConfig host = host(s);
        Country country = country(s, host);
        String mcc = code(s, "mcc", RelayTypes.MCC, host == null ? null : host.mcc());
        String mnc = code(s, "mnc", RelayTypes.MNC, host == null ? null : host.mnc());
        boolean hostsImsi = host != null && host.mcc().equals(mcc) && host.mnc().equals(mnc);
        String home = ".mnc" + "0".repeat(3 - mnc.length()) + mnc + ".mcc" + mcc + ".3gppnetwork.org";
        List<RoutingByRange> byRange = s.sections("routing-by-range", MAX_ROUTING_RULES, NetworkReader::routingByRange);
        boolean hostsNumbers = host != null && !s.has("routing-number");
        if (host != null && hostsNumbers && !s.has("routing-by-range")) {
            byRange = host.routingByRange();
        }
        Destination stated = BlockReaders.optionalDestination(s);
        NetworkConfig reachedAs = s.has("point-code") || own.contains(name) ? null : host;
        Integer forCalls = s.optional("call-translation-type", integer(0, 255));
        Integer forCcbs = s.optional("ccbs-translation-type", integer(0, 255));
        return new NetworkConfig(
                name,
                country.name(),
                own.contains(name) || (reachedAs != null && reachedAs.isOurs()),
                host == null ? null : host.name(),
                s.list("full-name", FULL_NAME),
                routingNumbers(s, hostsNumbers ? host : null, byRange),
                byRange,
                mcc,
                mnc,
                s.optional(
                        "generic-imsi",
                        RelayTypes.IMSI,
                        host != null && hostsImsi ? host.genericImsi() : mcc + mnc + "0".repeat(12 - mnc.length())),
                s.optional("domain", RelayTypes.DOMAIN, host != null && hostsImsi ? host.domain() : "ims" + home),
                s.optional("realm", DiameterReader.REALM, host != null && hostsImsi ? host.realm() : "epc" + home),
                s.list("ranges", RelayTypes.RANGE),
                s.list("party-id", RelayTypes.PARTY_ID),
                Forms.calledAddress(s, host == null ? country.routing().value().calledAddress() : host.calledAddress()),
                reachedAs == null ? stated : reachedAs.destination(),
                reachedAs == null ? forCalls : reachedAs.callTranslationType(),
                reachedAs == null ? forCcbs : reachedAs.ccbsTranslationType());
    }

    private @Nullable NetworkConfig host(Section s) {
        String name = s.optional("host", NAME);
        NetworkConfig host = name == null ? null : hosts.get(name);
        if (name != null && host == null && sections.containsKey(name)) {
            s.at("host").error(name + " is hosted itself", "Name the network that has no host");
        } else if (name != null && host == null) {
            s.at("host").unknown("there is no network " + Problem.quote(name), name, hosts.keySet());
        }
        return host;
    }

    private Country country(Section s, @Nullable NetworkConfig host) {
        String usual = host == null ? CountryConfig.HOME : host.country();
        String name = s.optional("country", NAME, usual);
        if (!countries.containsKey(name)) {
            s.reject("country", "there is no country " + Problem.quote(name), name, countries.keySet());
            name = usual;
        } else if (host != null && !name.equals(usual)) {
            s.at("country")
                    .error("its host " + host.name() + " is in another country", "Remove the country, or the host");
        }
        return Objects.requireNonNull(countries.get(name));
    }

    /** A network whose host is unknown gets stand-ins, since that mistake is reported already. */
    private static String code(Section s, String key, ValueType<String> type, @Nullable String hosts) {
        return s.has("host")
                ? s.optional(key, type, Objects.requireNonNullElse(hosts, type.example()))
                : s.required(key, type);
    }

    private static List<String> routingNumbers(Section s, @Nullable NetworkConfig host, List<RoutingByRange> byRange) {
        List<String> listed = s.has("host") || s.hasList("routing-number")
                ? s.list(
                        "routing-number",
                        RelayTypes.ROUTING_NUMBER,
                        host == null ? List.of(RelayTypes.ROUTING_NUMBER.example()) : host.routingNumbers())
                : List.of(s.required("routing-number", RelayTypes.ROUTING_NUMBER));
        return Stream.concat(listed.stream(), byRange.stream().map(RoutingByRange::routingNumber))
                .distinct()
                .toList();
    }

    private static RoutingByRange routingByRange(Section s) {
        var rule = new RoutingByRange(
                s.required("routing-number", RelayTypes.ROUTING_NUMBER),
                s.list("ranges", RelayTypes.RANGE),
                s.list("regions", FULL_NAME));
        if (rule.ranges().isEmpty() && rule.regions().isEmpty() && s.valid("ranges", "regions")) {
            s.at().error("this entry of routing-by-range has neither ranges nor regions", "Add one or both");
        }
        return rule;
    }
}
