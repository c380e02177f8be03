package mnpsrf.npdb;

import mnpsrf.npdb.feed.BadRows;
import org.jspecify.annotations.Nullable;

/**
 * How to run an import, a delta or a diff.
 *
 * @param dryRun counts, and changes nothing
 * @param force lets an import remove more than {@link NpdbSettings#maxRemovedShare}
 * @param badRows takes the bad rows, which are then skipped. With null, one bad row fails the whole file.
 */
public record ImportOptions(
        boolean dryRun, boolean force, @Nullable BadRows badRows, Progress progress) {
    public static final ImportOptions DEFAULT = new ImportOptions(false, false, null, Progress.NONE);
}
