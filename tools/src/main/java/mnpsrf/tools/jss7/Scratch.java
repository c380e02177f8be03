package mnpsrf.tools.jss7;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary directory that is deleted on closing, or else when the JVM ends. */
public final class Scratch implements AutoCloseable {
    private final Path path;
    private final Runnable stopWriters;
    private final Thread hook = new Thread(this::delete);

    public Scratch() throws IOException {
        this(() -> {});
    }

    /** For a directory whose writers must be stopped before it is deleted. */
    public Scratch(Runnable stopWriters) throws IOException {
        this.stopWriters = stopWriters;
        path = Files.createTempDirectory("srf-");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is ending, and the hook finds nothing left to do.
        }
    }

    private synchronized void delete() {
        stopWriters.run();
        if (!Files.exists(path)) {
            return;
        }
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
