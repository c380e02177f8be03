package mnpsrf.provisioning.feed;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mnpsrf.config.pattern.FilePattern;
import mnpsrf.config.relay.FeedConfig;
import mnpsrf.npdb.change.FileEntry;

/** A feed's directory, with done and refused inside it. For one thread. */
public final class Inbox {
    private static final String DONE = "done";
    private static final String REFUSED = "refused";
    /** Beside a refused file. */
    private static final String REASONS = ".reasons.txt";
    /** Beside an applied one. */
    private static final String SKIPPED_ROWS = ".skipped.txt";

    private static final int MAX_FILES = 100_000;

    /** The files of a directory, and the names that fit no pattern. Hidden files and directories are left out. */
    public record Listing(List<Arrival> files, List<String> unrecognised) {}

    private final FeedConfig feed;
    /** When each file was first seen as it is now. */
    private Map<Arrival, Long> seenNanos = Map.of();

    private long scannedNanos;

    public Inbox(FeedConfig feed) {
        this.feed = feed;
    }

    public Listing scan() throws IOException {
        if (!Files.isDirectory(feed.directory())) {
            Files.createDirectories(feed.directory());
        }
        Listing listing = list(feed.directory());
        Map<Arrival, Long> before = seenNanos;
        long now = System.nanoTime();
        seenNanos =
                listing.files.stream().collect(Collectors.toMap(file -> file, file -> before.getOrDefault(file, now)));
        scannedNanos = now;
        return listing;
    }

    /**
     * Whether a file has stopped changing. Its sender may set its time, or have a wrong clock, so it must also have been the
     * same at two scans, and a time in the future holds it up no longer than a right one.
     */
    public boolean isSettled(Arrival file) {
        long unchangedNanos = scannedNanos - seenNanos.getOrDefault(file, scannedNanos);
        return unchangedNanos > 0
                && (System.currentTimeMillis() - file.modifiedMillis()
                                >= feed.settle().toMillis()
                        || unchangedNanos >= feed.settle().toNanos());
    }

    public List<Arrival> refused() throws IOException {
        Path directory = feed.directory().resolve(REFUSED);
        return Files.isDirectory(directory)
                ? list(directory).files.stream()
                        .filter(file -> file.badName() == null && Files.exists(reasons(file.path())))
                        .toList()
                : List.of();
    }

    private Listing list(Path directory) throws IOException {
        Listing listing = new Listing(new ArrayList<>(), new ArrayList<>());
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path path : entries) {
                if (listing.files.size() + listing.unrecognised.size() >= MAX_FILES) {
                    throw new IOException(directory + " has more than " + MAX_FILES + " files");
                }
                try {
                    add(path, listing);
                } catch (NoSuchFileException e) {
                    // Its sender has renamed it.
                }
            }
        }
        listing.files.sort(Comparator.comparingLong(Arrival::place)
                .thenComparingLong(Arrival::modifiedMillis)
                .thenComparing(Arrival::name));
        return listing;
    }

    /** A link is passed over, or whoever may upload could have any file of this machine quoted in the reasons. */
    private void add(Path path, Listing listing) throws IOException {
        String name = String.valueOf(path.getFileName());
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (name.startsWith(".") || file.isDirectory()) {
            return;
        }
        for (FileEntry.Kind kind : List.of(FileEntry.Kind.SNAPSHOT, FileEntry.Kind.DELTA)) {
            FilePattern pattern = kind == FileEntry.Kind.SNAPSHOT ? feed.snapshots() : feed.deltas();
            long modified = file.lastModifiedTime().toMillis();
            try {
                FilePattern.Match match = pattern == null || !file.isRegularFile() ? null : pattern.match(name);
                if (match != null) {
                    long place = kind == FileEntry.Kind.DELTA && match.sequence() >= 0
                            ? match.sequence()
                            : match.timeMillis();
                    listing.files.add(new Arrival(path, kind, place, match.timeMillis(), file.size(), modified, null));
                    return;
                }
            } catch (FilePattern.BadNameException e) {
                listing.files.add(new Arrival(path, kind, -1, 0, file.size(), modified, e.getMessage()));
                return;
            }
        }
        listing.unrecognised.add(name);
    }

    /** Whether it is still as it was listed. */
    public boolean isUnchanged(Arrival file) throws IOException {
        return Files.size(file.path()) == file.size()
                && Files.getLastModifiedTime(file.path()).toMillis() == file.modifiedMillis();
    }

    /** Fails before a file is applied that could then not be moved away. */
    public void requireWritable() throws IOException {
        for (Path directory : List.of(
                feed.directory(),
                feed.directory().resolve(DONE),
                feed.directory().resolve(REFUSED))) {
            if (!Files.isWritable(Files.createDirectories(directory))) {
                throw new AccessDeniedException(directory.toString());
            }
        }
    }

    /** Where a file's skipped rows are written. */
    public Path skippedRows(Arrival file) {
        return feed.directory().resolve(DONE).resolve(file.name() + SKIPPED_ROWS);
    }

    public void moveToDone(Arrival file) throws IOException {
        move(file, DONE);
    }

    public void moveToRefused(Arrival file, String reasons) throws IOException {
        Path text = reasons(feed.directory().resolve(REFUSED).resolve(file.name()));
        // Never through a link that an uploader has put there.
        Files.deleteIfExists(text);
        Files.writeString(text, reasons + "\n", StandardOpenOption.CREATE_NEW);
        move(file, REFUSED);
    }

    public static Path reasons(Path refused) {
        return refused.resolveSibling(refused.getFileName() + REASONS);
    }

    /** An earlier file of the same name is kept, under a name that fits no pattern. */
    private void move(Arrival file, String directory) throws IOException {
        Path target = feed.directory().resolve(directory).resolve(file.name());
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                && !(Files.isRegularFile(target) && Files.mismatch(target, file.path()) < 0)) {
            Files.move(
                    target, target.resolveSibling("earlier-" + System.currentTimeMillis() + "~" + file.name() + "~"));
        }
        Files.move(file.path(), target, StandardCopyOption.ATOMIC_MOVE);
    }
}
