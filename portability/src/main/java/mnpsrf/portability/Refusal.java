package mnpsrf.portability;

/** Something that an operator asked for cannot be done. The message says why, and is all that the operator sees. */
public final class Refusal extends RuntimeException {
    /** Why, in the few kinds that a caller treats differently. */
    public enum Kind {
        /** The request cannot even be read. */
        MALFORMED,
        /** The request did not arrive in time. */
        TIMED_OUT,
        /** The request can never succeed as it is. */
        INVALID,
        NOT_FOUND,
        /** It does not fit the present state. */
        CONFLICT,
        /** It was made from a state that has changed since. */
        STALE,
        TOO_LARGE,
        /** It may succeed later. */
        UNAVAILABLE
    }

    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final String text;

    public Refusal(Kind kind, String text) {
        super(text, null, false, false);
        this.kind = kind;
        this.text = text;
    }

    public static Refusal malformed(String text) {
        return new Refusal(Kind.MALFORMED, text);
    }

    public static Refusal tooLarge(String text) {
        return new Refusal(Kind.TOO_LARGE, text);
    }

    public static Refusal invalid(String text) {
        return new Refusal(Kind.INVALID, text);
    }

    public static Refusal notFound(String text) {
        return new Refusal(Kind.NOT_FOUND, text);
    }

    public static Refusal conflict(String text) {
        return new Refusal(Kind.CONFLICT, text);
    }

    public static Refusal unavailable(String text) {
        return new Refusal(Kind.UNAVAILABLE, text);
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return text;
    }
}
