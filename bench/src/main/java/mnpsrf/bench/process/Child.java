package mnpsrf.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that the benchmark started. */
public final class Child implements AutoCloseable {
    private static final int GRACE_SECONDS = 10;
    private static final int SHOWN_LINES = 15;
    private static final int SHOWN_BYTES = 8192;

    private final String name;
    private final Process process;
    private final Path log;

    Child(String name, Process process, Path log) {
        this.name = name;
        this.process = process;
        this.log = log;
    }

    /** User and system time of all its threads and child processes, the collector's and the compiler's included. */
    public Duration cpuTime() throws IOException {
        requireAlive();
        Duration sum = Duration.ZERO;
        for (ProcessHandle each : family()) {
            sum = sum.plus(each.info()
                    .totalCpuDuration()
                    .orElseThrow(() -> new IOException("this system does not tell the CPU time of " + name)));
        }
        return sum;
    }

    /** Its share of the resident memory in bytes, mapped files included. */
    public long memory() throws IOException {
        long sum = 0;
        for (ProcessHandle each : family()) {
            sum += Files.readAllLines(Path.of("/proc/" + each.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToLong(line -> 1_024 * Long.parseLong(line.replaceAll("[^0-9]", "")))
                    .sum();
        }
        return sum;
    }

    private List<ProcessHandle> family() {
        return Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
    }

    public long pid() {
        return process.pid();
    }

    public void requireAlive() throws IOException {
        if (!process.isAlive()) {
            throw new IOException(name + " ended with status " + process.exitValue());
        }
    }

    public boolean hasEnded() {
        return !process.isAlive();
    }

    public void awaitSuccess() throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException(name + " failed" + lastWords());
        }
    }

    /** The JVM may have printed notices before it. */
    public String lastLine() throws IOException {
        return Files.readString(log).lines().reduce("", (earlier, later) -> later);
    }

    /** The end of its output, worded to follow an error message, since the file itself is about to be deleted. */
    public String lastWords() {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - SHOWN_BYTES));
            List<String> lines =
                    new String(in.readNBytes(SHOWN_BYTES), UTF_8).lines().toList();
            List<String> last = lines.subList(Math.max(0, lines.size() - SHOWN_LINES), lines.size());
            return last.isEmpty() ? "" : "\nIts last output:\n  " + String.join("\n  ", last);
        } catch (IOException e) {
            return "";
        }
    }

    @Override
    public void close() {
        stop(process.toHandle());
    }

    static void stop(ProcessHandle process) {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        if (process.isAlive()) {
            process.destroyForcibly();
            process.onExit().join();
        }
    }
}
