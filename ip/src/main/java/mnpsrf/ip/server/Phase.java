package mnpsrf.ip.server;

import java.util.Locale;

/** Where a front end is in its life. */
public enum Phase {
    /** For the NPDB. Every request gets the protocol's temporary failure. */
    WAITING,
    SERVING,
    /** Numbers are still answered, and probes fail. */
    DRAINING;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
