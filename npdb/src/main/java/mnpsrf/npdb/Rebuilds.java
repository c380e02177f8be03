package mnpsrf.npdb;

import static mnpsrf.npdb.journal.Generations.NONE;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import mnpsrf.npdb.Generation.Indexing;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.journal.Generations;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces the current generation, for one task at a time. A task builds on the view that it finds at its start, while
 * changes go on; they are replayed over the new generation as it is swapped in.
 *
 * <p>The previous generation is the records without the last import. Whatever is folded into the current generation is
 * folded into it too, so a rollback needs no more of the journal than a restart does.
 */
final class Rebuilds {
    private static final Logger LOG = LoggerFactory.getLogger(Rebuilds.class);

    interface Task<T> {
        T run() throws IOException, NpdbException;
    }

    /** Writes a snapshot's records and blocks, given those that there are. */
    interface Rewrite {
        void write(View base, SnapshotWriter out) throws IOException, NpdbException;
    }

    private final Store store;
    private final Catalog catalog;
    private boolean closed;

    Rebuilds(Store store) {
        this.store = store;
        catalog = store.catalog();
    }

    /** The current generation stays mapped while the task runs, unless the task replaces it. */
    <T> T exclusively(Task<T> task) throws NpdbException {
        T result;
        synchronized (this) {
            if (closed) {
                throw new RefusedException(RefusedException.Reason.UNAVAILABLE, "the NPDB is closed");
            }
            try {
                result = task.run();
            } catch (IOException e) {
                throw new NpdbException("cannot write the NPDB in " + catalog.root(), e);
            } finally {
                store.views().closeRetired();
                catalog.removeUnused(store.generations());
            }
        }
        store.announceImport();
        return result;
    }

    /** Writes a snapshot that stands at the base's position in the journal. */
    void write(GenerationFiles files, View base, Rewrite rewrite) throws IOException, NpdbException {
        try (SnapshotWriter out = new SnapshotWriter(files.snapshot())) {
            rewrite.write(base, out);
            out.finish(base.position(), System.currentTimeMillis());
        }
        Disk.sync(files.directory());
        Disk.sync(catalog.root());
    }

    /** Indexes the snapshot and swaps it in. The edit names the new generations, in the same commit. */
    private void install(GenerationFiles files, Store.Edit edit) throws NpdbException {
        Indexing indexing = Files.exists(files.seal()) ? Indexing.STORED : Indexing.NEW;
        Generation next = Generation.open(files, indexing, store.assignments());
        try {
            // Most of the replay is done here, where it holds up no change.
            View view = store.catchUp(View.of(next), store.views().peek().position());
            store.commitOver(view, edit);
        } finally {
            if (store.views().peek().generation() != next) {
                next.close();
            }
        }
    }

    /** Swaps in an import. The first edit, here and below, is a replica's move in the log. */
    void installImport(GenerationFiles files, Store.Edit first, List<Change> itemised, List<Change> future)
            throws NpdbException {
        Generations old = store.generations();
        // Records that no import made, or that are damaged, are not worth going back to.
        long previous = old.imported() ? old.current() : old.previous();
        long previousPosition = old.imported() ? store.views().peek().snapshotPosition() : old.previousPosition();
        install(files, draft -> {
            first.make(draft);
            itemise(draft, Event.Kind.IMPORTED, itemised);
            long from = draft.view().position();
            draft.scheduleAll(future);
            long to = draft.view().position();
            draft.switchTo(new Generations(files.number(), previous, previousPosition, true, from, to));
        });
        store.ages().noteImport(store.log());
    }

    void installDelta(
            GenerationFiles files,
            @Nullable GenerationFiles previous,
            Store.Edit first,
            List<Change> itemised,
            List<Change> future)
            throws NpdbException {
        installRewritten(files, previous, draft -> {
            first.make(draft);
            itemise(draft, Event.Kind.IMPORTED, itemised);
            draft.scheduleAll(future);
        });
        store.ages().noteRebuild(store.log());
    }

    private static void itemise(Draft draft, Event.Kind kind, List<Change> changes) throws NpdbException {
        draft.leaveLogIfAlone();
        for (Change change : changes) {
            draft.record(kind, change);
        }
    }

