package mnpsrf.npdb.journal;

/**
 * Which generations count.
 *
 * @param previous the records without the last import, for a rollback
 * @param previousPosition the last entry that the previous generation includes
 * @param imported whether there has been an import
 * @param importFrom the last import's own entries come after this position
 * @param importTo and end at this one
 */
public record Generations(
        long current, long previous, long previousPosition, boolean imported, long importFrom, long importTo) {
    /** In place of a generation's number. */
    public static final long NONE = 0;

    public static final Generations EMPTY = new Generations(NONE, NONE, 0, false, 0, 0);
}
