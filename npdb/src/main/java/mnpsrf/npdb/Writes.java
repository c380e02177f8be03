package mnpsrf.npdb;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.feed.Feed;

/** The way that writes take: straight to the store, or through the shared log. {@link Npdb} describes each. */
interface Writes {
    CompletableFuture<Receipt> submit(Batch batch);

    Optional<Change> cancel(long id, String source) throws NpdbException;

    ImportResult importFeed(Feed feed, ImportOptions options, ImportStart start) throws NpdbException;

    DeltaResult applyDelta(Feed feed, ImportOptions options) throws NpdbException;

    Counts rollback(String source) throws NpdbException;

    /** Waits for a rebuild to end. */
    void close();
}
