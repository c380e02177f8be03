package mnpsrf.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds srf status, the alert rules, the dashboard and the manual to what a running relay reports. */
class MonitoringIT {
    private static final Path HOME = RelayProcess.home();
    private static final ObjectMapper JSON = new ObjectMapper();

    private static Instant began;
    private static RelayProcess relay;
    private static RelayProcess.Output beforeThePeer;
    private static Wire wire;

    @BeforeAll
    static void start() throws Exception {
        began = Instant.now();
        relay = RelayProcess.start(Relays.withoutHeartbeat(), Relays.NUMBERS);
        beforeThePeer = relay.srf("status");
        wire = new Wire(relay);
        wire.ask(Question.of(Operation.SRI_FOR_SM, "61401000001"));
        wire.ask(Question.of(Operation.SRI_FOR_SM, "61401000009"));
        wire.ask(Question.of(Operation.SRI_FOR_SM, "61401000001").to(Address.of("611401401000001", Address.HLR)));
    }

    @AfterAll
    static void stop() throws Exception {
        try (RelayProcess stopping = relay) {
            wire.close();
        }
    }

    @Test
    void statusFailsUntilALinkIsActive() throws Exception {
        assertThat(beforeThePeer.status()).isEqualTo(1);
        assertThat(beforeThePeer.out())
                .contains("NOT READY: no link is active", "stp  down", "0 of 7 available; not 101, 103");

        RelayProcess.Output ready = relay.srf("status");
        assertThat(ready.status()).isZero();
        assertThat(ready.out())
                .contains("State    ready", "alpha, point code 102", "stp  active    3 received, 3 sent")
                .contains("7 of 7 available", "1 answered, 2 relayed", "1 not served: npdb-mismatch")
                .contains("Alarms   npdb-mismatch: ")
                .containsPattern("version \\d+\\.\\d+.*, up \\d+ ")
                .containsPattern("records, 0 changes scheduled; last import \\d+ \\w+ ago");
    }

    @Test
    void aPortMovesTheTimeOfTheLastChangeAndNotThatOfTheImport() throws Exception {
        Instant ported = Instant.now().minusMillis(1);
        relay.send("PUT", "/v1/numbers/61401000777", "{\"network\": \"bravo\"}");
        JsonNode npdb = JSON.readTree(relay.srf("status", "--json").out()).get("npdb");
        Instant imported = Instant.parse(npdb.get("last_import").asText());
        Instant changed = Instant.parse(npdb.get("last_change").asText());
        assertThat(imported).isBetween(began, ported);
        assertThat(changed).isAfter(ported);
        assertThat(value("srf_npdb_last_import_timestamp_seconds")).isEqualTo(imported.toEpochMilli() / 1000.0);
        assertThat(value("srf_npdb_last_change_timestamp_seconds")).isEqualTo(changed.toEpochMilli() / 1000.0);
    }

    @Test
    void rulesAndDashboardUseOnlySeriesAndLabelsThatAreExported() throws Exception {
        String metrics = relay.get("/metrics", false).body();
        Set<String> series = found("(?m)^(srf_\\w+)", metrics);
        // Only a replica exports these, and ClusterIT reads them from one.
        Path source = HOME.resolve("srf-app/src/main/java/mnpsrf/app/status/Metrics.java");
        series.addAll(found("\"(srf_replication_\\w+)\"", Files.readString(source)));
        // Only a relay with ENUM or SIP exports these, and EnumAndSipTest reads them from one.
        series.addAll(List.of("srf_listener_serving", "srf_listener_connections", "srf_lost_datagrams_total"));
        Set<String> labels = found("[{,](\\w+)=\"", metrics);
        labels.addAll(List.of("instance", "job", "protocol"));
        for (String file : List.of("alerts.yaml", "grafana-dashboard.json")) {
            String text = Files.readString(HOME.resolve("examples/monitoring").resolve(file));
            assertThat(found("(srf_\\w+)", text)).as(file).isNotEmpty().isSubsetOf(series);
            assertThat(found("(\\w+)[=!]~?\\\\?\"", text)).as(file).isNotEmpty().isSubsetOf(labels);
            assertThat(found("(?:by|without) \\((.*?)\\)", text))
                    .isNotEmpty()
                    .allSatisfy(group -> assertThat(group.split(", ", -1)).isSubsetOf(labels));
        }
    }

    @Test
    void theManualNamesEveryMetric() throws Exception {
        assertThat(found("# TYPE (\\w+)", relay.get("/metrics", false).body()))
                .contains("srf_build_info", "srf_link_queue_bytes")
                .isSubsetOf(found("`(srf_\\w+)`", Files.readString(HOME.resolve("docs/monitoring.md"))));
    }

    private static double value(String series) throws Exception {
        return Double.parseDouble(
                found("(?m)^" + series + " (.*)", relay.get("/metrics", false).body())
                        .iterator()
                        .next());
    }

    private static Set<String> found(String pattern, String text) {
        return new TreeSet<>(Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList());
    }
}
