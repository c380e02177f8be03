package mnpsrf.npdb.change;

/**
 * One entry of the journal. Replaying the {@link Kind#APPLIED} entries in order repeats every change made since a
 * snapshot: each covers what no newer record does.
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
        ROLLED_BACK,
        /** What undoing a delta did to the number. */
        UNDONE,
        /** A block's change did not reach the number, which has a record of its own. */
        SHADOWED,
        /** Names no number. It marks a file or an upgrade, so that two journals that end alike hold the same records. */
        MARK
    }

    /** Whether it tells of a change of network that took effect. */
    public boolean isPortInForce() {
        return tookEffect() && change.act().isPort();
    }

    /** Whether the entry tells of a record that was in force. */
    public boolean tookEffect() {
        return switch (kind) {
            case APPLIED, IMPORTED, ROLLED_BACK, UNDONE -> true;
            case SCHEDULED, CANCELLED, OUTDATED, SHADOWED, MARK -> false;
        };
    }
}
