package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Rig.refused;
import static mnpsrf.node.Rig.requestId;
import static mnpsrf.node.Rig.stays;
import static mnpsrf.node.Rig.until;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mnpsrf.node.message.Header;
import mnpsrf.node.pki.TestCa;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the standard's own 90 seconds, 3 retries and 30 minutes, on the rig's clock. */
class SendingTest extends WithRig {
    private void startAndGreet() throws Exception {
        rig.start();
        until(() -> rig.partner("9002").has("last_acknowledged")
                && rig.partner("9003").has("last_acknowledged"));
    }

    private void bravoSays(String root, String type, int serial) throws Exception {
        String xml = "<" + root + ">" + Rig.header(type, "9002", "9001", serial) + "</" + root + ">";
        assertThat(rig.code(Pki.BRAVO, xml)).isEqualTo("001");
    }

    private String failure() throws Exception {
        return rig.partner("9002").path("last_failure").asText();
    }

    @Test
    void aHangingPartnerIsRetriedThenInactiveAndDelaysNoOther() throws Exception {
        startAndGreet();
        rig.bravo.answer = ack -> null;
        rig.submit("9002", 1);
        long second = rig.submit("9002", 2);
        until(() -> rig.bravo.of("PN").size() == 1);
        long toCharlie = rig.submit("9003", 3);
        until(() -> rig.state(toCharlie).equals("delivered"));

        rig.advance(Duration.ofSeconds(89));
        stays(() -> rig.bravo.of("PN").size() == 1);
        for (int attempts = 2; attempts <= 4; attempts++) {
            int wanted = attempts;
            rig.advance(Duration.ofSeconds(attempts == 2 ? 1 : 90));
            until(() -> rig.bravo.of("PN").size() == wanted);
            assertThat(rig.partner("9002").path("status").asText()).isEqualTo("ready");
        }
        rig.advance(Duration.ofSeconds(90));
        until(() -> !rig.alarms("partner-inactive").isEmpty());
        assertThat(rig.bravo.of("PN"))
                .hasSize(4)
                .containsOnly(new Header("PN", requestId("9001", 1), "9001", "9002", Rig.STAMP));

        rig.bravo.answer = UnaryOperator.identity();
        startAndGreet();
        assertThat(rig.bravo.of("NR"))
                .as("NodeReady goes to an Inactive partner too")
                .hasSize(2)
                .doesNotHaveDuplicates();
        stays(() -> rig.partner("9002").path("queued").asInt() == 2);
        bravoSays("NodeReady", "NR", 1);
        until(() -> rig.state(second).equals("delivered"));
        assertThat(rig.bravo.of("PN").subList(4, 6))
                .extracting(Header::requestId)
                .containsExactly(requestId("9001", 1), requestId("9001", 2));
        assertThat(rig.bravo.seen.get(0).head())
                .startsWith("POST / HTTP/1.0\r\n")
                .contains("Content-Type: application/pkcs7-signature");
        assertThat(rig.alarms("partner-inactive")).isEmpty();
    }

    @Test
    void theHeartbeatStopsForAPausedPartner() throws Exception {
        startAndGreet();
        rig.advance(Duration.ofMinutes(29));
        stays(() -> rig.bravo.of("NR").size() == 1);
        rig.api().post("/v1/partners/9002/pause");
        until(() -> rig.partner("9002")
                .path("last_acknowledged")
                .asText()
                .equals(rig.now().toString()));
        rig.advance(Duration.ofMinutes(1));
        until(() -> rig.charlie.of("NR").size() == 2);
        rig.advance(Duration.ofMinutes(60));
        stays(() -> rig.bravo.of("NR").size() == 1 && rig.bravo.of("NI").size() == 1);
        rig.start();
        until(() -> rig.bravo.of("NI").size() == 2);
        assertThat(rig.bravo.of("NR")).hasSize(1);
        rig.api().post("/v1/partners/9002/resume");
        until(() -> rig.bravo.of("NR").size() == 2);
    }

    @Test
    void nodeInactiveAndAHoldEachStopTheQueue() throws Exception {
        startAndGreet();
        bravoSays("NodeInactive", "NI", 1);
        long id = rig.submit("9002", 1);
        stays(() -> rig.bravo.of("PN").isEmpty());
        rig.api().post("/v1/partners/9002/hold");
        bravoSays("NodeReady", "NR", 2);
        stays(() -> rig.bravo.of("PN").isEmpty());
        rig.api().post("/v1/partners/9002/release");
        until(() -> rig.state(id).equals("delivered"));
        assertThat(rig.received()).isEmpty();
    }

