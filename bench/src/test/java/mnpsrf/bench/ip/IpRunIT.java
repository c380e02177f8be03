package mnpsrf.bench.ip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import mnpsrf.bench.load.Numbers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("interop")
class IpRunIT {

    static List<Job> jobs() {
        return List.of(IpJob.ENUM, IpJob.SIP, new DiameterJob(), new MnpfJob());
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void eachServerAnswersRightlyAndGetsItsFigures(Job job) throws Exception {
        IpRun run =
                new IpRun(job, new Numbers(1_000), Duration.ofMillis(200), 1_000, new PrintWriter(Writer.nullWriter()));
        ObjectNode figures = run.measure(null);
        for (String server :
                job instanceof IpJob ? List.of("srf", job.rival(), "floor") : List.of("srf", job.rival())) {
            assertThat(figures.path(server).path("requests_per_second").asLong())
                    .as(server)
                    .isPositive();
            assertThat(figures.path(server).path("memory_bytes").asLong())
                    .as(server)
                    .isPositive();
        }
        assertThat(run.table(figures)).contains("times the CPU of " + job.rival(), "bytes a request");
    }
}
