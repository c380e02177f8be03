package mnpsrf.system.operations;

import static mnpsrf.system.support.OnTheWire.hlr;
import static mnpsrf.system.support.OnTheWire.sms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The relay at its limits, in a heap of a stated size, while a peer checks every answer. */
@Tag("slow")
class LimitsIT {
    private static final String TO_BRAVO = "{\"network\": \"bravo\"}";
    private static final int FIRST_PORT = 3000;
    private static final int PER_LINK = 32;
    private static final Duration LIMIT = Duration.ofMinutes(10);

    @TempDir
    Path directory;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();
    private final AtomicBoolean done = new AtomicBoolean();
    private RelayProcess relay;
    private Future<Integer> traffic;

    private void start(int heapMegabytes, int moreLinks) throws Exception {
        String links = IntStream.range(0, moreLinks)
                .mapToObj(i -> "  - {name: l%d, transport: tcp, heartbeat: off, listen: 127.0.0.1:%d }\n"
                        .formatted(i, FIRST_PORT + i))
                .collect(Collectors.joining());
        relay = new RelayProcess(Relays.withoutHeartbeat().replace("links:\n", "links:\n" + links));
        relay.importNumbers(Relays.NUMBERS);
        relay.runUnder("env", "SRF_JAVA_OPTS=-Xmx" + heapMegabytes + "m");
        relay.launch();
        Wire wire = new Wire(relay);
        traffic = threads.submit(() -> {
            int count = 0;
            try (wire) {
                for (; count == 0 || !done.get(); count++) {
                    wire.ask(sms("61401000001")).assertRelayed(201, hlr("611402401000001"));
                    LockSupport.parkNanos(20_000_000);
                }
            }
            return count;
        });
    }

    @AfterEach
    void stop() throws Exception {
        try {
            done.set(true);
            System.out.println(traffic.get() + " queries were answered meanwhile");
            assertThat(relay.get("/healthz", false).status()).isEqualTo(200);
        } finally {
            List<String> log = Files.readAllLines(relay.log());
            log.subList(Math.max(0, log.size() - 10), log.size()).forEach(System.out::println);
            relay.close();
            for (AutoCloseable each : opened) {
                each.close();
            }
            threads.shutdown();
        }
    }

    /** Returns how many the relay took. */
    private int associate(int links) throws Exception {
        int up = 0;
        for (int i = 0; i < links * PER_LINK; i++) {
            SocketAsp asp = new SocketAsp(relay.address(FIRST_PORT + i / PER_LINK), null, Wire.LIMIT);
            opened.add(asp);
            try {
                asp.send(SocketAsp.ASP_UP);
                asp.receive(SocketAsp.ASP_UP_ACK, Wire.LIMIT);
                up++;
            } catch (IOException refused) {
                // Counted by the caller.
            }
        }
        return up;
    }

    /** Each has begun a request, and sends a further byte of it every second. */
    private void sendHeadersSlowly(int connections) throws IOException {
        List<Socket> sockets = new ArrayList<>();
        for (int i = 0; i < connections; i++) {
            Socket socket = new Socket(
                    relay.adminAddress().getAddress(), relay.adminAddress().getPort());
            opened.add(socket);
            sockets.add(socket);
            socket.getOutputStream().write("GET /healthz HTTP/1.1\r\nX-Slow: ".getBytes(StandardCharsets.US_ASCII));
        }
        threads.execute(() -> {
            for (; !done.get(); LockSupport.parkNanos(1_000_000_000)) {
                sockets.forEach(LimitsIT::sendByte);
            }
        });
    }

    private static void sendByte(Socket socket) {
        try {
            socket.getOutputStream().write('a');
        } catch (IOException closed) {
            // It has made room for another.
        }
    }

    private List<Future<Integer>> post(int times, String path, String body) {
        return IntStream.range(0, times)
                .mapToObj(i -> threads.submit(() -> status("POST", path, body)))
                .toList();
    }

