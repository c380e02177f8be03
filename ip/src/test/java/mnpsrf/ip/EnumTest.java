package mnpsrf.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.ip.dns.EnumDialect;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.GenericEDNSOption;
import org.xbill.DNS.Message;
import org.xbill.DNS.NAPTRRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** dnsjava writes the queries and reads the replies. */
class EnumTest extends RigTestBase {

    private static final String BLOCK = """
            enum:
              listen: 127.0.0.1:PORT
              zones: [e164.arpa, E164enum.NET., 1.6.own.example, a.b.e164.arpa]
              name-servers: [ns1.alpha.example, ns2.alpha.example]
              hostmaster: first.last@alpha.example
            """;

    private static Rig usual;

    @BeforeAll
    static void start() throws Exception {
        usual = new Rig(npdb, new EnumDialect(), BLOCK).started();
    }

    @AfterAll
    static void stopTheUsual() {
        usual.close();
    }

    /** A name may start with a plus and a number, which is written out. */
    static Message query(String name, int type) throws IOException {
        Matcher number = Pattern.compile("\\+([0-9]+)\\.?(.*)").matcher(name);
        String whole = number.matches()
                ? new StringBuilder(number.group(1)).reverse().toString().replaceAll("[0-9]", "$0.")
                        + (number.group(2).isEmpty() ? "e164.arpa" : number.group(2))
                : name;
        return Message.newQuery(org.xbill.DNS.Record.newRecord(Name.fromString(whole, Name.root), type, DClass.IN));
    }

    static List<String> uris(Message reply) {
        return reply.getSection(Section.ANSWER).stream()
                .map(NAPTRRecord.class::cast)
                .map(each -> each.getService() + " " + each.getRegexp().replaceFirst("^!\\^\\.\\*\\$!(.*)!$", "$1"))
                .toList();
    }

    private Message ask(Message query) throws IOException {
        return new Message((rig == null ? usual : rig).ask(query.toWire()));
    }

    @ParameterizedTest
    @CsvSource({
        "+61401000001, tel:+61401000001;npdi;rn=+611402",
        "+61421000001, tel:+61421000001;npdi;rn=+611401",
        "+61421000009, tel:+61421000009;npdi",
        "+61401000009, tel:+61401000009;npdi",
        "+61401000002.e164enum.net, tel:+61401000002;npdi;rn=+61D03",
        "+61401000001.OWN.eXample, tel:+61401000001;npdi;rn=+611402",
        // In its own network's range, under another routing number.
        "+61421000002, tel:+61421000002;npdi;rn=+611412",
        // By lookup-as.
        "+6199901000001, tel:+6199901000001;npdi;rn=+611402",
        // A country with no lengths.
        "+64215, tel:+64215;npdi"
    })
    void aNumberGetsOneRecord(String name, String uri) throws Exception {
        Message query = query(name, Type.NAPTR);
        Message reply = ask(query);
        assertThat(reply.getHeader().getID()).isEqualTo(query.getHeader().getID());
        assertThat(reply.getHeader().printFlags().strip()).isEqualTo("qr aa rd");
        assertThat(reply.getSection(Section.ANSWER))
                .singleElement()
                .hasToString(query.getQuestion().getName() + "\t60\tIN\tNAPTR\t100 10 \"u\" \"E2U+pstn:tel\" \"!^.*$!"
                        + uri + "!\" .");
        assertThat(reply.getOPT()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "+6, NAPTR, NOERROR, e164.arpa",
        "+614, A, NOERROR, e164.arpa",
        "+61445, NAPTR, NOERROR, e164.arpa",
        "+6140100000, NAPTR, NOERROR, e164.arpa",
        "+61401000001, TXT, NOERROR, e164.arpa",
        "+61401000001, SOA, NOERROR, e164.arpa",
        "+619, NS, NOERROR, e164.arpa",
        "+619990100000, NAPTR, NOERROR, e164.arpa",
        "e164.arpa, NAPTR, NOERROR, e164.arpa",
        "b.e164.arpa, A, NOERROR, e164.arpa",
        "+614.own.example, NAPTR, NOERROR, 1.6.own.example",
        "+7, NAPTR, NXDOMAIN, e164.arpa",
        "+614451, A, NXDOMAIN, e164.arpa",
        "+614010000011, NAPTR, NXDOMAIN, e164.arpa",
        "+6421000000000000, NAPTR, NXDOMAIN, e164.arpa",
        "x.4.1.6.e164.arpa, NAPTR, NXDOMAIN, e164.arpa",
        "40.1.6.e164.arpa, NAPTR, NXDOMAIN, e164.arpa",
        "+615.own.example, NAPTR, NXDOMAIN, 1.6.own.example"
    })
    void aNegativeAnswerHasItsZonesSoa(String name, String type, String rcode, String zone) throws Exception {
        Message reply = ask(query(name, Type.value(type)));
        assertThat(Rcode.string(reply.getRcode())).isEqualTo(rcode);
        assertThat(reply.getHeader().getFlag(Flags.AA)).isTrue();
        assertThat(reply.getSection(Section.ANSWER)).isEmpty();
        assertThat(reply.getSection(Section.AUTHORITY))
                .singleElement()
                .extracting(each -> each.toString().replaceAll("\\s+", " "))
                .isEqualTo(zone + ". 60 IN SOA ns1.alpha.example. first\\.last.alpha.example. 1 3600 600 86400 60");
    }

