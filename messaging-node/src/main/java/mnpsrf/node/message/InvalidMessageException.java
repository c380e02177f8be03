package mnpsrf.node.message;

/** A document is not a message of G573.2, or lacks what a rule needs. */
public final class InvalidMessageException extends Exception {
    private static final long serialVersionUID = 1;

    public InvalidMessageException(String reason) {
        super(reason);
    }
}
