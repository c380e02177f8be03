package mnpsrf.app.traffic;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mnpsrf.config.BadValueException;
import mnpsrf.config.PointCodes;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.status.Outcome;
import mnpsrf.portability.status.TraceSelector;

/** Reads what a trace is to select. What could never match is refused, since it would pass for quiet traffic. */
final class TraceSelectors {
    private static final Pattern TITLE = Pattern.compile("\\+?[0-9][0-9 ]{0,39}");
    private static final Pattern CLIENT = Pattern.compile("[A-Za-z0-9:][A-Za-z0-9.:_-]{0,254}");

    private TraceSelectors() {}

    static TraceSelector read(TraceRoutes.TraceRequest asked, Configuration configuration) {
        var selector = new TraceSelector(
                asked.prefix() == null ? null : prefix(asked.prefix(), configuration.numbers()),
                asked.calling() == null ? null : calling(asked.calling().strip()),
                asked.pointCode() == null ? null : parse("the point code", asked.pointCode(), PointCodes::parse),
                asked.link() == null ? null : link(asked.link(), configuration.config()),
                asked.outcome() == null
                        ? null
                        : parse("the outcome", asked.outcome(), ValueType.oneOf(Outcome.class)::parse));
        if (selector.equals(new TraceSelector(null, null, null, null, null))) {
            throw Refusal.invalid("a trace needs a prefix, a calling title, a point code, a link or an outcome");
        }
        return selector;
    }

    private static String prefix(String typed, NumberPlan plan) {
        try {
            return Msisdn.toString(plan.reader().firstDigits(typed));
        } catch (mnpsrf.npdb.model.BadValueException e) {
            throw Refusal.invalid(
                    "the prefix is the first 1 to 15 digits of a number, international or with the trunk prefix");
        }
    }

    private static String calling(String typed) {
        if (TITLE.matcher(typed).matches()) {
            return typed.replaceAll("[+ ]", "");
        }
        if (!CLIENT.matcher(typed).matches()) {
            throw Refusal.invalid(
                    "the calling party is the start of a title, of an IP address or of a Diameter identity");
        }
        return typed;
    }

    private static String link(String typed, RelayConfig config) {
        List<String> names = Stream.concat(
                        config.links().stream().map(LinkConfig::name),
                        Stream.of(
                                config.enumServer() == null ? "" : "enum",
                                config.sip() == null ? "" : "sip",
                                config.diameter() == null ? "" : "diameter",
                                config.mnpf() == null ? "" : "mnpf"))
                .filter(name -> !name.isEmpty())
                .toList();
        return names.stream()
                .filter(typed::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        "there is no link " + Problems.quote(typed) + "; the links are " + Problems.some(names)));
    }

    private static <T> T parse(String what, String typed, Function<String, T> parser) {
        try {
            return parser.apply(typed);
        } catch (BadValueException e) {
            throw Refusal.invalid(what + " " + e.getMessage());
        }
    }
}
