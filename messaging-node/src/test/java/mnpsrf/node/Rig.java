package mnpsrf.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLSocket;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.message.Document;
import mnpsrf.node.pki.Envelope;
import mnpsrf.node.pki.Identity;
import mnpsrf.node.pki.Pem;
import mnpsrf.node.pki.Signer;
import mnpsrf.node.pki.TestCa;
import mnpsrf.node.status.NodeClock;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.awaitility.Awaitility;

/** Alpha's node in this JVM, on a clock that moves only when told, between two scripted partners. */
final class Rig implements AutoCloseable, NodeClock {
    static final String STAMP = "20240102030405006";

    final Path directory;
    final FakePartner bravo = new FakePartner("9002", Pki.BRAVO);
    final FakePartner charlie = new FakePartner("9003", Pki.CHARLIE);
    final int port = freePort();
    final int legacyPort = freePort();
    /** Added to the configuration: at the top level, and to each partner. */
    String top = "";

    String ofBravo = "";
    String ofCharlie = "";

    Node node;

    private final Instant start = Instant.now();
    private final AtomicLong ticks = new AtomicLong();

    Rig(Path directory) throws Exception {
        this.directory = directory;
        Files.writeString(
                directory.resolve("ca.pem"), Pem.text(Pki.CA.identity().chain()));
        TestCa.write(Pki.ALPHA, directory, "alpha");
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    Path configure() throws IOException {
        return Files.writeString(directory.resolve("messaging-node.yaml"), """
                party-id: "9001"
                listen: 127.0.0.1:%d
                legacy-listen: 127.0.0.1:%d
                identity: {key: alpha.key, chain: alpha.pem}
                trusted-cas: [ca.pem]
                partners:
                  - {party-id: "9002", url: "https://localhost:%d/", subject: "C=AU,ST=NSW,O=Bravo,CN=localhost", %s}
                  - {party-id: "9003", url: "https://localhost:%d/", subject: "CN=localhost, O=Charlie, ST=NSW, C=AU", %s}
                %s
                """.formatted(
                        port, legacyPort, bravo.port(), ofBravo, charlie.port(), ofCharlie, top));
    }

    /** Starts it, or starts it again. */
    void start() throws IOException {
        if (node != null) {
            node.close();
        }
        node = new Node(configure(), directory.resolve("data"), this);
    }

    void reload() throws IOException {
        configure();
        node.reload();
    }

    NodeClient api() {
        return node.client();
    }

    void advance(Duration time) {
        ticks.addAndGet(time.toMillis());
    }

    @Override
    public Instant now() {
        return start.plusMillis(ticks.get());
    }

    @Override
    public long ticks() {
        return ticks.get();
    }

    List<String> received() throws IOException {
        return api().get("/v1/received").findValuesAsText("request_id");
    }

    List<String> alarms(String kind) throws IOException {
        return api().get("/v1/alarms")
                .valueStream()
                .filter(alarm -> alarm.path("kind").asText().equals(kind))
                .map(alarm -> alarm.path("summary").asText())
                .toList();
    }

    String metrics() throws IOException {
        var request = api().url().resolve("/metrics").toURL().openConnection(Proxy.NO_PROXY);
        if (api().address().certificate() != null) {
            api().address().certificate().applyTo(request);
        }
        try (var in = request.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    void untilReadsWait(int count) {
        until(() -> metrics().contains("srf_node_waiting_reads " + count + ".0"));
    }

    /** Asks on a thread of its own. */
    static Future<JsonNode> later(NodeClient client, String path) {
        var answer = new FutureTask<>(() -> client.get(path));
        new Thread(answer).start();
        return answer;
    }

    static void refused(int status, String words, ThrowingCallable call) {
        assertThatThrownBy(call)
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.status).isEqualTo(status));
    }

    JsonNode partner(String party) throws IOException {
        return api().get("/v1/partners/" + party);
    }

    String state(long id) throws IOException {
        return api().get("/v1/messages/" + id).path("state").asText();
    }

    long submit(String to, int serial) throws IOException {
        return api().submit(message("9001", to, serial).getBytes(UTF_8), null)
                .path("id")
                .asLong();
    }

    static String requestId(String from, int serial) {
        return "%s20240102%09d".formatted(from, serial);
    }

    static String header(String type, String from, String to, int serial) {
        return "<MessageHeader MessageType=\"%s\" RequestID=\"%s\" SendingParty=\"%s\" DestinationParty=\"%s\" TimeStamp=\"%s\"/>"
                .formatted(type, requestId(from, serial), from, to, STAMP);
    }

    static String message(String from, String to, int serial) {
        return "<PortMessage>" + header("PN", from, to, serial)
                + "<CustomerIdentity MSN=\"0401000009\"/></PortMessage>";
    }

    static byte[] sign(Identity signer, String xml) throws IOException {
        return new Signer(signer, signer.weak()).sign(xml.getBytes(UTF_8));
    }

    /** The code that a message gets which the signer posts over bravo's TLS. */
    String code(Identity signer, String xml) throws Exception {
        return code(post(sign(signer, xml)));
    }

    Document post(byte[] body) throws Exception {
        return post(connect(Pki.BRAVO, port), body);
    }

    static String code(Document acknowledgment) throws Exception {
        return acknowledgment.returnCode().code;
    }

    static SSLSocket connect(Identity client, int port) throws Exception {
        var socket =
                (SSLSocket) Pki.tls(client).getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        return socket;
    }

    static Document post(SSLSocket socket, byte[] body) throws Exception {
        byte[] answer = exchange(socket, body);
        String text = new String(answer, ISO_8859_1);
        int start = text.indexOf("\r\n\r\n") + 4;
        assertThat(text)
                .startsWith("HTTP/1.0 200 OK")
                .contains("Content-Type: application/pkcs7-signature", "Content-Length: " + (answer.length - start));
        return new Document(
                Envelope.open(Arrays.copyOfRange(answer, start, answer.length)).content());
    }

    static byte[] exchange(SSLSocket socket, byte[] body) throws IOException {
        try (socket) {
            String head =
                    "POST / HTTP/1.0\r\nContent-Type: application/pkcs7-signature\r\nContent-Length: " + body.length;
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            socket.getOutputStream().write(body);
            byte[] answer = socket.getInputStream().readAllBytes();
            if (answer.length == 0) {
                throw new IOException("closed with no answer");
            }
            return answer;
        }
    }

    static void until(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(90))
                .until(condition);
    }

    /** For long enough that the node looks at its clock twice. */
    static void stays(Callable<Boolean> condition) {
        Awaitility.await()
                .during(Duration.ofMillis(2 * GLANCE_MILLIS))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    @Override
    public void close() throws IOException {
        if (node != null) {
            node.close();
        }
        bravo.close();
        charlie.close();
    }
}
