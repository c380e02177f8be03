package mnpsrf.system.ip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.tools.sim.IpClient;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.DClass;
import org.xbill.DNS.ExtendedFlags;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** ENUM among real DNS software: kdig, dig, Unbound and Knot. */
@Tag("interop")
class DnsPeersIT {

    /** Numbers are short, so that Knot can hold every one of them. */
    private static final String CONFIGURATION = """
            node: {network: alpha}
            numbering: {country-code: "61", lengths: [7]}
            networks:
              alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140", "61510"]}
              bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142", "61409"]}
              charlie: {routing-number: "D03", mcc: "001", mnc: "03", ranges: ["617000", "6170055"]}
            enum:
              listen: 127.0.0.1:5353
            admin:
              listen: 127.0.0.1:8080
            """;

    private static final Map<String, String> RANGES = new TreeMap<>(Map.of(
            "6140", "alpha", "61510", "alpha", "6142", "bravo", "61409", "bravo", "617000", "charlie", "6170055",
            "charlie"));
    private static final Map<String, String> ROUTING_NUMBERS =
            Map.of("alpha", "1401", "bravo", "1402", "charlie", "D03");

    /** Each number, and its parameters after npdi. */
    private static final Map<String, String> NUMBERS = new TreeMap<>();

    private static RelayProcess relay;
    private static String port;

    @AutoClose
    private Programs programs;

    @BeforeAll
    static void start(@TempDir Path directory) throws Exception {
        Map<String, String> holders = new TreeMap<>();
        RANGES.forEach((range, holder) -> IntStream.range(6_140_000, 6_180_000)
                .mapToObj(String::valueOf)
                .filter(number -> number.startsWith(range))
                .forEach(number -> holders.put(number, holder)));
        Random random = new Random(1);
        StringBuilder ported = new StringBuilder("number,network\n");
        holders.forEach((number, holder) -> {
            String serving = number.equals("6140001")
                    ? "bravo"
                    : List.of("alpha", "bravo", "charlie").get(random.nextInt(3));
            NUMBERS.put(number, serving.equals(holder) ? "" : ";rn=+61" + ROUTING_NUMBERS.get(serving));
            ported.append(serving.equals(holder) ? "" : number + "," + serving + "\n");
        });
        relay = RelayProcess.start(CONFIGURATION, Files.writeString(directory.resolve("ported.csv"), ported));
        port = "" + relay.address(5353).getPort();
    }

    @AfterAll
    static void stop() {
        relay.close();
    }

    @BeforeEach
    void prepare(@TempDir Path directory) {
        programs = new Programs(directory);
    }

    private static String name(String digits) {
        return IpClient.enumName(digits);
    }

    private static String rdata(String number) {
        return "100 10 \"u\" \"E2U+pstn:tel\" \"!^.*$!tel:+" + number + ";npdi" + NUMBERS.get(number) + "!\" .";
    }

    @ParameterizedTest
    @ValueSource(strings = {"+notcp", "+tcp", "+padding"})
    void kdigReadsTheRecord(String option) throws Exception {
        assertThat(programs.run("kdig", "@127.0.0.1", "-p", port, "+short", option, "NAPTR", name("6140001")))
                .isEqualTo("100 10 \"u\" \"E2U+pstn:tel\" \"!^.*$!tel:+6140001;npdi;rn=+611402!\" .\n");
    }

