package mnpsrf.tools.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.RelayProcess.Output;
import mnpsrf.tools.sim.RelayProcess.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Relay processes on a real broker, behind one STP. The properties srf.kill.seed and srf.kill.rounds vary the kills. */
class ClusterIT {
    private static final int BRAVO = 201;
    private static final int WRITERS = 3;
    private static final int NUMBERS_EACH = 50;

    private final String topic = Kafka.newTopic();
    private final SharingStp stp = new SharingStp();
    private final List<RelayProcess> relays = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, String> acknowledged = new ConcurrentHashMap<>();
    private final AtomicInteger writes = new AtomicInteger();
    private volatile boolean writing = true;

    private enum Blow {
        RELAY,
        BROKER,
        WIPE
    }

    ClusterIT() throws IOException {}

    @AfterEach
    void close() throws IOException {
        writing = false;
        threads.shutdownNow();
        relays.parallelStream().forEach(RelayProcess::close);
        stp.close();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(50))
                .until(condition);
    }

    private RelayProcess add(int pointCode) throws Exception {
        RelayProcess relay = stp.newRelay(topic, pointCode);
        relay.runUnder("env", "SRF_JAVA_OPTS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        relays.add(relay);
        return relay;
    }

    private static double metric(RelayProcess relay, String name) throws IOException {
        return relay.get("/metrics", true)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    private static Response port(RelayProcess relay, String number, String network, String key) throws IOException {
        return relay.send(
                "PUT",
                "/v1/numbers/" + number,
                Map.of("Authorization", "Bearer " + relay.token(), "Idempotency-Key", key),
                "{\"network\": \"" + network + "\"}");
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
            relay.process().destroy();
            assertThat(relay.process().waitFor()).isZero();
            String number = "6140100100" + relays.indexOf(relay);
            assertThat(port(relay == a ? b : a, number, "bravo", number).status())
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
    void killsLoseNoAcknowledgedChange() throws Exception {
        // The blow to the broker kills a relay too.
        survive(1, List.of(Blow.BROKER, Blow.WIPE));
    }

    @Test
    @Tag("soak")
    void manyKillsLoseNoAcknowledgedChange() throws Exception {
        survive(Integer.getInteger("srf.kill.rounds", 20), List.of(Blow.values()));
    }

    private void survive(int rounds, List<Blow> kinds) throws Exception {
        long seed = Long.getLong("srf.kill.seed", 9);
        Random random = new Random(seed);
        assertThat(Cli.npdb(add(102), "import", Relays.NUMBERS.toString()).status())
                .isZero();
        add(112);
        add(122);
        for (Future<Object> launch :
                threads.invokeAll(relays.stream().map(ClusterIT::launcher).toList())) {
            launch.get();
        }
        until(() -> stp.activeRelays() == 3);
        stp.startTraffic();
        List<Future<Object>> writers = IntStream.range(0, WRITERS)
                .mapToObj(writer -> threads.submit(() -> write(writer, new Random(seed + writer))))
                .toList();

        for (int round = 0; round < rounds; round++) {
            List<Blow> blows = new ArrayList<>(kinds);
            Collections.shuffle(blows, random);
            for (Blow blow : blows) {
                awaitWrites(writers, 20 + random.nextInt(60));
                strike(blow, relays.get(random.nextInt(relays.size())));
            }
        }
        awaitWrites(writers, 20);
        writing = false;
        for (Future<Object> writer : writers) {
            writer.get(2, TimeUnit.MINUTES);
        }

        for (RelayProcess relay : relays) {
            until(() -> metric(relay, "srf_replication_current") == 1);
        }
        Output verdict = Cli.npdb(relays.get(0), "verify", "--relays", "3");
        assertThat(verdict.out()).as(verdict.err()).contains("relay-112", "relay-122", "3 relays agree");
        for (RelayProcess relay : relays) {
            assertThat(relay.get("/v1/npdb/export", true).body().lines())
                    .containsAll(acknowledged.entrySet().stream()
                            .map(port -> port.getKey() + "," + port.getValue())
                            .toList());
            // Every write is one entry, however often it was tried. The import made six.
            assertThat(relay.get("/v1/npdb", true).body()).contains("\"position\":" + (writes.get() + 6) + ",");
        }
        assertThat(stp.relayed()).extracting(Transfer::dpc).containsOnly(BRAVO);
    }

    private static Callable<Object> launcher(RelayProcess relay) {
        return () -> {
            relay.launch();
            return relay;
        };
    }

    private void awaitWrites(List<Future<Object>> writers, int more) throws Exception {
        int enough = writes.get() + more;
        until(() -> writes.get() >= enough || writers.stream().anyMatch(Future::isDone));
        for (Future<Object> writer : writers) {
            if (writer.isDone()) {
                writer.get();
            }
        }
    }

    private void strike(Blow blow, RelayProcess victim) throws Exception {
        victim.kill();
        if (blow == Blow.BROKER) {
            Kafka.broker().kill();
            try {
                goOnWithoutKafka(victim);
            } finally {
                Kafka.broker().start();
            }
            return;
        }
        if (blow == Blow.WIPE) {
            Files.move(victim.data().resolve("npdb"), victim.data().resolveSibling("wiped-" + System.nanoTime()));
        }
        Map<String, String> before = Map.copyOf(acknowledged);
        victim.launch();
        if (blow == Blow.WIPE) {
            assertThat(victim.get("/v1/npdb/export", true).body()).contains(before.keySet());
        }
    }

    private void goOnWithoutKafka(RelayProcess restarted) throws Exception {
        Future<Object> launch = threads.submit(launcher(restarted));
        RelayProcess other = relays.get((relays.indexOf(restarted) + 1) % relays.size());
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
    }

    /** Tries each change with one key, at any relay, until it is acknowledged. */
    private Object write(int writer, Random random) throws Exception {
        for (int count = 0; writing; count++) {
            String number = Long.toString(61_402_000_000L + writer * 1000L + random.nextInt(NUMBERS_EACH));
            String network = random.nextBoolean() ? "bravo" : "charlie";
            while (!tryPort(relays.get(random.nextInt(relays.size())), number, network, writer + "-" + count)) {
                Thread.sleep(50);
            }
            acknowledged.put(number, network);
            writes.incrementAndGet();
            Thread.sleep(random.nextInt(20));
        }
        return writer;
    }

    private static boolean tryPort(RelayProcess relay, String number, String network, String key) {
        try {
            Response answer = port(relay, number, network, key);
            // The client reads a connection that breaks within an answer as status -1.
            assertThat(answer.status()).as(answer.body()).isIn(200, 503, -1);
            return answer.status() == 200;
        } catch (IOException e) {
            return false;
        }
    }
}
