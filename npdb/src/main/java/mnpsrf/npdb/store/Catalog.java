package mnpsrf.npdb.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.disk.Disk;
import mnpsrf.npdb.disk.GenerationFiles;
import mnpsrf.npdb.history.Restores;
import mnpsrf.npdb.journal.Generations;
import mnpsrf.npdb.model.NpdbException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files of one NPDB, and the one among them that states their format. */
public record Catalog(Path root) {
    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);
    private static final int VERSION = 2;
    private static final String MARKER = "mnp-srf npdb " + VERSION + "\n";
    private static final int MAX_BYTES = 4096;
    private static final Pattern FORMAT = Pattern.compile("mnp-srf npdb (\\d{1,9})\n");
    private static final Pattern FORMAT_1 =
            Pattern.compile("(mnp-srf npdb 1\ncurrent (\\d{1,18})\nprevious (\\d{1,18})\n)checksum (\\w{8})\n");
    private static final Pattern GENERATION = Pattern.compile("generation-(\\d{1,18})");

    public static Catalog in(Path dataDirectory) {
        return new Catalog(dataDirectory.resolve("npdb"));
    }

    public Path journal() {
        return root.resolve("journal");
    }

    public Restores restores() {
        return new Restores(root.resolve("restores"));
    }

    public Path marker() {
        return root.resolve("current");
    }

    public GenerationFiles files(long number) {
        return new GenerationFiles(number, root.resolve("generation-" + number));
    }

    /** The generations of a directory that is new or of format 1, or null if it has a journal that names them. */
    @Nullable
    Generations withoutJournal() throws IOException, NpdbException {
        // Looked at first: the marker is written before any generation or change, so these prove that there was one.
        boolean used = !generations().isEmpty()
                || root.resolve("journal.mark").toFile().length() > 0;
        String text;
        try {
            text = Files.size(marker()) > MAX_BYTES ? "" : Files.readString(marker(), ISO_8859_1);
        } catch (NoSuchFileException e) {
            if (used) {
                throw unusable("missing");
            }
            return Generations.EMPTY;
        }
        if (text.equals(MARKER)) {
            return null;
        }
        Matcher format = FORMAT.matcher(text);
        if (format.lookingAt() && Integer.parseInt(format.group(1)) > VERSION) {
            throw new NpdbException("the NPDB in " + root + " has format " + format.group(1)
                    + ", and this release reads format " + VERSION + ". Use the newer release that wrote it");
        }
        Matcher old = FORMAT_1.matcher(text);
        if (!old.matches() || !old.group(4).equals(checksum(old.group(1)))) {
            throw unusable("damaged");
        }
        long current = Long.parseLong(old.group(2));
        return new Generations(
                current, Long.parseLong(old.group(3)), 0, current != Generations.NONE, 0, 0, Format.V1, 0);
    }

    private static String checksum(String text) {
        return String.format(Locale.ROOT, "%08x", Disk.checksum(text.getBytes(ISO_8859_1), text.length()));
    }

    /** From here on the journal counts, and a release that would overlook it refuses the directory. */
    void writeMarker() throws IOException {
        Disk.sync(root);
        Disk.replace(marker(), MARKER);
    }

    /** Makes the directory of a new generation. */
    public GenerationFiles begin() throws IOException {
        GenerationFiles files = files(1
                + generations().stream()
                        .mapToLong(GenerationFiles::number)
                        .max()
                        .orElse(0));
        Files.createDirectory(files.directory());
        return files;
    }

    /** Removes old generations, and what a failed or killed import left. */
    void removeUnused(Generations used) {
        try {
            for (GenerationFiles files : generations()) {
                if (files.number() != used.current() && files.number() != used.previous()) {
                    Disk.remove(files.directory());
                }
            }
        } catch (IOException e) {
            LOG.warn("Cannot remove an unused generation from {}: {}", root, e.toString());
        }
    }

    /** Where a diff works. The writer empties it at start. */
    public Path scratch() {
        return root.resolve("scratch");
    }

    private List<GenerationFiles> generations() throws IOException {
        List<GenerationFiles> generations = new ArrayList<>();
        for (Path entry : Disk.list(root)) {
            Matcher name = GENERATION.matcher(entry.getFileName().toString());
            if (name.matches()) {
                generations.add(new GenerationFiles(Long.parseLong(name.group(1)), entry));
            }
        }
        return generations;
    }

    private NpdbException unusable(String how) {
        return new NpdbException(marker() + ", which states the NPDB's format, is " + how
                + ". Restore a backup, or move " + root + " aside and run 'srf npdb import FILE'");
    }
}
