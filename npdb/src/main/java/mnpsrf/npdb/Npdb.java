package mnpsrf.npdb;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Difference;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.feed.Feed;
import org.jspecify.annotations.Nullable;

/**
 * The database in one data directory. Any thread may call it. Readers wait for nothing. Imports, deltas, rollbacks and
 * compactions take turns, and single changes go on beside them. A write that is refused throws {@link
 * RefusedException}, and changes nothing.
 */
public final class Npdb implements AutoCloseable {
    /** The most rows that an import or a delta takes. */
    public static final long MAX_ROWS = 500_000_000;

    /** The most changes in a batch. */
    public static final int MAX_BATCH = 10_000;

    /** The most changes that may wait for their effective time. */
    public static final int MAX_SCHEDULED = 500_000;

    /** The most entries that {@link #history} returns. */
    public static final int MAX_HISTORY = 1000;

    private final Store store;
    private final Queries queries;
    private final @Nullable Writing writing;

    private record Writing(Writes writes, Rebuilds rebuilds, Housekeeper housekeeper) {}

    private Npdb(Store store) {
        this(store, rebuilds -> new LocalWrites(store, rebuilds, Committer.start(store)));
    }

    private Npdb(Store store, Function<Rebuilds, Writes> writes) {
        this.store = store;
        queries = new Queries(store);
        if (store.isWritable()) {
            Rebuilds rebuilds = new Rebuilds(store);
            writing = new Writing(writes.apply(rebuilds), rebuilds, Housekeeper.start(store, rebuilds));
        } else {
            writing = null;
        }
    }

    /** Opens as the directory's one writer, which changes only as a shared log says. Writes go through that log. */
    public static Npdb openReplica(Path dataDir, NpdbSettings settings, Function<StateMachine, ChangeLog> connect)
            throws NpdbException {
        Store store = Recovery.openWriter(dataDir, settings, Recovery.Role.REPLICA);
        return new Npdb(store, rebuilds -> {
            StateMachine machine = new StateMachine(store, rebuilds);
            return new LoggedWrites(store, rebuilds, machine, connect.apply(machine));
        });
    }

    /** The shared log, if this is a replica. */
    public Optional<ChangeLog> log() {
        return writing != null && writing.writes() instanceof LoggedWrites logged
                ? Optional.of(logged.log())
                : Optional.empty();
    }

    public static Npdb open(Path dataDir) throws NpdbException {
        return open(dataDir, NpdbSettings.DEFAULT);
    }

    /** Opens as the directory's one writer, and creates it for its owner alone if it is missing. */
    public static Npdb open(Path dataDir, NpdbSettings settings) throws NpdbException {
        return new Npdb(Recovery.openWriter(dataDir, settings, Recovery.Role.ALONE));
    }

    public static Npdb openForImport(Path dataDir) throws NpdbException {
        return openForImport(dataDir, NpdbSettings.DEFAULT);
    }

    /** Like {@link #open}, but a damaged snapshot or journal counts as no data, so that an import can replace it. */
    public static Npdb openForImport(Path dataDir, NpdbSettings settings) throws NpdbException {
        return new Npdb(Recovery.openWriter(dataDir, settings, Recovery.Role.REPLACING));
    }

    public static Npdb openReadOnly(Path dataDir) throws NpdbException {
        return openReadOnly(dataDir, NpdbSettings.DEFAULT);
    }

    /**
     * Opens the records as they are now, the journal's changes included, and keeps to them. This works beside a writer.
     * Lookups search the snapshot, which is slower than the writer's map.
     */
    public static Npdb openReadOnly(Path dataDir, NpdbSettings settings) throws NpdbException {
        return new Npdb(Recovery.openReader(dataDir, settings));
    }

    /** False until the first import, even if changes are stored. */
    public boolean hasData() {
        return store.generations().imported();
    }

    /** Runs the listener once: now if there is data, or else on the thread of the first import, as it ends. */
    public void whenHasData(Runnable listener) {
        store.whenImported(listener);
    }

    /** How many numbers have a record of their own, tombstones aside. */
    public long size() {
        return store.views().peek().size();
    }

    /** What records and scheduled changes name. One that is no longer named stays until a compaction. */
    public Names names() {
        return queries.names();
    }

    /** What a {@link #rollback} could bring back. */
    public Names namesBeforeImport() throws NpdbException {
        return writing().rebuilds().previousNames();
    }

    /** Waits for nothing. */
    public NpdbStatus status() {
        return store.status(writing == null ? null : writing.housekeeper().failure());
    }

    public NpdbReader newReader() {
        return new NpdbReader(store.views());
    }

