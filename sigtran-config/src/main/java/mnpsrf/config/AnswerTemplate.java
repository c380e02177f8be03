package mnpsrf.config;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A URI or a number, with fields in braces. It has one more literal than fields: the text before, between and after them. */
public record AnswerTemplate(List<String> literals, List<Field> fields) {

    /** All but the first three and the last two are of the network that serves the number. Those up to the IMSI are digits. */
    public enum Field {
        MSISDN(15),
        NSN(14),
        CC(3),
        RN(16),
        MCC(3),
        MNC(3),
        /** Padded to three digits, as in 3GPP's domains. */
        MNC3(3),
        /** The generic one. */
        IMSI(15),
        NETWORK(32),
        DOMAIN(MAX_DOMAIN),
        /** Of a SIP request's URI. */
        HOST(253),
        HOSTPORT(259);

        private final int longest;

        Field(int longest) {
            this.longest = longest;
        }

        public boolean isOfTheRequest() {
            return this == HOST || this == HOSTPORT;
        }

        String written() {
            return "{" + name().toLowerCase(Locale.ROOT) + "}";
        }
    }

    /** Of a network's domain. It leaves room for the rest of a URI in the 255 octets of a NAPTR's regexp. */
    public static final int MAX_DOMAIN = 100;

    private static final int MAX_DIGITS = 48;

    private static final Pattern FIELD = Pattern.compile("\\{[^{}]*}");

    /** A URI's own characters, but for the delimiter of a NAPTR's regexp. */
    private static final Pattern NOT_OF_A_URI = Pattern.compile("[^A-Za-z0-9._~:/?#\\[\\]@$&'()*+,;=%-]");

    private static final Pattern NO_DIGIT = Pattern.compile("[^0-9A-Ea-e]");

    private static final Set<Field> OF_THE_NETWORK =
            EnumSet.of(Field.RN, Field.MNC, Field.MNC3, Field.IMSI, Field.NETWORK, Field.DOMAIN);

    /** The scheme is a regular expression. */
    public static ValueType<AnswerTemplate> uri(String example, String scheme, Set<Field> allowed, int longest) {
        return ValueType.matching(
                        example,
                        "(?s)(" + scheme + "):.+",
                        "a URI that can stand here",
                        "Write one like \"" + example + '"')
                .map(text -> parse(
                        text,
                        allowed,
                        longest,
                        NOT_OF_A_URI,
                        "Write the bare URI, and such a character as % and its code"));
    }

    public static ValueType<AnswerTemplate> digits(String example) {
        return ValueType.matching(example, "(?s).+", "a template", "Write one like \"" + example + '"')
                .map(text -> parse(
                        text,
                        EnumSet.range(Field.MSISDN, Field.IMSI),
                        MAX_DIGITS,
                        NO_DIGIT,
                        "Write only fields and the digits 0-9 and A-E, as in \"" + example + '"'));
    }

    private static AnswerTemplate parse(String text, Set<Field> allowed, int longest, Pattern forbidden, String fix) {
        List<Field> fields = FIELD.matcher(text)
                .results()
                .map(match -> field(text, match.group(), allowed))
                .toList();
        List<String> literals = List.of(FIELD.split(text, -1));
        String literal = String.join("", literals);
        Matcher found = forbidden.matcher(literal);
        if (found.find()) {
            throw new BadValueException(text, "has the character " + Problem.quote(found.group()), fix);
        }
        int length = literal.length()
                + fields.stream().mapToInt(field -> field.longest).sum();
        if (length > longest) {
            throw new BadValueException(
                    text,
                    "may give " + length + " characters",
                    "Keep to " + longest + ", with each field at its longest");
        }
        return new AnswerTemplate(literals, fields);
    }

    private static Field field(String text, String written, Set<Field> allowed) {
        return allowed.stream()
                .filter(field -> field.written().equalsIgnoreCase(written))
                .findFirst()
                .orElseThrow(() -> new BadValueException(
                        text,
                        "has the unknown field " + Problem.quote(written),
                        "Use " + allowed.stream().map(Field::written).collect(Collectors.joining(", "))));
    }

    /** Whether it can be told from it which network serves the number. */
    public boolean namesTheNetwork() {
        return !Collections.disjoint(fields, OF_THE_NETWORK);
    }

    public boolean hasTheNumber() {
        return fields.contains(Field.MSISDN) || fields.contains(Field.NSN);
    }
}
