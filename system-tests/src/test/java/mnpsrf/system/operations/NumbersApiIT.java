package mnpsrf.system.operations;

import static mnpsrf.system.support.OnTheWire.hlr;
import static mnpsrf.system.support.OnTheWire.sms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.FutureTask;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.RelayProcess.Response;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The API's changes, and what the next message on the wire makes of them. Each test has numbers of its own. */
class NumbersApiIT {
    private static RelayProcess relay;
    private static Wire wire;

    /** The relay starts empty, and its first import starts its links. */
    @BeforeAll
    static void start() throws Exception {
        relay = new RelayProcess(Relays.exampleConfiguration());
        relay.launchUntil(status -> status == 503);
        assertThat(Relays.alarmKinds(relay)).containsExactly("npdb-empty");
        assertThat(relay.send("POST", "/v1/npdb/import", Files.readString(Relays.NUMBERS))
                        .status())
                .isEqualTo(200);
        assertThat(relay.get("/healthz", false).status()).isEqualTo(200);
        assertThat(Relays.alarmKinds(relay)).isEmpty();
        wire = new Wire(relay);
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            if (wire != null) {
                wire.close();
            }
        } finally {
            relay.close();
        }
    }

    private static JsonNode expect(int status, String method, String path, String json) throws IOException {
        Response response = relay.send(method, path, json.replace('\'', '"'));
        assertThat(response.status()).as(response.body()).isEqualTo(status);
        return new ObjectMapper().readTree(response.body());
    }

    private static String network(String number) throws IOException {
        return expect(200, "GET", "/v1/numbers/" + number, "").get("network").asText();
    }

    @ParameterizedTest
    @CsvSource({"61401000001", "+61401000001", "%2B61401000001", "0401000001", "0401%20000%20001"})
    void aPlainNumberHasItsNetworksCodes(String number) throws Exception {
        assertThat(relay.get("/v1/numbers/" + number, true).body())
                .isEqualTo(
                        "{\"number\":\"61401000001\",\"network\":\"bravo\",\"class\":\"own-ported-out\",\"routing_number\":\"1402\",\"mcc\":\"001\",\"mnc\":\"02\",\"range_holder\":\"alpha\"}");
    }

    @Test
    void theVeryNextMessageFollowsEachChange() throws Exception {
        for (int round = 0; round < 20; round++) {
            expect(200, "PUT", "/v1/numbers/0401000100", "{'network': 'bravo'}");
            wire.ask(sms("61401000100")).assertRelayed(201, hlr("611402401000100"));
            expect(200, "PUT", "/v1/numbers/+61401000100", "{'party_id': '9003'}");
            assertThat(wire.ask(sms("61401000100")).received().label().dpc()).isEqualTo(301);
            expect(200, "PUT", "/v1/numbers/61401000100", "{'network': 'alpha', 'hlr': 'hlr2'}");
            wire.ask(sms("61401000100")).assertRelayed(104, hlr("61400000012"));
            expect(200, "DELETE", "/v1/numbers/61401000100", "");
            wire.ask(sms("61401000100")).assertRelayed(103, hlr("61400000011"));
        }
    }

    @Test
    void aPortBackBeatsItsBlock() throws Exception {
        expect(200, "PUT", "/v1/blocks/0422000000/0422000099", "{'network': 'alpha'}");
        assertThat(expect(200, "PUT", "/v1/numbers/0422000050", "{'network': 'bravo'}")
                        .has("network"))
                .isFalse();
        wire.ask(sms("61422000049")).assertRelayed(103, hlr("61400000011"));
        wire.ask(sms("61422000050")).assertRelayed(201, hlr("61422000050"));
        expect(200, "DELETE", "/v1/blocks/0422000000/0422000099", "");
        assertThat(network("0422000049")).isEqualTo("bravo");
    }

    @Test
    void aBlockForItsHolderStillPortsAnotherRangeInsideIt() throws Exception {
        expect(200, "PUT", "/v1/blocks/61418999990/61419000009", "{'network': 'alpha'}");
        assertThat(network("61419000005")).isEqualTo("alpha");
    }

    @Test
    void aScheduledPortWaitsForItsTimeAndALateOneIsOutdated() throws Exception {
        String later = "{'network': 'bravo', 'effective': '" + Instant.now().plusSeconds(3600) + "'}";
        long id = expect(202, "PUT", "/v1/numbers/0401000200", later).get("id").asLong();
        assertThat(network("0401000200")).isEqualTo("alpha");
        assertThat(expect(200, "GET", "/v1/scheduled", "").findValuesAsText("number"))
                .containsExactly("61401000200");
        expect(200, "DELETE", "/v1/scheduled/" + id, "");
        expect(404, "DELETE", "/v1/scheduled/" + id, "");

        String soon = "{'network': 'charlie', 'effective': '" + Instant.now().plusMillis(300) + "'}";
        relay.send("PUT", "/v1/numbers/0401000200", soon.replace('\'', '"'));
        await().atMost(Wire.LIMIT).until(() -> network("0401000200").equals("charlie"));
        String late = "{'network': 'bravo', 'effective': '2020-01-01T10:00:00+10:00'}";
        assertThat(expect(200, "PUT", "/v1/numbers/0401000200", late)
                        .get("outcome")
                        .asText())
                .isEqualTo("outdated");
        assertThat(network("0401000200")).isEqualTo("charlie");
    }

    @Test
    void aBatchIsAllOrNothing() throws Exception {
        String batch = "{'changes': [{'number': '0401000300', 'network': 'bravo'}, {'number': '0401000301', %s}]}";
        assertThat(expect(422, "POST", "/v1/batches", batch.formatted("'network': 'delta'"))
                        .toString())
                .contains("changes[1]");
        assertThat(network("0401000300")).isEqualTo("alpha");
        expect(200, "POST", "/v1/batches", batch.formatted("'action': 'delete'"));
        assertThat(network("0401000300")).isEqualTo("bravo");
        expect(413, "POST", "/v1/batches", "{'changes': [" + "{},".repeat(10_000) + "{}]}");
    }

    @Test
    void aRetryWithItsKeyUndoesNothing() throws Exception {
        var headers = Map.of("Authorization", "Bearer " + relay.token(), "Idempotency-Key", "port-400");
        Response first = relay.send("PUT", "/v1/numbers/0401000400", headers, "{\"network\": \"bravo\"}");
        expect(200, "PUT", "/v1/numbers/0401000400", "{'network': 'charlie'}");
        assertThat(relay.send("PUT", "/v1/numbers/0401000400", headers, "{\"network\": \"bravo\"}"))
                .isEqualTo(first);
        assertThat(network("0401000400")).isEqualTo("charlie");
        assertThat(relay.send("DELETE", "/v1/numbers/0401000400", headers, "").status())
                .isEqualTo(409);
    }

    @Test
    void tokensHaveTheirRightsFromCreationToRevocation() throws Exception {
        String secret =
                relay.srf("token", "create", "crm", "--rights", "write").out().strip();
        var writer = Map.of("Authorization", "Bearer " + secret);
        var reader = Map.of(
                "Authorization",
                "Bearer " + relay.srf("token", "create", "noc").out().strip());
        String port = "{\"network\": \"bravo\", \"source\": \"order 9\"}";
        assertThat(relay.send("PUT", "/v1/numbers/0401000500", reader, port).status())
                .isEqualTo(403);
        assertThat(relay.send("PUT", "/v1/numbers/0401000500", writer, port).status())
                .isEqualTo(200);
        assertThat(relay.send("GET", "/v1/numbers/0401000500/history", reader, "")
                        .body())
                .containsOnlyOnce("\"source\":\"crm: order 9\"");
        assertThat(relay.data().resolve("tokens.json")).content().doesNotContain(secret);
        relay.srf("token", "revoke", "crm");
        assertThat(relay.send("GET", "/v1/alarms", writer, "").status()).isEqualTo(401);
        assertThat(relay.srf("token", "list").out()).startsWith("noc read ").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            GET    | /v1/numbers/447700900123 | ~~                                        | 404 | no known range
            PUT    | /v1/numbers/447700900123 | {'network': 'bravo'}                      | 404 | no known range
            PUT    | /v1/numbers/0401000600   | {'network': 'delta'}                      | 422 | unknown network
            PUT    | /v1/numbers/0401000600   | {'party_id': '1'}                         | 422 | party id
            PUT    | /v1/numbers/0401000600   | {'network': 'bravo', 'party_id': '9003'}  | 422 | not bravo
            PUT    | /v1/numbers/0401000600   | {'network': 'bravo', 'hlr': 'hlr1'}       | 422 | HLR
            PUT    | /v1/numbers/0401000600   | {'network': 'bravo', 'effective': '2030-01-01T00:00'} | 422 | offset
            PUT    | /v1/numbers/0401000600   | {}                                        | 422 | network or party_id
            PUT    | /v1/numbers/0401000600   | {'netwrok': 'bravo'}                      | 400 | unknown member
            PUT    | /v1/numbers/0401000600   | {'network': 'bravo', 'network': 'alpha'}  | 400 | twice
            PUT    | /v1/numbers/0401000600   | {'network': ['bravo']}                    | 400 | wrong type
            PUT    | /v1/numbers/0401000600   | network=bravo                             | 400 | not valid JSON
            PUT    | /v1/numbers/0401000600   | []                                        | 400 | one JSON object
            DELETE | /v1/numbers/0401000600?effective=1 | ~~                              | 400 | unknown parameter
            PUT    | /v1/blocks/0401000600/0401000599 | {'network': 'bravo'}              | 422 | a block runs
            POST   | /v1/batches              | {'changes': [null]}                       | 422 | array
            POST   | /v1/npdb/import          | 0401000600,delta                          | 422 | line 1
            POST   | /v1/numbers/0401000600   | {}                                        | 405 | openapi
            GET    | /v1/nothing              | ~~                                        | 404 | openapi
            """)
    void aRefusalIsJsonAndChangesNothing(String method, String path, String body, int status, String words)
            throws Exception {
        assertThat(expect(status, method, path, body).get("error").asText())
                .contains(words)
                .doesNotContain("Exception", "mnpsrf", "jackson");
        assertThat(network("0401000600")).isEqualTo("alpha");
    }

    @ParameterizedTest
    @CsvSource({"/v1/%zz, 0, 400", "/v1/numbers/0401000600, 5000000, 413"})
    void aMalformedOrOversizedRequestIsRefusedBeforeItsBody(String path, int length, int status) throws Exception {
        try (Socket socket = new Socket(
                relay.adminAddress().getAddress(), relay.adminAddress().getPort())) {
            socket.setSoTimeout((int) Wire.LIMIT.toMillis());
            socket.getOutputStream()
                    .write(("PUT " + path + " HTTP/1.0\r\nAuthorization: Bearer " + relay.token()
                                    + "\r\nContent-Length: " + length + "\r\n\r\n ")
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(socket.getInputStream())
                    .asString(StandardCharsets.UTF_8)
                    .contains(" " + status + " ", "{\"error\":\"");
        }
    }

    @Test
    void anImportKeepsOurHlrsAndAChangeMadeDuringItsUpload() throws Exception {
        expect(200, "PUT", "/v1/numbers/0401000701", "{'network': 'alpha', 'hlr': 'hlr2'}");
        byte[] file = Files.readAllBytes(Relays.NUMBERS);
        try (Socket socket = new Socket()) {
            socket.connect(relay.adminAddress());
            String head =
                    "POST /v1/npdb/import?force=true HTTP/1.1\r\nHost: relay\r\nConnection: close\r\nAuthorization: Bearer "
                            + relay.token() + "\r\nContent-Length: " + file.length + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.US_ASCII));
            socket.getOutputStream().write(file, 0, 1);
            await().atMost(Wire.LIMIT)
                    .until(() -> relay.data().resolve("spool").toFile().list().length > 0);
            expect(200, "PUT", "/v1/numbers/0401000700", "{'network': 'bravo'}");
            socket.getOutputStream().write(file, 1, file.length - 1);
            assertThat(socket.getInputStream()).asString(StandardCharsets.UTF_8).startsWith("HTTP/1.1 200");
        }
        assertThat(network("0401000700")).isEqualTo("bravo");
        wire.ask(sms("61401000701")).assertRelayed(104, hlr("61400000012"));
    }

    @Test
    void anImportSwapsInUnderTraffic() throws Exception {
        try (RelayProcess own = RelayProcess.start(Relays.exampleConfiguration(), Relays.NUMBERS);
                Wire traffic = new Wire(own)) {
            StringBuilder snapshot = new StringBuilder(Files.readString(Relays.NUMBERS));
            for (int i = 0; i < 100_000; i++) {
                snapshot.append(61403000000L + i).append(",bravo\n");
            }
            var importing = new FutureTask<>(() -> own.send("POST", "/v1/npdb/import", snapshot.toString()));
            new Thread(importing).start();
            boolean swapped = false;
            while (!importing.isDone()) {
                traffic.ask(sms("61401000001")).assertRelayed(201, hlr("611402401000001"));
                swapped |= traffic.ask(sms("61403000000")).received().label().dpc() == 201;
                if (swapped) {
                    traffic.ask(sms("61403099999")).assertRelayed(201, hlr("611402403099999"));
                }
            }
            assertThat(importing.get().body()).contains("\"added\":100000");
            traffic.ask(sms("61403099999")).assertRelayed(201, hlr("611402403099999"));
        }
    }
}
