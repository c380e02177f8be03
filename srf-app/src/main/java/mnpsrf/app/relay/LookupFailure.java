package mnpsrf.app.relay;

/** The NPDB threw, and the message has been refused for it. */
final class LookupFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LookupFailure(Throwable cause) {
        super("the NPDB could not be read", cause);
    }
}
