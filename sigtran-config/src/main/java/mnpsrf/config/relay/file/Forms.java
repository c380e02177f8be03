package mnpsrf.config.relay.file;

import static mnpsrf.config.ValueType.integer;

import java.util.List;
import mnpsrf.config.AnswerTemplate;
import mnpsrf.config.Section;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.NumberForm.Part;
import mnpsrf.config.relay.NumberTemplate;
import org.jspecify.annotations.Nullable;

/** Reads the keys that make up a {@link NumberForm} or a {@link NumberTemplate}. */
final class Forms {
    /** A nature of address as it was written: a word, or the number that stands for it on the wire. */
    private record Written(Nature nature, @Nullable Integer code) {}

    private static final ValueType<Written> SCCP_AND_ISUP = nature(127, 3, 4);
    private static final ValueType<Written> MAP = nature(7, 2, 1);
    private static final ValueType<Integer> PLAN = integer(0, 15)
            .or("e164", NumberForm.E164)
            .where(plan -> plan != 6 && plan != 7, "is the plan of IMSIs or mobile global titles", "Use another plan");

    /** The called address where no key says otherwise. */
    static final NumberForm USUAL_CALLED_ADDRESS = NumberForm.PLAIN.withParts(List.of(Part.CC, Part.RN, Part.NSN));

    /** The roaming number and the number of a Connect, likewise. */
    static final NumberForm USUAL_ANSWER = new NumberForm(List.of(Part.RN, Part.MSISDN), Nature.UNKNOWN);

    private Forms() {}

    static NumberForm calledAddress(Section s, NumberForm inherited) {
        return form(
                s,
                s.optional("called-address", RelayTypes.CALLED_ADDRESS),
                SCCP_AND_ISUP,
                inherited,
                s.optional("numbering-plan", PLAN, inherited.numberingPlan()));
    }

    static NumberForm roamingNumber(Section s, NumberForm inherited) {
        return inAnswer(s, "roaming-number", MAP, inherited);
    }

    static NumberForm connect(Section s) {
        return inAnswer(s, "connect", SCCP_AND_ISUP, USUAL_ANSWER);
    }

    private static NumberForm inAnswer(Section s, String key, ValueType<Written> natures, NumberForm inherited) {
        return form(s, s.optional(key, RelayTypes.ROAMING_NUMBER), natures, inherited, NumberForm.E164);
    }

    /** A block with a template of its own inherits no nature of address, since that goes with the template. */
    private static NumberForm form(
            Section s, @Nullable List<Part> parts, ValueType<Written> natures, NumberForm inherited, int plan) {
        Written usual = parts == null ? new Written(inherited.nature(), inherited.natureCode()) : usualNature(parts);
        Written nature = s.optional("nature-of-address", natures, usual);
        return new NumberForm(parts == null ? inherited.parts() : parts, nature.nature(), nature.code(), plan);
    }

    /** Taken as international, a routing number such as 1402 would dial America. */
    private static Written usualNature(List<Part> parts) {
        return new Written(parts.get(0) == Part.RN ? Nature.UNKNOWN : Nature.INTERNATIONAL, null);
    }

    private static ValueType<Written> nature(int highest, int national, int international) {
        return integer(0, highest)
                .map(code -> new Written(
                        code == national
                                ? Nature.NATIONAL
                                : code == international ? Nature.INTERNATIONAL : Nature.UNKNOWN,
                        code))
                .or("unknown", new Written(Nature.UNKNOWN, null))
                .or("national", new Written(Nature.NATIONAL, null))
                .or("international", new Written(Nature.INTERNATIONAL, null));
    }

    /** The nature may be a number in ISUP's code. */
    static NumberTemplate inIsup(Section s, String key, String usual) {
        return template(s, key, usual, SCCP_AND_ISUP);
    }

    static NumberTemplate inMap(Section s, String key, String usual) {
        return template(s, key, usual, MAP);
    }

    private static NumberTemplate template(Section s, String key, String usual, ValueType<Written> natures) {
        ValueType<AnswerTemplate> type = AnswerTemplate.digits(usual);
        AnswerTemplate digits = s.optional(key, type, type.parse(usual));
        Nature byForm = !digits.literals().get(0).isEmpty()
                ? Nature.UNKNOWN
                : switch (digits.fields().get(0)) {
                    case CC, MSISDN -> Nature.INTERNATIONAL;
                    case NSN -> Nature.NATIONAL;
                    default -> Nature.UNKNOWN;
                };
        Written nature = s.optional("nature-of-address", natures, new Written(byForm, null));
        return new NumberTemplate(digits, nature.nature(), nature.code());
    }
}
