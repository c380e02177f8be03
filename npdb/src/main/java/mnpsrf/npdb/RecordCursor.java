package mnpsrf.npdb;

import java.util.List;
import mnpsrf.npdb.change.Change;
import org.jspecify.annotations.Nullable;

/** Walks a snapshot's records and the changed ones together, in the order of the numbers. */
final class RecordCursor {
    private final @Nullable Snapshot snapshot;
    private final List<Change> changed;
    private long nextStored;
    private int nextChanged;
    private @Nullable Change head;

    RecordCursor(@Nullable Snapshot snapshot, List<Change> changed) {
        this.snapshot = snapshot;
        this.changed = changed;
        head = read();
    }

    /** Returns null at the end. */
    @Nullable
    Change next() {
        Change taken = head;
        head = read();
        return taken;
    }

    /** The next record if it is for a lower number, or else null. */
    @Nullable
    Change nextBefore(long msisdn) {
        return head != null && Long.compareUnsigned(head.first(), msisdn) < 0 ? next() : null;
    }

    /** The next record if it is for this number, or else null. */
    @Nullable
    Change nextAt(long msisdn) {
        return head != null && head.first() == msisdn ? next() : null;
    }

    private @Nullable Change read() {
        Change change = nextChanged < changed.size() ? changed.get(nextChanged) : null;
        if (snapshot != null && nextStored < snapshot.header().records()) {
            int order = change == null ? -1 : Long.compareUnsigned(snapshot.number(nextStored), change.first());
            if (order < 0) {
                return snapshot.record(nextStored++);
            } else if (order == 0) {
                nextStored++;
            }
        }
        if (change != null) {
            nextChanged++;
        }
        return change;
    }
}
