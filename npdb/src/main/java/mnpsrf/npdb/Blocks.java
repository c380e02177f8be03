package mnpsrf.npdb;

import static mnpsrf.npdb.Msisdn.compareByLength;

import java.util.ArrayList;
import java.util.List;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.overlay.BlockTree;
import org.jspecify.annotations.Nullable;

/** Blocks being put together, where a later one replaces or cuts those that it overlaps. For one thread. */
final class Blocks {
    /** The most blocks in the NPDB, and in one file. They are worked on in memory. */
    static final int MAX_COUNT = 500_000;

    private BlockTree<Change> tree = new BlockTree<>();

    void put(Change block) {
        tree = tree.with(block.first(), block.last(), block);
    }

    /** The block that holds the number, with the ends it had when it was put. */
    @Nullable
    Change holding(long msisdn) {
        BlockTree.Span<Change> span = tree.holding(msisdn);
        return span == null ? null : span.value();
    }

    List<Change> overlapping(long first, long last) {
        return changes(tree.overlapping(first, last));
    }

    List<Change> all() {
        return changes(tree.all());
    }

    private static List<Change> changes(List<BlockTree.Span<Change>> spans) {
        return spans.stream()
                .map(span -> span.value().over(span.first(), span.last()))
                .toList();
    }

    /** The part of a block that lies inside another, which it overlaps. */
    static Change cut(Change block, Change to) {
        return block.over(
                compareByLength(block.first(), to.first()) > 0 ? block.first() : to.first(),
                compareByLength(block.last(), to.last()) < 0 ? block.last() : to.last());
    }

    /** The parts of a block that no newer one covers. The present blocks are those that overlap it, in order. */
    static List<Change> notOutdated(Change block, List<Change> present) {
        List<Change> parts = new ArrayList<>();
        long from = block.first();
        for (Change other : present) {
            if (other.effectiveMillis() > block.effectiveMillis()) {
                if (compareByLength(other.first(), from) > 0) {
                    parts.add(block.over(from, Msisdn.previous(other.first())));
                }
                if (compareByLength(other.last(), block.last()) >= 0) {
                    return parts;
                }
                from = Msisdn.next(other.last());
            }
        }
        parts.add(block.over(from, block.last()));
        return parts;
    }
}
