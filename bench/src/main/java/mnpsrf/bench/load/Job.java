package mnpsrf.bench.load;

import java.util.Locale;

/** What a server is asked to do. */
public enum Job {
    /** Look up the number of an SRI-for-SM, rewrite the called address and send it on. */
    RELAY,
    /** Look up the number of a version 3 SRI, and answer it with a roaming number. */
    NPLR,
    /** Half of each of the two, interleaved at random. */
    MIXED;

    /** Which of the two plain jobs a message belongs to. */
    public Job of(int sequence) {
        if (this != MIXED) {
            return this;
        }
        // A bit that the choice of the number does not use.
        return (Numbers.mix(sequence) & (1 << 20)) == 0 ? RELAY : NPLR;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
