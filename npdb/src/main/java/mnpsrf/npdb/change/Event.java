package mnpsrf.npdb.change;

/**
 * One entry of the journal. Replaying the {@link Kind#APPLIED} entries in order repeats every change made since a
 * snapshot: a number's entry replaces its record, and a block's covers what no newer block does.
 *
 * @param position counts from 1, with no gaps
 * @param timeMillis when it was stored
 */
public record Event(long position, long timeMillis, Kind kind, Change change) {
    /** The names are stored. */
    public enum Kind {
        APPLIED,
        SCHEDULED,
        CANCELLED,
        OUTDATED,
        /** What an import, or a delta too large for the journal, did to the number. */
        IMPORTED,
        /** What a rollback did to the number. */
        ROLLED_BACK
    }
}
