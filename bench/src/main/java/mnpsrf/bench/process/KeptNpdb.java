package mnpsrf.bench.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The place of a generated NPDB, which a later run may use again. Nothing may change its records. */
public record KeptNpdb(Path directory, int count) {
    /** Raise it when the generated numbers change. */
    private static final int VERSION = 1;

    public Path data() {
        return directory.toAbsolutePath().resolve("npdb-v" + VERSION + "-" + count);
    }

    public boolean isComplete() {
        return Files.exists(marker()) && Files.isDirectory(data());
    }

    public void markComplete() throws IOException {
        Files.writeString(marker(), "");
    }

    private Path marker() {
        return Path.of(data() + ".complete");
    }
}
