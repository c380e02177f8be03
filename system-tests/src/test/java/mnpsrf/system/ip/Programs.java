package mnpsrf.system.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Other people's programs, with their files in one directory. Closing it ends those that it started. */
final class Programs implements AutoCloseable {

    private final Path directory;
    private final List<Process> started = new ArrayList<>();

    Programs(Path directory) {
        this.directory = directory;
    }

    String file(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text.replace("DIR", directory.toString()))
                .toString();
    }

    String read(String name) throws IOException {
        return Files.readString(directory.resolve(name), ISO_8859_1);
    }

    Process start(String log, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve(log).toFile());
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    /** Returns what it wrote. */
    String run(String... command) throws Exception {
        Process process = start("output", command);
        assertThat(process.waitFor(2, TimeUnit.MINUTES))
                .as(() -> String.join(" ", command))
                .isTrue();
        assertThat(process.exitValue()).as(read("output")).isZero();
        return read("output");
    }

    @Override
    public void close() {
        started.forEach(Process::destroy);
        started.forEach(process -> process.onExit().join());
    }
}