    /** Reads the whole answer, and waits longer for it than a test otherwise does. */
    private int status(String method, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + relay.adminAddress().getPort() + path))
                .timeout(LIMIT)
                .header("Authorization", "Bearer " + relay.token())
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(request, HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    private static List<Integer> statuses(List<Future<Integer>> answers) throws Exception {
        List<Integer> statuses = new ArrayList<>();
        for (Future<Integer> answer : answers) {
            statuses.add(answer.get());
        }
        return statuses;
    }

    private static String rows(String header, int count, LongFunction<String> row) {
        return LongStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String blocks(int count) {
        return rows(
                "number,network", count, i -> (61_402_000_000L + 3 * i) + "-" + (61_402_000_001L + 3 * i) + ",bravo");
    }

    private static String emptyChanges() {
        return "{\"changes\":[" + "{},".repeat(1_390_000) + "{}]}";
    }

    private static String fullBatch() {
        return LongStream.range(0, 10_000)
                .mapToObj(i -> "{\"number\":\"" + (61_405_000_000L + i) + "\",\"network\":\"bravo\",\"source\":\""
                        + "s".repeat(200) + "\"}")
                .collect(Collectors.joining(",", "{\"changes\":[", "]}"));
    }

    @Test
    void inASmallHeapWorkBeyondTheBudgetIsRefusedAndCounted() throws Exception {
        start(96, 6);

        assertThat(associate(6)).isEqualTo(6 * PER_LINK);
        sendHeadersSlowly(1100);
        assertThat(statuses(post(1, "/v1/npdb/diff", blocks(200_000)))).containsExactly(503);
        assertThat(statuses(post(8, "/v1/batches", emptyChanges()))).isSubsetOf(413, 503);

        assertThat(relay.send("PUT", "/v1/numbers/61405000001", TO_BRAVO).status())
                .isEqualTo(200);
        assertThat(relay.get("/metrics", false).body()).contains("srf_memory_refusals_total{work=\"job\"} 1");
    }

    @Test
    void longMessagesOnIdleConnectionsLeaveTheQueuesTheirRoom() throws Exception {
        start(96, 8);
        assertThat(associate(8)).isEqualTo(8 * PER_LINK);

        for (AutoCloseable each : opened) {
            SocketAsp asp = (SocketAsp) each;
            asp.send(SocketAsp.BEAT, Map.of(SocketAsp.HEARTBEAT_DATA, Octets.of(new byte[60_000])));
            assertThat(asp.receive(SocketAsp.BEAT_ACK, Wire.LIMIT).parameters()).containsKey(SocketAsp.HEARTBEAT_DATA);
        }
    }

    @Test
    void filesThatAreCutUnderItStopNoTrafficAndRaiseAnAlarm() throws Exception {
        start(96, 0);
        Path generation = relay.data().resolve("npdb/generation-1");

        Files.write(generation.resolve("map"), new byte[0]);
        assertThat(relay.get("/v1/numbers/61401000002", true).body()).contains("charlie");
        Files.write(generation.resolve("snapshot"), new byte[0]);

        RelayProcess.Response refused = relay.send("PUT", "/v1/numbers/61405000001", TO_BRAVO);
        assertThat(refused.status()).isEqualTo(503);
        assertThat(refused.body()).contains("was cut to 0 bytes");
        assertThat(relay.get("/v1/npdb/export", true).status()).isEqualTo(503);
        assertThat(relay.send("POST", "/v1/npdb/import", Files.readString(Relays.NUMBERS))
                        .status())
                .isEqualTo(503);
        await().atMost(Wire.LIMIT)
                .untilAsserted(() -> assertThat(Relays.alarmKinds(relay))
                        .contains("npdb-damaged")
                        .doesNotContain("internal-error"));
    }

    /** Beside the most associations there is no room for the largest diff. */
    @ParameterizedTest
    @CsvSource({"32, 200", "255, 503"})
    @Tag("soak")
    void inTheDocumentedHeapItLivesThroughAllOfThemTogether(int links, int diffStatus) throws Exception {
        start(512, links);
        assertThat(associate(links)).isEqualTo(links * PER_LINK);
        String tomorrow = Instant.now().plus(Duration.ofDays(1)).toString();
        assertThat(statuses(post(
                        1,
                        "/v1/npdb/delta",
                        rows(
                                "number,network,action,effective",
                                490_000,
                                i -> (61_406_000_000L + i) + ",bravo,set," + tomorrow))))
                .containsExactly(200);
        sendHeadersSlowly(1100);

        List<Future<Integer>> listings = IntStream.range(0, 4)
                .mapToObj(i -> threads.submit(() -> status("GET", "/v1/scheduled", "")))
                .toList();
        List<Future<Integer>> diffs = post(3, "/v1/npdb/diff", blocks(499_000));
        List<Future<Integer>> empty = post(16, "/v1/batches", emptyChanges());
        List<Future<Integer>> batches = post(16, "/v1/batches", fullBatch());

        List<Future<Integer>> others = Stream.of(
                        "GET /v1/npdb/export?full",
                        "GET /v1/npdb/backup",
                        "POST /v1/npdb/verify",
                        "POST /v1/npdb/compact",
                        "GET /v1/status",
                        "GET /metrics")
                .map(request -> request.split(" ", -1))
                .map(request -> threads.submit(() -> status(request[0], request[1], "")))
                .toList();

        System.out.println(
                "diffs " + statuses(diffs) + ", full batches " + statuses(batches) + ", others " + statuses(others));
        assertThat(statuses(listings)).containsOnly(200);
        assertThat(statuses(diffs)).contains(diffStatus).isSubsetOf(diffStatus, 503);
        assertThat(statuses(others)).contains(200).isSubsetOf(200, 503);
        assertThat(statuses(empty)).isSubsetOf(413, 503);
        assertThat(statuses(batches)).contains(200).isSubsetOf(200, 503);
        assertThat(Relays.alarmKinds(relay)).doesNotContain("internal-error");
    }

    @Test
    @Tag("soak")
    void inTheDocumentedHeapTheLargestFilesAreAppliedAndUndone() throws Exception {
        start(512, 0);

        assertThat(status(
                        "POST",
                        "/v1/npdb/delta",
                        rows("number,network,action", 5_000_000, i -> (61_405_000_000L + i) + ",bravo,set")))
                .isEqualTo(200);
        assertThat(status("POST", "/v1/npdb/undo", "")).isEqualTo(200);
        assertThat(relay.get("/v1/npdb", true).body()).contains("\"records\":6,");
        assertThat(status("POST", "/v1/npdb/import", blocks(499_000) + "61401000001,bravo\n"))
                .isEqualTo(200);
        assertThat(status("POST", "/v1/npdb/rollback", "")).isEqualTo(200);

        assertThat(relay.get("/v1/numbers/61402000000", true).body()).contains("own-not-ported");
    }
}
