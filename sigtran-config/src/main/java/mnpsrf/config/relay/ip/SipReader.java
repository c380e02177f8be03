package mnpsrf.config.relay.ip;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.Section;
import mnpsrf.config.ValueType;
import org.jspecify.annotations.Nullable;

/** Reads the block sip. */
public final class SipReader {

    private static final ValueType<AnswerTemplate> CONTACT = AnswerTemplate.uri(
                    "sip:+{msisdn};npdi;rn=+{cc}{rn}@{host};user=phone",
                    "sips?|tel",
                    EnumSet.allOf(AnswerTemplate.Field.class),
                    2_000)
            .where(
                    SipReader::hasHostsAfterTheUser,
                    "has {host} or {hostport} with no @ before it",
                    "Write it like sip:+{msisdn}@{host}");

    private static final Map<String, Profile<AnswerTemplate>> SHIPPED = Map.of(
            "npdi", shipped(CONTACT.example(), "sip:+{msisdn};npdi@{host};user=phone"),
            "npdi-yes",
                    shipped(
                            "sip:{msisdn};rn={rn};npdi=yes@{host};user=phone",
                            "sip:{msisdn};npdi=yes@{host};user=phone"),
            "always-rn", shipped(CONTACT.example(), CONTACT.example()),
            "rn-prefix", shipped("sip:{rn}{msisdn}@{host};user=phone", "sip:{rn}{msisdn}@{host};user=phone"));

    private SipReader() {}

    /** For a tel: request, which has no host, the Contact is what comes before the @. */
    private static boolean hasHostsAfterTheUser(AnswerTemplate template) {
        return IntStream.range(0, template.fields().size())
                .filter(i -> template.fields().get(i).isOfTheRequest())
                .allMatch(i ->
                        String.join("", template.literals().subList(0, i + 1)).contains("@"));
    }

    private static Profile<AnswerTemplate> shipped(String ported, String notPorted) {
        return Profile.of(ported, notPorted).map(CONTACT::parse);
    }

    public static @Nullable SipConfig read(Section top, Surroundings around) {
        Section s = top.section("sip");
        var profiles = ListenerReader.profiles(s, around, SHIPPED, SipReader::profile);
        ListenerConfig listener = new ListenerReader(
                        s, profiles.keySet(), List.copyOf(around.countryCodes().keySet()))
                .read(top.has("sip"), "npdi", Duration.ofMinutes(10));
        return top.has("sip") ? new SipConfig(listener, profiles) : null;
    }

    private static Profile<AnswerTemplate> profile(Section s) {
        Stream.of("ported", "not-ported").forEach(key -> s.require(key, CONTACT.example()));
        Profile<AnswerTemplate> profile =
                Profile.read(s, key -> s.optional(key, CONTACT, CONTACT.parse(CONTACT.example())));
        ListenerReader.warnOfMisroutes(s, profile.map(List::of));
        return profile;
    }
}
