package mnpsrf.system.ss7;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** srf demo --all, which checks each flow across three relay processes. */
@Tag("slow")
class ScenariosIT {
    private static final String CLAUSES =
            "A.1.3 A.1.4 B.2.1 B.2.2 B.2.3 B.4.1 B.4.2 B.4.3 B.4.4 B.4.5 B.4.6 B.4.7 B.4.8 B.4.9 C.3.1 C.3.2 C.3.3 C.3.4 C.3.5";

    @Test
    void everyScenarioComesOutRightAndLeavesNoFiles(@TempDir Path directory, @TempDir Path logs) throws Exception {
        Path log = logs.resolve("out");
        var launcher = new ProcessBuilder(RelayProcess.home().resolve("srf").toString(), "demo", "--all")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        launcher.environment().put("SRF_BUILD", "never");
        launcher.environment().put("SRF_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + directory);
        Process demo = launcher.start();
        try {
            assertThat(demo.waitFor(6, TimeUnit.MINUTES)).isTrue();
        } finally {
            demo.destroy();
        }
        String output = Files.readString(log);
        assertThat(demo.exitValue()).as(output).isZero();
        assertThat(output).contains(CLAUSES.split(" ", -1)).doesNotContain("WRONG", "Exception");
        assertThat(directory).isEmptyDirectory();
    }
}
