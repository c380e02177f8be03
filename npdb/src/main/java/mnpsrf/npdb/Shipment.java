package mnpsrf.npdb;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mnpsrf.npdb.journal.Generations;
import org.jspecify.annotations.Nullable;

/** The files that travel between replicas, in a directory of their own: up to two snapshots, perhaps a journal and times. */
public final class Shipment {
    static final String CURRENT = "current";
    static final String PREVIOUS = "previous";
    static final String JOURNAL = "journal";
    static final String TIMES = "times";

    /** Every file that may be in one, relative to its directory. */
    public static final List<String> FILES = List.of(JOURNAL, CURRENT + "/snapshot", PREVIOUS + "/snapshot", TIMES);

    private Shipment() {}

    static GenerationFiles create(Path directory, String generation) throws IOException {
        return new GenerationFiles(Generations.NONE, Files.createDirectory(directory.resolve(generation)));
    }

    static @Nullable GenerationFiles find(Path directory, String generation) {
        GenerationFiles files = new GenerationFiles(Generations.NONE, directory.resolve(generation));
        return Files.exists(files.snapshot()) ? files : null;
    }

    /** Makes it a generation of the catalog, durably. */
    static @Nullable GenerationFiles moveIn(Path directory, String generation, Catalog catalog) throws IOException {
        GenerationFiles from = find(directory, generation);
        if (from == null) {
            return null;
        }
        GenerationFiles to = catalog.begin();
        for (Path file : Disk.list(from.directory())) {
            Disk.sync(file);
            Files.move(file, to.directory().resolve(file.getFileName()));
        }
        Disk.sync(to.directory());
        Disk.sync(catalog.root());
        return to;
    }

    /** Adds a generation's snapshot, once it has passed its checksum. A snapshot never changes, so a link will do. */
    static void add(Path directory, String generation, GenerationFiles files) throws IOException, NpdbException {
        Snapshot.open(files.snapshot()).close();
        Path target = create(directory, generation).snapshot();
        try {
            Files.createLink(target, files.snapshot());
        } catch (FileSystemException | UnsupportedOperationException e) {
            Files.copy(files.snapshot(), target);
        }
    }
}
