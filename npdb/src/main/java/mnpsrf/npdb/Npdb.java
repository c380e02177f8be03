package mnpsrf.npdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import mnpsrf.npdb.Generation.Indexing;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database in one data directory. Any thread may call it; imports take turns, and readers wait for nothing. */
public final class Npdb implements AutoCloseable {
    /** The most rows that an import takes. */
    public static final long MAX_ROWS = 500_000_000;

    private static final Logger LOG = LoggerFactory.getLogger(Npdb.class);

    private final Path dataDirectory;
    private final Catalog catalog;
    private final @Nullable WriterLock lock;
    private final Assignments assignments = new Assignments();
    private final CurrentGeneration current = new CurrentGeneration();

    private Npdb(Path dataDirectory, @Nullable WriterLock lock) {
        this.dataDirectory = dataDirectory;
        this.lock = lock;
        catalog = new Catalog(dataDirectory);
    }

    /** Opens as the directory's one writer, and creates it for its owner alone if it is missing. */
    public static Npdb open(Path dataDir) throws NpdbException {
        return openWriter(dataDir, false);
    }

    /** Like {@link #open}, but a damaged snapshot counts as no data, so that an import can replace it. */
    public static Npdb openForImport(Path dataDir) throws NpdbException {
        return openWriter(dataDir, true);
    }

    /**
     * Opens the generation that is current now, and keeps to it. This writes and locks nothing, so it works beside a
     * writer. Lookups search the snapshot, which is slower than the writer's map.
     */
    public static Npdb openReadOnly(Path dataDir) throws NpdbException {
        Npdb npdb = new Npdb(dataDir, null);
        try {
            while (true) {
                long number = npdb.catalog.read().current();
                try {
                    npdb.load(number, Indexing.NONE);
                    return npdb;
                } catch (DamagedSnapshotException e) {
                    // A writer may have removed that generation in the meantime.
                    if (npdb.catalog.read().current() == number) {
                        throw e;
                    }
                }
            }
        } catch (IOException e) {
            throw cannotOpen(dataDir, e);
        }
    }

    private static Npdb openWriter(Path dataDir, boolean replacing) throws NpdbException {
        try {
            new Catalog(dataDir).createDirectories();
            Npdb npdb = new Npdb(dataDir, WriterLock.take(dataDir));
            try {
                npdb.recover(replacing);
                return npdb;
            } catch (IOException | NpdbException | RuntimeException e) {
                npdb.close();
                throw e;
            }
        } catch (IOException e) {
            throw cannotOpen(dataDir, e);
        }
    }

    private static NpdbException cannotOpen(Path dataDir, IOException cause) {
        return new NpdbException("cannot open the data directory " + dataDir, cause);
    }

    private void recover(boolean replacing) throws IOException, NpdbException {
        long number = catalog.read().current();
        removeUnused();
        try {
            load(number, Indexing.STORED);
        } catch (DamagedSnapshotException e) {
            if (!replacing) {
                throw e;
            }
            LOG.warn("The current snapshot in {} is damaged; the import replaces it", dataDirectory);
        }
    }

    private void load(long number, Indexing indexing) throws NpdbException {
        if (number != Catalog.NONE) {
            current.replace(Generation.open(catalog.files(number), indexing, assignments));
        }
    }

    /** False until the first import. */
    public boolean hasData() {
        return current.peek() != null;
    }

    /** How many numbers have a record of their own, tombstones aside. */
    public long size() {
        Generation generation = current.peek();
        return generation == null ? 0 : generation.size();
    }

    /** The networks that records name. */
    public Set<String> networkNames() {
        Generation generation = current.peek();
        return generation == null ? Set.of() : generation.names(Server::network);
    }

    /** The HLRs that records name. */
    public Set<String> hlrNames() {
        Generation generation = current.peek();
        return generation == null ? Set.of() : generation.names(Server::hlr);
    }

    public NpdbReader newReader() {
        return new NpdbReader(current);
    }

    /** Replaces all records with those of a file of numbers and networks, or changes nothing. */
    public ImportResult importFile(Path file, Numbering numbering) throws NpdbException {
        return replace(file.toString(), "import " + file.getFileName(), rows -> PortFile.read(file, numbering, rows));
    }

    /**
     * Replaces all records with these, which may come in any order, or changes nothing. They are checked against each
     * other, but against no numbering.
     */
    public ImportResult importPorts(Stream<Port> ports) throws NpdbException {
        return replace("ports", "import", rows -> {
            var each = ports.iterator();
            for (long line = 1; each.hasNext(); line++) {
                Port port = each.next();
                if (Msisdn.length(port.msisdn()) == 0) {
                    rows.reject(line, "the number is not 1 to 15 digits");
                } else {
                    rows.add(line, port.msisdn(), port.network(), true);
                }
            }
        });
    }

    private synchronized ImportResult replace(String place, String source, SnapshotImport.Feed feed)
            throws NpdbException {
        if (lock == null || current.isClosed()) {
            throw new IllegalStateException("the NPDB is not open for writing");
        }
        try {
            GenerationFiles files = catalog.begin();
            ImportResult result = SnapshotImport.write(files, place, source, feed);
            makeCurrent(files);
            return result;
        } catch (IOException e) {
            throw new NpdbException("cannot write the NPDB in " + dataDirectory, e);
        } finally {
            removeUnused();
        }
    }

    private void makeCurrent(GenerationFiles files) throws IOException, NpdbException {
        Catalog.State state = catalog.read();
        // A damaged generation is not worth keeping in place of the one before it.
        long previous = hasData() ? state.current() : state.previous();
        Generation next = Generation.open(files, Indexing.NEW, assignments);
        try {
            catalog.write(new Catalog.State(files.number(), previous));
        } catch (IOException e) {
            next.close();
            throw e;
        }
        current.replace(next);
    }

    private void removeUnused() {
        try {
            catalog.removeUnused();
        } catch (IOException | NpdbException e) {
            LOG.warn("Cannot remove an unused generation from {}: {}", dataDirectory, e.toString());
        }
    }

    /** Waits for an import to end and, briefly, for readers to exit. Entering afterwards throws. */
    @Override
    public synchronized void close() {
        if (current.isClosed()) {
            return;
        }
        current.close();
        if (lock != null) {
            try {
                lock.close();
            } catch (IOException e) {
                LOG.warn("Cannot release the lock on {}: {}", dataDirectory, e.toString());
            }
        }
    }
}
