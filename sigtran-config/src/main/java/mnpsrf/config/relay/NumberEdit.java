package mnpsrf.config.relay;

import java.util.Set;

/** What a number in a passing message becomes, and for which classes of number. */
public record NumberEdit(NumberTemplate form, Set<NumberEdit.Kind> classes) {

    /** The classes of GSM 03.66, B.1.2. */
    public enum Kind {
        OWN_NOT_PORTED,
        OWN_PORTED_OUT,
        FOREIGN_PORTED_IN,
        FOREIGN_PORTED_TO_FOREIGN,
        FOREIGN_NOT_KNOWN_PORTED
    }
}
