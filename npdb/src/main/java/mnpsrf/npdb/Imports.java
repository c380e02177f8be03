package mnpsrf.npdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.Difference;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.feed.Feed;
import mnpsrf.npdb.journal.Generations;

/** An import: the feed becomes a snapshot, which is compared with the records, and then swapped in or thrown away. */
final class Imports {
    /** Replacing fewer ported numbers than this never needs force. */
    private static final int SMALL = 1000;

    record Built(ImportResult result, List<Change> itemised, List<Change> future) {}

    private Imports() {}

    /**
     * For a task that runs exclusively. The snapshot stands at the given position in the journal, so the changes after
     * that are replayed over it.
     */
    static Built prepare(Store store, GenerationFiles files, Feed feed, ImportOptions options, long position)
            throws IOException, NpdbException {
        Built built = build(store, store.views().peek(), position, files, feed, options, difference -> {});
        if (built.result.needsForce() && !options.force()) {
            throw needsForce(store, feed, built.result.counts());
        }
        Disk.sync(files.directory());
        Disk.sync(store.catalog().root());
        options.progress().report(Progress.Stage.INDEXING, 0, 0);
        return built;
    }

    static ImportResult compare(Store store, Feed feed, ImportOptions options, Consumer<Difference> differences)
            throws NpdbException {
        Path parent = store.isWritable() ? store.catalog().scratch() : Path.of(System.getProperty("java.io.tmpdir"));
        try (Views.Lease lease = store.views().lease()) {
            Disk.createDirectories(parent);
            Path directory = Files.createTempDirectory(parent, "srf-diff");
            try {
                GenerationFiles files = new GenerationFiles(Generations.NONE, directory);
                return build(store, lease.view(), lease.view().position(), files, feed, options, differences).result;
            } finally {
                Disk.remove(directory);
            }
        } catch (IOException e) {
            throw new NpdbException("cannot sort the rows in " + parent, e);
        }
    }

    private static Built build(
            Store store,
            View base,
            long position,
            GenerationFiles files,
            Feed feed,
            ImportOptions options,
            Consumer<Difference> sink)
            throws IOException, NpdbException {
        String source = ChangeRules.source("import " + feed.name());
        long now = store.settings().clock().millis();
        try (SortedRows rows = new SortedRows(files.sortRuns(), feed, source, options, now);
                SnapshotWriter out = new SnapshotWriter(files.snapshot())) {
            rows.read(feed);
            ImportMerge merge = new ImportMerge(feed, rows, source, base, out);
            merge.run();
            List<Change> future = merge.agreeingFuture();
            rows.badRows().finish();
            out.finish(position, System.currentTimeMillis());
            try (Generation next = Generation.open(files, Generation.Indexing.NONE, new Assignments())) {
                View after =
                        position == base.position() ? View.of(next) : store.catchUp(View.of(next), base.position());
                Comparison comparison = Comparison.of(base, after, source, options.progress(), sink);
                Counts counts = comparison.counts();
                boolean needsForce = counts.before() >= SMALL
                        && counts.removed() > store.settings().maxRemovedShare() * counts.before();
                ImportResult result = new ImportResult(
                        counts,
                        merge.notPorted(),
                        merge.repeated(),
                        future.size(),
                        rows.badRows().count(),
                        needsForce);
                return new Built(result, comparison.itemised(), future);
            }
        }
    }

    private static RefusedException needsForce(Store store, Feed feed, Counts counts) {
        return new RefusedException(
                RefusedException.Reason.NEEDS_FORCE,
                String.format(
                        Locale.ROOT,
                        "%s would remove %d of the %d ported numbers (%.1f%%, and the limit is %.1f%%), so nothing was"
                                + " imported. If the file is complete, use --force",
                        feed.name(),
                        counts.removed(),
                        counts.before(),
                        100.0 * counts.removed() / counts.before(),
                        100 * store.settings().maxRemovedShare()));
    }
}
