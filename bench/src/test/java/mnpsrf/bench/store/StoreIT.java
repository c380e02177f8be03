package mnpsrf.bench.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreIT {
    @Test
    @Tag("soak")
    void reportsEveryFigureAndNoRebuild(@TempDir Path directory) throws Exception {
        Path output = directory.resolve("output");
        Process bench = new ProcessBuilder(
                        System.getProperty("srf.home") + "/srf",
                        "bench",
                        "store",
                        "--sizes=1000",
                        "--clients=4",
                        "--warm-up=0",
                        "--change-time=1")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(bench.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            bench.destroy();
        }
        assertThat(bench.exitValue()).as(Files.readString(output)).isZero();
        assertThat(Files.readString(output))
                .contains("import / bare load", "bytes a number")
                .containsPattern("4 clients +[1-9]")
                .containsPattern("kill -9 +[0-9.]+ s, map not rebuilt")
                .doesNotContain("REBUILT");
    }
}
