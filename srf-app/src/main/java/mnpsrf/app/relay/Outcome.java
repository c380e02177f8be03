package mnpsrf.app.relay;

import java.util.Locale;

/** How a message ended. Each has exactly one. */
public enum Outcome {
    RELAYED,
    ANSWERED,
    RETURNED,
    DROPPED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
