package mnpsrf.npdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.SortedRows.Line;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.Receipt.Outcome;
import mnpsrf.npdb.feed.Feed;

/** A file of changes. A small one is one batch in the journal, and a large one goes straight into a new generation. */
final class Deltas {
    private final Store store;
    private final Rebuilds rebuilds;
    private final Committer committer;

    Deltas(Store store, Rebuilds rebuilds, Committer committer) {
        this.store = store;
        this.rebuilds = rebuilds;
        this.committer = committer;
    }

    DeltaResult apply(Feed feed, ImportOptions options) throws NpdbException {
        return rebuilds.exclusively(() -> {
            String source = ChangeRules.source("delta " + feed.name());
            long now = store.settings().clock().millis();
            GenerationFiles files = store.catalog().begin();
            try (SortedRows rows = new SortedRows(files.directory().resolve("delta"), feed, source, options, now)) {
                rows.read(feed);
                rows.badRows().finish();
                if (!options.dryRun() && rows.count() <= store.settings().compactAfter()) {
                    return asBatch(rows, now);
                }
                return asGeneration(rows, now, files, source, options);
            }
        });
    }

    private DeltaResult asBatch(SortedRows rows, long now) throws IOException, NpdbException {
        List<Line> lines = new ArrayList<>(rows.blocks());
        rows.forEachNumber(lines::addAll);
        lines.sort(DeltaMerge.order(now));
        List<Change> changes = lines.stream().map(Line::change).toList();
        List<Change> future = rows.future();
        Receipt receipt = Committer.await(committer.submit(draft -> {
            // Checked first, so that the batch is never taken without them.
            draft.requireRoom(future);
            Receipt applied = changes.isEmpty()
                    ? new Receipt(List.of(), false)
                    : draft.add(
                            new Batch(
                                    changes.stream()
                                            .map(draft.view()::keepingHlr)
                                            .toList(),
                                    null),
                            Integer.MAX_VALUE);
            draft.scheduleAll(future);
            return applied;
        }));
        return new DeltaResult(
                receipt.count(Outcome.APPLIED),
                future.size() + receipt.count(Outcome.SCHEDULED),
                receipt.count(Outcome.OUTDATED),
                rows.badRows().count());
    }

    private DeltaResult asGeneration(
            SortedRows rows, long now, GenerationFiles files, String source, ImportOptions options)
            throws IOException, NpdbException {
        View base = store.views().peek();
        rebuilds.requireIntact(base);
        DeltaMerge merge = new DeltaMerge(rows, now);
        rebuilds.write(files, base, merge);
        List<Change> future = rows.future();
        if (!options.dryRun()) {
            Comparison comparison;
            try (Generation next = Generation.open(files, Generation.Indexing.NONE, new Assignments())) {
                comparison = Comparison.of(base, View.of(next), source, options.progress(), difference -> {});
            }
            options.progress().report(Progress.Stage.INDEXING, 0, 0);
            rebuilds.installWithPrevious(files, base, new DeltaMerge(rows, now), draft -> {
                for (Change change : comparison.itemised()) {
                    draft.record(Event.Kind.IMPORTED, change);
                }
                draft.scheduleAll(future);
            });
            store.ages().noteRebuild();
        }
        return new DeltaResult(
                merge.applied(), future.size(), merge.outdated(), rows.badRows().count());
    }
}
