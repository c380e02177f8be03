package mnpsrf.system.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import mnpsrf.system.support.Relays;
import mnpsrf.tools.sim.RelayProcess;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** snmptrapd reads the traps of both versions, and names their parts by the shipped MIB. */
@Tag("interop")
class TrapsIT {
    @Test
    void anAlarmRisesIsSentAgainAndClears(@TempDir Path directory) throws Exception {
        int port = RelayProcess.freeAddresses(1).get(0).getPort();
        String block = """
                snmp:
                  heartbeat: 1s
                  engine-id: 80001f8804737266
                  traps:
                    - {to: "127.0.0.1:%d", community: public}
                    - {to: "127.0.0.1:%1$d", user: noc, authentication-key: first-secret, privacy-key: second-secret}
                    - {to: "127.0.0.1:%1$d", user: old, authentication: sha, authentication-key: first-secret, privacy-key: second-secret}
                """.formatted(port);
        try (Programs programs = new Programs(directory)) {
            programs.start(
                    "traps",
                    "env",
                    "SNMP_PERSISTENT_DIR=" + directory,
                    "/usr/sbin/snmptrapd",
                    "-f",
                    "-n",
                    "-Lo",
                    "-C",
                    "-OQs",
                    "-F",
                    "%P %v\\n",
                    "-m",
                    RelayProcess.home()
                            .resolve("examples/monitoring/MNP-SRF-MIB.txt")
                            .toString(),
                    "-c",
                    programs.file("trapd.conf", """
                            authCommunity log public
                            createUser -e 0x80001f8804737266 noc SHA-256 first-secret AES second-secret
                            createUser -e 0x80001f8804737266 old SHA first-secret AES second-secret
                            authUser log noc priv
                            authUser log old priv
                            """),
                    "udp:127.0.0.1:" + port);
            try (RelayProcess relay = RelayProcess.start(Relays.exampleConfiguration() + block, Relays.NUMBERS)) {
                String alarm = ".*srfAlarmKind.0 = \"link-blocked\"\\s+srfAlarmSeverity.0 = warning";
                awaitFromEach(programs, "srfHeartbeat", 1);
                relay.send("POST", "/v1/links/stp/block", "");
                awaitFromEach(programs, "srfAlarmRaised" + alarm, 1);
                assertThat(relay.get("/v1/alarms", true).body()).contains("\"severity\":\"warning\"");
                assertThat(relay.send("POST", "/v1/alarms/resend", "").status()).isEqualTo(200);
                awaitFromEach(programs, "srfAlarmRaised" + alarm, 2);
                relay.send("POST", "/v1/links/stp/unblock", "");
                awaitFromEach(programs, "srfAlarmCleared" + alarm, 1);
                assertThat(relay.log()).content().doesNotContain("secret");
            }
        }
    }

    private static void awaitFromEach(Programs programs, String trap, int count) {
        Awaitility.await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            String traps = programs.read("traps");
            for (String manager : List.of("community public", "user noc", "user old")) {
                assertThat(Pattern.compile(manager + ".*" + trap)
                                .matcher(traps)
                                .results()
                                .count())
                        .as("%s: %s in %s", manager, trap, traps)
                        .isGreaterThanOrEqualTo(count);
            }
        });
    }
}
