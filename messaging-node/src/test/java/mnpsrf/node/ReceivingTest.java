package mnpsrf.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.node.Pki.BRAVO;
import static mnpsrf.node.Rig.message;
import static mnpsrf.node.Rig.requestId;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.pki.Signer;
import org.junit.jupiter.api.Test;

class ReceivingTest extends WithRig {
    private static final String GOOD = message("9002", "9001", 1);

    @Test
    void aMessageIsDeliveredOnceEvenAcrossARestart() throws Exception {
        rig.start();
        Document acknowledgment = rig.post(Rig.sign(BRAVO, GOOD));
        assertThat(acknowledgment.header())
                .isEqualTo(new Header("ACK", requestId("9002", 1), "9001", "9002", Rig.STAMP));
        assertThat(acknowledgment.values("ReturnStatus/Description")).containsExactly("Original message received");
        assertThat(rig.code(BRAVO, GOOD)).isEqualTo("002");
        rig.start();
        assertThat(rig.code(BRAVO, GOOD)).isEqualTo("002");
        assertThat(rig.api().get("/v1/received").findValuesAsText("xml")).containsExactly(GOOD);
        assertThat(rig.alarms("identity-reused")).isEmpty();
        assertThat(rig.code(BRAVO, GOOD.replace("0401", "0402"))).isEqualTo("002");
        assertThat(rig.alarms("identity-reused")).hasSize(1);
        assertThat(rig.code(BRAVO, GOOD.replace("\"PN\"", "\"PC\""))).isEqualTo("001");
        assertThat(rig.code(BRAVO, GOOD.replace("405006", "405007"))).isEqualTo("001");
    }

    @Test
    void ofCopiesThatArriveTogetherOneIsTheOriginal() throws Exception {
        rig.start();
        byte[] signed = Rig.sign(BRAVO, GOOD);
        var threads = Executors.newCachedThreadPool();
        var gate = new CyclicBarrier(8);
        Callable<String> copy = () -> {
            var socket = Rig.connect(BRAVO, rig.port);
            socket.startHandshake();
            gate.await();
            return Rig.code(Rig.post(socket, signed));
        };
        List<String> codes = new ArrayList<>();
        for (var code : threads.invokeAll(Collections.nCopies(8, copy))) {
            codes.add(code.get());
        }
        threads.shutdown();
        assertThat(codes).containsOnlyOnce("001").containsOnly("001", "002");
        assertThat(rig.received()).hasSize(1);
    }

    @Test
    void invalidXmlGets003AndItsCorrectionIsNoDuplicate() throws Exception {
        rig.start();
        for (String bad : List.of(
                GOOD.replace("</PortMessage>", ""),
                GOOD.replace("PortMessage", "Other"),
                GOOD.replace("\"PN\"", "\"NR\""),
                GOOD.replace("\"PN\"", "\"ELEVENCHARS\""),
                GOOD.replace(Rig.STAMP, "2024010203040500"),
                GOOD.replace(Rig.STAMP, "20240230030405006"),
                GOOD.replace("DestinationParty=\"9001\"", "DestinationParty=\"9003\""),
                GOOD.replace("<PortMessage>", "<PortMessage><First/>"),
                GOOD.replace("<Customer", "<a>".repeat(40) + "</a>".repeat(40) + "<Customer"),
                "<?xml version=\"1.1\"?>" + GOOD,
                "<?xml version=\"1.0\" encoding=\"none\"?>" + GOOD,
                "<!DOCTYPE PortMessage [<!ENTITY a \"b\">]>" + GOOD,
                "<!DOCTYPE PortMessage [<!ENTITY % a SYSTEM \"ca.pem\">]>" + GOOD,
                "<!DOCTYPE PortMessage [<!ATTLIST CustomerIdentity a CDATA \"b\">]>" + GOOD,
                "<!DOCTYPE PortMessage SYSTEM \"a.dtd\">" + GOOD.replace("0401", "04&a;01"),
                "")) {
            assertThat(rig.code(BRAVO, bad)).as(bad).isEqualTo("003");
        }
        assertThat(rig.received()).isEmpty();
        assertThat(rig.code(BRAVO, GOOD)).isEqualTo("001");
    }

    @Test
    void theRefusalOfTheExamplesShortFieldsRepeatsThem() throws Exception {
        rig.start();
        String id = requestId("9002", 1).substring(1);
        String stamp = Rig.STAMP.substring(0, 16);
        Document answer =
                rig.post(Rig.sign(BRAVO, GOOD.replace(requestId("9002", 1), id).replace(Rig.STAMP, stamp)));
        assertThat(Rig.code(answer)).isEqualTo("003");
        assertThat(answer.headerAttributes()).containsEntry("RequestID", id).containsEntry("TimeStamp", stamp);
    }

