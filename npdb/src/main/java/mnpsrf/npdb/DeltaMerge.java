package mnpsrf.npdb;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import mnpsrf.npdb.SortedRows.Line;
import mnpsrf.npdb.change.Change;

/** Makes a snapshot of the records and a delta's rows, with the outcome that they would have as a batch. */
final class DeltaMerge implements Rebuilds.Rewrite {
    private final SortedRows rows;
    private final long now;
    private final Comparator<Line> order;
    private long applied;
    private long outdated;

    DeltaMerge(SortedRows rows, long now) {
        this.rows = rows;
        this.now = now;
        order = order(now);
    }

    /** By effective time, then by line. A row with no time takes effect now. */
    static Comparator<Line> order(long now) {
        return Comparator.comparingLong((Line row) -> stamped(row.change(), now).effectiveMillis())
                .thenComparingLong(Line::line);
    }

    private static Change stamped(Change change, long now) {
        return change.effectiveMillis() == Change.NO_TIME ? change.at(now) : change;
    }

    long applied() {
        return applied;
    }

    long outdated() {
        return outdated;
    }

    @Override
    public void write(View base, SnapshotWriter out) throws IOException, NpdbException {
        RecordCursor records = base.records();
        Blocks blocks = base.allBlocks();
        rows.forEachNumber(group -> {
            long number = group.get(0).change().first();
            copy(records, number, out);
            Change own = records.nextAt(number);
            Change before = own != null ? own : blocks.holding(number);
            group.sort(order);
            for (Line row : group) {
                Change change = stamped(row.change(), now).keepingHlrOf(before);
                Change present = own != null ? own : blocks.holding(number);
                if (count(present == null || change.effectiveMillis() >= present.effectiveMillis())) {
                    own = change;
                }
            }
            if (own != null) {
                out.addRecord(own);
            }
        });
        copy(records, PortCursor.END, out);
        for (Line row : rows.blocks().stream().sorted(order).toList()) {
            Change block = base.keepingHlr(stamped(row.change(), now));
            List<Change> parts = Blocks.notOutdated(block, blocks.overlapping(block.first(), block.last()));
            count(!parts.isEmpty());
            parts.forEach(blocks::put);
        }
        out.addBlocks(blocks.all());
    }

    private boolean count(boolean applies) {
        applied += applies ? 1 : 0;
        outdated += applies ? 0 : 1;
        return applies;
    }

    private static void copy(RecordCursor records, long below, SnapshotWriter out) throws IOException, NpdbException {
        for (Change record = records.nextBefore(below); record != null; record = records.nextBefore(below)) {
            out.addRecord(record);
        }
    }
}
