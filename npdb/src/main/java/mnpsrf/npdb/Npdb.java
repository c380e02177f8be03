package mnpsrf.npdb;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.ChangeRules;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Difference;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.FileEntry;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.change.Home;
import mnpsrf.npdb.change.Listed;
import mnpsrf.npdb.change.Progress;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.change.Undone;
import mnpsrf.npdb.history.ChangeFeed;
import mnpsrf.npdb.history.PastRecord;
import mnpsrf.npdb.journal.Generations;
import mnpsrf.npdb.journal.SnapshotTimes;
import mnpsrf.npdb.load.Deltas;
import mnpsrf.npdb.load.ImportOptions;
import mnpsrf.npdb.load.ImportResult;
import mnpsrf.npdb.load.Imports;
import mnpsrf.npdb.load.PortFeed;
import mnpsrf.npdb.load.Undo;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Port;
import mnpsrf.npdb.model.RangeTable;
import mnpsrf.npdb.replica.ChangeLog;
import mnpsrf.npdb.replica.Merge;
import mnpsrf.npdb.replica.MergeResult;
import mnpsrf.npdb.replica.StateMachine;
import mnpsrf.npdb.rows.Feed;
import mnpsrf.npdb.store.Backup;
import mnpsrf.npdb.store.Committer;
import mnpsrf.npdb.store.Housekeeper;
import mnpsrf.npdb.store.ImportStart;
import mnpsrf.npdb.store.NpdbSettings;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.npdb.store.Queries;
import mnpsrf.npdb.store.Rebuilds;
import mnpsrf.npdb.store.Recovery;
import mnpsrf.npdb.store.Store;
import mnpsrf.npdb.store.Upgrade;
import mnpsrf.npdb.store.Verifier;
import mnpsrf.npdb.view.Names;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.npdb.view.Orphans;
import mnpsrf.npdb.view.View;
import mnpsrf.npdb.view.Views;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The database in one data directory. Any thread may call it. Readers wait for nothing. Imports, deltas, rollbacks and
 * compactions take turns, and single changes go on beside them. A write that is refused throws {@link
 * RefusedException}, and changes nothing.
 */
public final class Npdb implements AutoCloseable {
    /** The most assignments of single numbers that a batch's blocks may end. Each takes an entry of the journal. */
    private static final int MAX_ENDED = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(Npdb.class);

    private final Store store;
    private final Queries queries;
    private final @Nullable Writing writing;

    private record Writing(Writes writes, Rebuilds rebuilds, Housekeeper housekeeper) {}

    private Npdb(Store store) {
        this(store, rebuilds -> new LocalWrites(store, rebuilds, Committer.start(store)));
        // Records that are lost to damage stay as they are until an import replaces them.
        boolean whole =
                store.views().peek().generation() != null || store.generations().current() == Generations.NONE;
        if (store.isWritable() && whole && format().compareTo(store.settings().format()) < 0) {
            try {
                if (store.generations().current() != Generations.NONE
                        || store.views().peek().position() > 0) {
                    Path backup = store.catalog().root().resolveSibling("before-upgrade.backup");
                    backup(backup);
                    LOG.warn(
                            "Earlier releases will not open the NPDB any more. To go back to one, restore {} with it",
                            backup);
                }
                upgrade();
            } catch (NpdbException e) {
                LOG.error("The NPDB stays in format {} for now: {}", format().version(), e.getMessage());
            }
        }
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
        return store.views().peek().ports().size();
    }

    /** No fewer than the blocks that there are. A job that reads all records holds them in memory. */
    public long blockCount() {
        View view = store.views().peek();
        return view.ports().blockCount() + view.hlrs().blockCount();
    }

    /** The changes that are scheduled or wait for a compaction, which are all on the heap. */
    public long waitingChanges() {
        return store.waitingChanges();
    }

    /** What records and scheduled changes name. One that is no longer named stays until a compaction. */
    public Names names() {
        return queries.names();
    }