    @Test
    void anAcknowledgmentCountsOnlyIfItIsThePartnersAndMatches() throws Exception {
        rig.top = "max-retry: 10";
        startAndGreet();
        rig.bravo.signer = Pki.CHARLIE;
        long id = rig.submit("9002", 1);
        until(() -> failure().contains("not the registered name"));
        rig.bravo.signer = Pki.BRAVO;
        for (List<String> change : List.of(
                List.of("000000001", "000000002", "002"),
                List.of(Rig.STAMP, "20240102030405007", "001"),
                List.of("\"9002\"", "\"9003\"", "002"))) {
            rig.bravo.answer =
                    ack -> ack.replace(change.get(0), change.get(1)).replace(">001<", ">" + change.get(2) + "<");
            rig.advance(Duration.ofSeconds(90));
            until(() -> failure().contains("does not match our message (the code is " + change.get(2)));
            assertThat(rig.state(id)).isEqualTo("queued");
        }
        // The spelling of the standard's example.
        rig.bravo.answer = ack -> ack.replace("Acknowledgment", "Acknowledgement")
                .replaceFirst("<ReturnStatus>.*</ReturnStatus>", "<ReturnStatus ReturnCode=\"002\"/>");
        rig.advance(Duration.ofSeconds(90));
        until(() -> rig.state(id).equals("delivered"));
    }

    @Test
    void aRejectionIsSetAsideAndBlocksNothing() throws Exception {
        rig.bravo.answer = ack -> ack.contains(requestId("9001", 2)) ? ack : ack.replace(">001<", ">003<");
        startAndGreet();
        long first = rig.submit("9002", 1);
        long third = rig.submit("9002", 3);
        long second = rig.submit("9002", 2);
        until(() -> rig.state(second).equals("delivered"));
        assertThat(rig.api().get("/v1/set-aside").findValuesAsText("detail"))
                .hasSize(2)
                .containsOnly("003 Invalid XML message received");
        assertThat(rig.alarms("message-rejected")).hasSize(1);

        rig.bravo.answer = UnaryOperator.identity();
        rig.api().post("/v1/messages/" + first + "/retry");
        rig.api().submit(Rig.message("9001", "9002", 3).replace("0401", "0402").getBytes(UTF_8), null);
        until(() -> rig.state(first).equals("delivered") && rig.state(third).equals("delivered"));
        assertThat(rig.alarms("message-rejected")).isEmpty();
        assertThat(rig.partner("9002").path("queued").asInt()).isZero();
    }

    private void startWithTwoSetAside() throws Exception {
        rig.bravo.answer = ack -> ack.replace(">001<", ">003<");
        startAndGreet();
        rig.submit("9002", 1);
        rig.submit("9002", 2);
        until(() -> sentStates().equals(List.of("rejected", "rejected")));
    }

    private List<String> sentStates() throws Exception {
        return rig.api().get("/v1/sent").findValuesAsText("state");
    }

    @ParameterizedTest
    @ValueSource(strings = {"004", "005"})
    void aFaultOfOursHoldsTheQueueInItsOrder(String code) throws Exception {
        rig.bravo.answer = ack -> ack.replace(">001<", ">" + code + "<");
        startAndGreet();
        for (int serial = 1; serial <= 3; serial++) {
            rig.submit("9002", serial);
        }
        until(() -> !rig.alarms("queue-held").isEmpty());
        assertThat(sentStates()).containsExactly("queued", "queued", "queued");

        rig.bravo.answer = UnaryOperator.identity();
        rig.advance(Duration.ofSeconds(90));
        until(() -> sentStates().equals(Collections.nCopies(3, "delivered")));
        assertThat(rig.bravo.of("PN"))
                .extracting(Header::requestId)
                .containsExactlyElementsOf(Stream.of(1, 1, 2, 3)
                        .map(serial -> requestId("9001", serial))
                        .toList());
        assertThat(rig.alarms("queue-held")).isEmpty();
    }

    @Test
    void theThirdRejectionInARowHoldsTheQueueInItsOrderAcrossARestart() throws Exception {
        startWithTwoSetAside();
        rig.start();
        rig.submit("9002", 3);
        rig.submit("9002", 4);
        until(() -> !rig.alarms("queue-held").isEmpty());
        assertThat(sentStates()).hasSize(4).containsOnly("queued");
        assertThat(failure()).contains("the queue waits", "003");

        rig.bravo.answer = UnaryOperator.identity();
        rig.advance(Duration.ofSeconds(90));
        until(() -> sentStates().equals(Collections.nCopies(4, "delivered")));
        assertThat(rig.bravo.of("PN").subList(3, 7))
                .extracting(Header::requestId)
                .isSorted();
        assertThat(rig.partner("9002").path("queued").asInt()).isZero();
    }

    @Test
    void aRetryOfAllSendsWhatWasSetAsideFirst() throws Exception {
        startWithTwoSetAside();
        rig.api().post("/v1/partners/9002/hold");
        rig.submit("9002", 3);
        rig.bravo.answer = UnaryOperator.identity();
        assertThat(rig.api().post("/v1/retry").path("queued").asInt()).isEqualTo(2);
        rig.api().post("/v1/partners/9002/release");
        until(() -> sentStates().equals(Collections.nCopies(3, "delivered")));
        assertThat(rig.bravo.of("PN").subList(2, 5))
                .extracting(Header::requestId)
                .isSorted();
    }

