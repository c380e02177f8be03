package mnpsrf.bench.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A temporary directory for a run. Closing it, or stopping this JVM with Ctrl-C or SIGTERM, ends all this JVM's child
 * processes and then deletes the directory.
 */
public final class Workspace implements AutoCloseable {
    private final Path directory;
    private boolean closed;

    private Workspace(Path directory) {
        this.directory = directory;
    }

    public static Workspace create() throws IOException {
        Workspace workspace =
                new Workspace(Files.createTempDirectory("srf-bench-").toAbsolutePath());
        Runtime.getRuntime().addShutdownHook(new Thread(workspace::close, "bench-cleanup"));
        return workspace;
    }

    public Path directory() {
        return directory;
    }

    /** Makes an empty file. Open it without CREATE, or it could come back after the clean-up. */
    synchronized Path newFile(String suffix) throws IOException {
        requireOpen();
        return Files.createTempFile(directory, "", suffix);
    }

    /** Starts a process in a directory of its own, which also takes its output. */
    public synchronized Child start(String name, ProcessBuilder builder) throws IOException {
        requireOpen();
        Path home = Files.createTempDirectory(directory, "process-");
        Path log = home.resolve("output.log");
        builder.directory(home.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
        return new Child(name, builder.start(), log);
    }

    /** Starts a class of the benchmark in a JVM of its own. */
    public Child startJava(String name, List<String> options, Class<?> main, Object... arguments) throws IOException {
        // The child starts in another directory.
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), Installation.jvmOptions()));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, main.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return start(name, new ProcessBuilder(command));
    }

    /** True once the clean-up has begun, after which every failure is its doing. */
    public synchronized boolean closed() {
        return closed;
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new IOException("interrupted");
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        ProcessHandle.current().children().forEach(Child::stop);
        try (Stream<Path> walk = Files.walk(directory)) {
            List<Path> deepestFirst = walk.sorted(Comparator.reverseOrder()).toList();
            for (Path path : deepestFirst) {
                Files.deleteIfExists(path);
            }
        } catch (IOException e) {
            System.err.println("srf: could not delete " + directory + ": " + e);
        }
    }
}
