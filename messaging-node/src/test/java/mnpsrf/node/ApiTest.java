package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Rig.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import mnpsrf.node.admin.NodeClient;
import org.junit.jupiter.api.Test;

class ApiTest extends WithRig {
    private static final String DRAFT =
            "<!-- <MessageHeader --><PortMessage><MessageHeader MessageType=\"PN\" DestinationParty=\"9002\"/></PortMessage>";

    private JsonNode submit(String xml, String key) throws Exception {
        return rig.api().submit(xml.getBytes(UTF_8), key);
    }

    @Test
    void theNodeCompletesAHeaderAndAKeyMakesARepeatHarmless() throws Exception {
        rig.ofBravo = "time-zone: \"+10:00\"";
        rig.start();
        JsonNode first = submit(DRAFT, "order 1");
        String hour =
                rig.now().plusSeconds(36_000).toString().replaceAll("\\D", "").substring(0, 10);
        assertThat(first.path("time_stamp").asText()).startsWith(hour);
        assertThat(first.path("request_id").asText()).matches("9001" + hour.substring(0, 8) + "\\d{9}");
        rig.start();
        assertThat(submit(DRAFT, "order 1").path("id")).isEqualTo(first.path("id"));
        assertThat(submit(DRAFT, null).path("request_id")).isNotEqualTo(first.path("request_id"));
        refused(409, "the key was used", () -> submit(DRAFT.replace("PN", "PC"), "order 1"));
    }

    @Test
    void aBadSubmissionIsRefusedWithItsReason() throws Exception {
        rig.top = "limits: {queue: 1}";
        rig.start();
        rig.api().post("/v1/partners/9002/hold");
        String good = Rig.message("9001", "9002", 1);
        refused(422, "line 1", () -> submit("<PortMessage>", null));
        refused(422, "must be a partner: 9002, 9003", () -> submit(Rig.message("9001", "9009", 1), null));
        refused(422, "SendingParty must be ours", () -> submit(Rig.message("9003", "9002", 1), null));
        refused(422, "TimeStamp must be 17 digits", () -> submit(good.replace(Rig.STAMP, "now"), null));
        long id = rig.submit("9002", 1);
        assertThat(rig.submit("9002", 1)).isEqualTo(id);
        refused(409, "other content", () -> submit(good.replace("0401", "0402"), null));
        refused(503, "is full", () -> rig.submit("9002", 2));
        assertThat(rig.api().get("/v1/partners/9002/queue").findValuesAsText("xml"))
                .containsExactly(good);
        rig.api().post("/v1/messages/" + id + "/discard");
        assertThat(rig.submit("9002", 2)).isGreaterThan(id);
        refused(400, "unknown parameter", () -> rig.api().get("/v1/received?cursor=1"));
        refused(404, "no message 99", () -> rig.api().post("/v1/messages/99/retry"));
    }

    @Test
    void theCursorGivesEachMessageOnceAndOnlyWithTheToken() throws Exception {
        rig.start();
        for (int serial = 1; serial <= 3; serial++) {
            rig.code(Pki.BRAVO, Rig.message("9002", "9001", serial));
        }
        JsonNode page = rig.api().get("/v1/received?limit=2");
        assertThat(page.path("messages")).hasSize(2);
        assertThat(rig.api().get("/v1/received?after=" + page.path("cursor")).findValuesAsText("request_id"))
                .containsExactly(Rig.requestId("9002", 3));
        refused(401, "Bearer", () -> new NodeClient(rig.api().address(), "wrong").get("/v1/received"));
        assertThat(Files.getPosixFilePermissions(rig.directory.resolve("data/node-9001/admin.token")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(rig.metrics())
                .contains(
                        "srf_node_received_total{code=\"001\",partner=\"9002\"} 3",
                        "srf_node_partner_ready{partner=\"9003\"} 1");
    }

    @Test
    void aDirectoryInUseOrOfANewerFormatIsRefused() throws Exception {
        rig.start();
        Path data = rig.directory.resolve("data");
        assertThatThrownBy(() -> new Node(rig.configure(), data, rig)).hasMessageContaining("another node is running");
        rig.node.close();
        try (var store = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("node-9001/messages"));
                var statement = store.createStatement()) {
            statement.execute("PRAGMA user_version=4");
        }
        assertThatThrownBy(rig::start).hasMessageContaining("has format 4, and this release reads up to 3");
    }
}
