package mnpsrf.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mnpsrf.bench.load.Sender;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchIT {
    @TempDir
    Path output;

    @TempDir
    Path temporary;

    private Process bench;

    @AfterEach
    void stop() {
        bench.destroy();
    }

    @Test
    @Tag("slow")
    void jsonHasEveryFigureOfEveryServerForBothJobs() throws Exception {
        start("--json --numbers 1000 --warm-up 0.2 --rate-time 0.3 --latency-time 0.2 --latency-rate 1000");

        assertThat(exitStatus()).as(errors()).isZero();
        JsonNode report = new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(output.resolve("out").toFile());
        for (String job : List.of("relay", "nplr", "mixed")) {
            assertThat(report.path(job).fieldNames()).toIterable().containsExactly("srf", "jss7", "floor");
            for (JsonNode server : report.path(job)) {
                for (String figure : List.of("messages_per_second", "cpu_ns_per_message", "p99_us")) {
                    assertThat(server.path(figure).doubleValue())
                            .as("%s in %s", figure, report)
                            .isPositive();
                }
            }
            assertThat(report.at("/ratios/" + job + "/srf_to_floor/rate").doubleValue())
                    .isPositive();
        }
        assertThat(report.at("/settings/numbers").intValue()).isEqualTo(1000);
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    @Tag("slow")
    void theRelayGivesTheRightReplyToEveryKindOfTheRealisticAndEditJobs() throws Exception {
        start(
                "--json --jobs realistic,edit --numbers 1000 --warm-up 0 --rate-time 0.3 --latency-time 0.1 --latency-rate 1000");

        assertThat(exitStatus()).as(errors()).isZero();
        JsonNode job =
                new ObjectMapper().readTree(output.resolve("out").toFile()).path("realistic");
        assertThat(job.fieldNames()).toIterable().containsExactly("srf", "floor");
        assertThat(new ObjectMapper()
                        .readTree(output.resolve("out").toFile())
                        .at("/edit/srf/messages")
                        .longValue())
                .isPositive();
        assertThat(job.at("/srf/messages").longValue()).isGreaterThanOrEqualTo(Sender.WINDOW);
    }

    @Test
    @Tag("slow")
    void aSignalLeavesNoProcessAndNoFile() throws Exception {
        start("--servers srf --numbers 1000 --warm-up 60");
        await().atMost(Duration.ofMinutes(2)).until(() -> errors().contains("warming up") || !bench.isAlive());
        List<ProcessHandle> servers = bench.descendants().toList();
        assertThat(servers).as(errors()).isNotEmpty();

        bench.destroy();

        assertThat(exitStatus()).isNotZero();
        assertThat(servers).noneMatch(ProcessHandle::isAlive);
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void theMicrobenchmarksPassTheirSetUpChecks() throws Exception {
        start("micro -f 0 -wi 0 -i 1 -r 10ms -bm avgt -p numbers=1000 -p changes=100 Lookup.*mixed Message.*handle"
                + " Overlay.*hit Table.*hit Stage.*answer Ring");

        assertThat(exitStatus()).as(errors()).isZero();
        assertThat(output.resolve("out"))
                .content()
                .contains("LookupBenchmark.mixed:gc.alloc.rate.norm", "MessageBenchmark.handle:gc.alloc.rate.norm");
    }

    @Test
    @Tag("soak")
    void theTargetsGiveEveryRowAndLeaveAKeptNpdbForTheCurve() throws Exception {
        Path kept = output.resolve("kept");
        String common = " --json --numbers 1000 --warm-up 0.2 --keep " + kept;
        start(
                "targets --large 2000 --ranges 1000 --rate 1000 --tail-rate 1000 --change-rate 50 --time 0.3 --soak-time 0.3 --idle-time 0.3"
                        + common);

        assertThat(exitStatus()).as(errors()).isZero();
        JsonNode rows = new ObjectMapper().readTree(output.resolve("out").toFile());
        assertThat(rows.fieldNames()).toIterable().contains("idle_cpu_percent", "bytes_per_message", "collections");
        for (String ratio : List.of(
                "p99_to_floor",
                "first_second_p99",
                "rate_at_scale",
                "p99_under_changes",
                "changes_achieved",
                "realistic_to_mixed",
                "lookup_start",
                "p99_during_import")) {
            assertThat(rows.path(ratio).path("value").doubleValue()).as(ratio).isPositive();
        }

        start("curve --servers srf --rates 500,1000 --step-time 0.2 --out " + output.resolve("curve") + common);

        assertThat(exitStatus()).as(errors()).isZero();
        assertThat(errors()).doesNotContain("importing");
        assertThat(new ObjectMapper()
                        .readTree(output.resolve("curve.json").toFile())
                        .at("/srf/0/p99_us")
                        .doubleValue())
                .isPositive();
        assertThat(output.resolve("curve.svg")).content().contains("<polyline").doesNotContain("NaN");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void aCpuThatTheMachineLacksIsRefused() throws Exception {
        start("targets --io-cpu 1023");

        assertThat(exitStatus()).isEqualTo(1);
        assertThat(errors()).contains("--io-cpu").doesNotContain("importing", "\tat ");
    }

    @Test
    void aValueOutOfRangeIsWrongUsage() throws Exception {
        start("--numbers 0");

        assertThat(exitStatus()).isEqualTo(2);
        assertThat(errors()).contains("--numbers must be from 4 to 100000000");
    }

    @Test
    void anOptionBeforeItsSubcommandIsNotIgnored() throws Exception {
        start("--numbers 1000 targets");

        assertThat(exitStatus()).isEqualTo(2);
        assertThat(errors()).contains("put --numbers after 'targets'");
    }

    private void start(String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(System.getProperty("srf.home") + "/srf", "bench"));
        command.addAll(List.of(arguments.split(" ", -1)));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(output.resolve("out").toFile())
                .redirectError(output.resolve("err").toFile());
        builder.environment().put("SRF_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        bench = builder.start();
    }

    private int exitStatus() throws InterruptedException {
        assertThat(bench.waitFor(10, TimeUnit.MINUTES)).isTrue();
        return bench.exitValue();
    }

    private String errors() throws IOException {
        return Files.readString(output.resolve("err"));
    }
}
