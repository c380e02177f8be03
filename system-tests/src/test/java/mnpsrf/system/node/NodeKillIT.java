package mnpsrf.system.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import mnpsrf.node.message.Header;
import mnpsrf.system.support.Cable;
import mnpsrf.system.support.Cli;
import mnpsrf.system.support.Relays;
import mnpsrf.tools.sim.NodeGroup;
import mnpsrf.tools.sim.NodeGroup.Member;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Three nodes, each with its relay, tell each other of ports while they are killed and cut off. */
@Tag("slow")
class NodeKillIT {
    private static final Duration LIMIT = Duration.ofMinutes(10);
    private static final String TIMERS = "timeout-to-retry: 2s\nmax-retry: 1\nheartbeat-interval: 3s\n";

    private final List<Carrier> carriers = new ArrayList<>();
    private final List<Cable> cables = new ArrayList<>();
    private final Map<String, String> servingParty = new HashMap<>();
    private final Instant start = Instant.now().minusSeconds(3600);
    private NodeGroup nodes;
    private int serial;

    /** A node, its relay, and its porting application. */
    private static final class Carrier {
        final ExecutorService application = Executors.newSingleThreadExecutor();
        final List<String> toReceive = new ArrayList<>();
        final List<String> received = new ArrayList<>();
        final List<String> toApply = new ArrayList<>();
        Member node;
        RelayProcess relay;
        long cursor;

        void read() throws Exception {
            JsonNode page = node.api().get("/v1/received?limit=1000&after=" + cursor);
            received.addAll(page.findValuesAsText("request_id"));
            cursor = page.path("cursor").asLong();
        }
    }

    @Test
    void everyMessageArrivesOnceAndInOrderAndTheNpdbsEndEqual() throws Exception {
        run(1, 3, 24);
    }

    @Test
    @Tag("soak")
    void tenThousandMessages() throws Exception {
        run(2, 20, 250);
    }

    /** Each port is a message to both other carriers. */
    private void run(long seed, int rounds, int portsInRound) throws Exception {
        begin();
        Random random = new Random(seed);
        int numbers = rounds * portsInRound / 8;
        for (int round = 0; round < rounds; round++) {
            List<Future<?>> submissions = new ArrayList<>();
            for (int i = 0; i < portsInRound; i++) {
                port(
                        carriers.get(random.nextInt(3)),
                        "04015%05d".formatted(random.nextInt(numbers)),
                        random,
                        submissions);
            }
            submissions.get(random.nextInt(submissions.size() / 4)).get(LIMIT.toSeconds(), TimeUnit.SECONDS);
            for (Cable cable : cables) {
                int fault = random.nextInt(6);
                cable.losesRequests = fault == 0;
                cable.losesAnswers = fault == 1;
            }
            submissions
                    .get(submissions.size() / 4 + random.nextInt(submissions.size() / 2))
                    .get(LIMIT.toSeconds(), TimeUnit.SECONDS);
            Carrier victim = carriers.get(random.nextInt(3));
            victim.node.kill();
            victim.node.start(false);
            if (round % 8 == 7) {
                victim.relay.kill();
                victim.relay.launch();
            }
            for (Future<?> submission : submissions) {
                submission.get(LIMIT.toSeconds(), TimeUnit.SECONDS);
            }
            for (Carrier carrier : carriers) {
                carrier.read();
            }
        }
        for (Cable cable : cables) {
            cable.losesRequests = false;
            cable.losesAnswers = false;
        }
        for (Carrier carrier : carriers) {
            until(() -> carrier.node
                    .api()
                    .get("/v1/partners")
                    .findValuesAsText("queued")
                    .equals(List.of("0", "0")));
        }
        for (Carrier carrier : carriers) {
            check(carrier);
        }
    }