    /** Swaps in both generations, which were rewritten in the same way and stand at one position. */
    private void installRewritten(GenerationFiles files, @Nullable GenerationFiles previous, Store.Edit edit)
            throws NpdbException {
        Generations old = store.generations();
        install(files, draft -> {
            edit.make(draft);
            draft.switchTo(new Generations(
                    files.number(),
                    previous == null ? NONE : previous.number(),
                    draft.view().snapshotPosition(),
                    old.imported(),
                    old.importFrom(),
                    old.importTo()));
        });
    }

    /** Null if there is no previous generation. */
    @Nullable
    GenerationFiles rewritePrevious(Task<GenerationFiles> place, long position, Rewrite rewrite)
            throws IOException, NpdbException {
        if (store.generations().previous() == NONE) {
            return null;
        }
        try (Generation previous = Generation.open(previous(), Indexing.NONE, store.assignments())) {
            GenerationFiles files = place.run();
            write(files, store.catchUp(View.of(previous), position), rewrite);
            return files;
        } catch (DamagedSnapshotException e) {
            LOG.error("The last import can no longer be rolled back: {}", e.getMessage());
            return null;
        }
    }

    void compactIfDue() throws NpdbException {
        if (isCompactionDue()) {
            // An import that this waited for may have made it needless.
            exclusively(() -> isCompactionDue() && fold());
        }
    }

    private boolean isCompactionDue() {
        return store.views().peek().changes() >= store.settings().compactAfter();
    }

    void compact() throws NpdbException {
        exclusively(this::fold);
    }

    private boolean fold() throws IOException, NpdbException {
        View base = store.views().peek();
        if (base.position() == base.snapshotPosition()) {
            return false;
        }
        requireIntact(base);
        GenerationFiles files = catalog.begin();
        write(files, base, Rebuilds::copy);
        installRewritten(files, rewritePrevious(catalog::begin, base.position(), Rebuilds::copy), draft -> {});
        LOG.info("Compacted {} changes into generation {}", base.changes(), files.number());
        return true;
    }

    /** Damage since the start must not be copied into a snapshot with a good checksum. */
    void requireIntact(View base) throws NpdbException {
        if (base.generation() != null) {
            Snapshot.open(catalog.files(store.generations().current()).snapshot())
                    .close();
        }
    }

    private static void copy(View base, SnapshotWriter out) throws IOException, NpdbException {
        RecordCursor records = base.records();
        for (Change record = records.next(); record != null; record = records.next()) {
            out.addRecord(record);
        }
        out.addBlocks(base.allBlocks().all());
    }

    GenerationFiles previous() throws RefusedException {
        if (store.generations().previous() == NONE) {
            throw new RefusedException(
                    RefusedException.Reason.NO_ROLLBACK,
                    "there is no import to roll back. Only the last can be, and not if it was the first");
        }
        return catalog.files(store.generations().previous());
    }

    Names previousNames() throws NpdbException {
        return exclusively(() -> {
            if (store.generations().previous() == NONE) {
                return Names.of(List.of());
            }
            Set<Server> servers = new HashSet<>();
            return asRolledBack(previous(), store.views().peek(), after -> {
                after.forEachServer(servers::add);
                return Names.of(servers);
            });
        });
    }

    /** Reads what a rollback would leave: the previous generation, with the changes up to the present view over it. */
    private <T> T asRolledBack(GenerationFiles files, View present, Function<View, T> read) throws NpdbException {
        try (Generation previous = Generation.open(files, Indexing.NONE, store.assignments())) {
            return read.apply(store.catchUp(View.of(previous), present.position()));
        }
    }

    Counts rollback(String source, Store.Edit first) throws NpdbException {
        return exclusively(() -> {
            Generations old = store.generations();
            GenerationFiles files = previous();
            View base = store.views().peek();
            Comparison comparison = asRolledBack(
                    files,
                    base,
                    after -> Comparison.of(base, after, ChangeRules.source(source), Progress.NONE, difference -> {}));
            install(files, draft -> {
                first.make(draft);
                itemise(draft, Event.Kind.ROLLED_BACK, comparison.itemised());
                for (Event waiting : store.schedule().all()) {
                    if (waiting.position() > old.importFrom() && waiting.position() <= old.importTo()) {
                        draft.cancel(waiting.position(), source);
                    }
                }
                draft.switchTo(new Generations(files.number(), NONE, 0, true, 0, 0));
            });
            store.ages().noteRebuild(store.log());
            return comparison.counts();
        });
    }

    synchronized void close() {
        closed = true;
    }
}
