package mnpsrf.bench.load;

import java.util.Locale;

/** What a server is asked to do. */
public enum Job {
    /** Look up the number of an SRI-for-SM, rewrite the called address and send it on. */
    RELAY,
    /** Look up the number of a version 3 SRI, and answer it with a roaming number. */
    NPLR;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
