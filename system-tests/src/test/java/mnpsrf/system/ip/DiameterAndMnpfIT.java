package mnpsrf.system.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Erlang's SMSC reaches Erlang's HSS through the relay and freeDiameter, and curl and h2load ask the MNPF. See peers.sh. */
@Tag("interop")
class DiameterAndMnpfIT {
    private static final String FROM_HSS =
            " SRA 2001 hss.bravo.example epc.mnc002.mcc001.3gppnetwork.org,smsc.alpha.example,srf.alpha.example";

    @TempDir
    static Path directory;

    private static Programs programs;

    @BeforeAll
    static void run() throws Exception {
        programs = new Programs(directory);
        try (Stream<Path> files = Files.list(
                Path.of(DiameterAndMnpfIT.class.getResource("/diameter").toURI()))) {
            for (Path file : files.toList()) {
                Files.copy(file, directory.resolve(file.getFileName()));
            }
        }
        programs.run(
                "unshare",
                "--map-root-user",
                "--net",
                "--mount-proc",
                "--pid",
                "--kill-child",
                "bash",
                "peers.sh",
                RelayProcess.home().toString());
    }

    @AfterAll
    static void stop() {
        programs.close();
    }

    @Test
    void s6cCrossesThreeStacksAndComesBackAfterARestart() throws Exception {
        assertThat(programs.read("first.out").lines())
                .containsExactly("61401000001" + FROM_HSS, "61441000009 answer-message 3002 dra.agent.example -");
        assertThat(programs.read("without-agent.out")).startsWith("61401000001 answer-message 3002 srf.alpha.example");
        assertThat(programs.read("restarted.out")).startsWith("61421000009" + FROM_HSS);
        assertThat(programs.read("agent.log")).contains("sent a DPR with cause: REBOOTING");
    }

    @Test
    void withTlsAPeerNeedsACertificateInItsOwnName() throws Exception {
        assertThat(programs.read("tls.out")).contains("2001 from hss.bravo.example");
        assertThat(programs.read("tls-other-name.out")).contains("refused smsc.alpha.example with 3010");
    }

    @Test
    void curlAndH2loadAgreeWithTheMnpf() throws Exception {
        assertThat(programs.read("curl.out").lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .isEqualTo(
                                        "{\"subscriptionNetwork\":{\"mcc\":\"001\",\"mnc\":\"02\"}} 2 200 application/json"),
                        line -> assertThat(line).endsWith("\"GPSI_NOT_FOUND\"} 2 404 application/problem+json"));
        assertThat(programs.read("h2load.out")).contains("2000 succeeded, 0 failed", "2000 2xx");
        assertThat(programs.read("curl-tls.out").lines())
                .containsExactly("{\"subscriptionNetwork\":{\"mcc\":\"001\",\"mnc\":\"01\"}} 200", " 000", " 000");
    }

    @Test
    void tsharkReadsAllThatTheRelaySends() throws Exception {
        List<String> sent = programs.run(
                        "tshark",
                        "-r",
                        "peers.pcapng",
                        "-d",
                        "tcp.port==3870,diameter",
                        "-Y",
                        "diameter && (tcp.srcport == 3868 || diameter.Origin-Host == \"srf.alpha.example\" || diameter.Route-Record == \"smsc.alpha.example\")",
                        "-T",
                        "fields",
                        "-e",
                        "diameter.cmd.code",
                        "-e",
                        "diameter.flags.request",
                        "-e",
                        "_ws.expert.message",
                        "-e",
                        "_ws.malformed")
                .lines()
                .filter(line -> line.contains("\t"))
                .map(String::strip)
                .toList();
        assertThat(sent)
                .contains("257\t1", "257\t0", "282\t0", "8388647\t1", "8388647\t0")
                .allMatch(line -> line.matches("[0-9,]+\t[01,]+"));
    }
}
