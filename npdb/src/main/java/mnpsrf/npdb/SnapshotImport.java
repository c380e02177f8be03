package mnpsrf.npdb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns rows in any order into a snapshot, and finds those that repeat or contradict each other. */
final class SnapshotImport {
    /** Gives each of its rows to {@link #add} or {@link #reject}. */
    interface Feed {
        void readInto(SnapshotImport rows) throws IOException, NpdbException;
    }

    // A row is sorted as its number and one long: line 47 bits | ported 1 | network 16.
    private static final int LINE_SHIFT = 17;
    private static final long PORTED = 1 << 16;
    private static final int NETWORK_MASK = 0xFFFF;

    private final PairSorter sorter;
    private final SnapshotWriter writer;
    private final Problems problems;
    private final String source;
    private final Map<String, Integer> networkPlaces = new HashMap<>();
    private final List<Server> servers = new ArrayList<>();
    private long rows;
    private long imported;
    private long notPorted;
    private long repeated;
    private long lastNumber = Msisdn.NONE;
    private long firstRowOfLastNumber;

    private SnapshotImport(PairSorter sorter, SnapshotWriter writer, Problems problems, String source) {
        this.sorter = sorter;
        this.writer = writer;
        this.problems = problems;
        this.source = source;
    }

    /** The place names the feed in messages; the source is stored with each record. */
    static ImportResult write(GenerationFiles files, String place, String source, Feed feed)
            throws IOException, NpdbException {
        Problems problems = new Problems(place);
        try (PairSorter sorter = new PairSorter(files.sortRuns(), PairSorter.RUN_PAIRS);
                SnapshotWriter writer = new SnapshotWriter(files.snapshot())) {
            SnapshotImport rows = new SnapshotImport(sorter, writer, problems, source);
            feed.readInto(rows);
            sorter.drainTo(rows::merge);
            if (problems.any()) {
                throw problems.report();
            }
            writer.finish(0, System.currentTimeMillis());
            return new ImportResult(rows.imported, rows.notPorted, rows.repeated);
        }
    }

    /** A row that is not a port is not stored, but another row may still contradict it. */
    void add(long line, long msisdn, String network, boolean ported) throws IOException, NpdbException {
        if (++rows > Npdb.MAX_ROWS) {
            throw new NpdbException("an import takes at most " + Npdb.MAX_ROWS + " rows, so nothing was imported");
        }
        Integer place = networkPlaces.get(network);
        if (place == null) {
            if (servers.size() == Assignment.MAX_IDS) {
                throw Assignments.tooMany();
            }
            place = servers.size();
            networkPlaces.put(network, place);
            servers.add(new Server(network, null));
        }
        sorter.add(msisdn, (line << LINE_SHIFT) | (ported ? PORTED : 0) | place);
    }

    /** Makes the import fail, once all its other problems are known too. */
    void reject(long line, String problem) {
        problems.add(line, problem);
    }

    boolean isEmpty() {
        return rows == 0 && !problems.any();
    }

    private void merge(long msisdn, long row) throws IOException, NpdbException {
        if (msisdn == lastNumber) {
            compare(msisdn, firstRowOfLastNumber, row);
            return;
        }
        lastNumber = msisdn;
        firstRowOfLastNumber = row;
        if ((row & PORTED) == 0) {
            notPorted++;
        } else if (!problems.any()) {
            writer.addRecord(msisdn, server(row), Snapshot.NO_TIME, source);
            imported++;
        }
    }

    private void compare(long msisdn, long first, long later) {
        if (server(first).equals(server(later))) {
            repeated++;
        } else {
            reject(
                    later >>> LINE_SHIFT,
                    Msisdn.toString(msisdn) + " is given to " + server(later).network() + ", but line "
                            + (first >>> LINE_SHIFT) + " gives it to "
                            + server(first).network());
        }
    }

    private Server server(long row) {
        return servers.get((int) row & NETWORK_MASK);
    }
}
