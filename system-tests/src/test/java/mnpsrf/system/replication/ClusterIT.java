package mnpsrf.system.replication;

import static mnpsrf.system.replication.Replicas.metric;
import static mnpsrf.system.replication.Replicas.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import mnpsrf.system.support.Cli;
import mnpsrf.system.support.Kafka;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.RelayProcess.Output;
import mnpsrf.tools.sim.RelayProcess.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Relay processes on real brokers, behind one STP. The properties srf.kill.seed and srf.kill.rounds vary the faults. */
@Tag("slow")
class ClusterIT {
    private static final int BRAVO = 201;
    private static final long SEED = Long.getLong("srf.kill.seed", 9);

    private final String topic = Kafka.newTopic();
    private final SharingStp stp = new SharingStp();
    private final List<RelayProcess> relays = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Writers writers = new Writers(relays, SEED);

    ClusterIT() throws IOException {}

    @AfterEach
    void close() throws IOException {
        writers.close();
        threads.shutdownNow();
        relays.parallelStream().forEach(RelayProcess::close);
        stp.close();
    }

    private RelayProcess add(int pointCode) throws Exception {
        RelayProcess relay = stp.newRelay(topic, pointCode);
        relay.runUnder("env", "SRF_JAVA_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        relays.add(relay);
        return relay;
    }

    @Test
    void twoRelaysShareTheLoadAndRestartInTurnWithNoQueryLost() throws Exception {
        RelayProcess a = add(102);
        RelayProcess b = add(112);
        a.launchUntil(status -> status == 503);
        until(() -> Relays.alarmKinds(a).contains("npdb-empty"));
        assertThat(stp.activeRelays()).isZero();
        // With no relay running on its directory, the command is the replica.
        assertThat(Cli.npdb(b, "import", Relays.NUMBERS.toString()).out()).startsWith("Imported 6");
        Files.writeString(b.configuration(), Files.readString(b.configuration()).replace("  charlie:", "  carol:"));
        b.launch();
        until(() -> stp.activeRelays() == 2);
        stp.startTraffic();

        for (RelayProcess relay : relays) {
            awaitBothServing();
            assertThat(relay.stop()).isZero();
            String number = "6140100100" + relays.indexOf(relay);
            assertThat(Writers.port(relay == a ? b : a, number, "bravo", number).status())
                    .isEqualTo(200);
            relay.launch();
            until(() -> relay.get("/v1/numbers/" + number, true).body().contains("bravo"));
        }
        awaitBothServing();
        int sent = stp.stopTraffic();
        assertThat(stp.unroutable()).isZero();
        await().atMost(Wire.LIMIT)
                .untilAsserted(() -> assertThat(stp.relayed().size()).isEqualTo(sent));
        assertThat(stp.relayed()).extracting(Transfer::dpc).containsOnly(BRAVO);

        assertThat(Relays.alarmKinds(a)).noneMatch(kind -> kind.startsWith("replication") || kind.startsWith("npdb"));
        assertThat(b.get("/v1/alarms", true).body()).contains("replication-unknown-name", "network charlie");
        assertThat(metric(b, "srf_replication_lag_records")).isZero();

        // The name that it never had is no reason to refuse a reload, but one that the file drops is.
        String file = Files.readString(b.configuration());
        Files.writeString(b.configuration(), file.replace("name: relay-112", "name: south"));
        assertThat(b.send("POST", "/v1/reload", "").body()).contains("the block replication has changed");
        Files.writeString(b.configuration(), file.replace("  bravo:", "  bob:"));
        assertThat(b.send("POST", "/v1/reload", "").body()).contains("records still name network bravo, which");
    }

    @Test
    void aRelayThatStandsAloneLoadsNoKafkaClass() throws Exception {
        RelayProcess alone = new RelayProcess(Relays.exampleConfiguration());
        relays.add(alone);
        Path classes = alone.data().resolveSibling("classes");
        alone.runUnder("env", "SRF_JAVA_OPTS=-XX:TieredStopAtLevel=1 -Xlog:class+load:file=" + classes);
        alone.launchUntil(status -> true);
        assertThat(Cli.npdb(alone, "import", Relays.NUMBERS.toString()).status())
                .isZero();
        assertThat(Cli.npdb(alone, "verify").out()).isEqualTo("The NPDB is sound: 6 records.\n");
        assertThat(alone.get("/metrics", true).body()).doesNotContain("replication");
        assertThat(Files.readAllLines(classes))
                .anyMatch(line -> line.contains("mnpsrf.npdb.LocalWrites"))
                .noneMatch(line -> line.contains("org.apache.kafka"));
    }

    private void awaitBothServing() {
        long first = stp.relayedBy(102);
        long second = stp.relayedBy(112);
        until(() -> stp.relayedBy(102) > first + 50 && stp.relayedBy(112) > second + 50);
    }

    @Test
    void anOutageOfKafkaAndAWipeLoseNoAcknowledgedChange() throws Exception {
        assertThat(Cli.npdb(add(102), "import", Relays.NUMBERS.toString()).status())
                .isZero();
        add(112);
        add(122);
        Replicas.launch(relays);
        until(() -> stp.activeRelays() == 3);
        stp.startTraffic();
        writers.start();

        writers.awaitMore(20);
        goOnWithoutKafka(relays.get(0), relays.get(1));
        writers.awaitMore(20);
        RelayProcess wiped = relays.get(2);
        wiped.kill();
        wiped.wipe();
        Set<String> before = writers.lastingPorts();
        wiped.launch();
        assertThat(wiped.get("/v1/npdb/export", true).body().lines()).containsAll(before);
        writers.awaitMore(10);
        writers.stop();

        for (RelayProcess relay : relays) {
            until(() -> Replicas.isCurrent(relay));
        }
        Output verdict = Cli.npdb(relays.get(0), "verify", "--relays", "3");
        assertThat(verdict.out()).as(verdict.err()).contains("relay-112", "relay-122", "3 relays agree");
        for (RelayProcess relay : relays) {
            writers.assertNoneLostAt(relay);
            // Every write is one entry, however often it was tried. The import made six, and its mark.
            assertThat(relay.get("/v1/npdb", true).body())
                    .contains("\"position\":" + (writers.acknowledged() + 7) + ",");
        }
        assertThat(stp.relayed()).extracting(Transfer::dpc).containsOnly(BRAVO);
    }

    private void goOnWithoutKafka(RelayProcess restarted, RelayProcess other) throws Exception {
        restarted.kill();
        Kafka.broker().kill();
        try {
            Future<Object> launch = threads.submit(() -> {
                restarted.launch();
                return restarted;
            });
            // A cancellation of nothing, so that it makes no entry if it does arrive.
            Response refusal = other.send("DELETE", "/v1/scheduled/1", "");
            assertThat(refusal.status()).isEqualTo(503);
            assertThat(refusal.body()).containsAnyOf("the outcome is unknown", "nothing was changed");
            launch.get();
            long served = stp.relayedBy(102 + 10 * relays.indexOf(restarted));
            until(() -> stp.relayedBy(102 + 10 * relays.indexOf(restarted)) > served);
            for (RelayProcess relay : relays) {
                until(() -> Relays.alarmKinds(relay).contains("replication-unreachable"));
                assertThat(metric(relay, "srf_replication_lag_seconds")).isPositive();
            }
            assertThat(other.send("DELETE", "/v1/scheduled/1", "").body()).contains("nothing was changed");
        } finally {
            Kafka.broker().start();
        }
    }

    @Test
    @Tag("interop")
    void eachFaultOnThreeBrokersLosesNoAcknowledgedChange() throws Exception {
        soak(ClusterSoak.Fault.values().length);
    }

    @Test
    @Tag("soak")
    void manyFaultsOnThreeBrokersLoseNoAcknowledgedChange() throws Exception {
        soak(Integer.getInteger("srf.kill.rounds", 20));
    }

    private static void soak(int rounds) throws Exception {
        try (ClusterSoak soak = new ClusterSoak(SEED)) {
            soak.run(rounds);
        }
    }
}
