package mnpsrf.npdb.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.disk.Disk;
import mnpsrf.npdb.disk.GenerationFiles;
import mnpsrf.npdb.disk.WriterLock;
import mnpsrf.npdb.journal.Commit;
import mnpsrf.npdb.journal.Generations;
import mnpsrf.npdb.journal.Head;
import mnpsrf.npdb.journal.Journal;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.view.Generation;

/** A backup is a zip file of the journal at one moment, and the snapshots that it names. It takes no lock. */
public final class Backup {
    private static final int MAX_FORMAT_BYTES = 64;
    private static final int ATTEMPTS = 3;

    private Backup() {}

    public static void write(Catalog catalog, Path file) throws NpdbException {
        Path target = file.toAbsolutePath();
        try {
            // Beside the target, so that the finished file can be renamed into place.
            Path work = Files.createTempDirectory(target.resolveSibling("."), ".srf-backup");
            try {
                Catalog copy = new Catalog(work.resolve("npdb"));
                Generations generations = copy(catalog, copy);
                Path zip = Files.createTempFile(work, "backup", ".zip");
                pack(copy, generations, catalog.restores().file(), zip);
                Disk.sync(zip);
                Files.move(zip, target, ATOMIC_MOVE);
                Disk.sync(target.resolveSibling("."));
            } finally {
                Disk.remove(work);
            }
        } catch (IOException e) {
            throw new NpdbException("cannot write the backup " + file, e);
        }
    }

