package mnpsrf.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static mnpsrf.node.Rig.later;
import static mnpsrf.node.Rig.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rig's clock stands still, so a wait that ends here has not merely run out. */
class WaitingTest extends WithRig {
    private static final String NEWS = "/v1/received?wait=60";

    @Test
    void aReadWaitsUntilThereIsNewsOrItsTimeIsUp() throws Exception {
        rig.start();
        rig.api().post("/v1/partners/9002/hold");
        Future<JsonNode> outcome = later(rig.api(), "/v1/messages/" + rig.submit("9002", 1) + "?wait=60");
        Future<JsonNode> news = later(rig.api(), NEWS);
        rig.untilReadsWait(2);
        rig.api().post("/v1/partners/9002/release");
        assertThat(outcome.get(30, SECONDS).path("state").asText()).isEqualTo("delivered");
        assertThat(news).isNotDone();

        rig.code(Pki.BRAVO, Rig.message("9002", "9001", 1));
        JsonNode page = news.get(30, SECONDS);
        assertThat(page.findValuesAsText("request_id")).containsExactly(Rig.requestId("9002", 1));
        assertThat(rig.api().get(NEWS)).as("news that is there already").isEqualTo(page);

        Future<JsonNode> none = later(rig.api(), NEWS + "&after=" + page.path("cursor"));
        rig.untilReadsWait(1);
        rig.advance(Duration.ofSeconds(60));
        assertThat(none.get(30, SECONDS).toString())
                .isEqualTo("{\"messages\":[],\"cursor\":" + page.path("cursor") + "}");
        refused(
                400,
                "wait must be one whole number from 0 to 60",
                () -> rig.api().get("/v1/received?wait=61"));
        refused(404, "no message 99", () -> rig.api().get("/v1/messages/99?wait=60"));
    }

    @Test
    void waitersAreBoundedAndHoldUpNeitherOtherRequestsNorAStop() throws Exception {
        rig.start();
        List<Future<JsonNode>> waiting =
                Stream.generate(() -> later(rig.api(), NEWS)).limit(15).toList();
        try (var leaver = new Socket(rig.api().url().getHost(), rig.api().url().getPort())) {
            leaver.getOutputStream()
                    .write(("GET " + NEWS + " HTTP/1.1\r\nAuthorization: Bearer "
                                    + rig.api().token() + "\r\n\r\n")
                            .getBytes(UTF_8));
            rig.untilReadsWait(16);
            refused(503, "16 requests wait already", () -> rig.api().get(NEWS));
            long id = rig.submit("9002", 1);
            Rig.until(() -> rig.state(id).equals("delivered"));
        }
        rig.untilReadsWait(15);
        rig.node.close();
        for (Future<JsonNode> each : waiting) {
            assertThat(each.get(30, SECONDS).path("messages")).isEmpty();
        }
        assertThatThrownBy(rig::received).hasMessageContaining("no answer from the node at http://127.0.0.1:");
    }
}
