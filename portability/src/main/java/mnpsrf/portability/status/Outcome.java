package mnpsrf.portability.status;

import java.util.Locale;

/** How a message ended. Each has exactly one. */
public enum Outcome {
    RELAYED,
    ANSWERED,
    RETURNED,
    DROPPED,
    /** It was for the relay itself and needs no answer, like some of SCCP management or the ACK of SIP. */
    ACCEPTED;

    public boolean sends() {
        return this != DROPPED && this != ACCEPTED;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
