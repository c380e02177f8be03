package mnpsrf.config;

import java.util.Locale;
import java.util.regex.Pattern;

/** Domain names as configuration files have them. */
public final class DomainNames {

    private static final String LABEL = "[A-Za-z0-9_]([A-Za-z0-9_-]{0,61}[A-Za-z0-9_])?";

    private DomainNames() {}

    /** It gives the name in lower case, with no final dot. */
    public static ValueType<String> type(String example, int longest) {
        return new ValueType<>(example, text -> text.replaceFirst("\\.$", ""))
                .where(name -> name.length() <= longest, "is too long", "Keep to " + longest + " characters")
                .where(
                        Pattern.compile(LABEL + "(\\." + LABEL + ")*").asMatchPredicate(),
                        "is not a domain name",
                        "Write labels of up to 63 letters, digits and '-', with dots between them")
                .map(name -> name.toLowerCase(Locale.ROOT));
    }
}
