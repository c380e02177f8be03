package mnpsrf.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.RelayProcess.Response;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Kills a relay at random points in writes, imports and compactions. The properties srf.kill.seed and, for the soak
 * test, srf.kill.rounds vary it.
 *
 * <p>A snapshot rightly removes what was set before it began. So each one lists the ports acknowledged so far, and the
 * writers pause from that listing until the relay reports that the import has begun.
 */
@Tag("slow")
class KillIT {
    private static final int WRITERS = 3;
    private static final long BULK = 61403000000L;
    private static final int BULK_SIZE = 20_000;

    private final Random random = new Random(Long.getLong("srf.kill.seed", 1));
    private final Map<Long, String> acknowledged = new ConcurrentHashMap<>();
    private final Set<Long> attempted = ConcurrentHashMap.newKeySet();
    private final AtomicInteger pairs = new AtomicInteger();
    private final ReadWriteLock listing = new ReentrantReadWriteLock(true);
    /** The network of the bulk numbers in the last acknowledged import, and in one that may have got through. */
    private final Set<String> bulkNetworks = ConcurrentHashMap.newKeySet();

    private RelayProcess relay;
    private volatile boolean killed;

    @Test
    void aFewKillsLoseNothing() throws Exception {
        rounds(3);
    }

    @Test
    @Tag("soak")
    void manyKillsLoseNothing() throws Exception {
        rounds(Integer.getInteger("srf.kill.rounds", 100));
    }

    private void rounds(int count) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (RelayProcess started = new RelayProcess(Relays.exampleConfiguration())) {
            relay = started;
            relay.launchUntil(status -> true);
            Awaitility.await()
                    .atMost(Wire.LIMIT)
                    .until(() -> AdminClient.find(relay.data()).isPresent());
            importSnapshot();
            for (int round = 0; round < count; round++) {
                killed = false;
                CountDownLatch writing = new CountDownLatch(WRITERS);
                List<Future<?>> work = new ArrayList<>();
                for (int i = 0; i < WRITERS; i++) {
                    work.add(threads.submit(untilKilled(() -> writePair(writing))));
                }
                assertThat(writing.await(1, TimeUnit.MINUTES)).isTrue();
                if (round % 3 == 1) {
                    work.add(threads.submit(untilKilled(this::importSnapshot)));
                } else if (round % 3 == 2) {
                    work.add(threads.submit(untilKilled(() -> ok(relay.send("POST", "/v1/npdb/compact", "")))));
                }
                // The pause is the point of the kill, and no wait for anything.
                Thread.sleep(random.nextInt(1200));
                killed = true;
                relay.kill();
                for (Future<?> each : work) {
                    each.get();
                }
                relay.launch();
                check(round);
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private Callable<Void> untilKilled(Step step) {
        return () -> {
            try {
                while (!killed) {
                    step.run();
                }
            } catch (IOException e) {
                if (!killed) {
                    throw e;
                }
            }
            return null;
        };
    }

    /** Two new numbers in one batch. */
    private void writePair(CountDownLatch writing) throws IOException {
        long first = 61404000000L + 2L * pairs.getAndIncrement();
        String network = first % 4 == 0 ? "bravo" : "charlie";
        String change = "{\"number\": \"%d\", \"network\": \"" + network + "\"}";
        listing.readLock().lock();
        try {
            attempted.add(first);
            ok(relay.send(
                    "POST",
                    "/v1/batches",
                    "{\"changes\": [" + change.formatted(first) + "," + change.formatted(first + 1) + "]}"));
            acknowledged.put(first, network);
            acknowledged.put(first + 1, network);
        } finally {
            listing.readLock().unlock();
        }
        writing.countDown();
    }

    private void importSnapshot() throws IOException {
        String network = bulkNetworks.contains("bravo") ? "charlie" : "bravo";
        StringBuilder snapshot = new StringBuilder();
        LongStream.range(BULK, BULK + BULK_SIZE).forEach(number -> snapshot.append(number + "," + network + "\n"));
        AdminClient client = AdminClient.require(relay.data());
        InputStream events;
        listing.writeLock().lock();
        try {
            acknowledged.forEach((number, its) -> snapshot.append(number + "," + its + "\n"));
            bulkNetworks.add(network);
            events = client.stream(
                    "POST",
                    "/v1/npdb/import",
                    Map.of("Accept", "application/x-ndjson"),
                    new ByteArrayInputStream(snapshot.toString().getBytes(StandardCharsets.UTF_8)));
        } finally {
            listing.writeLock().unlock();
        }
        try (events) {
            assertThat(new String(events.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("\"stage\"", "\"result\"");
        }
        bulkNetworks.retainAll(Set.of(network));
    }

    private static void ok(Response response) {
        assertThat(response.status()).as(response.body()).isEqualTo(200);
    }

    private void check(int round) throws IOException {
        assertThat(relay.configuration().resolveSibling("relay.log")).content().doesNotContain("Rebuilding the map");
        Map<Long, String> stored = new HashMap<>();
        relay.get("/v1/npdb/export", true)
                .body()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> stored.put(Long.valueOf(cells[0]), cells[1]));
        assertThat(acknowledged.keySet())
                .as("acknowledged and lost in round %d", round)
                .filteredOn(number -> !acknowledged.get(number).equals(stored.get(number)))
                .isEmpty();
        assertThat(attempted)
                .as("half a batch in round %d", round)
                .allMatch(first -> stored.containsKey(first) == stored.containsKey(first + 1));
        Set<String> bulk = LongStream.range(BULK, BULK + BULK_SIZE)
                .mapToObj(stored::get)
                .collect(Collectors.toCollection(HashSet::new));
        assertThat(bulk).as("one whole import in round %d", round).hasSize(1).isSubsetOf(bulkNetworks);
        bulkNetworks.retainAll(bulk);
        assertThat(relay.send("POST", "/v1/npdb/verify", "").body()).isEqualTo("{\"problems\":[]}");
    }
}
