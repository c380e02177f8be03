package mnpsrf.ip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Socket;
import java.util.List;
import mnpsrf.ip.sip.SipDialect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SipTest extends RigTestBase {

    private static final String BLOCK = """
            sip:
              listen: 127.0.0.1:PORT
              clients:
                - {name: usual, addresses: 127.0.0.1}
                - {name: img, addresses: 127.0.0.2, profile: npdi-yes}
                - {name: yeti, addresses: 127.0.0.3, profile: always-rn}
                - {name: prefix, addresses: 127.0.0.4, profile: rn-prefix}
                - {name: nz, addresses: 127.0.0.5, country: nz, profile: own}
              profiles:
                own: {ported: "sips:{rn}@{domain}", not-ported: "sip:{nsn}@{hostport};x"}
            """;

    private static Rig usual;

    @BeforeAll
    static void start() throws Exception {
        usual = new Rig(npdb, new SipDialect(), BLOCK).started();
    }

    @AfterAll
    static void stopTheUsual() {
        usual.close();
    }

    static String request(String method, String uri) {
        return """
                METHOD URI SIP/2.0
                Via: SIP/2.0/UDP 127.0.0.1:9;branch=z9hG4bK1;rport
                From: <sip:a@sbc.example>;tag=1
                To: <sip:b@sbc.example>
                Call-ID: c
                CSeq: 1 METHOD
                Content-Length: 0

                """.replace("METHOD", method).replace("URI", uri).replace("\n", "\r\n");
    }

    private static String ask(String request) throws IOException {
        return new String(usual.ask(request.getBytes(UTF_8)), UTF_8);
    }

    /** Its Contact, or else its status. */
    static String gist(String response) {
        return response.lines()
                .filter(line -> line.startsWith("Contact: "))
                .map(line -> line.substring(9))
                .findFirst()
                .orElse(response.substring(8, 11));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+61401000001@h",
                "61401000001@h",
                "0401000001@h:5070;transport=udp",
                "401000001@h",
                "%2B61401000001@h",
                "%2b6140100%30001@h",
                "+61-401.000(001)@h;user=phone",
                "001161401000001@h",
                "0061401000001@h",
                "+61401000001;npdi;rn=+619@h",
                "+61401000001:secret@h?x=y",
                "0401000001;phone-context=+61@h",
                "1000001;phone-context=%2B61-40@h",
                "0401000001;phone-context=ims.example@h",
                "04%2001000001@h"
            })
    void theNumberIsReadAsSbcsSendIt(String rest) throws Exception {
        assertThat(gist(ask(request("INVITE", "SIP:" + rest))))
                .isEqualTo("<sip:+61401000001;npdi;rn=+611402@h;user=phone>");
    }

    @ParameterizedTest
    @CsvSource({
        "1, INVITE, sip:+61421000001@[::1]:5060, <sip:+61421000001;npdi;rn=+611401@[::1];user=phone>",
        "1, INVITE, sip:+61421000009@h, <sip:+61421000009;npdi@h;user=phone>",
        "1, INVITE, tel:+61-401-000-001, <tel:+61401000001;npdi;rn=+611402>",
        "1, INVITE, tel:0215551;phone-context=+64, <tel:+64215551;npdi>",
        "1, MESSAGE, tel:0421000009, <tel:+61421000009;npdi>",
        "1, NEWFANGLED, tel:0421000009, <tel:+61421000009;npdi>",
        "2, INVITE, sip:+61401000001@h, <sip:61401000001;rn=1402;npdi=yes@h;user=phone>",
        "3, INVITE, sip:+61421000009@h, <sip:+61421000009;npdi;rn=+611402@h;user=phone>",
        "4, INVITE, sip:+61401000002@h, <sip:D0361401000002@h;user=phone>",
        "5, INVITE, sip:0215551@h:7, <sip:215551@h:7;x>",
        "5, INVITE, tel:+61401000002, <sips:D03@sip.charlie.example>",
        "5, INVITE, sip:6465551@h, 485",
        "1, INVITE, sip:+447700900123@h, 404",
        "1, INVITE, sip:+6140100000@h, 404",
        "1, INVITE, tel:0401000001;phone-context=+44, 404",
        "1, INVITE, tel:0421000009;phone-context=+612, <tel:+61421000009;npdi>",
        "1, INVITE, tel:0061421000009;phone-context=+612, <tel:+61421000009;npdi>",
        "1, INVITE, sip:alice@h, 404",
        "1, INVITE, sip:*610401000001@h, 404",
        "1, INVITE, sip:h, 404",
        "1, INVITE, sip:+61421000009;NPDI@h;user=phone, 482",
        "1, INVITE, sip:+61401000003@h, 503",
        "1, INVITE, sips:+61401000001@h, 416",
        "1, INVITE, sip:+61401000001@h>;x, 400",
        "1, INVITE, <sip:+61401000001@h>, 400",
        "1, OPTIONS, sip:h, 200",
        "1, CANCEL, sip:+61401000001@h, 200",
        "1, REGISTER, sip:h, 405"
    })
    void eachRequestGetsItsGroupsAnswer(int client, String method, String uri, String gist) throws Exception {
        try (DatagramSocket socket = usual.udp("127.0.0." + client, "127.0.0.1")) {
            assertThat(gist(new String(Rig.ask(socket, request(method, uri).getBytes(UTF_8)), UTF_8)))
                    .isEqualTo(gist);
        }
    }

    @Test
    void aResponseRepeatsItsRequestHoweverThatIsLaidOut() throws Exception {
        String request = """

                INVITE sip:+61401000001@h SIP/2.0
                t :
                 "a;tag=b <\\"" <sip:b@h;tag=no>
                f:"Zoë" <sip:a@h>  ;tag=1
                Require: 100rel, precondition
                V  : SIP / 2.0 / UDP
                \tsbc.example ; received=192.0.2.9; rport ;maddr=127.0.0.9;x="a,b" , SIP/2.0/TCP two
                i: c\rContact: <sip:x@y>
                cseq: 0009
                  INVITE
                Via: SIP/2.0/TLS three;rport
                l: 2

                abEXTRA""";
        try (DatagramSocket socket = usual.udp()) {
            String response = new String(Rig.ask(socket, request.getBytes(UTF_8)), UTF_8);
            assertThat(response.replaceFirst("tag=[0-9a-f]{16}", "tag=TAG"))
                    .isEqualTo("""
                            SIP/2.0 302 Moved Temporarily
                            Via: SIP / 2.0 / UDP \tsbc.example ;rport=PORT;maddr=127.0.0.9;x="a,b" ;received=127.0.0.1, SIP/2.0/TCP two
                            Via: SIP/2.0/TLS three;rport
                            From: "Zoë" <sip:a@h>  ;tag=1
                            To: "a;tag=b <\\"" <sip:b@h;tag=no>;tag=TAG
                            Call-ID: c Contact: <sip:x@y>
                            CSeq: 0009   INVITE
                            Contact: <sip:+61401000001;npdi;rn=+611402@h;user=phone>
                            Content-Length: 0

                            """.replace("\n", "\r\n").replace("PORT", "" + socket.getLocalPort()));
            assertThat(Rig.ask(socket, request.getBytes(UTF_8))).asString(UTF_8).isEqualTo(response);
        }
        assertThat(ask(request("INVITE", "tel:0401000001").replace("b@sbc.example>", "b@h> ; TAG = 7")))
                .contains("\r\nTo: <sip:b@h> ; TAG = 7\r\n");
    }

    @Test
    void withoutRportItGoesToTheViasPortAtTheSourceAlone() throws Exception {
        try (DatagramSocket sender = usual.udp();
                DatagramSocket named = usual.udp()) {
            String via = "192.0.2.1:" + named.getLocalPort() + ";maddr=127.0.0.9";
            Rig.send(
                    sender,
                    request("INVITE", "tel:0401000001")
                            .replace("127.0.0.1:9;branch=z9hG4bK1;rport", via)
                            .getBytes(UTF_8));
            assertThat(Rig.receive(named))
                    .asString(UTF_8)
                    .contains("Via: SIP/2.0/UDP " + via + ";received=127.0.0.1\r\n");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Call-ID: c | Subject: c | 400",
                "Call-ID: c | t: <sip:c@h> | 400",
                "1 INVITE | 1 BYE | 400",
                "1 INVITE | INVITE | 400",
                "Length: 0 | Length: 1 | 400",
                "Length: 0 | Length: -1 | 400",
                "Length: 0 | Length: 99999999999999999999 | 400",
                "Content-Length: 0 | no colon | 400",
                "0001 SIP/2.0 | 0001 SIP/7.0 | 505",
                "0001 SIP/2.0 | 0001 | 400"
            })
    void aFaultyRequestIsRefused(String text, String replacement, String status) throws Exception {
        assertThat(gist(ask(request("INVITE", "tel:0401000001").replace(text, replacement))))
                .isEqualTo(status);
    }

    @Test
    void anAckAResponseAndWhatHasNoWayBackGetNothing() throws Exception {
        String invite = request("INVITE", "tel:0401000001");
        try (DatagramSocket socket = usual.udp()) {
            for (String each : List.of(
                    request("ACK", "tel:1"),
                    request("ACK", "x").replace("Call-ID", "X"),
                    ask(invite),
                    "\r\n\r\n",
                    "",
                    invite.replace("Via", "X"),
                    invite.replace(":9;", ":65536;"),
                    invite.replace("/UDP", ""))) {
                Rig.send(socket, each.getBytes(UTF_8));
            }
            assertThat(Rig.ask(socket, request("OPTIONS", "sip:h").getBytes(UTF_8)))
                    .asString(UTF_8)
                    .startsWith("SIP/2.0 200 OK")
                    .contains("\r\nAllow: INVITE, ACK,");
        }
    }

    @Test
    void aStreamIsCutByContentLengthWhereverItsSegmentsEnd() throws Exception {
        String invite = request("INVITE", "tel:0401000001").replace("Length: 0", "Length: 7") + "a\r\n\r\nbc";
        try (Socket socket = usual.tcp("127.0.0.1")) {
            socket.setTcpNoDelay(true);
            socket.getOutputStream().write("\r\n\r\n".getBytes(UTF_8));
            assertThat(socket.getInputStream().readNBytes(2)).asString(UTF_8).isEqualTo("\r\n");
            for (byte octet : invite.getBytes(UTF_8)) {
                socket.getOutputStream().write(octet);
            }
            socket.getOutputStream()
                    .write((invite + "\r\n" + invite.replace("Content-Length", "X") + invite).getBytes(UTF_8));
            assertThat(statuses(socket)).containsExactly("302", "302", "400");
        }
    }

    private static List<String> statuses(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .filter(line -> line.startsWith("SIP/2.0"))
                .map(line -> line.substring(8, 11))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"32768, 302", "32769, 513"})
    void aRequestMayHave32KiB(int length, String status) throws Exception {
        String invite = request("INVITE", "tel:0401000001");
        invite = invite.replace("Call-ID: c", "Call-ID: c" + "c".repeat(length - invite.length()));
        assertThat(ask(invite)).startsWith("SIP/2.0 " + status);
        try (Socket socket = usual.tcp("127.0.0.1")) {
            socket.getOutputStream().write(invite.getBytes(UTF_8));
            socket.shutdownOutput();
            assertThat(statuses(socket)).containsExactly(status);
        }
    }

    @ParameterizedTest
    @CsvSource({"128, 302", "129, 400"})
    void aRequestMayHave128Vias(int count, String status) throws Exception {
        assertThat(ask(request("INVITE", "tel:0401000001")
                        .replace("From:", "v:SIP/2.0/UDP h\n".repeat(count - 1) + "From:")))
                .startsWith("SIP/2.0 " + status);
    }

    @Test
    void aNationalNumberThatIsNotKnownIsReportedAsInternational() throws Exception {
        ask(request("INVITE", "tel:0401"));
        assertThat(usual.frontEnd.status().reasons())
                .flatMap(each -> each.latest())
                .map(each -> each.number())
                .contains("61401");
    }
}