    /** The queries of RFC 8906, section 8. The last column is what dig shows of the OPT record, if there is one. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +noedns soa                                      | NOERROR | qr aa    | 1 |
            +noedns type1000                                 | NOERROR | qr aa    | 0 |
            +noedns +cd soa                                  | NOERROR | qr aa cd | 1 |
            +noedns +ad soa                                  | NOERROR | qr aa    | 1 |
            +noedns +zflag soa                               | NOERROR | qr aa    | 1 |
            +noedns +rec soa                                 | NOERROR | qr aa rd | 1 |
            +noedns +opcode=15 +header-only                  | NOTIMP  | qr       | 0 |
            +noedns +tcp soa                                 | NOERROR | qr aa    | 1 |
            +edns=0 soa                                      | NOERROR | qr aa    | 1 | flags:
            +edns=1 +noednsneg soa                           | BADVERS | qr       | 0 | flags:
            +edns=0 +ednsopt=100 soa                         | NOERROR | qr aa    | 1 | flags:
            +edns=0 +ednsflags=0x40 soa                      | NOERROR | qr aa    | 1 | flags:
            +edns=1 +noednsneg +ednsflags=0x40 soa           | BADVERS | qr       | 0 | flags:
            +edns=1 +noednsneg +ednsopt=100 soa              | BADVERS | qr       | 0 | flags:
            +dnssec +bufsize=512 +ignore dnskey              | NOERROR | qr aa    | 0 | flags: do
            +edns=0 +dnssec soa                              | NOERROR | qr aa    | 1 | flags: do
            +edns=1 +noednsneg +dnssec soa                   | BADVERS | qr       | 0 | flags: do
            +edns=0 +cookie +nsid +expire +subnet=0.0.0.0/0 soa | NOERROR | qr aa | 1 | flags:
            """)
    void theChecksForServersThatFailToAnswerPass(String options, String status, String flags, int answers, String opt)
            throws Exception {
        String output = programs.run(
                ("dig -r @127.0.0.1 -p " + port + " +noad +norec +nocookie " + options + " e164.arpa").split(" ", -1));
        assertThat(output)
                .contains("status: " + status + ",", ";; flags: " + flags + "; ", "ANSWER: " + answers + ",")
                .doesNotContain("MBZ", "OPT=100", "alformed");
        assertThat(output.lines().filter(line -> line.startsWith("; EDNS")))
                .containsExactlyElementsOf(
                        opt == null ? List.of() : List.of("; EDNS: version: 0, " + opt + "; udp: 1232"));
    }

    @Test
    void unboundWithStrictMinimisationFindsNumbersAlsoAfterAnUnknownOne() throws Exception {
        InetSocketAddress address = RelayProcess.freeAddresses(1).get(0);
        programs.start("unbound.log", "/usr/sbin/unbound", "-d", "-c", programs.file("unbound.conf", """
                server:
                  interface: 127.0.0.1@%d
                  outgoing-interface: 127.0.0.1
                  do-ip6: no
                  username: ""
                  chroot: ""
                  directory: "DIR"
                  pidfile: ""
                  use-syslog: no
                  verbosity: 3
                  module-config: iterator
                  do-not-query-localhost: no
                  qname-minimisation: yes
                  qname-minimisation-strict: yes
                  harden-below-nxdomain: yes
                  use-caps-for-id: yes
                stub-zone:
                  name: e164.arpa
                  stub-addr: 127.0.0.1@%2$s
                stub-zone:
                  name: .
                  stub-addr: 127.0.0.1@%2$s
                """.formatted(
                        address.getPort(), port)));
        IpClient resolver = IpClient.of(address);
        await().ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(resolver.askEnum(name("6141000")).lines()).containsExactly("NXDOMAIN"));
        for (String number : List.of("6140001", "6140999", "6151000", "6170009", "6170055")) {
            assertThat(resolver.askEnum(name(number)).lines()).containsExactly("NAPTR " + rdata(number));
        }
        assertThat(programs.read("unbound.log")).contains("sending query: " + name("614") + " A IN");
    }

    @Test
    void knotWithTheSameNumbersGivesTheSameCodesAndRecords() throws Exception {
        InetSocketAddress address = RelayProcess.freeAddresses(1).get(0);
        programs.file(
                "e164.arpa.zone",
                NUMBERS.keySet().stream()
                        .map(number -> name(number) + " NAPTR " + rdata(number) + "\n")
                        .collect(Collectors.joining(
                                "",
                                "$TTL 60\n@ SOA localhost. hostmaster.localhost. 1 3600 600 86400 60\n@ NS localhost.\n",
                                "")));
        programs.start(
                "knot.log", "/usr/sbin/knotd", "-c", programs.file("knot.conf", """
                server:
                  listen: 127.0.0.1@%d
                  rundir: DIR
                database:
                  storage: DIR
                zone:
                  - domain: e164.arpa
                    storage: DIR
                """.formatted(address.getPort())));
        IpClient knot = IpClient.of(address);
        IpClient ours = IpClient.of(relay.address(5353));
        await().ignoreExceptions().until(() -> knot.askEnum(name("6140001")).found());

        Random random = new Random(1);
        List<String> numbers = List.copyOf(NUMBERS.keySet());
        Set<String> kinds = new TreeSet<>();
        for (int i = 0; i < 5_000; i++) {
            Message query = anyQuery(random, numbers.get(random.nextInt(numbers.size())));
            boolean tcp = i % 20 == 0;
            Message theirs = (tcp ? knot.onTcp() : knot).ask(query);
            assertThat(gist((tcp ? ours.onTcp() : ours).ask(query)))
                    .as("%s", query)
                    .isEqualTo(gist(theirs));
            kinds.add(Rcode.string(theirs.getRcode()) + " "
                    + theirs.getSection(Section.ANSWER).size());
        }
        assertThat(kinds).containsExactly("BADVERS 0", "NOERROR 0", "NOERROR 1", "NXDOMAIN 0", "REFUSED 0");
    }

    private static Message anyQuery(Random random, String number) throws IOException {
        StringBuilder digits = new StringBuilder(number);
        if (random.nextInt(4) == 0) {
            digits.setCharAt(random.nextInt(7), "0123456789x".charAt(random.nextInt(11)));
        }
        String name = name((digits + "00").substring(0, random.nextBoolean() ? 7 : random.nextInt(10)));
        name = switch (random.nextInt(20)) {
            case 0 -> name.replace("arpa", "example");
            case 1 -> name.replaceFirst("\\.", "");
            case 2, 3, 4 -> name.replace("e164.arpa", "E164.aRPa");
            default -> name;
        };
        int type = random.nextBoolean()
                ? Type.NAPTR
                : List.of(Type.A, Type.NS, Type.SOA, Type.TXT, Type.CNAME, Type.DNSKEY, 1000)
                        .get(random.nextInt(7));
        Message query = Message.newQuery(org.xbill.DNS.Record.newRecord(
                Name.fromString(name), type, random.nextInt(50) == 0 ? DClass.HS : DClass.IN));
        if (random.nextBoolean()) {
            query.getHeader().unsetFlag(Flags.RD);
        }
        if (random.nextBoolean()) {
            query.addRecord(
                    new OPTRecord(
                            512 + random.nextInt(4_000),
                            0,
                            random.nextInt(30) == 0 ? 1 : 0,
                            random.nextBoolean() ? ExtendedFlags.DO : 0),
                    Section.ADDITIONAL);
        }
        return query;
    }

    /** Records are equal in any letter case, and whatever their TTL. */
    private static List<Object> gist(Message reply) {
        return List.of(
                reply.getRcode(),
                reply.getHeader().printFlags(),
                reply.getQuestion().toString(),
                reply.getSection(Section.ANSWER),
                reply.getSection(Section.AUTHORITY),
                Stream.of(Section.ANSWER, Section.AUTHORITY)
                        .flatMap(section -> reply.getSection(section).stream())
                        .map(each -> each.getTTL())
                        .toList(),
                reply.getOPT() == null
                        ? "no OPT"
                        : reply.getOPT().getFlags() + " " + reply.getOPT().getPayloadSize());
    }
}
