package mnpsrf.app;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mnpsrf.app.admin.Json;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the support desk may do, what billing asks in bulk, and what the auditor then finds. */
class SupportAndAuditTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Operator operator;

    @BeforeEach
    void start(@TempDir Path directory) throws Exception {
        operator = new Operator(directory);
        operator.npdb("import", operator.file("ported.csv", Operator.ports(3, "bravo")));
        operator.startRelay();
    }

    @AfterEach
    void stop() {
        operator.close();
    }

    private String token(String... words) {
        return operator.run(Stream.concat(Stream.of("token", "create"), Stream.of(words))
                        .toArray(String[]::new))
                .text()
                .strip();
    }

    private HttpResponse<String> send(String token, String method, String path, String body) throws Exception {
        String admin = Files.readString(operator.config()).replaceFirst("(?s).*\\nadmin:.*?listen: *(\\S+).*", "$1");
        return HTTP.send(
                HttpRequest.newBuilder(URI.create("http://" + admin + "/v1/" + path))
                        .header("Authorization", "Bearer " + token)
                        .method(method, HttpRequest.BodyPublishers.ofString(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private JsonNode read(String token, String path) throws Exception {
        HttpResponse<String> response = send(token, "GET", path, "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Json.MAPPER.readTree(response.body());
    }

    @Test
    void billingFollowsTheChangesAndAsksAboutThePast() throws Exception {
        String billing = token("billing");
        JsonNode first = read(billing, "changes");
        assertThat(first.findValuesAsText("number")).containsExactly("61401000000", "61401000001", "61401000002");
        Instant before = Instant.now();
        Operator.until(() -> assertThat(Instant.now()).isAfter(before.plusMillis(2)));
        operator.npdb("set", "0401000001", "charlie");
        operator.npdb("assign", "0401000007", "hlr2");
        operator.npdb("delete", "0401000002");
        JsonNode next = read(billing, "changes?after=" + first.get("cursor").asText());
        assertThat(next.findValuesAsText("network")).containsExactly("charlie", "alpha");
        assertThat(read(billing, "changes?after=" + next.get("cursor").asText()).get("changes"))
                .isEmpty();
        assertThat(send(billing, "GET", "changes?after=7", "").statusCode()).isEqualTo(400);
        assertThat(send(token("desk", "--rights", "support"), "GET", "changes", "")
                        .statusCode())
                .isEqualTo(403);
        assertThat(operator.audit()).contains("\"actor\":\"billing\",\"action\":\"changes\"");

        JsonNode then = read(billing, "numbers/0401000001?at=" + before.atOffset(ZoneOffset.ofHours(11)));
        assertThat(then.get("network").asText() + " "
                        + then.get("routing_number").asText())
                .isEqualTo("bravo 1402");
        Map.of("2020-01-01T00:00:00Z", 409, Instant.now().plusSeconds(600).toString(), 409, "yesterday", 422)
                .forEach((at, status) -> assertThatCode(
                                () -> assertThat(send(billing, "GET", "numbers/0401000001?at=" + at, "")
                                                .statusCode())
                                        .isEqualTo(status))
                        .doesNotThrowAnyException());
    }

    @Test
    void manySingleLookupsLeaveATraceAndALostTraceRaisesAnAlarm() throws Exception {
        String desk = token("desk", "--rights", "support");
        for (int i = 0; i < 1_000; i++) {
            read(desk, "numbers/0401000001");
        }
        assertThat(operator.audit()).containsOnlyOnce("\"actor\":\"desk\",\"action\":\"single-lookups\"");

        Path log = operator.data().resolve("audit.log");
        Files.delete(log);
        Files.createDirectory(log);
        operator.npdb("export");
        assertThat(read(desk, "alarms").findValuesAsText("kind")).contains("audit-failed");
    }

    @Test
    void aMistypedSecretStaysOutOfTheAuditLog() throws Exception {
        operator.edit(text -> text + "snmp: {traps: [{to: '127.0.0.1:1', community \"sesame\"}]}\n");
        assertThat(operator.run("reload").status()).isNotZero();
        assertThat(operator.audit()).contains("a colon and a space").doesNotContain("sesame");
    }

    @Test
    void aChangeFromAnOldViewIsRefused() throws Exception {
        String seen = send(token("crm"), "GET", "numbers/0401000001", "")
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        ThrowingCallable port = () -> operator.api()
                .call(
                        "PUT",
                        "/v1/numbers/0401000001",
                        Map.of("If-Match", seen),
                        Map.of("network", "charlie"),
                        JsonNode.class);
        assertThatCode(port).doesNotThrowAnyException();
        assertThatThrownBy(port).hasMessageContaining("is now with charlie");
    }

    @Test
    void theAuditNamesACommandsUserAndWhatAReloadChanged() throws Exception {
        operator.edit(text -> text.replace("point-code: 104", "point-code: 105")
                + "snmp: {traps: [{to: '127.0.0.1:1', community: sesame}]}\n");
        assertThat(operator.run("reload").status()).isZero();
        token("other");
        assertThat(operator.audit().lines())
                .hasSize(3)
                .allMatch(line -> line.matches(".*\"user\":\"(\\S+ as )?" + System.getProperty("user.name") + "\".*"));
        assertThat(operator.audit())
                .contains(
                        "{\"key\":\"hlrs.hlr2.point-code\",\"from\":\"104\",\"to\":\"105\"}",
                        "community\",\"to\":\"(hidden)")
                .doesNotContain("sesame");
    }

    @Test
    void supportSeesSingleNumbersAndTakesNothingInBulk() throws Exception {
        String desk = token("desk", "--rights", "support", "--expires", "30d");
        for (String path : List.of(
                "status",
                "alarms",
                "numbers/0401000001",
                "numbers/0401000001/history",
                "numbers/0401000001/explanation")) {
            assertThat(send(desk, "GET", path, "").statusCode()).as(path).isEqualTo(200);
        }
        assertThat(send(desk, "POST", "traces", "{\"prefix\": \"0401000001\", \"seconds\": 1}")
                        .body())
                .contains("Tracing 61401000001");
        assertThat(send(desk, "POST", "traces", "{\"prefix\": \"0401\"}").statusCode())
                .isEqualTo(403);
        for (String route : List.of(
                "GET npdb/export",
                "GET npdb/backup",
                "GET scheduled",
                "POST lookups",
                "POST npdb/diff",
                "PUT numbers/0401000001",
                "POST reload")) {
            String[] words = route.split(" ", -1);
            assertThat(send(desk, words[0], words[1], "").statusCode())
                    .as(route)
                    .isEqualTo(403);
        }
        assertThat(operator.audit())
                .contains(
                        "\"actor\":\"desk\",\"action\":\"refused\",\"details\":{\"status\":403,\"method\":\"GET\",\"path\":\"/v1/npdb/export\"")
                .doesNotContain(desk);
    }

    @Test
    void aTokenExpiresAndAFileThatNeedsNothingNewKeepsItsOldVersion() throws Exception {
        Path file = operator.data().resolve("tokens.json");
        token("plain");
        assertThat(Json.MAPPER.readTree(file.toFile()).path("version").asInt()).isOne();
        String brief = token("brief", "--expires", "1s");
        assertThat(Json.MAPPER.readTree(file.toFile()).path("version").asInt()).isEqualTo(2);
        Operator.until(
                () -> assertThat(send(brief, "GET", "status", "").body()).contains("The token brief expired at"));
        assertThat(operator.run("token", "list").text()).containsPattern("brief read \\S+ expired \\S+");
        assertThat(token("never", "--expires", "soon")).contains("--expires");
    }

    @Test
    void whatLeavesInBulkIsAuditedAndRefusalsAreBounded() throws Exception {
        String reader = token("billing");
        send(reader, "GET", "npdb/export", "");
        send(reader, "GET", "npdb/backup", "");
        JsonNode numbers = Json.MAPPER
                .readTree(send(reader, "POST", "lookups", "{\"numbers\": [\"0401000001\", \"x\", \"61441000009\"]}")
                        .body())
                .path("numbers");
        assertThat(numbers)
                .extracting(each -> each.path("number").asText() + " "
                        + each.path("routing_number").asText() + " " + each.has("error"))
                .containsExactly("61401000001 1402 false", "x  true", "61441000009 D03 false");
        assertThat(send(
                                reader,
                                "POST",
                                "lookups",
                                Json.MAPPER.writeValueAsString(Map.of("numbers", Collections.nCopies(10_001, "1"))))
                        .statusCode())
                .isEqualTo(413);
        for (int i = 0; i < 30; i++) {
            send("wrong", "GET", "status", "");
        }
        assertThat(operator.audit())
                .contains(Stream.of("export", "backup", "lookups")
                        .map(action -> "\"actor\":\"billing\",\"action\":\"" + action)
                        .toList());
        assertThat(operator.audit().lines().filter(line -> line.contains("\"refused\"")))
                .hasSize(20);
    }

    @Test
    void lookupReadsStandardInputAsPeopleSaveIt() throws Exception {
        assertThat(lookUp(("\uFEFF0401000001\r\n\r\n" + "+61 441 000 009\n".repeat(10_000) + "number\n61401000002")
                        .getBytes(UTF_8)))
                .hasSize(10_004)
                .startsWith("61401000001 bravo own-ported-out")
                .contains("61401000002 bravo own-ported-out")
                .anyMatch(line -> line.startsWith("line 10003: "));
        assertThat(lookUp("\"0401000001\"\r0401000002\rnumber".getBytes(UTF_16)))
                .contains("61401000001 bravo own-ported-out", "61401000002 bravo own-ported-out")
                .anyMatch(line -> line.startsWith("line 3: "));
    }

    @Test
    void lookupNeverAnswersForTheStartOfALongLine() throws Exception {
        String padding = " ".repeat(100_000);
        assertThat(lookUp(("0401000001" + padding + "7\n" + padding + "0401000002" + padding).getBytes(UTF_8)))
                .contains("61401000002 bravo own-ported-out", "srf: 1 of 2 lines could not be looked up")
                .noneMatch(line -> line.startsWith("61401000001"));
    }

    private List<String> lookUp(byte[] input) throws Exception {
        var before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(input));
            return operator.refused("lookup", "-").lines().toList();
        } finally {
            System.setIn(before);
        }
    }
}
