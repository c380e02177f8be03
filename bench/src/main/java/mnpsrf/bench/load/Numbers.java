package mnpsrf.bench.load;

import static mnpsrf.bench.load.Carrier.ALPHA;
import static mnpsrf.bench.load.Carrier.BRAVO;
import static mnpsrf.bench.load.Carrier.CHARLIE;

import java.io.IOException;
import java.io.Writer;

/**
 * The ported numbers, and as many that are not. Each is computed from its index, so the sender needs no table that
 * would compete with the server's for the cache.
 */
public final class Numbers {
    public static final int MIN_COUNT = 4;
    public static final int MAX_COUNT = 100_000_000;

    // By index modulo four: own ported out, foreign ported to foreign (twice), foreign ported in.
    private static final Carrier[] HOLDER = {ALPHA, BRAVO, CHARLIE, BRAVO};
    private static final Carrier[] RECIPIENT = {BRAVO, CHARLIE, BRAVO, ALPHA};
    private static final int OWN = 0;
    private static final int PORTED_IN = 3;

    private static final int RANGE_SIZE = 100_000_000;
    // Shares no factor with the range's size, so multiplying by it scatters numbers with no two colliding.
    private static final long SCATTER = 61_803_399;

    private final int count;

    public Numbers(int count) {
        if (count < MIN_COUNT || count > MAX_COUNT) {
            throw new IllegalArgumentException(
                    "the count of numbers must be from " + MIN_COUNT + " to " + MAX_COUNT + ", not " + count);
        }
        this.count = count;
    }

    public int count() {
        return count;
    }

    /** The number with this index among the ported ones, or among the others. */
    public void get(int index, boolean ported, Subscriber into) {
        int kind = index & 3;
        // Four indexes share four places in each range. Bravo holds two kinds, so it needs all of them.
        int place = (index & ~3) + (ported ? 0 : 2) + (kind == PORTED_IN ? 1 : 0);
        into.holder = HOLDER[kind];
        into.serving = ported ? RECIPIENT[kind] : into.holder;
        into.nibbles = into.holder.rangeNibbles() | Nibbles.ofEightDigits((int) (place * SCATTER % RANGE_SIZE)) << 12;
    }

    /** Any of the ported numbers. */
    public void pickPorted(int sequence, Subscriber into) {
        get((int) (((mix(sequence) >>> 32) * count) >>> 32), true, into);
    }

    /** The number that a job's message asks for: any of the set, and ported half of the time. */
    public void pick(Job job, int sequence, Subscriber into) {
        pick(Kind.of(job, sequence), sequence, into);
    }

    void pick(Kind kind, int sequence, Subscriber into) {
        long random = mix(sequence);
        boolean ported = (random & 1) == 0;
        int index = (int) (((random >>> 32) * count) >>> 32);
        if (kind.reply.isEdit()) {
            ported = true;
            index -= (index & 3) == PORTED_IN ? 1 + (int) (random & 1) : 0;
        } else if (kind == Kind.SM_FROM_OUTSIDE) {
            // G565 lets another network ask only for those that we serve.
            index = Math.min(index & ~3, (count & ~3) - 4) + (ported ? PORTED_IN : OWN);
        } else if (kind.reply.isAnswer() && (index & 3) == (ported ? PORTED_IN : OWN)) {
            // An SRI for that one would go to the HLR. Take a neighbour that the NPLR answers for.
            int step = 1 + (int) ((random >>> 1) & 0xFFFF) % 3;
            index += ported ? -step : step;
        }
        get(index, ported, into);
    }

    /** Writes the ported numbers as a snapshot for {@code srf npdb import}. */
    public void writeCsv(Writer out) throws IOException {
        Subscriber subscriber = new Subscriber();
        out.write("number,network\n");
        for (int i = 0; i < count; i++) {
            get(i, true, subscriber);
            out.write(subscriber.msisdn() + ',' + subscriber.serving.network() + '\n');
        }
    }

    /** SplitMix64. */
    static long mix(int sequence) {
        long z = sequence * 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
