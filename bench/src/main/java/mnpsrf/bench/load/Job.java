package mnpsrf.bench.load;

import java.util.Locale;

/** What a server is asked to do. */
public enum Job {
    /** Look up the number of an SRI-for-SM, rewrite the called address and send it on. */
    RELAY,
    /** Look up the number of a version 3 SRI, and answer it with a roaming number. */
    NPLR,
    /** Half of each of the two, interleaved at random. */
    MIXED,
    /** Every {@link Kind} of request, over several associations, with IN, privacy and G565 on. */
    REALISTIC,

    /** Edit the dialled number: half are InitialDP for a prepaid SCP, and half short messages whose sender is checked too. */
    EDIT;

    public int associations() {
        return this == REALISTIC ? 8 : 1;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
