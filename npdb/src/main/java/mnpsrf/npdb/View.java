package mnpsrf.npdb;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.overlay.BlockTree;
import mnpsrf.npdb.overlay.NumberTrie;
import org.jspecify.annotations.Nullable;

/**
 * One unchanging state of the NPDB: a generation, and over it the changes since. A number's own record beats a block;
 * among records, and among blocks, the overlay beats the generation.
 *
 * @param position the last journal entry that it includes
 * @param changes how many changes the overlay has taken
 * @param size the numbers with a record of their own, tombstones aside
 * @param blockCount no fewer than the blocks that there are
 */
record View(
        @Nullable Generation generation,
        NumberTrie<Entry> numbers,
        BlockTree<Entry> blocks,
        long position,
        long changes,
        long size,
        long blockCount) {

    record Entry(Change change, @Nullable Assignment assignment) {}

    static View of(@Nullable Generation generation) {
        if (generation == null) {
            return new View(null, new NumberTrie<>(), new BlockTree<>(), 0, 0, 0, 0);
        }
        SnapshotHeader header = generation.snapshot().header();
        long size = header.records() - header.tombstones();
        return new View(
                generation, new NumberTrie<>(), new BlockTree<>(), header.journalPosition(), 0, size, header.blocks());
    }

    /** The view after the next entry of the journal. */
    View after(Event event, Assignments assignments) throws NpdbException {
        if (event.kind() != Event.Kind.APPLIED) {
            return at(event.position());
        }
        Change change = event.change();
        Entry entry = new Entry(change, assignments.of(change));
        if (change.isBlock()) {
            BlockTree<Entry> next = blocks;
            for (Change part : partsToApply(change)) {
                next = next.with(part.first(), part.last(), entry);
            }
            return new View(generation, numbers, next, event.position(), changes + 1, size, blockCount + 2);
        }
        long nextSize = size + ported(change) - ported(own(change.first()));
        NumberTrie<Entry> next = numbers.with(change.first(), entry);
        return new View(generation, next, blocks, event.position(), changes + 1, nextSize, blockCount);
    }

    /** The parts of a block that no newer block covers. */
    List<Change> partsToApply(Change block) {
        return Blocks.notOutdated(
                block, blocksOver(block.first(), block.last()).overlapping(block.first(), block.last()));
    }

    private static int ported(@Nullable Change record) {
        return record == null || record.network() == null ? 0 : 1;
    }

    View at(long newPosition) {
        return new View(generation, numbers, blocks, newPosition, changes, size, blockCount);
    }

    /** The view after the journal's entries up to a position. */
    View replay(JournalReader journal, long upTo, Assignments assignments) throws NpdbException {
        View[] view = {this};
        journal.replay(position, upTo, event -> view[0] = view[0].after(event, assignments));
        return view[0];
    }

    /** The last journal entry that the generation includes. */
    long snapshotPosition() {
        return generation == null ? 0 : generation.snapshot().header().journalPosition();
    }

    @Nullable
    Assignment lookup(long msisdn) {
        if (changes > 0) {
            Entry entry = numbers.get(msisdn);
            if (entry != null) {
                return entry.assignment;
            }
            BlockTree.Span<Entry> block = blocks.holding(msisdn);
            if (block != null) {
                int server = generation == null ? Snapshot.ABSENT : generation.ownServer(msisdn);
                return generation == null || server == Snapshot.ABSENT
                        ? block.value().assignment
                        : generation.assignment(server);
            }
        }
        return generation == null ? null : generation.lookup(msisdn);
    }

    /** The record that decides for the number. */
    @Nullable
    Change find(long msisdn) {
        Change own = own(msisdn);
        if (own != null) {
            return own;
        }
        BlockTree.Span<Entry> changed = blocks.holding(msisdn);
        if (changed != null) {
            return changed.value().change.over(changed.first(), changed.last());
        }
        List<Change> stored =
                generation == null ? List.of() : generation.snapshot().blocksOverlapping(msisdn, msisdn);
        // The overlay may have cut the stored block.
        return stored.isEmpty()
                ? null
                : blocksOver(stored.get(0).first(), stored.get(0).last())
                        .overlapping(msisdn, msisdn)
                        .get(0);
    }

    /** A delta's row, with the HLR that all its numbers have, if their network stays the same. */
    Change keepingHlr(Change row) {
        if (!row.isBlock()) {
            return row.keepingHlrOf(find(row.first()));
        }
        List<Change> parts = blocksOver(row.first(), row.last()).overlapping(row.first(), row.last());
        long next = row.first();
        for (Change part : parts) {
            if (Msisdn.compareByLength(part.first(), next) > 0 || !Server.same(part, parts.get(0))) {
                break;
            }
            if (Msisdn.compareByLength(part.last(), row.last()) >= 0) {
                return row.keepingHlrOf(part);
            }
            next = Msisdn.next(part.last());
        }
        return row;
    }

    @Nullable
    Change own(long msisdn) {
        Entry entry = numbers.get(msisdn);
        if (entry != null || generation == null) {
            return entry == null ? null : entry.change;
        }
        long record = generation.snapshot().find(msisdn);
        return record == Snapshot.ABSENT ? null : generation.snapshot().record(record);
    }

    /** The blocks, which are right from first to last. */
    Blocks blocksOver(long first, long last) {
        Blocks merged = new Blocks();
        if (generation != null) {
            generation.snapshot().blocksOverlapping(first, last).forEach(merged::put);
        }
        blocks.overlapping(first, last)
                .forEach(span -> merged.put(span.value().change.over(span.first(), span.last())));
        return merged;
    }

    Blocks allBlocks() {
        return blocksOver(0, -1);
    }

    /** The numbers' own records, tombstones included. */
    RecordCursor records() {
        List<Change> changed = new ArrayList<>();
        numbers.forEach(entry -> changed.add(entry.change));
        changed.sort((a, b) -> Long.compareUnsigned(a.first(), b.first()));
        return new RecordCursor(generation == null ? null : generation.snapshot(), changed);
    }

    void forEachPort(Consumer<Port> action) {
        for (PortCursor ports = new PortCursor(this); ports.hasPort(); ports.advance()) {
            action.accept(ports.port());
        }
    }

    /** Reads nothing that is mapped. */
    void forEachServer(Consumer<Server> action) {
        if (generation != null) {
            generation.snapshot().names().servers().forEach(action);
        }
        numbers.forEach(entry -> Server.of(entry.change).ifPresent(action));
        blocks.all().forEach(span -> Server.of(span.value().change).ifPresent(action));
    }
}
