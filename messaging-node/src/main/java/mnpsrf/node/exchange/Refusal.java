package mnpsrf.node.exchange;

/** The application or the operator asked for something that cannot be done. Nothing has changed. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** As HTTP has it. */
    public final int status;

    public Refusal(int status, String reason) {
        super(reason);
        this.status = status;
    }
}