    /** Makes a checked copy, and returns its generations. */
    private static Generations copy(Catalog from, Catalog to) throws IOException, NpdbException {
        for (int attempt = 1; ; attempt++) {
            Disk.remove(to.root());
            Files.createDirectory(to.root());
            Generations first = from.withoutJournal();
            if (first == null) {
                JournalReader.copy(from.journal(), to.journal());
            } else {
                Journal.create(to.journal(), first);
            }
            Generations generations = head(to).generations();
            long generation = generations.current();
            try {
                if (generation != Generations.NONE) {
                    Files.createDirectory(to.files(generation).directory());
                    for (Path snapshot : from.files(generation).snapshots(generations.format())) {
                        Files.copy(snapshot, to.files(generation).directory().resolve(snapshot.getFileName()));
                    }
                }
                check(to);
                return generations;
            } catch (NoSuchFileException e) {
                // The writer has moved on to another generation.
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static Head head(Catalog catalog) throws NpdbException {
        try (JournalReader journal = JournalReader.open(catalog.journal())) {
            return journal.head();
        }
    }

    private static void check(Catalog catalog) throws IOException, NpdbException {
        catalog.writeMarker();
        try (JournalReader journal = JournalReader.open(catalog.journal())) {
            journal.verify();
        }
        Recovery.close(Recovery.load(catalog, Generation.Indexing.NONE).view().generation());
    }

    private static void pack(Catalog copy, Generations generations, Path restores, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("format"));
            zip.write(formatLine(generations.format()).getBytes(US_ASCII));
            zip.putNextEntry(new ZipEntry("journal"));
            Files.copy(copy.journal(), zip);
            if (Files.exists(restores)) {
                zip.putNextEntry(new ZipEntry("restores"));
                Files.copy(restores, zip);
            }
            if (generations.current() != Generations.NONE) {
                for (Path snapshot : copy.files(generations.current()).snapshots(generations.format())) {
                    zip.putNextEntry(new ZipEntry(String.valueOf(snapshot.getFileName())));
                    Files.copy(snapshot, zip);
                }
            }
        }
    }

    /** By its start alone, so that one which was cut short counts too. */
    public static boolean looksLikeOne(Path file) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            ZipEntry first = zip.getNextEntry();
            return first != null && first.getName().equals("format");
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            return false;
        }
    }

    private static String formatLine(Format format) {
        return "mnp-srf backup " + format.version() + "\n";
    }

    @SuppressWarnings("try") // The lock is only held.
    public static void restore(Path file, Path dataDirectory, boolean replace) throws NpdbException {
        Catalog catalog = Catalog.in(dataDirectory);
        try {
            Disk.createDirectories(dataDirectory);
            try (WriterLock lock = WriterLock.take(dataDirectory)) {
                finishRestore(catalog);
                if (!replace && holdsData(catalog)) {
                    throw new NpdbException(dataDirectory + " already has an NPDB. To replace it, use --force");
                }
                Catalog draft = new Catalog(sibling(catalog, "restoring"));
                try {
                    unpack(file, draft);
                    // The commit point. From here, whoever next takes the lock completes the restore.
                    Files.move(draft.root(), sibling(catalog, "restored"), ATOMIC_MOVE);
                    Disk.sync(dataDirectory);
                } finally {
                    Disk.remove(draft.root());
                }
                finishRestore(catalog);
            }
        } catch (ZipException e) {
            throw new NpdbException(file + " is not a backup, or is damaged, so nothing was restored", e);
        } catch (IOException e) {
            throw new NpdbException("cannot restore " + file + " into " + dataDirectory, e);
        }
    }

    private static boolean holdsData(Catalog catalog) throws IOException {
        try {
            Generations first = catalog.withoutJournal();
            Head head = first == null ? head(catalog) : Head.first(first);
            return head.position() > 0 || head.generations().current() != Generations.NONE;
        } catch (NpdbException e) {
            return true;
        }
    }

    private static void unpack(Path file, Catalog to) throws IOException, NpdbException {
        Disk.createDirectories(to.root());
        try (ZipFile zip = new ZipFile(file.toFile())) {
            try (InputStream in = open(zip, "format")) {
                String line = new String(in.readNBytes(MAX_FORMAT_BYTES), US_ASCII);
                if (Stream.of(Format.values()).map(Backup::formatLine).noneMatch(line::equals)) {
                    throw new NpdbException(file + " is not a backup of format 1 or 2. Use the release that wrote it");
                }
            }
            extract(zip, "journal", to.journal());
            Head head = head(to);
            Generations old = head.generations();
            if (old.current() != Generations.NONE) {
                GenerationFiles files = to.files(old.current());
                Files.createDirectory(files.directory());
                for (Path snapshot : files.snapshots(old.format())) {
                    extract(zip, String.valueOf(snapshot.getFileName()), snapshot);
                }
                Disk.sync(files.directory());
            }
            if (zip.getEntry("restores") != null) {
                extract(zip, "restores", to.restores().file());
            }
            try (JournalReader journal = JournalReader.open(to.journal())) {
                to.restores()
                        .add(
                                journal.entry(head.position())
                                        .map(Event::timeMillis)
                                        .orElse(0L),
                                System.currentTimeMillis());
            }
            // A backup has nothing to roll back to.
            Generations alone = new Generations(
                    old.current(), Generations.NONE, 0, old.imported(), 0, 0, old.format(), old.asOfMillis());
            try (Journal journal = Journal.open(to.journal())) {
                Head next = new Head(head.commits() + 1, head.position(), head.scheduled(), alone, head.log());
                journal.append(Commit.of(next));
            }
            check(to);
        }
    }

    private static InputStream open(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        return zip.getInputStream(entry);
    }

    private static void extract(ZipFile zip, String name, Path target) throws IOException {
        try (InputStream in = open(zip, name)) {
            Files.copy(in, target);
        }
        Disk.sync(target);
    }

    /** Completes a restore that was committed, and removes one that was not. For the holder of the writer's lock. */
    static void finishRestore(Catalog catalog) throws IOException {
        Disk.remove(sibling(catalog, "restoring"));
        Path restored = sibling(catalog, "restored");
        if (Files.exists(restored)) {
            Disk.remove(catalog.root());
            Files.move(restored, catalog.root(), ATOMIC_MOVE);
            Disk.sync(catalog.root().resolveSibling("."));
        }
    }

    private static Path sibling(Catalog catalog, String suffix) {
        return catalog.root().resolveSibling("npdb." + suffix);
    }
}