    /** The time that the last snapshot of a country stated, or 0. For null, the latest of any country. */
    public long asOfMillis(@Nullable String country) throws NpdbException {
        SnapshotTimes times = store.readSnapshotTimes();
        return store.home().countries().stream()
                .filter(each -> country == null || each.name().equals(country))
                .mapToLong(times::of)
                .max()
                .orElse(store.generations().asOfMillis());
    }

    public Format format() {
        return store.generations().format();
    }

    /** Refuses, in words that say what to do, unless the NPDB has the newest format. */
    public void requireNewestFormat(String what) throws RefusedException {
        Upgrade.require(format(), what);
    }

    /** Raises the format, on every replica of the log. */
    public void upgrade() throws NpdbException {
        writing().writes().upgrade();
    }

    /** The ranges by which later files and exports are understood. */
    public void use(Home home) {
        store.use(home);
    }

    /** The ported numbers, blocks and scheduled ports that lie in none of these ranges. The former ones name them. */
    public List<Orphans> orphans(RangeTable<?> ranges, RangeTable<?> former) {
        try (Views.Lease lease = store.views().lease()) {
            return Orphans.find(lease.view().ports(), scheduled(), ranges, former);
        }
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
            return Optional.ofNullable(lease.view().ports().find(msisdn));
        }
    }

    /** The same for the number's HLR, whoever serves it. */
    public Optional<Change> findAssignment(long msisdn) {
        try (Views.Lease lease = store.views().lease()) {
            return Optional.ofNullable(lease.view().hlrs().find(msisdn));
        }
    }

    /**
     * What happened to the number and to blocks that hold it, oldest first. An import of very many differences is not
     * itemised; if the present record comes from one, it is the last entry, with position and time 0.
     */
    public List<Event> history(long msisdn) throws NpdbException {
        return queries.history(msisdn, find(msisdn).orElse(null));
    }

    /** The network that the number's record named at an earlier time. It refuses if the history cannot tell. */
    public Optional<String> networkAt(long msisdn, long millis) throws NpdbException {
        return queries.review(
                "a lookup at a past time",
                (journal, view) ->
                        PastRecord.network(journal, view, store.catalog().restores(), msisdn, millis));
    }

    public ChangeFeed.Page changes(ChangeFeed.Cursor after, int limit) throws NpdbException {
        return queries.review("the change feed", (journal, view) -> ChangeFeed.read(journal, view, after, limit));
    }

    /** Returns once the batch is synced, and visible to the next {@link NpdbReader#enter}. */
    public Receipt apply(Batch batch) throws NpdbException {
        return Committer.await(submit(batch));
    }

    /** {@link #apply} without the wait. One thread's batches keep their order. Do not block in a dependent stage. */
    public CompletableFuture<Receipt> submit(Batch batch) {
        try {
            requireStorable(batch.changes());
        } catch (RefusedException e) {
            return CompletableFuture.failedFuture(e);
        }
        return writing().writes().submit(batch);
    }

    private void requireStorable(List<Change> changes) throws RefusedException {
        if (changes.stream().anyMatch(change -> change.act() == Act.ASSIGN)) {
            requireNewestFormat("an assignment");
        }
        List<Change> ending = changes.stream()
                .filter(change -> change.isBlock()
                        && change.hlr() == null
                        && change.act().isPort()
                        && ChangeRules.problem(change) == null)
                .toList();
        if (!ending.isEmpty()) {
            try (Views.Lease lease = store.views().lease()) {
                if (lease.view().hlrs().hasMoreRecordsIn(ending, MAX_ENDED)) {
                    throw new RefusedException(
                            RefusedException.Reason.TOO_LARGE,
                            "more than " + MAX_ENDED
                                    + " of these numbers have an HLR of their own. Unassign the block first, or send the change as a delta");
                }
            }
        }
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
        return writing().writes().write(new Imports(store, feed, options).since(start));
    }

    /** Imports these, which may come in any order. They are checked against each other, but against no numbering. */
    public ImportResult importPorts(Stream<Port> ports) throws NpdbException {
        return importFeed(new PortFeed(ports), new ImportOptions(false, true, null, Progress.NONE));
    }

    /** Tells what importing the feed would change, in the order of the numbers. It also works when open read-only. */
    public ImportResult diff(Feed feed, ImportOptions options, Consumer<Difference> differences) throws NpdbException {
        return new Imports(store, feed, options).compare(differences);
    }

    /** Applies all the feed's rows as changes, or none. One number's rows apply by effective time, then by line. */
    public DeltaResult applyDelta(Feed feed, ImportOptions options) throws NpdbException {
        return apply(feed, FileEntry.Kind.DELTA, options);
    }

    /** The same for a feed whose rows only name HLRs. */
    public DeltaResult assign(Feed feed, ImportOptions options) throws NpdbException {
        requireNewestFormat("an assignment");
        return apply(feed, FileEntry.Kind.ASSIGNMENTS, options);
    }

    private DeltaResult apply(Feed feed, FileEntry.Kind kind, ImportOptions options) throws NpdbException {
        Deltas delta = new Deltas(store, writing().rebuilds(), feed, kind, options);
        // A dry run needs no log.
        return options.dryRun()
                ? writing()
                        .rebuilds()
                        .exclusively(() -> store.inScratch((view, files) ->
                                delta.run(files, () -> files).result().apply(true)))
                : writing().writes().write(delta);
    }

    /**
     * Undoes the last import, once, and keeps the changes and deltas since. The first import cannot be undone.
     *
     * @param check sees what the records would then name, and may refuse by throwing
     */
    public Undone rollback(String actor, Consumer<Names> check) throws NpdbException {
        if (format() != Format.V1) {
            return undo(Undo.lastSnapshot(store), actor, check);
        }
        check.accept(writing().rebuilds().previousNames());
        return new Undone(null, writing().writes().rollback(actor + ": rollback"), List.of(), 0, List.of());
    }

    /** The same for any file that can be undone. An id of 0 means the last one that was applied. */
    public Undone undo(long id, String actor, Consumer<Names> check) throws NpdbException {
        requireNewestFormat("undo");
        return undo(Undo.byId(id), actor, check);
    }

    private Undone undo(Undo.Choice choice, String actor, Consumer<Names> check) throws NpdbException {
        return writing().writes().write(new Undo(store, writing().rebuilds(), choice, actor, check));
    }

    /** The latest files, oldest first. */
    public List<Listed> files(int limit) throws NpdbException {
        return queries.files("the list of files", files -> Undo.listed(store, files, files.latest(limit)));
    }

    /** Where a feed stands with its files of one kind. */
    public record FeedPlace(
            @Nullable FileEntry first, @Nullable FileEntry last) {}

    /** The first file that it saw, and the last that was not refused. */
    public FeedPlace feedPlace(String feed, FileEntry.Kind kind) throws NpdbException {
        return queries.files(
                "a feed",
                files -> new FeedPlace(
                        files.firstOf(feed, kind).orElse(null),
                        files.lastOf(feed, kind).orElse(null)));
    }

    /** The latest file of these bytes that took effect, even if it was then undone. */
    public Optional<FileEntry> fileWith(String digest) throws NpdbException {
        return queries.files("a feed", files -> files.withDigest(digest));
    }

    /** Lists a file that was refused or skipped, and returns its id. */
    public long note(FileEntry file) throws NpdbException {
        requireNewestFormat("the list of files");
        if (!hasData()
                && store.views().peek().generation() == null
                && store.generations().current() != Generations.NONE) {
            throw new RefusedException(RefusedException.Reason.UNAVAILABLE, "the NPDB is damaged");
        }
        return writing().writes().note(file);
    }

    /** Takes from another store whatever it has that is later. */
    /** Writes to the shared log, which this replica follows, whatever another replica has that is later. */
    public MergeResult take(StateMachine other, String actor) throws NpdbException {
        Merge merge = other.mergeInto(store, actor);
        MergeResult result = writing().writes().write(merge);
        for (long id : merge.cancelled()) {
            cancel(id, actor + ": merge");
        }
        return result;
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

    /** Visits the numbers' records in order, tombstones included, then the blocks, then the scheduled changes. An assignment that cannot share a port's row has the act {@link Act#ASSIGN}. */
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
