package mnpsrf.npdb;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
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

    /** A number's own record, even a tombstone, beats a block that holds it. */
    @Nullable
    Assignment lookup(long msisdn, Cell scratch) {
        int server = index != null ? index.server(msisdn, scratch) : search(msisdn);
        if (server == Snapshot.ABSENT) {
            server = snapshot.blockServer(msisdn);
        }
        return server == Snapshot.ABSENT ? null : assignments[server];
    }

    long prefetch(long[] numbers, int count, long[] scratch) {
        return index == null ? 0 : index.prefetch(numbers, count, scratch);
    }

    private int search(long msisdn) {
        long record = snapshot.find(msisdn);
        return record == Snapshot.ABSENT ? Snapshot.ABSENT : snapshot.server(record);
    }

    void forEach(Consumer<Port> action) {
        for (long record = 0; record < snapshot.header().records(); record++) {
            Assignment assignment = assignments[snapshot.server(record)];
            if (assignment != null) {
                action.accept(new Port(snapshot.number(record), assignment.network()));
            }
        }
    }

    /** Reads nothing that is mapped, so it is safe after closing. The same holds for {@link #names}. */
    long size() {
        return snapshot.header().records() - snapshot.header().tombstones();
    }

    Set<String> names(Function<Server, @Nullable String> part) {
        return Collections.unmodifiableSet(snapshot.names().servers().stream()
                .map(part)
                .filter(Objects::nonNull)
                .collect(Collectors.<String, Set<String>>toCollection(TreeSet::new)));
    }

    @Override
    public void close() {
        if (index != null) {
            index.close();
        }
        snapshot.close();
    }
}
