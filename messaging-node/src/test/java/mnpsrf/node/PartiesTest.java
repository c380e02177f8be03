package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Rig.message;
import static mnpsrf.node.Rig.refused;
import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import mnpsrf.node.message.Header;
import mnpsrf.node.pki.TestCa;
import org.junit.jupiter.api.Test;

/** One node with several party ids of its own. */
class PartiesTest extends WithRig {
    private static List<String> senders(FakePartner partner, String type) {
        return partner.of(type).stream().map(Header::sendingParty).toList();
    }

    private JsonNode submit(String attributes) throws Exception {
        return rig.api()
                .submit(
                        ("<PortMessage><MessageHeader MessageType=\"PN\" " + attributes + "/></PortMessage>")
                                .getBytes(UTF_8),
                        null);
    }

    @Test
    void eachIdAnnouncesItselfToThePartnersThatKnowIt() throws Exception {
        rig.ofCharlie = "our-party-ids: [9001]";
        rig.start();
        until(() -> rig.partner("9002").has("last_acknowledged"));
        rig.top = "other-parties: [{party-id: 9005}]";
        rig.reload();
        until(() -> senders(rig.bravo, "NR").equals(List.of("9001", "9001", "9005")));
        rig.api().post("/v1/partners/9002/pause");
        until(() -> senders(rig.bravo, "NI").equals(List.of("9001", "9005"))
                && rig.metrics().contains("code=\"001\",partner=\"9002\"} 5"));
        rig.advance(Duration.ofMinutes(30));
        until(() -> senders(rig.charlie, "NR").equals(List.of("9001", "9001")));
        Rig.stays(() -> rig.bravo.seen.size() == 5);
    }

    @Test
    void theMessagesOfARemovedIdAreSetAsideAndHoldNoOthers() throws Exception {
        rig.top = "other-parties: [{party-id: 9005}]";
        rig.start();
        rig.api().post("/v1/partners/9002/hold");
        long orphan =
                submit("DestinationParty='9002' SendingParty='9005'").path("id").asLong();
        long next = rig.submit("9002", 1);
        until(() -> rig.bravo.of("NR").size() == 2);
        rig.top = "";
        rig.reload();
        until(() -> rig.bravo.of("NR").size() == 3);
        rig.api().post("/v1/partners/9002/release");
        until(() -> rig.state(next).equals("delivered"));
        assertThat(rig.state(orphan)).isEqualTo("rejected");
        assertThat(senders(rig.bravo, "PN")).containsExactly("9001");
    }

    @Test
    void anIdIsAddressedAndAnswersAsItself() throws Exception {
        rig.top = "other-parties: [{party-id: 9005}]";
        rig.ofCharlie = "our-party-ids: [9005]";
        rig.start();
        var answer = rig.post(Rig.sign(Pki.BRAVO, message("9002", "9005", 1)));
        assertThat(Rig.code(answer)).isEqualTo("001");
        assertThat(answer.header().sendingParty()).isEqualTo("9005");
        assertThat(rig.code(Pki.BRAVO, message("9002", "9001", 2))).isEqualTo("001");
        assertThat(rig.code(Pki.BRAVO, message("9002", "9006", 3))).isEqualTo("003");
        assertThat(rig.code(Pki.CHARLIE, message("9003", "9001", 4))).isEqualTo("003");
        assertThat(rig.api().get("/v1/received").findValuesAsText("destination_party"))
                .containsExactly("9005", "9001");

        assertThat(submit("DestinationParty='9002'").path("sending_party").asText())
                .isEqualTo("9001");
        assertThat(submit("DestinationParty='9003'").path("sending_party").asText())
                .isEqualTo("9005");
        JsonNode second = submit("DestinationParty='9002' SendingParty='9005'");
        assertThat(second.path("request_id").asText()).startsWith("9005");
        until(() -> rig.state(second.path("id").asLong()).equals("delivered"));
        assertThat(senders(rig.bravo, "PN")).containsExactly("9001", "9005");
        refused(422, "must be ours, 9005", () -> submit("DestinationParty='9003' SendingParty='9001'"));
    }

    @Test
    void anIdWithItsOwnCertificateExchangesWithAnotherNode() throws Exception {
        TestCa.write(Pki.issue("delta", request -> {}), rig.directory, "delta");
        TestCa.write(Pki.BRAVO, rig.directory, "bravo");
        rig.bravo.close();
        rig.top = "other-parties: [{party-id: 9005, signing-identity: {key: delta.key, chain: delta.pem}}]";
        rig.start();
        var config = Files.writeString(rig.directory.resolve("bravo.yaml"), """
                party-id: "9002"
                listen: 127.0.0.1:%d
                identity: {key: bravo.key, chain: bravo.pem}
                trusted-cas: [ca.pem]
                partners:
                  - {party-id: "9001", url: "https://localhost:%2$d/", subject: "%3$s"}
                  - {party-id: "9005", url: "https://localhost:%2$d/", subject: "%4$s", tls-subject: "%3$s"}
                """.formatted(
                        rig.bravo.port(), rig.port, TestCa.subject("alpha"), TestCa.subject("delta")));
        try (var bravo = new Node(config, rig.directory.resolve("data"), rig)) {
            for (String own : List.of("9001", "9005")) {
                long theirs = bravo.client()
                        .submit(message("9002", own, Integer.parseInt(own)).getBytes(UTF_8), null)
                        .path("id")
                        .asLong();
                until(() -> bravo.client()
                        .get("/v1/messages/" + theirs)
                        .path("state")
                        .asText()
                        .equals("delivered"));
                long ours = submit("DestinationParty='9002' SendingParty='" + own + "'")
                        .path("id")
                        .asLong();
                until(() -> rig.state(ours).equals("delivered"));
            }
            assertThat(bravo.client().get("/v1/received").findValuesAsText("sending_party"))
                    .containsExactly("9001", "9005");
        }
    }
}
