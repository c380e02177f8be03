package mnpsrf.npdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.SortedRows.Line;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.Receipt.Outcome;
import mnpsrf.npdb.feed.Feed;
import org.jspecify.annotations.Nullable;

/** A file of changes. A small one is one batch in the journal, and a large one goes straight into a new generation. */
final class Deltas {
    /**
     * A delta that is checked and ready.
     *
     * @param command null for a dry run
     * @param previous the previous generation with a large delta in it
     */
    record Built(@Nullable Command command, @Nullable GenerationFiles previous, DeltaResult result) {
        /** The result of a small delta. */
        DeltaResult with(Receipt receipt) {
            return new DeltaResult(
                    receipt.count(Outcome.APPLIED),
                    result.scheduled() + receipt.count(Outcome.SCHEDULED),
                    receipt.count(Outcome.OUTDATED),
                    result.skipped());
        }
    }

    private Deltas() {}

    /** For a task that runs exclusively. A large delta's snapshots are written to the places given. */
    static Built prepare(
            Store store,
            Rebuilds rebuilds,
            GenerationFiles files,
            Rebuilds.Task<GenerationFiles> placeForPrevious,
            Feed feed,
            ImportOptions options)
            throws IOException, NpdbException {
        String source = ChangeRules.source("delta " + feed.name());
        long now = store.settings().clock().millis();
        try (SortedRows rows = new SortedRows(files.directory().resolve("delta"), feed, source, options, now)) {
            rows.read(feed);
            rows.badRows().finish();
            if (!options.dryRun() && rows.count() <= store.settings().compactAfter()) {
                return asBatch(rows, now);
            }
            long basis = store.log().swapped();
            View base = store.views().peek();
            rebuilds.requireIntact(base);
            DeltaMerge merge = new DeltaMerge(rows, now);
            rebuilds.write(files, base, merge);
            List<Change> future = rows.future();
            DeltaResult result = new DeltaResult(
                    merge.applied(),
                    future.size(),
                    merge.outdated(),
                    rows.badRows().count());
            if (options.dryRun()) {
                return new Built(null, null, result);
            }
            Comparison comparison;
            try (Generation next = Generation.open(files, Generation.Indexing.NONE, new Assignments())) {
                comparison = Comparison.of(base, View.of(next), source, options.progress(), difference -> {});
            }
            options.progress().report(Progress.Stage.INDEXING, 0, 0);
            GenerationFiles previous =
                    rebuilds.rewritePrevious(placeForPrevious, base.position(), new DeltaMerge(rows, now));
            return new Built(new Command.Swap(basis, false, comparison.itemised(), future), previous, result);
        }
    }

    private static Built asBatch(SortedRows rows, long now) throws IOException, NpdbException {
        List<Line> lines = new ArrayList<>(rows.blocks());
        rows.forEachNumber(lines::addAll);
        lines.sort(DeltaMerge.order(now));
        List<Change> future = rows.future();
        return new Built(
                new Command.Delta(lines.stream().map(Line::change).toList(), future),
                null,
                new DeltaResult(0, future.size(), 0, rows.badRows().count()));
    }
}
