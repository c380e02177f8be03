package mnpsrf.ip.server;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * Holds each address to its rate, with a burst of one second's worth. For each it keeps the time until which its requests
 * so far have paid. A place whose time has passed is free, so the table never needs clearing. For one thread.
 */
final class RateLimiter {

    /** Addresses that are over their share at one moment. Beyond that, some share an allowance. */
    static final int PLACES = 1 << 14;

    private static final int PROBES = 8;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

    /** So that no sender can choose addresses that collide. */
    private final long seed = ThreadLocalRandom.current().nextLong() | 1;

    private final long[] keys = new long[PLACES];
    private final long[] paidUntil = new long[PLACES];

    /** The times are in nanoseconds. */
    RateLimiter(long now) {
        Arrays.fill(paidUntil, now);
    }

    boolean admits(Source source, int perSecond, long now) {
        int place = place((source.high() * seed + source.low()) * 0x9E37_79B9_7F4A_7C15L * seed, now);
        long owed = Math.max(0, paidUntil[place] - now) + SECOND / perSecond;
        if (owed > SECOND) {
            return false;
        }
        paidUntil[place] = now + owed;
        return true;
    }

    private int place(long key, long now) {
        int first = (int) (key >>> 32) & (PLACES - 1);
        int free = -1;
        for (int i = 0; i < PROBES; i++) {
            int place = (first + i) & (PLACES - 1);
            if (keys[place] == key) {
                return place;
            } else if (free < 0 && paidUntil[place] - now <= 0) {
                free = place;
            }
        }
        if (free < 0) {
            return first;
        }
        keys[free] = key;
        return free;
    }
}
