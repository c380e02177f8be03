package mnpsrf.npdb.replication;

import java.util.ArrayDeque;
import java.util.Deque;

/** How far a replica is behind the ends of the log that it has seen. Any thread may call. */
final class Lag {
    private static final int MAX_SAMPLES = 100_000;

    private record Sample(long end, long nanos) {}

    private final Deque<Sample> unreached = new ArrayDeque<>();
    private long end;
    private long heard = System.nanoTime();

    synchronized void sample(long newEnd, long next) {
        heard = System.nanoTime();
        if (newEnd < end) {
            unreached.clear();
        }
        if ((newEnd != end || unreached.isEmpty()) && unreached.size() < MAX_SAMPLES) {
            unreached.add(new Sample(newEnd, heard));
        }
        end = newEnd;
        reach(next);
    }

    synchronized long records(long next) {
        return Math.max(0, end - next);
    }

    synchronized double seconds(long next, boolean inContact) {
        reach(next);
        Sample oldest = unreached.peek();
        return oldest == null && inContact ? 0 : (System.nanoTime() - (oldest == null ? heard : oldest.nanos)) / 1e9;
    }

    private void reach(long next) {
        while (!unreached.isEmpty() && unreached.element().end <= next) {
            unreached.remove();
        }
    }
}
