package mnpsrf.npdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mnpsrf.npdb.SortedRows.Line;
import mnpsrf.npdb.change.Change;
import org.jspecify.annotations.Nullable;

/**
 * Makes a snapshot of an import's rows. Of the rows for one number the latest counts, and those of the same time must
 * agree. From the old records it keeps only what the file does not know: where the network is unchanged, the HLR, and
 * the time and source of the port.
 */
final class ImportMerge {
    private final SortedRows rows;
    private final SnapshotWriter out;
    private final String source;
    private final RecordCursor oldRecords;
    private final Blocks oldBlocks;
    private final Blocks blocks = new Blocks();
    private long notPorted;
    private long repeated;

    ImportMerge(SortedRows rows, String source, View base, SnapshotWriter out) {
        this.rows = rows;
        this.source = source;
        this.out = out;
        oldRecords = base.records();
        oldBlocks = base.allBlocks();
    }

    long notPorted() {
        return notPorted;
    }

    long repeated() {
        return repeated;
    }

    void run() throws IOException, NpdbException {
        agreeingBlocks().forEach(this::addBlock);
        rows.forEachNumber(this::addNumber);
        keepHlrsInBlocks(PortCursor.END);
        // A cut may leave a block of one number. It stays a block, as a number's own record must beat it.
        out.addBlocks(blocks.all());
    }

    /** The rows to schedule. Those for the same numbers and time must agree, like any others. */
    List<Change> agreeingFuture() {
        Map<List<Long>, List<Line>> groups = new LinkedHashMap<>();
        for (Line row : rows.futureLines()) {
            Change change = row.change();
            groups.computeIfAbsent(
                            List.of(change.first(), change.last(), change.effectiveMillis()), key -> new ArrayList<>(1))
                    .add(row);
        }
        return groups.values().stream()
                .map(this::latest)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The blocks by time, without those that overlap one of the same time and disagree with it. */
    private List<Change> agreeingBlocks() {
        List<Line> sorted = new ArrayList<>(rows.blocks());
        sorted.sort(Comparator.comparingLong((Line row) -> row.change().effectiveMillis())
                .thenComparing(row -> row.change().first(), Msisdn::compareByLength));
        Set<Line> refused = new HashSet<>();
        Line furthest = null;
        for (Line row : sorted) {
            if (furthest == null
                    || furthest.change().effectiveMillis() != row.change().effectiveMillis()
                    || Msisdn.compareByLength(
                                    row.change().first(), furthest.change().last())
                            > 0) {
                furthest = row;
                continue;
            }
            if (!Server.same(row.change(), furthest.change())) {
                refused.add(row);
                disagree(row, furthest);
                if (refused.add(furthest)) {
                    disagree(furthest, row);
                }
            }
            if (Msisdn.compareByLength(row.change().last(), furthest.change().last()) > 0) {
                furthest = row;
            }
        }
        return sorted.stream()
                .filter(row -> !refused.contains(row))
                .map(Line::change)
                .toList();
    }

    private void addBlock(Change block) {
        notPorted += block.network() == null ? 1 : 0;
        blocks.put(block);
        for (Change old : oldBlocks.overlapping(block.first(), block.last())) {
            Change kept = withWhatWeKnow(block, old);
            if (!kept.equals(block)) {
                blocks.put(Blocks.cut(kept, old));
            }
        }
    }

    private void addNumber(List<Line> group) throws IOException, NpdbException {
        long number = group.get(0).change().first();
        keepHlrsInBlocks(number);
        Change old = oldRecords.nextAt(number);
        Change row = group.size() == 1 ? group.get(0).change() : latest(group);
        if (row == null) {
            return;
        }
        if (row.network() != null) {
            out.addRecord(withWhatWeKnow(row, old != null ? old : oldBlocks.holding(number)));
            return;
        }
        notPorted++;
        // A bare "not ported" outside any block says no more than no record does.
        if (row.effectiveMillis() != Change.NO_TIME || !row.source().equals(source) || blocks.holding(number) != null) {
            out.addRecord(row);
        }
    }

    /** Null if the latest rows disagree. */
    private @Nullable Change latest(List<Line> group) {
        long time = group.stream()
                .mapToLong(row -> row.change().effectiveMillis())
                .max()
                .orElseThrow();
        List<Line> tied = group.stream()
                .filter(row -> row.change().effectiveMillis() == time)
                .toList();
        Line first = tied.get(0);
        Line rival = tied.stream()
                .filter(row -> !Server.same(row.change(), first.change()))
                .findFirst()
                .orElse(null);
        if (rival == null) {
            repeated += group.size() - 1;
            return first.change();
        }
        tied.forEach(row -> disagree(row, Server.same(row.change(), first.change()) ? rival : first));
        return null;
    }

    private void disagree(Line row, Line other) {
        String what = other.change().numbers().equals(row.change().numbers())
                ? "it"
                : other.change().numbers();
        rows.badRows()
                .add(
                        row.line(),
                        row.change().numbers() + " is given to " + describe(row.change()) + ", but line " + other.line()
                                + " gives " + what + " to " + describe(other.change()));
    }

    private static String describe(Change change) {
        if (change.network() == null) {
            return "its range holder";
        }
        return change.hlr() == null ? change.network() : change.network() + " (" + change.hlr() + ")";
    }

    /** Passes the old records below a number. One that a block now stands for stays if it has an HLR to add. */
    private void keepHlrsInBlocks(long below) throws IOException, NpdbException {
        for (Change old = oldRecords.nextBefore(below); old != null; old = oldRecords.nextBefore(below)) {
            Change block = old.hlr() == null ? null : blocks.holding(old.first());
            if (block != null && Objects.equals(block.network(), old.network()) && !namesHlr(block)) {
                out.addRecord(old);
            }
        }
    }

    /** Whether the block's HLR is the file's own, and not one kept from the old block. */
    private boolean namesHlr(Change block) {
        Change old = oldBlocks.holding(block.first());
        return block.hlr() != null && (old == null || !Server.same(old, block));
    }

    private static Change withWhatWeKnow(Change row, @Nullable Change old) {
        if (old == null || row.network() == null || !row.network().equals(old.network())) {
            return row;
        }
        Change kept = row.hlr() == null ? row.withHlr(old.hlr()) : row;
        boolean onlyOldHasTime = row.effectiveMillis() == Change.NO_TIME && old.effectiveMillis() != Change.NO_TIME;
        return onlyOldHasTime && Server.same(kept, old) ? old.over(row.first(), row.last()) : kept;
    }
}
