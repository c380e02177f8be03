package mnpsrf.npdb;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One unchanging state of the NPDB: a snapshot and its index. Any thread may read it until it is closed. */
final class Generation implements AutoCloseable {
    /** How lookups find a record. */
    enum Indexing {
        /** By binary search of the snapshot, which writes nothing and so is safe beside another process. */
        NONE,
        STORED,
        NEW
    }

    private final Snapshot snapshot;
    private final @Nullable NumberIndex index;

    /** By the snapshot's numbering of servers, in which 0 is a tombstone. */
    private final @Nullable Assignment[] assignments;

    private Generation(GenerationFiles files, Snapshot snapshot, Indexing indexing, Assignments interned)
            throws IOException, NpdbException {
        this.snapshot = snapshot;
        List<Server> servers = snapshot.names().servers();
        assignments = new Assignment[servers.size() + 1];
        for (int i = 0; i < servers.size(); i++) {
            assignments[i + 1] = interned.intern(servers.get(i));
        }
        index = switch (indexing) {
            case NONE -> null;
            case STORED -> NumberIndex.open(files, snapshot);
            case NEW -> NumberIndex.build(files, snapshot);
        };
    }

    static Generation open(GenerationFiles files, Indexing indexing, Assignments interned) throws NpdbException {
        Snapshot snapshot = Snapshot.open(files.snapshot());
        try {
            return new Generation(files, snapshot, indexing, interned);
        } catch (IOException e) {
            snapshot.close();
            throw new NpdbException("cannot load the map in " + files.directory(), e);
        } catch (NpdbException | RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** A number's own record, even a tombstone, beats a block that holds it. */
    @Nullable
    Assignment lookup(long msisdn) {
        int server = ownServer(msisdn);
        if (server == Snapshot.ABSENT) {
            server = snapshot.blockServer(msisdn);
        }
        return server == Snapshot.ABSENT ? null : assignments[server];
    }

    long prefetch(long[] numbers, int count, long[] scratch) {
        return index == null ? 0 : index.prefetch(numbers, count, scratch);
    }

    /** The server in the number's own record, {@link Snapshot#TOMBSTONE} or {@link Snapshot#ABSENT}. */
    int ownServer(long msisdn) {
        return index != null ? index.server(msisdn) : search(msisdn);
    }

    @Nullable
    Assignment assignment(int server) {
        return assignments[server];
    }

    private int search(long msisdn) {
        long record = snapshot.find(msisdn);
        return record == Snapshot.ABSENT ? Snapshot.ABSENT : snapshot.server(record);
    }

    @Override
    public void close() {
        if (index != null) {
            index.close();
        }
        snapshot.close();
    }
}
