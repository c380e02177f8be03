package mnpsrf.config.relay.ip;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mnpsrf.config.BadValueException;
import mnpsrf.config.Problem;
import mnpsrf.config.ValueType;

/** A URI with fields in braces. It has one more literal than fields: the text before, between and after them. */
public record UriTemplate(List<String> literals, List<Field> fields) {

    /** All but the first three and the last two are of the network that serves the number. */
    public enum Field {
        MSISDN(15),
        NSN(14),
        CC(3),
        RN(16),
        MCC(3),
        MNC(3),
        /** Padded to three digits, as in 3GPP's domains. */
        MNC3(3),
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

    private static final Pattern FIELD = Pattern.compile("\\{[^{}]*}");

    /** A URI's own characters, but for the delimiter of a NAPTR's regexp. */
    private static final Pattern FORBIDDEN = Pattern.compile("[^A-Za-z0-9._~:/?#\\[\\]@$&'()*+,;=%-]");

    private static final Set<Field> OF_THE_NETWORK =
            EnumSet.of(Field.RN, Field.MNC, Field.MNC3, Field.NETWORK, Field.DOMAIN);

    static ValueType<UriTemplate> type(String example, String scheme, Set<Field> allowed, int longest) {
        return ValueType.matching(
                        example,
                        "(?s)(" + scheme + "):.+",
                        "a URI that can stand here",
                        "Write one like \"" + example + '"')
                .map(text -> parse(text, allowed, longest));
    }

    private static UriTemplate parse(String text, Set<Field> allowed, int longest) {
        List<Field> fields = FIELD.matcher(text)
                .results()
                .map(match -> field(text, match.group(), allowed))
                .toList();
        List<String> literals = List.of(FIELD.split(text, -1));
        String literal = String.join("", literals);
        Matcher forbidden = FORBIDDEN.matcher(literal);
        if (forbidden.find()) {
            throw new BadValueException(
                    text,
                    "has the character " + Problem.quote(forbidden.group()),
                    "Write the bare URI, and such a character as % and its code");
        }
        int length = literal.length()
                + fields.stream().mapToInt(field -> field.longest).sum();
        if (length > longest) {
            throw new BadValueException(
                    text,
                    "may give " + length + " characters",
                    "Keep to " + longest + ", with each field at its longest");
        }
        return new UriTemplate(literals, fields);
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

    /** Whether a client can tell from it which network serves the number. */
    boolean namesTheNetwork() {
        return !Collections.disjoint(fields, OF_THE_NETWORK);
    }
}