    /** The record that decides for the number: its own or its block's. A tombstone is a record with no network. */
    public Optional<Change> find(long msisdn) {
        try (Views.Lease lease = store.views().lease()) {
            return Optional.ofNullable(lease.view().find(msisdn));
        }
    }

    /**
     * What happened to the number and to blocks that hold it, oldest first. An import of very many differences is not
     * itemised; if the present record comes from one, it is the last entry, with position and time 0.
     */
    public List<Event> history(long msisdn) throws NpdbException {
        return queries.history(msisdn, find(msisdn).orElse(null));
    }

    /** Returns once the batch is synced, and visible to the next {@link NpdbReader#enter}. */
    public Receipt apply(Batch batch) throws NpdbException {
        return Committer.await(submit(batch));
    }

    /** {@link #apply} without the wait. One thread's batches keep their order. Do not block in a dependent stage. */
    public CompletableFuture<Receipt> submit(Batch batch) {
        return writing().writes().submit(batch);
    }

    /** The changes that wait for their effective time, soonest first. An event's position is its id. */
    public List<Event> scheduled() {
        return store.schedule().all();
    }

    /** Returns the cancelled change, or nothing if none with that id is waiting. */
    public Optional<Change> cancel(long id, String source) throws NpdbException {
        return writing().writes().cancel(id, source);
    }

    /** Replaces all records with the feed's, or changes nothing. Changes acknowledged meanwhile survive it. */
    public ImportResult importFeed(Feed feed, ImportOptions options) throws NpdbException {
        try (ImportStart start = beginImport()) {
            return importFeed(feed, options, start);
        }
    }

    /** For an import whose feed is still to come. */
    public ImportStart beginImport() {
        return store.beginImport();
    }

    /** The same, but the changes acknowledged since the start survive it. */
    public ImportResult importFeed(Feed feed, ImportOptions options, ImportStart start) throws NpdbException {
        if (options.dryRun()) {
            return diff(feed, options, difference -> {});
        }
        return writing().writes().importFeed(feed, options, start);
    }

    /** Imports these, which may come in any order. They are checked against each other, but against no numbering. */
    public ImportResult importPorts(Stream<Port> ports) throws NpdbException {
        return importFeed(new PortFeed(ports), new ImportOptions(false, true, null, Progress.NONE));
    }

    /** Tells what importing the feed would change, in the order of the numbers. It also works when open read-only. */
    public ImportResult diff(Feed feed, ImportOptions options, Consumer<Difference> differences) throws NpdbException {
        return Imports.compare(store, feed, options, differences);
    }

    /** Applies all the feed's rows as changes, or none. One number's rows apply by effective time, then by line. */
    public DeltaResult applyDelta(Feed feed, ImportOptions options) throws NpdbException {
        return writing().writes().applyDelta(feed, options);
    }

    /** Undoes the last import, once, and keeps the changes and deltas since. The first import cannot be undone. */
    public Counts rollback(String source) throws NpdbException {
        return writing().writes().rollback(source);
    }

    /** Folds the changes into a new snapshot, and drops expired history. Both also happen by themselves. */
    public void compact() throws NpdbException {
        writing().rebuilds().compact();
        store.expireHistory();
    }

    /** Visits every ported number in the order of the digits. Each number of a block is visited. */
    public void export(Consumer<Port> action) {
        try (Views.Lease lease = store.views().lease()) {
            lease.view().forEachPort(action);
        }
    }

    /** Visits the numbers' records in order, tombstones included, then the blocks, then the scheduled changes. */
    public void exportFull(Consumer<Change> action) {
        queries.exportFull(action);
    }

    /** Writes one file with the records, the scheduled changes and the history. It also works when open read-only. */
    public void backup(Path file) throws NpdbException {
        Backup.write(store.catalog(), file);
    }

    /**
     * Checks a backup, then makes it the directory's NPDB. No writer may have the directory open.
     *
     * @param replace whether an NPDB that is already there may be replaced
     */
    public static void restore(Path backup, Path dataDir, boolean replace) throws NpdbException {
        Backup.restore(backup, dataDir, replace);
    }

    /**
     * Reads the snapshots and the journal from disk again. The writer also checks its map against the snapshot.
     *
     * @return what is wrong, in words for an operator, or nothing
     */
    public List<String> verify() throws NpdbException {
        return writing == null ? Verifier.check(store) : writing.rebuilds().exclusively(() -> Verifier.check(store));
    }

    private Writing writing() {
        if (writing == null) {
            throw new IllegalStateException("the NPDB is not open for writing");
        }
        return writing;
    }

    /** Waits for an import to end and, briefly, for readers to exit. Entering afterwards throws. */
    @Override
    public void close() {
        if (writing != null) {
            writing.housekeeper().close();
            writing.writes().close();
        }
        store.close();
    }
}