    private void begin() throws Exception {
        nodes = new NodeGroup(3);
        List<Future<?>> starts = new ArrayList<>();
        for (Member member : nodes.members()) {
            Carrier carrier = new Carrier();
            carriers.add(carrier);
            carrier.node = member;
            carrier.relay = new RelayProcess(Relays.exampleConfiguration());
            Map<Member, Integer> ports = new HashMap<>();
            for (Member other : nodes.members()) {
                if (other != member) {
                    cables.add(new Cable(other.port));
                    ports.put(other, cables.get(cables.size() - 1).port());
                }
            }
            member.configure(TIMERS + NodeGroup.npdb(carrier.relay), ports::get);
            assertThat(Cli.npdb(carrier.relay, "import", Relays.NUMBERS.toString())
                            .status())
                    .isZero();
            member.start(false);
            starts.add(carrier.application.submit(() -> {
                carrier.relay.launch();
                return member.api();
            }));
        }
        for (Future<?> started : starts) {
            started.get();
        }
        // The ports are stamped an hour ago. Their order is sure only once each NodeReady has shown its sender's clock.
        for (Carrier carrier : carriers) {
            until(() -> carrier.node
                            .api()
                            .get("/v1/partners")
                            .findValues("last_acknowledged")
                            .size()
                    == 2);
        }
    }

    private void port(Carrier from, String number, Random random, List<Future<?>> submissions) {
        boolean giveBack = random.nextInt(5) == 0;
        String gaining = giveBack ? "9001" : "900" + (1 + random.nextInt(3));
        servingParty.put(number, gaining);
        String stamp = Header.stamp(start.plusMillis(serial), ZoneOffset.UTC);
        for (Carrier to : carriers) {
            if (to != from) {
                String id = "%s%s%09d".formatted(from.node.party, stamp.substring(0, 8), ++serial);
                String header = "MessageType=\"%s\" RequestID=\"%s\" DestinationParty=\"%s\" TimeStamp=\"%s\""
                        .formatted(giveBack ? "GIVEBACK" : "CUTOVER", id, to.node.party, stamp);
                byte[] xml = NodeGroup.portMessage(header, number, gaining).getBytes(UTF_8);
                to.toReceive.add(id);
                to.toApply.add(id);
                from.toApply.add(id);
                submissions.add(from.application.submit(() -> submit(from.node, xml)));
            }
        }
    }

    /** An application that gets no answer submits the same message again. */
    private static Object submit(Member node, byte[] xml) throws InterruptedException {
        while (true) {
            try {
                return node.api().submit(xml, null);
            } catch (IOException e) {
                Thread.sleep(50);
            }
        }
    }

    private void check(Carrier carrier) throws Exception {
        long before;
        do {
            before = carrier.cursor;
            carrier.read();
        } while (carrier.cursor != before);
        for (String sender : List.of("9001", "9002", "9003")) {
            assertThat(carrier.received.stream()
                            .filter(id -> id.startsWith(sender))
                            .toList())
                    .isEqualTo(carrier.toReceive.stream()
                            .filter(id -> id.startsWith(sender))
                            .toList());
        }
        until(() -> {
            try (var metrics =
                    carrier.node.api().url().resolve("/metrics").toURL().openStream()) {
                return new String(metrics.readAllBytes(), UTF_8).contains("srf_node_pending_changes 0");
            }
        });
        assertThat(carrier.node.api().get("/v1/set-aside").path("messages")).isEmpty();
        var json = new ObjectMapper();
        List<String> applied = new ArrayList<>();
        for (var number : servingParty.entrySet()) {
            String path = "/v1/numbers/" + number.getKey();
            assertThat(json.readTree(carrier.relay.get(path, true).body())
                            .path("network")
                            .asText())
                    .as("%s at %s", number.getKey(), carrier.node.party)
                    .isEqualTo(Map.of("9001", "alpha", "9002", "bravo", "9003", "charlie")
                            .get(number.getValue()));
            json.readTree(carrier.relay.get(path + "/history", true).body())
                    .findValuesAsText("source")
                    .forEach(source -> applied.add(source.replaceFirst(".*(\\d{21}).*", "$1")));
        }
        assertThat(applied.stream().sorted().toList())
                .isEqualTo(carrier.toApply.stream().sorted().toList());
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(LIMIT).until(condition);
    }

    @AfterEach
    void stop() throws IOException {
        carriers.forEach(carrier -> carrier.application.shutdownNow());
        nodes.close();
        carriers.forEach(carrier -> carrier.relay.close());
        for (Cable cable : cables) {
            cable.close();
        }
    }
}
