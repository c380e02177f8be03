package mnpsrf.app.admin;

import mnpsrf.portability.Refusal;

/** The HTTP status of each kind of refusal. No other code needs to know one. */
public final class Statuses {
    private Statuses() {}

    public static int of(Refusal.Kind kind) {
        return switch (kind) {
            case MALFORMED -> 400;
            case NOT_FOUND -> 404;
            case TIMED_OUT -> 408;
            case CONFLICT -> 409;
            case STALE -> 412;
            case TOO_LARGE -> 413;
            case INVALID -> 422;
            case UNAVAILABLE -> 503;
        };
    }

    /** What a relay's error means to its client. */
    public static Refusal refusal(int status, String text) {
        for (Refusal.Kind kind : Refusal.Kind.values()) {
            if (of(kind) == status) {
                return new Refusal(kind, text);
            }
        }
        return Refusal.unavailable(text);
    }
}
