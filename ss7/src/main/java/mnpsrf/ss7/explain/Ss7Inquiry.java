package mnpsrf.ss7.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.BadValueException;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.Senders;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.NumberText;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Inquiry;
import mnpsrf.sigtran.link.Link;
import org.jspecify.annotations.Nullable;

/** Reads an inquiry in SS7's terms. */
record Ss7Inquiry(Inquiry typed) {
    private static final Map<String, Question.Variant> VARIANTS = Map.of(
            "portability",
            Question.Variant.PORTABILITY,
            "mnp-ati",
            Question.Variant.PORTABILITY,
            "idp-relay",
            Question.Variant.TO_SCP,
            "sender-check",
            Question.Variant.OF_SENDER);
    private static final Map<String, Operation> SHORT_NAMES = Map.ofEntries(
            Map.entry("sri", Operation.SEND_ROUTING_INFO),
            Map.entry("sri-sm", Operation.SEND_ROUTING_INFO_FOR_SM),
            Map.entry("ati", Operation.ANY_TIME_INTERROGATION),
            Map.entry("portability", Operation.ANY_TIME_INTERROGATION),
            Map.entry("mnp-ati", Operation.ANY_TIME_INTERROGATION),
            Map.entry("idp", Operation.INITIAL_DP),
            Map.entry("idp-relay", Operation.INITIAL_DP),
            Map.entry("idp-sms", Operation.INITIAL_DP_SMS),
            Map.entry("mo-sms", Operation.MO_FORWARD_SM),
            Map.entry("sender-check", Operation.MO_FORWARD_SM),
            Map.entry("mt-sms", Operation.SEND_ROUTING_INFO_FOR_SM));

    /** One about mt-sms that names no sender comes from the first that is listed. */
    Ss7Inquiry withUsualSender(RelayConfig config) {
        if (!name().equals("mt-sms")) {
            return this;
        }
        Senders listed = Question.required(config.mtSms(), "mt-sms").senders();
        if (typed.sender() != null || typed.pointCode() != null) {
            return this;
        }
        boolean byTitle = !listed.titlePrefixes().isEmpty();
        return new Ss7Inquiry(new Inquiry(
                typed.number(),
                typed.operation(),
                typed.origin(),
                byTitle ? listed.titlePrefixes().get(0) : null,
                byTitle ? null : listed.pointCodes().get(0).toString(),
                typed.link(),
                typed.country()));
    }

    Question question(String msisdn, NumberPlan plan) {
        String sender = typed.sender();
        return new Question(
                operation().orElseThrow(),
                VARIANTS.getOrDefault(name(), Question.Variant.PLAIN),
                msisdn,
                sender == null ? null : title(sender, plan));
    }

    /** Bare digits are an international title, unless they start with a 0 and so cannot be. */
    private String title(String sender, NumberPlan plan) {
        try {
            String digits = NumberText.digits(sender).replace("+", "");
            String title = digits.startsWith("0")
                    ? plan.reader(plan.requireCountry(typed.country())).anyNumber(sender)
                    : digits;
            if (title.length() <= Msisdn.MAX_DIGITS) {
                return title;
            }
        } catch (mnpsrf.npdb.model.BadValueException e) {
            throw Refusal.invalid("the sender is an international title of 1 to 15 digits: " + e.getMessage());
        }
        throw Refusal.invalid("the sender is an international title of 1 to 15 digits");
    }

    private String name() {
        return Objects.requireNonNullElse(typed.operation(), "sri-sm").toLowerCase(Locale.ROOT);
    }

    Optional<Operation> operation() {
        return Arrays.stream(Operation.values())
                .filter(each -> each.label().equalsIgnoreCase(name()))
                .findFirst()
                .or(() -> Optional.ofNullable(SHORT_NAMES.get(name())));
    }

    static List<String> operationNames() {
        return Stream.concat(
                        Stream.of(
                                "sri",
                                "sri-sm",
                                "ati",
                                "portability",
                                "idp-relay",
                                "idp-sms",
                                "mo-sms",
                                "sender-check",
                                "mt-sms"),
                        Arrays.stream(Operation.values()).map(Operation::label))
                .toList();
    }

    /** Null if it is for the relay to work out. */
    @Nullable
    Origin assumedOrigin() {
        String origin = typed.origin();
        if (origin == null) {
            return typed.sender() == null && typed.pointCode() == null && typed.link() == null ? Origin.OWN : null;
        }
        return parse("the origin", origin, ValueType.oneOf(Origin.class));
    }

    @Nullable
    Integer opc() {
        String pointCode = typed.pointCode();
        return pointCode == null ? null : parse("the point code", pointCode, ValueType.POINT_CODE);
    }

    Link linkAmong(List<Link> links) {
        return links.stream()
                .filter(each -> typed.link() == null || each.spec().name().equals(typed.link()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("the links are "
                        + links.stream().map(each -> each.spec().name()).collect(Collectors.joining(", "))));
    }

    private static <T> T parse(String what, String text, ValueType<T> type) {
        try {
            return type.parse(text);
        } catch (BadValueException e) {
            throw Refusal.invalid(what + " " + e.getMessage());
        }
    }
}
