package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Rig.message;
import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.DriverManager;
import java.time.Duration;
import mnpsrf.node.message.Document;
import mnpsrf.node.pki.Envelope;
import org.junit.jupiter.api.Test;

class EvidenceTest extends WithRig {
    private JsonNode evidence(long id) throws Exception {
        return rig.api().get("/v1/messages/" + id + "/evidence").path("exchanges");
    }

    private static Document content(JsonNode exchange, String part) throws Exception {
        return new Document(Envelope.open(exchange.path(part).binaryValue()).content());
    }

    @Test
    void aReceivedMessageIsKeptAsItCrossedTheWireUntilItsRetentionEnds() throws Exception {
        rig.top = "retention: 7d";
        rig.start();
        byte[] signed = Rig.sign(Pki.BRAVO, message("9002", "9001", 1));
        byte[] answer = Rig.exchange(Rig.connect(Pki.BRAVO, rig.port), signed);
        assertThat(rig.code(Pki.BRAVO, message("9002", "9001", 1).replace("0401", "0402")))
                .isEqualTo("002");
        rig.start();
        assertThat(evidence(1).findValuesAsText("code")).containsExactly("001");
        assertThat(evidence(1).get(0).path("message").binaryValue()).isEqualTo(signed);
        assertThat(answer).endsWith(evidence(1).get(0).path("acknowledgment").binaryValue());

        rig.advance(Duration.ofDays(8));
        rig.code(Pki.BRAVO, message("9002", "9001", 2));
        rig.start();
        until(() -> rig.received().size() == 1);
        Rig.refused(404, "no message 1", () -> evidence(1));
        try (var store =
                        DriverManager.getConnection("jdbc:sqlite:" + rig.directory.resolve("data/node-9001/messages"));
                var statement = store.createStatement();
                var kept = statement.executeQuery("SELECT group_concat(message) FROM evidence")) {
            assertThat(kept.getString(1)).isEqualTo("2");
        }
    }

    @Test
    void aSentMessageKeepsItsLatestExchangeForEachCode() throws Exception {
        rig.bravo.answer = xml -> xml.replace(">001<", ">003<");
        rig.start();
        rig.api().post("/v1/partners/9002/hold");
        long id = rig.submit("9002", 1);
        assertThat(evidence(id)).isEmpty();
        rig.api().post("/v1/partners/9002/release");
        until(() -> rig.state(id).equals("rejected"));
        rig.api().post("/v1/messages/" + id + "/retry");
        until(() -> rig.state(id).equals("rejected"));
        rig.bravo.answer = xml -> xml;
        rig.api().submit(message("9001", "9002", 1).replace("0401", "0402").getBytes(UTF_8), null);
        until(() -> rig.state(id).equals("delivered"));

        JsonNode exchanges = evidence(id);
        assertThat(exchanges.findValuesAsText("code")).containsExactly("003", "001");
        assertThat(content(exchanges.get(0), "message").bytes()).asString(UTF_8).contains("0401000009");
        assertThat(Rig.code(content(exchanges.get(0), "acknowledgment"))).isEqualTo("003");
        assertThat(exchanges.get(1).path("message").binaryValue())
                .isEqualTo(rig.bravo.seen.get(rig.bravo.seen.size() - 1).body().get(0));
    }
}
