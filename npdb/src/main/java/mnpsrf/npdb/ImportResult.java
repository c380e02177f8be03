package mnpsrf.npdb;

/**
 * What became of an import's rows.
 *
 * @param imported numbers now in the NPDB
 * @param notPorted numbers left out because their row names their range holder
 * @param repeated rows that only repeat an earlier one
 */
public record ImportResult(long imported, long notPorted, long repeated) {}