    @Test
    void aDoctypeIsAllowedAndNeverFetched() throws Exception {
        rig.start();
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String doctype = "<!DOCTYPE PortMessage SYSTEM \"http://127.0.0.1:" + server.getLocalPort() + "/a.dtd\">";
            String ampersands = "<A b=\"&amp;c;&#38;\"><!-- &d; --><![CDATA[&e;]]><?f &g;?></A></PortMessage>";
            assertThat(rig.code(BRAVO, doctype + GOOD.replace("</PortMessage>", ampersands)))
                    .isEqualTo("001");
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void theOperatorsDtdDecidesWhateverTheMessageDeclares() throws Exception {
        Files.writeString(rig.directory.resolve("port.dtd"), """
                <!ELEMENT PortMessage (MessageHeader, CustomerIdentity)>
                <!ELEMENT MessageHeader EMPTY>
                <!ATTLIST MessageHeader MessageType CDATA #REQUIRED RequestID CDATA #REQUIRED
                    SendingParty CDATA #REQUIRED DestinationParty CDATA #REQUIRED TimeStamp CDATA #REQUIRED>
                <!ELEMENT CustomerIdentity EMPTY>
                <!ATTLIST CustomerIdentity MSN CDATA #REQUIRED>
                """);
        rig.top = "dtd: port.dtd";
        rig.start();
        String lenient = "<!DOCTYPE PortMessage [<!ATTLIST CustomerIdentity MSN CDATA #IMPLIED>]>";
        assertThat(rig.code(BRAVO, lenient + GOOD.replace("MSN=\"0401000009\"", "")))
                .isEqualTo("003");
        assertThat(rig.code(BRAVO, GOOD.replace("<Customer", "\n  <Customer"))).isEqualTo("001");
        assertThat(rig.code(BRAVO, "<NodeReady>" + Rig.header("NR", "9002", "9001", 2) + "</NodeReady>"))
                .isEqualTo("001");
    }

    @Test
    void aMessageInAnotherEncodingReachesTheApplicationAsText() throws Exception {
        rig.start();
        String xml = "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>" + GOOD.replace("MSN=", "Name=\"Zo\u00eb\" MSN=");
        assertThat(Rig.code(rig.post(new Signer(BRAVO, false).sign(xml.getBytes(ISO_8859_1)))))
                .isEqualTo("001");
        assertThat(rig.api().get("/v1/received").findValuesAsText("xml")).containsExactly(xml);
    }

    @Test
    void unreadableInputGetsASignedAcknowledgmentWithZeros() throws Exception {
        rig.start();
        byte[] nested = "0\u0080".repeat(100_000).getBytes(ISO_8859_1);
        for (byte[] body : List.of(new byte[0], "hello".getBytes(UTF_8), nested)) {
            Document answer = rig.post(body);
            assertThat(Rig.code(answer)).isEqualTo("004");
            assertThat(answer.readableHeader())
                    .isEqualTo(new Header("", "0".repeat(21), "9001", "0000", "0".repeat(17)));
        }
        assertThat(Rig.code(rig.post(GOOD.getBytes(UTF_8)))).isEqualTo("004");
    }

    @Test
    void noAlterationGetsOtherContentAccepted() throws Exception {
        rig.start();
        byte[] signed = Rig.sign(BRAVO, GOOD);
        byte[] altered = new String(signed, ISO_8859_1)
                .replace("0401000009", "0401000008")
                .getBytes(ISO_8859_1);
        assertThat(Rig.code(rig.post(altered))).isEqualTo("004");
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            byte[] damaged = signed.clone();
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            // The signature does not cover all of the envelope, such as the enclosed root.
            assertThat(Rig.code(rig.post(damaged))).isIn("001", "002", "004");
        }
        assertThat(rig.api().get("/v1/received").findValuesAsText("xml")).isSubsetOf(GOOD);
    }

    @Test
    void anAcknowledgmentIsNotAcknowledged() throws Exception {
        rig.start();
        String xml = "<ReceiptAcknowledgment>" + Rig.header("ACK", "9002", "9001", 1) + "</ReceiptAcknowledgment>";
        assertThat(new String(Rig.exchange(Rig.connect(BRAVO, rig.port), Rig.sign(BRAVO, xml)), UTF_8))
                .contains("200 OK", "Content-Length: 0");
    }

    @Test
    void sizeTimeAndConnectionsAreBounded() throws Exception {
        rig.top = "limits: {message-bytes: 16384, connections: 8}";
        rig.start();
        assertThat(new String(Rig.exchange(Rig.connect(BRAVO, rig.port), new byte[16_385]), UTF_8))
                .contains(" 413 ", "larger than 16384");
        rig.start();
        try (var first = Rig.connect(BRAVO, rig.port);
                var second = Rig.connect(BRAVO, rig.port)) {
            first.startHandshake();
            second.startHandshake();
            assertThatThrownBy(() -> rig.code(BRAVO, GOOD)).isInstanceOf(IOException.class);
            assertThat(rig.alarms("connection-refused"))
                    .singleElement()
                    .asString()
                    .contains("too many connections");
        }
        rig.top = "limits: {request-time: 200ms}";
        rig.reload();
        try (var silent = new Socket(InetAddress.getLoopbackAddress(), rig.port)) {
            silent.setSoTimeout(20_000);
            assertThat(silent.getInputStream().readAllBytes()).hasSizeLessThan(20);
        }
    }
}
