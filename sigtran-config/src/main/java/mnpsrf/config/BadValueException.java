package mnpsrf.config;

/** A piece of text is not a value of the kind wanted. The message suits a command line as it is. */
public final class BadValueException extends IllegalArgumentException {

    private static final long serialVersionUID = 1;

    private final String what;
    private final String fix;

    /** The complaint continues a sentence that starts with the text, as in "is not a point code". */
    public BadValueException(String text, String complaint, String fix) {
        this(Problem.quote(text) + " " + complaint, fix);
    }

    BadValueException(String what, String fix) {
        super(what + ". " + fix + ".");
        this.what = what;
        this.fix = fix;
    }

    String what() {
        return what;
    }

    String fix() {
        return fix;
    }
}