    private void submit(String xml, String key) throws Exception {
        rig.api().submit(xml.getBytes(UTF_8), key);
    }

    @Test
    void aHeldMessageCanBeCorrectedUnderItsKeyButNotTurnedToAnotherPartner() throws Exception {
        rig.bravo.answer = ack -> ack.replace(">001<", ">005<");
        startAndGreet();
        String xml = Rig.message("9001", "9002", 1);
        submit(xml, "k");
        until(() -> !rig.alarms("queue-held").isEmpty());
        refused(409, "to 9002 has this identity", () -> submit(xml.replace("\"9002\"", "\"9003\""), null));
        refused(409, "the key was used", () -> submit(Rig.message("9001", "9002", 2), "k"));
        submit(xml.replace("0401", "0402"), "k");
        rig.bravo.answer = UnaryOperator.identity();
        rig.advance(Duration.ofSeconds(90));
        until(() -> sentStates().equals(List.of("delivered")));
        assertThat(rig.api().get("/v1/sent").findValuesAsText("xml").get(0)).contains("0402");
        assertThat(rig.partner("9002").path("queued").asInt()).isZero();
    }

    @Test
    void aDiscardedMessageIsSentOnlyByARetryAndALateDiscardHidesNoDelivery() throws Exception {
        startAndGreet();
        rig.api().post("/v1/partners/9002/hold");
        long id = rig.submit("9002", 1);
        rig.api().post("/v1/messages/" + id + "/discard");
        refused(409, "was discarded", () -> rig.submit("9002", 1));

        var arrived = new CompletableFuture<Void>();
        var discarded = new CompletableFuture<Void>();
        rig.bravo.answer = ack -> {
            arrived.complete(null);
            discarded.join();
            return ack;
        };
        rig.api().post("/v1/messages/" + id + "/retry");
        rig.api().post("/v1/partners/9002/release");
        until(arrived::isDone);
        rig.api().post("/v1/messages/" + id + "/discard");
        discarded.complete(null);
        until(() -> rig.state(id).equals("delivered"));
        assertThat(rig.partner("9002").path("queued").asInt()).isZero();
    }

    @Test
    void aRepeatedNodeReadyMarksThePartnerReady() throws Exception {
        startAndGreet();
        bravoSays("NodeReady", "NR", 1);
        bravoSays("NodeInactive", "NI", 2);
        long id = rig.submit("9002", 1);
        String header = Rig.header("NR", "9002", "9001", 1);
        assertThat(rig.code(Pki.BRAVO, "<NodeReady>" + header + "text</NodeReady>"))
                .isEqualTo("003");
        assertThat(rig.code(Pki.BRAVO, "<NodeReady>" + header + "</NodeReady>")).isEqualTo("002");
        until(() -> rig.state(id).equals("delivered"));
        assertThat(rig.code(Pki.BRAVO, "<NodeInactive>" + Rig.header("NI", "9002", "9001", 2) + "</NodeInactive>"))
                .isEqualTo("002");
        assertThat(rig.partner("9002").path("reason").asText()).isEqualTo("node-inactive");
    }

    @Test
    void anAcknowledgmentOfAnotherFormDoesNotCount() throws Exception {
        rig.bravo.answer = ack -> ack.replace("</ReturnStatus>", "</ReturnStatus><More/>");
        startAndGreet();
        long id = rig.submit("9002", 1);
        until(() -> failure().contains("cannot have this content"));
        assertThat(rig.state(id)).isEqualTo("queued");
    }

    @Test
    void nothingGoesToAServerWithTheWrongNameOrAWeakKey() throws Exception {
        rig.bravo.tls = Pki.issue(Pki.CA, "O=Bravo,CN=elsewhere", Pki.KEYS, request -> {});
        rig.start();
        until(() -> failure().contains("is not the host of"));
        rig.bravo.tls = Pki.OLD_BRAVO;
        rig.advance(Duration.ofSeconds(90));
        until(() -> failure().contains("only for partners with the profile g573-2009"));
        assertThat(rig.bravo.seen).isEmpty();
    }

    @Test
    void theQueueWaitsWhileOurSigningCertificateIsOutOfDate() throws Exception {
        TestCa.write(Pki.issue("alpha", request -> request.until = rig.now().minusSeconds(60)), rig.directory, "old");
        rig.top = "signing-identity: {key: old.key, chain: old.pem}";
        rig.start();
        long id = rig.submit("9002", 1);
        until(() -> failure().matches("we cannot sign: .*Alpha.* expired at .*"));
        stays(() -> rig.bravo.seen.isEmpty());
        rig.top = "";
        rig.reload();
        until(() -> rig.state(id).equals("delivered"));
    }
}
