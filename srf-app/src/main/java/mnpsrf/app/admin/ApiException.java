package mnpsrf.app.admin;

/** A refusal, with its HTTP status and a message for the operator. A route throws it, and a client gets it back. */
public final class ApiException extends RuntimeException {
    public static final int BAD_REQUEST = 400;
    public static final int NOT_FOUND = 404;
    public static final int CONFLICT = 409;
    public static final int TOO_LARGE = 413;
    public static final int UNPROCESSABLE = 422;
    public static final int INTERNAL = 500;
    public static final int UNAVAILABLE = 503;

    private static final long serialVersionUID = 1L;

    private final int status;
    private final String error;

    public ApiException(int status, String error) {
        super(error, null, false, false);
        this.status = status;
        this.error = error;
    }

    public int status() {
        return status;
    }

    @Override
    public String getMessage() {
        return error;
    }
}
