package mnpsrf.bench.load;

import java.util.Locale;

/** What carries M3UA to the server. */
public enum Transport {
    TCP,
    SCTP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
