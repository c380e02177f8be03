package mnpsrf.config.relay.ip;

import static mnpsrf.config.ValueType.integer;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.DomainNames;
import mnpsrf.config.Section;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import org.jspecify.annotations.Nullable;

/** Reads the block enum. */
public final class EnumReader {

    static final int MAX_ZONES = 256;
    static final int MAX_NAME_SERVERS = 8;
    static final int MAX_RECORDS = 16;

    /** A regexp has 255 octets, and seven of them are the pattern and its delimiters. */
    private static final int MAX_URI = 248;

    /** A name has 253 characters, and a number's labels take up to 30. */
    private static final ValueType<String> ZONE = DomainNames.type("e164.arpa", 223)
            .where(
                    zone -> !Pattern.compile("^([0-9]\\.){15}|^[0-9.]+$")
                            .matcher(zone)
                            .find(),
                    "leaves no room for a number",
                    "Write a name like e164.arpa or 1.6.e164.arpa")
            .where(
                    zone -> !Pattern.compile("^([0-9]\\.)*[0-9]{2,}\\.")
                            .matcher(zone)
                            .find(),
                    "has several digits in one label",
                    "Write them last first, with a dot after each: 1.6.e164.arpa is the zone of +61");

    private static final ValueType<String> HOST = DomainNames.type("ns1.alpha.example", 253);

    private static final ValueType<String> MAILBOX = ValueType.matching(
            "noc@alpha.example",
            "[A-Za-z0-9_.+-]{1,63}@[A-Za-z0-9-]{1,63}(\\.[A-Za-z0-9-]{1,30}){0,4}",
            "an email address",
            "Write one like noc@alpha.example");

    private static final ValueType<String> SERVICE = ValueType.matching(
            "E2U+pstn:tel",
            "(?i)(?=.{0,64}$)E2U(\\+[a-z0-9-]{1,32}(:[a-z0-9-]{1,32})*)+",
            "an ENUM service",
            "Write one like E2U+pstn:tel or E2U+sip");

    private static final ValueType<AnswerTemplate> URI = AnswerTemplate.uri(
            "tel:+{msisdn};npdi;rn=+{cc}{rn}",
            "[A-Za-z][A-Za-z0-9+.-]*",
            EnumSet.range(AnswerTemplate.Field.MSISDN, AnswerTemplate.Field.DOMAIN),
            MAX_URI);

    private static final Map<String, Profile<List<EnumConfig.Naptr>>> SHIPPED = Map.of(
            "pstn-tel", shipped("E2U+pstn:tel", URI.example(), "tel:+{msisdn};npdi"),
            "pstn-sip",
                    shipped(
                            "E2U+pstn:sip",
                            "sip:+{msisdn};npdi;rn=+{cc}{rn}@{domain};user=phone",
                            "sip:+{msisdn};npdi@{domain};user=phone"),
            "ims", shipped("E2U+sip", "sip:+{msisdn}@{domain}", "sip:+{msisdn}@{domain}"));

    private EnumReader() {}

    private static Profile<List<EnumConfig.Naptr>> shipped(String service, String ported, String notPorted) {
        return Profile.of(ported, notPorted)
                .map(uri -> List.of(new EnumConfig.Naptr(100, 10, service, URI.parse(uri))));
    }

    public static @Nullable EnumConfig read(Section top, Surroundings around) {
        Section s = top.section("enum");
        var profiles = ListenerReader.profiles(s, around, SHIPPED, EnumReader::profile);
        var config = new EnumConfig(
                new ListenerReader(s, profiles.keySet(), List.of())
                        .read(top.has("enum"), "pstn-tel", Duration.ofSeconds(30)),
                limited(s, "zones", s.list("zones", ZONE, List.of(ZONE.example())), MAX_ZONES),
                s.optional(
                        "ttl",
                        TimeTypes.span(Duration.ZERO, Duration.ofHours(24), "0s to 24h"),
                        Duration.ofSeconds(60)),
                limited(s, "name-servers", s.list("name-servers", HOST, List.of("localhost")), MAX_NAME_SERVERS),
                s.optional("hostmaster", MAILBOX, "hostmaster@localhost"),
                profiles);
        for (String zone : config.zones()) {
            String digits = new StringBuilder(
                            zone.replaceFirst("^((?:[0-9]\\.)*).*", "$1").replace(".", ""))
                    .reverse()
                    .toString();
            if (around.countryCodes().values().stream()
                    .noneMatch(code -> code.startsWith(digits) || digits.startsWith(code))) {
                s.at("zones")
                        .error(
                                zone + " is the zone of +" + digits + ", which is in none of our countries",
                                "Write the digits last first: 1.6.e164.arpa is the zone of +61");
            }
        }
        for (String server : config.nameServers()) {
            if (config.zones().stream().anyMatch(zone -> ("." + server).endsWith("." + zone))) {
                s.at("name-servers")
                        .error(
                                server + " is in a zone of ours, which has no addresses",
                                "Use a name that another server answers for");
            }
        }
        return top.has("enum") ? config : null;
    }

    private static List<String> limited(Section s, String key, List<String> names, int limit) {
        if (names.size() > limit) {
            s.at(key).error(key + " has " + names.size() + " entries", "Keep to " + limit);
        }
        return names.stream().distinct().toList();
    }

    private static Profile<List<EnumConfig.Naptr>> profile(Section s) {
        Stream.of("ported", "not-ported")
                .forEach(key -> s.require(key, "[{service: E2U+sip, uri: 'sip:+{msisdn}@{domain}'}]"));
        Profile<List<EnumConfig.Naptr>> profile =
                Profile.read(s, key -> s.sections(key, MAX_RECORDS, EnumReader::naptr));
        ListenerReader.warnOfMisroutes(
                s,
                profile.map(
                        records -> records.stream().map(EnumConfig.Naptr::uri).toList()));
        return profile;
    }

    private static EnumConfig.Naptr naptr(Section s) {
        return new EnumConfig.Naptr(
                s.optional("order", integer(0, 0xFFFF), 100),
                s.optional("preference", integer(0, 0xFFFF), 10),
                s.required("service", SERVICE),
                s.required("uri", URI));
    }
}