    @Test
    void theTopOfAZoneHasSoaAndNsAndAnyGivesOneSet() throws Exception {
        assertThat(ask(query("e164.arpa", Type.NS)).getSection(Section.ANSWER))
                .map(each -> each.rdataToString())
                .containsExactly("ns1.alpha.example.", "ns2.alpha.example.");
        assertThat(ask(query("1.6.own.example", Type.SOA)).getSection(Section.ANSWER))
                .singleElement()
                .isInstanceOf(SOARecord.class);
        assertThat(ask(query("e164.arpa", Type.ANY)).getSection(Section.ANSWER))
                .singleElement()
                .isInstanceOf(SOARecord.class);
        assertThat(uris(ask(query("+61421000009", Type.ANY)))).containsExactly("E2U+pstn:tel tel:+61421000009;npdi");
    }

    @ParameterizedTest
    @CsvSource({
        "example.com, A, REFUSED",
        "arpa, NS, REFUSED",
        "6.own.example, A, REFUSED",
        "xe164.arpa, A, REFUSED",
        "e164.arpa, AXFR, REFUSED",
        "e164.arpa, IXFR, REFUSED",
        "+61401000003, NAPTR, SERVFAIL"
    })
    void whatWeCannotAnswerHasNoRecords(String name, String type, String rcode) throws Exception {
        Message reply = ask(query(name, Type.value(type)));
        assertThat(Rcode.string(reply.getRcode())).isEqualTo(rcode);
        assertThat(reply.getHeader().printFlags().strip()).isEqualTo("qr rd");
        assertThat(reply.getSection(Section.ANSWER)).isEmpty();
        assertThat(reply.getSection(Section.AUTHORITY)).isEmpty();
    }

    /** Q stands for a question about e164.arpa, and O for the start of an OPT record. */
    @ParameterizedTest
    @CsvSource({
        "0000 0001 0000 0000 0000 Q 00, FORMERR, false",
        "0000 0000 0000 0000 0000, FORMERR, false",
        "0000 0002 0000 0000 0000 Q Q, FORMERR, false",
        "0000 0001 0000 0000 0000 c00c 0006 0001, FORMERR, false",
        "0000 0001 0000 0000 0000 0465313634, FORMERR, false",
        "0000 0001 0000 0000 0002 Q O 00000000 0000 O 00000000 0000, FORMERR, true",
        "0000 0001 0000 0000 0001 Q O 00000000 0004 0064 0001, FORMERR, true",
        "0000 0001 0001 0000 0000 Q O 00000000 0000, FORMERR, true",
        "0000 0001 0000 0000 0001 Q O 00010000 0000, BADVERS, true",
        "0000 0001 0000 0000 0001 Q O 00000040 0005 0064 0001 ff, NOERROR, true",
        "7800 0000 0000 0000 0000, NOTIMP, false",
        "2800 0001 0000 0000 0001 Q O 00000000 0000, NOTIMP, true",
        "0000 0001 0000 0000 0000 0465313634046172706100 0006 0003, REFUSED, false"
    })
    void oddQueries(String hex, String rcode, boolean hasOpt) throws Exception {
        String whole = "1234"
                + hex.replace("Q", "0465313634046172706100 0006 0001")
                        .replace("O", "00 0029 0100")
                        .replace(" ", "");
        Message reply = new Message(usual.ask(HexFormat.of().parseHex(whole)));
        assertThat(Rcode.string(reply.getRcode())).isEqualTo(rcode);
        assertThat(reply.getOPT() != null).isEqualTo(hasOpt);
    }

    @Test
    void anAnswerOrAScrapGetsNoReply() throws Exception {
        Message answer = query("+61401000001", Type.NAPTR);
        answer.getHeader().setFlag(Flags.QR);
        try (DatagramSocket socket = usual.udp()) {
            Rig.send(socket, answer.toWire());
            Rig.send(socket, new byte[11]);
            assertThat(uris(new Message(
                            Rig.ask(socket, query("+61421000009", Type.NAPTR).toWire()))))
                    .singleElement()
                    .asString()
                    .contains("61421000009");
        }
    }

