package mnpsrf.npdb.change;

/**
 * One entry of the journal. Replaying the {@link Kind#APPLIED} entries in order, with no further checks, repeats every
 * change made since a snapshot.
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
