package mnpsrf.bench.load;

/** A number and the truth about it. {@link Numbers} fills it in, again and again, for one thread. */
public final class Subscriber {
    static final int DIGITS = 11;

    long nibbles;
    Carrier holder = Carrier.ALPHA;
    Carrier serving = Carrier.ALPHA;

    public String msisdn() {
        return Nibbles.toString(nibbles, DIGITS);
    }

    public Carrier serving() {
        return serving;
    }

    /** Whether the NPDB has a record of it. */
    public boolean ported() {
        return holder != serving;
    }
}
