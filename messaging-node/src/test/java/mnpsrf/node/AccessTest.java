package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static mnpsrf.node.Rig.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.pki.TestCa;
import mnpsrf.node.store.DataDirectory.Address;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** Named tokens and TLS on the node's API. */
class AccessTest extends WithRig {
    private final Logger logger = (Logger) LoggerFactory.getLogger("mnpsrf.node");
    private final List<String> log = new CopyOnWriteArrayList<>();

    @BeforeEach
    void listenToTheLog() {
        var appender = new AppenderBase<ILoggingEvent>() {
            @Override
            protected void append(ILoggingEvent event) {
                log.add(event.getFormattedMessage());
            }
        };
        appender.start();
        logger.addAppender(appender);
        logger.setLevel(Level.INFO);
    }

    @AfterEach
    void stopListening() {
        logger.setLevel(null);
        logger.detachAndStopAllAppenders();
    }

    private TokenFile tokens() {
        return new TokenFile(rig.directory.resolve("data/node-9001"));
    }

    private NodeClient client(String name, Rights rights, Duration life) throws IOException {
        return new NodeClient(rig.api().address(), tokens().create(name, rights, life));
    }

    @Test
    void aNamedTokenDoesWhatItsRightsAllowUnderItsName() throws Exception {
        rig.start();
        NodeClient crm = client("crm", Rights.WRITE, Duration.ofDays(1));
        NodeClient desk = client("desk", Rights.READ, null);
        byte[] message = Rig.message("9001", "9002", 1).getBytes(UTF_8);
        refused(403, "desk has only read rights", () -> desk.submit(message, null));
        refused(403, "desk has only read rights", () -> desk.post("/v1/partners/9002/hold"));
        refused(
                403,
                "only support rights",
                () -> client("other", Rights.SUPPORT, null).get("/v1/sent"));
        refused(
                401,
                "old expired at",
                () -> client("old", Rights.WRITE, Duration.ZERO).get("/v1/sent"));
        crm.submit(message, null);
        rig.api().submit(message, null);
        crm.post("/v1/partners/9002/hold");
        assertThat(desk.get("/v1/sent").findValuesAsText("submitted_by")).containsExactly("crm");
        assertThat(desk.get("/v1/token").path("rights").asText()).isEqualTo("read");
        assertThat(log)
                .contains("token crm: POST /v1/partners/9002/hold")
                .noneMatch(line -> line.contains(crm.token()));

        Future<JsonNode> news = Rig.later(desk, "/v1/received?wait=60");
        rig.untilReadsWait(1);
        tokens().revoke("desk");
        rig.code(Pki.BRAVO, Rig.message("9002", "9001", 1));
        assertThatThrownBy(() -> news.get(30, SECONDS)).hasMessageContaining("Bearer");

        Files.writeString(rig.directory.resolve("data/node-9001/tokens.json"), "{");
        refused(503, "tokens.json is damaged", () -> crm.get("/v1/sent"));
        assertThat(rig.received()).hasSize(1);
        assertThatThrownBy(rig::start).hasMessageContaining("tokens.json is damaged");
    }

    @Test
    void theApiSpeaksOnlyModernTlsAndAReloadRenewsItsCertificate() throws Exception {
        TestCa.write(Pki.BRAVO, rig.directory, "api");
        rig.top = "admin: {tls: {certificate: api.pem, key: api.key}}";
        rig.start();
        NodeClient before = rig.api();
        int port = before.url().getPort();
        assertThat(before.get("/v1/token").path("name").asText()).isEqualTo("admin");
        try (SSLSocket socket = Rig.connect(null, port)) {
            socket.getOutputStream().write("GET /healthz HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.0 200");
        }
        try (SSLSocket socket = Rig.connect(null, port)) {
            socket.setEnabledCipherSuites(new String[] {"TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA"});
            assertThatThrownBy(socket::startHandshake).isInstanceOf(IOException.class);
        }
        var plain = new NodeClient(new Address(URI.create("http://127.0.0.1:" + port), null), before.token());
        assertThatThrownBy(() -> plain.get("/v1/token")).isInstanceOf(IOException.class);

        TestCa.write(
                Pki.issue("charlie", request -> request.until = rig.now().plusSeconds(3_600)), rig.directory, "next");
        rig.top = "admin: {tls: {certificate: next.pem, key: next.key}}";
        rig.reload();
        assertThat(rig.alarms("certificate-expiring"))
                .singleElement()
                .asString()
                .contains("Charlie");
        assertThatThrownBy(() -> before.get("/v1/token"))
                .isInstanceOf(SSLException.class)
                .hasMessageContaining("not the one that admin.address names");
        rig.top = "admin: {tls: {certificate: absent.pem, key: next.key}}";
        assertThatThrownBy(rig::reload).hasMessageContainingAll("admin.tls.certificate", "absent.pem is missing");
        rig.top = "";
        assertThatThrownBy(rig::reload).hasMessageContaining("needs a restart");
        assertThat(rig.received()).isEmpty();
    }

    @Test
    void aStartWithNoDtdWarns() throws Exception {
        rig.start();
        assertThat(log).anyMatch(line -> line.startsWith("no dtd is set"));
    }
}
