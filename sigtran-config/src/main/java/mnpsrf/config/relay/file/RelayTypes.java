package mnpsrf.config.relay.file;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.BadValueException;
import mnpsrf.config.DomainNames;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.Convention;
import mnpsrf.config.relay.NumberForm.Part;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.Origin;

/** The kinds of value in relay.yaml. */
final class RelayTypes {

    enum RouteOn {
        GT,
        SSN
    }

    enum NotKnownPorted {
        ROUTING_NUMBER,
        MSISDN
    }

    static final ValueType<String> COUNTRY_CODE =
            international("61", "[1-9][0-9]{0,2}", "a country code", "Write 1 to 3 digits, with no 00 in front");
    static final ValueType<String> TITLE =
            international("61400000001", "[0-9]{1,15}", "a global title", "Write 1 to 15 digits, with no spaces");
    static final ValueType<String> RANGE = international(
            "6140", "[0-9]{1,15}", "a range", "Write the 1 to 15 digits that its international numbers start with");
    static final ValueType<String> PREFIX = international(
            "614000001", "[0-9]{0,15}", "a prefix", "Write up to 15 digits, or \"\" for every other title");
    static final ValueType<String> TRUNK_PREFIX =
            ValueType.matching("0", "[0-9]{0,4}", "a trunk prefix", "Write up to 4 digits, or \"\" for none");
    static final ValueType<String> INTERNATIONAL_PREFIX =
            ValueType.matching("00", "[0-9]{0,6}", "an international prefix", "Write up to 6 digits, or \"\" for none");
    static final ValueType<String> MCC =
            ValueType.matching("001", "[0-9]{3}", "a mobile country code", "Write 3 digits, with any leading zeros");
    static final ValueType<String> MNC = ValueType.matching(
            "01", "[0-9]{2,3}", "a mobile network code", "Write 2 or 3 digits, with any leading zeros");
    static final ValueType<String> IMSI =
            ValueType.matching("001010000000000", "[0-9]{6,15}", "an IMSI", "Write 6 to 15 digits");
    static final ValueType<String> PARTY_ID = ValueType.matching(
            "9001", "[A-Za-z0-9_.-]{1,32}", "a party id", "Use 1 to 32 letters, digits, '-', '_' and '.'");
    static final ValueType<String> DOMAIN = DomainNames.type("ims.alpha.example", AnswerTemplate.MAX_DOMAIN);

    static final ValueType<String> ROUTING_NUMBER = ValueType.matching(
                    "1401", "[0-9A-Fa-f]{1,16}", "a routing number", "Write 1 to 16 of the digits 0-9 and A-E")
            .map(digits -> digits.toUpperCase(Locale.ROOT))
            .where(digits -> !digits.contains("F"), "has an F, which ends a number in MAP", "Use only 0-9 and A-E");

    static final ValueType<Long> UNSIGNED = ValueType.number(0, 0xFFFF_FFFFL);
    static final ValueType<Duration> TIMER = timer(Duration.ofHours(1), "1h");
    static final ValueType<Duration> QUEUE_AGE = timer(Duration.ofSeconds(20), "20s");
    static final ValueType<Duration> CCBS_TIMER = timer(Duration.ofHours(4), "4h");

    static final ValueType<Operation> RELAYED_OPERATION =
            operation(EnumSet.range(Operation.SEND_ROUTING_INFO, Operation.CCBS));
    static final ValueType<Operation> PRIVATE_OPERATION =
            operation(EnumSet.of(Operation.ANY_TIME_INTERROGATION, Operation.SEND_IMSI));

    static final ValueType<Integer> SHARDS =
            ValueType.integer(0, 16).or("auto", autoShards(Runtime.getRuntime().availableProcessors()));
    static final ValueType<Integer> NETWORK_INDICATOR = ValueType.integer(0, 3)
            .or("international", 0)
            .or("international-spare", 1)
            .or("national", 2)
            .or("national-spare", 3);
    static final ValueType<Integer> SUBSCRIBER_SSN = ValueType.integer(0, 255).or("absent", 0);
    static final ValueType<Origin> ORIGIN = ValueType.oneOf(Origin.class);
    static final ValueType<Convention> CONVENTION = ValueType.oneOf(Convention.class);

    static final ValueType<InetSocketAddress> PEER_ADDRESS = ValueType.ADDRESS.where(
            address -> address.getPort() != 0 && !address.getAddress().isAnyLocalAddress(),
            "names no one peer",
            "Write the address and the port that the peer listens on");

    static final ValueType<List<Part>> CALLED_ADDRESS =
            template("{cc}{rn}{nsn}", "{rn}{msisdn}", "{rn}{nsn}", "{rn}", "{msisdn}");
    static final ValueType<List<Part>> ROAMING_NUMBER = template("{rn}{msisdn}", "{cc}{rn}{nsn}", "{rn}{nsn}", "{rn}");

    private RelayTypes() {}

    /** The links' timers have a grain of 100 ms. */
    private static ValueType<Duration> timer(Duration longest, String inWords) {
        return TimeTypes.span(Duration.ofMillis(200), longest, "200ms to " + inWords);
    }

    private static ValueType<Operation> operation(EnumSet<Operation> allowed) {
        List<String> labels = allowed.stream().map(Operation::label).toList();
        return new ValueType<>(
                labels.get(0),
                text -> allowed.stream()
                        .filter(operation -> operation.label().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new BadValueException(
                                text, "is not an operation allowed here", "Use one of: " + String.join(", ", labels))));
    }

    /** With few cores, the hop to another thread costs more than it gains. */
    static int autoShards(int cores) {
        if (cores <= 4) {
            return 0;
        }
        return cores < 12 ? 2 : 4;
    }

    /** People write international numbers with a plus, which is no digit. */
    private static ValueType<String> international(String example, String digits, String noun, String fix) {
        return ValueType.matching(example, "(\\+(?=.))?" + digits, noun, fix).map(text -> text.replace("+", ""));
    }

    private static ValueType<List<Part>> template(String... allowed) {
        return new ValueType<>(allowed[0], text -> {
            String template = text.toLowerCase(Locale.ROOT);
            if (!List.of(allowed).contains(template)) {
                throw new BadValueException(
                        text, "is not a form allowed here", "Use one of: \"" + String.join("\", \"", allowed) + '"');
            }
            return Stream.of(template.toUpperCase(Locale.ROOT).split("[{}]+"))
                    .filter(word -> !word.isEmpty())
                    .map(Part::valueOf)
                    .toList();
        });
    }
}
