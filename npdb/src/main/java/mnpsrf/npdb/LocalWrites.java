package mnpsrf.npdb;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.feed.Feed;

/** The writes of an NPDB that stands alone. */
record LocalWrites(Store store, Rebuilds rebuilds, Committer committer) implements Writes {
    @Override
    public CompletableFuture<Receipt> submit(Batch batch) {
        return committer.submit(draft -> draft.add(batch, Npdb.MAX_BATCH));
    }

    @Override
    public Optional<Change> cancel(long id, String source) throws NpdbException {
        return Committer.await(committer.submit(draft -> draft.cancel(id, source)));
    }

    @Override
    public ImportResult importFeed(Feed feed, ImportOptions options, ImportStart start) throws NpdbException {
        return rebuilds.exclusively(() -> {
            GenerationFiles files = store.catalog().begin();
            Imports.Built built = Imports.prepare(store, files, feed, options, start.position());
            rebuilds.installImport(files, draft -> {}, built.itemised(), built.future());
            return built.result();
        });
    }

    @Override
    public DeltaResult applyDelta(Feed feed, ImportOptions options) throws NpdbException {
        return rebuilds.exclusively(() -> {
            GenerationFiles files = store.catalog().begin();
            Deltas.Built built = Deltas.prepare(store, rebuilds, files, store.catalog()::begin, feed, options);
            if (built.command() instanceof Command.Delta delta) {
                return built.with(Committer.await(committer.submit(draft -> draft.add(delta))));
            }
            if (built.command() instanceof Command.Swap swap) {
                rebuilds.installDelta(files, built.previous(), draft -> {}, swap.itemised(), swap.future());
            }
            return built.result();
        });
    }

    @Override
    public Counts rollback(String source) throws NpdbException {
        return rebuilds.rollback(source, draft -> {});
    }

    @Override
    public void close() {
        rebuilds.close();
        committer.close();
    }
}