    @Test
    void eachGroupHasItsProfileAndTheSmallestSubnetWins() throws Exception {
        rig = new Rig(npdb, new EnumDialect(), """
                enum:
                  listen: 127.0.0.1:PORT
                  profile: pstn-sip
                  clients:
                    - {name: most, addresses: 127.0.0.0/24}
                    - {name: ims, addresses: 127.0.0.2, profile: ims}
                    - {name: own, addresses: 127.0.0.3, profile: own}
                  profiles:
                    own:
                      ported:
                        - {service: E2U+pstn:tel, uri: "tel:{nsn};rn={rn};mcc={mcc};mnc={mnc};{network};{mnc3};{cc}"}
                        - {service: E2U+sip, uri: "sip:{msisdn}@{domain}", order: 200}
                      not-ported: []
                      own: {service: E2U+sip, uri: "sip:{msisdn}@core"}
                """).started();
        assertThat(from("127.0.0.9", "+61401000002"))
                .containsExactly("E2U+pstn:sip sip:+61401000002;npdi;rn=+61D03@sip.charlie.example;user=phone");
        assertThat(from("127.0.0.2", "+61401000001"))
                .containsExactly("E2U+sip sip:+61401000001@ims.mnc002.mcc001.3gppnetwork.org");
        assertThat(from("127.0.0.3", "+61401000001"))
                .containsExactly(
                        "E2U+pstn:tel tel:401000001;rn=1402;mcc=001;mnc=02;bravo;002;61",
                        "E2U+sip sip:61401000001@ims.mnc002.mcc001.3gppnetwork.org");
        assertThat(from("127.0.0.3", "+61421000009")).isEmpty();
        assertThat(from("127.0.0.3", "+61421000001")).containsExactly("E2U+sip sip:61421000001@core");
        assertThat(from("127.0.0.3", "+61401000009")).containsExactly("E2U+sip sip:61401000009@core");
    }

    private List<String> from(String address, String name) throws IOException {
        try (DatagramSocket socket = rig.udp(address, "127.0.0.1")) {
            return uris(new Message(Rig.ask(socket, query(name, Type.NAPTR).toWire())));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0, false", "2, 0, true", "2, 100, true", "2, 1232, false", "16, 4096, true"})
    void whatDoesNotFitIsTruncatedAndComesWholeOnTcp(int records, int size, boolean truncated) throws Exception {
        String record = "{service: E2U+sip, uri: 'sip:{rn}@" + "x".repeat(227) + "'},";
        rig = new Rig(
                        npdb,
                        new EnumDialect(),
                        "enum: {listen: '127.0.0.1:PORT', profile: long, profiles: {long: {not-ported: [], ported: ["
                                + record.repeat(records) + "]}}}")
                .started();
        Message query = query("+61401000001", Type.NAPTR);
        if (size > 0) {
            query.addRecord(new OPTRecord(size, 0, 0), Section.ADDITIONAL);
        }
        Message reply = ask(query);
        assertThat(reply.getHeader().getFlag(Flags.TC)).isEqualTo(truncated);
        assertThat(uris(reply)).hasSize(truncated ? 0 : records);
        assertThat(reply.getOPT() != null).isEqualTo(size > 0);
        try (Socket socket = rig.tcp("127.0.0.1")) {
            socket.getOutputStream().write(framed(query));
            assertThat(uris(read(socket))).hasSize(records);
        }
    }

    static byte[] framed(Message query) {
        byte[] wire = query.toWire();
        return ByteBuffer.allocate(2 + wire.length)
                .putShort((short) wire.length)
                .put(wire)
                .array();
    }

    static Message read(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        return new Message(in.readNBytes(in.readUnsignedShort()));
    }

    @ParameterizedTest
    @CsvSource({"4096, NOERROR", "4097, FORMERR"})
    void aQueryMayHave4096Octets(int length, String rcode) throws Exception {
        Message query = query("+61401000001", Type.NAPTR);
        query.addRecord(
                new OPTRecord(1232, 0, 0, 0, new GenericEDNSOption(12, new byte[length - query.toWire().length - 15])),
                Section.ADDITIONAL);
        assertThat(Rcode.string(ask(query).getRcode())).isEqualTo(rcode);
        try (Socket socket = usual.tcp("127.0.0.1")) {
            socket.getOutputStream().write(framed(query));
            assertThat(Rcode.string(read(socket).getRcode())).isEqualTo(rcode);
        }
    }
}
