package mnpsrf.npdb;

import mnpsrf.npdb.change.Counts;

/**
 * What became of an import's rows.
 *
 * @param notPorted rows that say that their number or block is not ported
 * @param repeated rows that repeat another, or that one with a later effective time replaces
 * @param scheduled rows whose effective time is still to come
 * @param skipped bad rows, if the options let them be skipped
 * @param needsForce whether the import removes so many numbers that it needs force
 */
public record ImportResult(
        Counts counts, long notPorted, long repeated, long scheduled, long skipped, boolean needsForce) {
    /** The ported numbers in the file. */
    public long imported() {
        return counts.after();
    }
}
