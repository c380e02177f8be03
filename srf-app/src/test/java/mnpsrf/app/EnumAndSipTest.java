package mnpsrf.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mnpsrf.config.SocketAddresses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator's work on a relay with ENUM and SIP. */
class EnumAndSipTest {

    private static final String RECORDS = "number,network,hlr\n61401000001,bravo,\n61421000001,alpha,hlr2\n";

    @TempDir
    Path directory;

    private static String succeeds(Operator operator, String... words) {
        Operator.Output output = operator.run(words);
        assertThat(output.status()).as(output.text()).isZero();
        return output.text();
    }

    private static JsonNode status(Operator operator) throws IOException {
        return operator.api().get("/v1/status", JsonNode.class);
    }

    private static String invite(Operator operator, String number) throws IOException {
        JsonNode sip = status(operator)
                .path("listeners")
                .valueStream()
                .filter(each -> each.path("protocol").asText().equals("sip"))
                .findFirst()
                .orElseThrow();
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(SocketAddresses.parse(sip.path("address").asText()));
            socket.setSoTimeout(10_000);
            byte[] request = ("INVITE tel:" + number
                            + " SIP/2.0\r\nv: SIP/2.0/UDP h;rport\r\nf: <sip:a@h>\r\nt: <sip:b@h>\r\ni: c\r\nCSeq: 1 INVITE\r\n\r\nprivate")
                    .getBytes(UTF_8);
            socket.send(new DatagramPacket(request, request.length));
            DatagramPacket reply = new DatagramPacket(new byte[2_000], 2_000);
            socket.receive(reply);
            return new String(reply.getData(), 0, reply.getLength(), UTF_8);
        }
    }

    @Test
    void aRelayWithNoLinksWaitsForItsNumbersAndThenIsReady() throws Exception {
        try (Operator operator = new Operator(directory, "examples/enum-and-sip.yaml")) {
            assertThat(succeeds(operator, "check"))
                    .endsWith("is valid: 3 networks, 0 HLRs, 0 links, ENUM, SIP\n")
                    .doesNotContain("warning");
            operator.startRelay();
            assertThat(invite(operator, "0401000001")).startsWith("SIP/2.0 503");
            assertThat(status(operator).path("ready").asBoolean()).isFalse();
            assertThat(succeeds(operator, "explain", "0401000001"))
                    .contains("ENUM for 61401000001 is answered with SERVFAIL");

            // The file is that of an SS7 relay, and names an HLR.
            operator.npdb("import", operator.file("ported.csv", RECORDS));
            assertThat(invite(operator, "0421000001")).contains("Contact: <tel:+61421000001;npdi;rn=+611401>");
            assertThat(succeeds(operator, "status"))
                    .contains("State    ready", "Relay    alpha, version", "2 received", "1 not served: sip-not-ready")
                    .doesNotContain("Links", "Routes");
            assertThat(succeeds(operator, "explain", "0421000001", "--operation", "ENUM", "--sender", "127.0.0.2"))
                    .contains(
                            "the group ims, which has the profile volte",
                            "E2U+sip sip:+61421000001@ims.mnc001.mcc001.3gppnetwork.org");
            assertThat(succeeds(operator, "explain", "0421000001", "--operation", "sip", "--sender", "192.0.2.1"))
                    .contains("gets no answer, since its source address is not among the clients");
            assertThat(operator.run("explain", "0421000001", "--operation", "sri")
                            .text())
                    .contains("no front end for sri; the operations are enum, sip");
            assertThat(operator.run("link", "block", "stp").text()).contains("this relay has no links");

            assertThat(operator.refused("set", "0421000002", "alpha", "--hlr", "typo"))
                    .contains("this relay has none");

            // With HLRs of its own, it must have those that the records name.
            operator.edit(text -> text + "hlrs: {hlr1: {global-title: '61400000011', point-code: 103}}\n");
            assertThat(operator.run("reload").text()).contains("records still name HLR hlr2");
        }
    }

    @Test
    void aReloadTurnsFrontEndsOnAndOffAndExplainShowsThemAll() throws Exception {
        try (Operator operator = new Operator(directory)) {
            operator.npdb("import", operator.file("ported.csv", RECORDS));
            operator.startRelay();
            assertThat(status(operator).path("ready").asBoolean()).isFalse();
            String blocks = "enum: {listen: '127.0.0.1:" + Operator.freePort() + "'}\nsip: {listen: '127.0.0.1:"
                    + Operator.freePort() + "'}\n";
            operator.edit(text -> text + blocks);
            assertThat(succeeds(operator, "reload")).containsPattern("The listener sip 127.0.0.1:\\d+ is started.");
            assertThat(status(operator).path("ready").asBoolean()).isTrue();

            String links = Files.readString(operator.config()).replaceFirst("(?s).*(links:.*\\[stp]).*", "$1");
            operator.edit(text -> text.replace(links, ""));
            assertThat(succeeds(operator, "reload")).contains("Link stp is stopped.");
            assertThat(invite(operator, "0401000001")).startsWith("SIP/2.0 302");
            operator.edit(text -> text.replace(blocks, links));
            assertThat(succeeds(operator, "reload"))
                    .contains("Link stp is started.")
                    .containsPattern("The listener enum .* is stopped.");
            assertThat(status(operator).path("listeners")).isEmpty();
            assertThat(operator.alarms()).isEmpty();

            operator.edit(text -> text + "\n" + blocks);
            operator.close();
            assertThat(succeeds(operator, "explain", "0401000001", "--all")).endsWith("""
                    Class    own-ported-out: bravo serves it.

                    SS7 sri-sm  sendRoutingInfoForSM for 61401000001 is relayed to bravo (point code 201) as 611402401000001.
                    SS7 sri     sendRoutingInfo for 61401000001 is answered with IMSI 001020000000000 and roaming number 140261401000001.
                    ENUM        ENUM for 61401000001 is answered with E2U+pstn:tel tel:+61401000001;npdi;rn=+611402
                    SIP         SIP for 61401000001 is answered with 302 Moved Temporarily to <sip:+61401000001;npdi;rn=+611402@HOST;user=phone>
                    """);
        }
    }

    @Test
    void aTraceAndTheMetricsShowARedirect() throws Exception {
        try (Operator operator = new Operator(directory, "examples/enum-and-sip.yaml")) {
            operator.npdb("import", operator.file("ported.csv", RECORDS));
            operator.startRelay();
            Path pcap = directory.resolve("trace.pcap");
            var trace = CompletableFuture.supplyAsync(
                    () -> succeeds(operator, "trace", "0401", "--count", "1", "--blank-sms", "--pcap", pcap.toString()),
                    task -> new Thread(task).start());
            Operator.until(() -> {
                invite(operator, "0401000001");
                assertThat(trace).isDone();
            });
            assertThat(trace.get())
                    .contains(
                            "sip for 61401000001 (own-ported-out) from 127.0.0.1 on UDP is answered with 302 Moved Temporarily to <tel:+61401000001;npdi;rn=+611402>");
            assertThat(Files.readString(pcap, ISO_8859_1))
                    .containsSubsequence("INVITE tel:0401000001", "SIP/2.0 302")
                    .doesNotContain("private");
            try (InputStream metrics = operator.api().stream("GET", "/metrics", Map.of(), null)) {
                assertThat(metrics.readAllBytes())
                        .asString(UTF_8)
                        .contains(
                                "srf_messages_total{class=\"own-ported-out\",operation=\"sip\",outcome=\"answered\"}",
                                "srf_lost_datagrams_total{event=\"overflow\",protocol=\"enum\"} 0")
                        .containsPattern("srf_listener_serving\\{address=\".*\",protocol=\"sip\"} 1");
            }
        }
    }
}
