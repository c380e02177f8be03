package mnpsrf.npdb;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.feed.Feed;

/**
 * The writes of a replica. Whatever depends on this replica alone, such as its limits or its configuration, is checked
 * or worked out here, so that what enters the log has the same outcome everywhere.
 */
record LoggedWrites(Store store, Rebuilds rebuilds, StateMachine machine, ChangeLog log) implements Writes {
    @Override
    public CompletableFuture<Receipt> submit(Batch batch) {
        try {
            Draft.check(batch, Npdb.MAX_BATCH);
            store.trial().requireLocalRoom(batch.changes());
        } catch (NpdbException e) {
            return CompletableFuture.failedFuture(e);
        }
        return log.submit(new Command.Changes(batch)).thenApply(Receipt.class::cast);
    }

    @Override
    public Optional<Change> cancel(long id, String source) throws NpdbException {
        Object result = Committer.await(log.submit(new Command.Cancel(id, ChangeRules.source(source))));
        return result instanceof Change cancelled ? Optional.of(cancelled) : Optional.empty();
    }

    @Override
    public synchronized ImportResult importFeed(Feed feed, ImportOptions options, ImportStart start)
            throws NpdbException {
        record Ready(Command.Swap command, ImportResult result) {}
        log.requireWritable();
        Path directory = machine.newDirectory();
        try {
            Ready ready = rebuilds.exclusively(() -> {
                long basis = store.log().swapped();
                Imports.Built built = Imports.prepare(
                        store, Shipment.create(directory, Shipment.CURRENT), feed, options, start.position());
                return new Ready(new Command.Swap(basis, true, built.itemised(), built.future()), built.result());
            });
            log.swap(directory, ready.command);
            return ready.result;
        } finally {
            machine.discard(directory);
        }
    }

    @Override
    public synchronized DeltaResult applyDelta(Feed feed, ImportOptions options) throws NpdbException {
        if (!options.dryRun()) {
            log.requireWritable();
        }
        Path directory = machine.newDirectory();
        try {
            Deltas.Built built = rebuilds.exclusively(() -> Deltas.prepare(
                    store,
                    rebuilds,
                    Shipment.create(directory, Shipment.CURRENT),
                    () -> Shipment.create(directory, Shipment.PREVIOUS),
                    feed,
                    options));
            if (built.command() instanceof Command.Delta delta) {
                store.trial().requireLocalRoom(delta.changes());
                store.trial().requireLocalRoom(delta.future());
                return built.with((Receipt) Committer.await(log.submit(delta)));
            }
            if (built.command() instanceof Command.Swap swap) {
                log.swap(directory, swap);
            }
            return built.result();
        } finally {
            machine.discard(directory);
        }
    }

    @Override
    public synchronized Counts rollback(String source) throws NpdbException {
        log.requireWritable();
        long basis = rebuilds.exclusively(() -> {
            // If no replica could apply it, all would stall.
            Snapshot.open(rebuilds.previous().snapshot()).close();
            return store.log().swapped();
        });
        return (Counts) Committer.await(log.submit(new Command.Rollback(basis, ChangeRules.source(source))));
    }

    @Override
    public void close() {
        log.close();
        rebuilds.close();
    }
}
