package mnpsrf.npdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The generations in a data directory, and the file that says which one is current. */
final class Catalog {
    /** In place of a generation's number. */
    static final long NONE = 0;

    private static final int VERSION = 1;
    private static final int MAX_BYTES = 4096;
    private static final Pattern FORMAT = Pattern.compile("mnp-srf npdb (\\d{1,9})\n");
    private static final Pattern STATE = Pattern.compile("\ncurrent (\\d{1,18})\nprevious (\\d{1,18})\n");
    private static final Pattern GENERATION = Pattern.compile("generation-(\\d{1,18})");

    record State(long current, long previous) {}

    private final Path dataDirectory;
    private final Path root;
    private final Path stateFile;

    Catalog(Path dataDirectory) {
        this.dataDirectory = dataDirectory;
        root = dataDirectory.resolve("npdb");
        stateFile = root.resolve("current");
    }

    /** Makes the directories that are missing, for their owner alone. */
    void createDirectories() throws IOException {
        create(root.toAbsolutePath());
    }

    private static void create(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            create(parent);
            Files.createDirectories(
                    directory, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Disk.sync(parent);
        }
    }

    State read() throws IOException, NpdbException {
        // Listed first: the state is written before any generation, so one seen here proves that there was a state.
        boolean anyGeneration = !generations().isEmpty();
        String text;
        try {
            text = Files.size(stateFile) > MAX_BYTES ? "" : Files.readString(stateFile, ISO_8859_1);
        } catch (NoSuchFileException e) {
            if (anyGeneration) {
                throw unusable("missing");
            }
            return new State(NONE, NONE);
        }
        Matcher format = FORMAT.matcher(text);
        if (format.lookingAt() && Integer.parseInt(format.group(1)) > VERSION) {
            throw new NpdbException("the NPDB in " + dataDirectory + " has format " + format.group(1)
                    + ", and this release reads format " + VERSION + ". Use the newer release that wrote it");
        }
        Matcher found = STATE.matcher(text);
        if (found.find()) {
            State state = new State(Long.parseLong(found.group(1)), Long.parseLong(found.group(2)));
            if (text.equals(encode(state))) {
                return state;
            }
        }
        throw unusable("damaged");
    }

    /** The one step that makes a generation current. */
    void write(State state) throws IOException {
        // The generation's directory must be on disk before anything names it.
        Disk.sync(root);
        Disk.replace(stateFile, encode(state));
    }

    GenerationFiles files(long number) {
        return new GenerationFiles(number, root.resolve("generation-" + number));
    }

    /** Makes the directory of the next generation. */
    GenerationFiles begin() throws IOException, NpdbException {
        State state = read();
        if (!Files.exists(stateFile)) {
            write(state);
        }
        removeUnused();
        GenerationFiles files = files(Math.max(state.current(), state.previous()) + 1);
        Files.createDirectory(files.directory());
        return files;
    }

    /** Removes old generations, and what a failed or killed import left. It goes by the state that is on disk. */
    void removeUnused() throws IOException, NpdbException {
        State state = read();
        for (GenerationFiles files : generations()) {
            if (files.number() != state.current() && files.number() != state.previous()) {
                for (Path file : list(files.directory())) {
                    Files.delete(file);
                }
                Files.delete(files.directory());
            }
        }
    }

    private List<GenerationFiles> generations() throws IOException {
        List<GenerationFiles> generations = new ArrayList<>();
        for (Path entry : list(root)) {
            Matcher name = GENERATION.matcher(entry.getFileName().toString());
            if (name.matches()) {
                generations.add(new GenerationFiles(Long.parseLong(name.group(1)), entry));
            }
        }
        return generations;
    }

    private static List<Path> list(Path directory) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            List<Path> paths = new ArrayList<>();
            entries.forEach(paths::add);
            return paths;
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private static String encode(State state) {
        String text =
                "mnp-srf npdb " + VERSION + "\ncurrent " + state.current() + "\nprevious " + state.previous() + "\n";
        return text
                + String.format(
                        Locale.ROOT, "checksum %08x\n", Disk.checksum(text.getBytes(ISO_8859_1), text.length()));
    }

    private NpdbException unusable(String how) {
        return new NpdbException(stateFile + ", which names the current generation, is " + how
                + ". Restore it from a backup, or move " + root + " aside and run 'srf npdb import FILE'");
    }
}
