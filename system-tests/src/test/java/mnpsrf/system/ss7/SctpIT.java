package mnpsrf.system.ss7;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Interrogator;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.SocketAsp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernel SCTP: behind osmo-stp, and on a listening link. One {@link SctpRun} serves all the tests. It needs root. */
@Tag("interop")
class SctpIT {
    private static final Path SHARED = Path.of(System.getProperty("srf.shared"));
    private static final Unitdata.Label LABEL = new Unitdata.Label(101, Wire.RELAY, Unitdata.NATIONAL_NETWORK, 0);
    private static final Unitdata MESSAGE =
            Unitdata.of(LABEL, Address.of("61401000009", Address.HLR), Wire.SWITCH, new Octets("0badcafe"));

    /** Many times what the relay reads at once. */
    private static final String LONG =
            IntStream.range(0, 5_000).mapToObj("%08x"::formatted).collect(Collectors.joining());

    private static final String LISTENING = """
              - name: bundling
                transport: sctp
                listen: [127.0.0.1:2950, 127.0.0.2:2950]
                peers: [127.0.0.2, 127.0.0.3]
                routing-context: 50
                max-queue-age: 20s
                sctp: {dscp: 46, receive-buffer: 100000}
              - name: jdk
                transport: sctp
                listen: [127.0.0.1:2951, 127.0.0.2:2951]
                peers: [127.0.0.2, 127.0.0.3]
                routing-context: 50
                max-queue-age: 20s
                sctp: {bundling: false, send-buffer: 60000000}
            routes:
              - {point-codes: [101, 103, 105, 201, 301, 900], via: [stp]}
              - {point-codes: [104], via: [bundling, jdk]}
            """;

    private static final String DIAMETER = """
            diameter:
              identity: srf.alpha.example
              realm: alpha.example
              transport: sctp
              listen: [127.0.0.1:3868]
              timers: {request: 20s, reconnect: 1s}
              peers: [{identity: smsc.alpha.example}, {identity: dra.agent.example, connect: "192.0.2.1:3870"}]
              routes: {realms: "*", via: dra.agent.example}
            """;

    private static final Properties SEEN = new Properties();
    private static Interrogator gmsc;
    private static CompletableFuture<Answer> answer;
    private static String log;
    private static List<List<String>> packets;

    @BeforeAll
    static void run() throws Exception {
        var given = new Properties();
        gmsc = new Interrogator(
                LABEL,
                Wire.SWITCH,
                call -> given.setProperty("call", call.encode().sccp().hex()));
        answer = gmsc.ask(Question.of(Operation.SRI, "61401000001"));
        given.setProperty("message", MESSAGE.encode().sccp().hex());
        given.setProperty(
                "direct",
                MESSAGE.withCalled(Address.of("61411000009", Address.HLR))
                        .encode()
                        .sccp()
                        .hex());
        given.setProperty("long", LONG);

        given.setProperty("srf", RelayProcess.home().resolve("srf").toString());
        given.setProperty("stp", SHARED.resolve("interop/osmo-stp.cfg").toString());
        String links = Files.readString(SHARED.resolve("contract/sctp-link.yaml")) + documentedTimers() + LISTENING;
        try (var relay = new RelayProcess(
                Relays.exampleConfiguration().replaceAll("(?ms)^links:.*?(?=^networks:)", links) + DIAMETER)) {
            relay.importNumbers(Relays.NUMBERS);
            given.setProperty("admin", String.valueOf(relay.adminAddress().getPort()));
            Path directory = relay.configuration().getParent();
            prepareFreeDiameter(directory);
            try (var out = Files.newOutputStream(directory.resolve("given"))) {
                given.store(out, null);
            }
            int status = withSctp(directory);
            for (String name : List.of("run.log", "agent.log", "stp.log", "relay.log")) {
                Path file = directory.resolve(name);
                log = Files.exists(file) ? Files.readString(file) : "";
                System.out.println("--- " + name + "\n" + log);
            }
            assertThat(status).as("the run's exit status").isZero();
            try (var in = Files.newInputStream(directory.resolve("seen"))) {
                SEEN.load(in);
            }
            packets = readByTshark(directory.resolve("sent.pcap"));
        }
    }

    /** It does not start without a certificate, although no peer uses TLS. */
    private static void prepareFreeDiameter(Path directory) throws Exception {
        String openssl =
                "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=dra.agent.example -keyout agent.key -out agent.pem";
        assertThat(new ProcessBuilder(openssl.split(" ", -1))
                        .directory(directory.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor())
                .isZero();
        Files.writeString(directory.resolve("peers.conf"), "ALLOW_IPSEC srf.alpha.example\n");
        Files.writeString(directory.resolve("freediameter.conf"), """
                Identity = "dra.agent.example"; Realm = "agent.example"; Port = 3870; SecPort = 0; No_TCP; No_IPv6; ListenOn = "192.0.2.1";
                TLS_Cred = "agent.pem", "agent.key"; TLS_CA = "agent.pem"; TLS_DH_Bits = 512;
                LoadExtension = "acl_wl.fdx" : "peers.conf";
                """);
    }

    /** The sysctls keep their defaults, under which a path would take minutes to fail. */
    private static String documentedTimers() throws Exception {
        Matcher block = Pattern.compile("(?m)^    sctp:\\n(      .*\\n)+")
                .matcher(Files.readString(RelayProcess.home().resolve("docs/links.md")));
        assertThat(block.find()).isTrue();
        return block.group();
    }

    /** For each packet: its length, its DSCP, the streams of its DATA, its SCCP called titles, the window in an INIT ACK, and any remarks. */
    private static List<List<String>> readByTshark(Path capture) throws Exception {
        List<String> command = new ArrayList<>(
                List.of("tshark", "-n", "-r", capture.toString(), "-T", "fields", "-o", "sctp.tsn_analysis:false"));
        Stream.of(
                        "ip.len",
                        "ip.dsfield.dscp",
                        "sctp.data_sid",
                        "sccp.called.digits",
                        "sctp.initack_credit",
                        "_ws.expert.message")
                .forEach(field -> command.addAll(List.of("-e", field)));
        Process tshark = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return tshark.inputReader()
                .lines()
                .map(line -> List.of(line.split("\t", -1)))
                .toList();
    }

    /** The namespace keeps the fixed ports, the timers and the lost path away from the machine's own network. */
    private static int withSctp(Path directory) throws Exception {
        String quick = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData";
        List<String> command = new ArrayList<>(
                List.of("bash", SHARED.resolve("tools/with-sctp").toString()));
        if (!System.getProperty("user.name").equals("root")) {
            command.addAll(List.of("sudo", "-n"));
        }
        String javaHome = System.getProperty("java.home");
        command.addAll(List.of("unshare", "--net", "env", "SRF_BUILD=never", "SRF_JAVA_OPTS=" + quick));
        command.addAll(List.of("JAVA_HOME=" + javaHome, javaHome + "/bin/java"));
        command.addAll(List.of(quick.split(" ", -1)));
        command.addAll(List.of("-cp", home(SctpRun.class) + File.pathSeparator + home(SocketAsp.class)));
        command.addAll(List.of(SctpRun.class.getName(), directory.toString()));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve("run.log").toFile())
                .start()
                .waitFor();
    }

    private static Path home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    @AfterAll
    static void stop() {
        gmsc.close();
    }

    private static String seen(String step) {
        assertThat(SEEN.getProperty(step)).as(step).isNotNull().doesNotStartWith("failed");
        return SEEN.getProperty(step);
    }

    private static Unitdata received(String step) throws Exception {
        String[] fields = seen(step).split(" ", -1);
        int[] label =
                IntStream.range(0, 4).map(i -> Integer.parseInt(fields[i])).toArray();
        return Unitdata.decode(new Transfer(label[0], label[1], label[2], label[3], new Octets(fields[4])));
    }

    private static void assertReachedTheHlr(String step) throws Exception {
        assertThat(received(step))
                .isEqualTo(MESSAGE.withCalled(Address.of("61400000011", Address.HLR))
                        .withLabel(new Unitdata.Label(Wire.RELAY, 103, Unitdata.NATIONAL_NETWORK, 0)));
    }

    @Test
    void carriesDiameterFromAPeerThatDialsUsToFreeDiameterAndBack() {
        assertThat(seen("diameter")).isEqualTo("46 2001 srf.alpha.example, 46 3002 dra.agent.example");
    }

    @Test
    void comesUpMultiHomed() {
        assertThat(seen("associations"))
                .containsPattern("2912 +2905 +\\*?127.0.0.1 +\\*?127.0.0.2 +<-> +\\*127.0.0.1 +127.0.0.2");
    }

    @Test
    void relaysAndAnswersThroughTheStp() throws Exception {
        assertReachedTheHlr("relayed");
        Unitdata end = received("answered");
        assertThat(end.returnCause()).isNull();
        assertThat(end.called()).isEqualTo(Wire.SWITCH);
        gmsc.deliver(end);
        assertThat(answer).isDone();
        assertThat(answer.get().toString()).contains("140261401000001");
    }

    @Test
    void survivesTheLossOfItsPrimaryPath() throws Exception {
        assertReachedTheHlr("path-lost");
        assertThat(seen("dropped")).containsPattern("dropped [1-9]");
        assertThat(seen("connections")).isEqualTo("1");
    }

    @Test
    void showsEachPathAndWhatRunsTheLink() throws Exception {
        JsonNode links = new ObjectMapper().readTree(seen("links")).path("links");
        assertThat(links.findValuesAsText("sctp")).containsExactly("bundling", "bundling", "jdk");
        JsonNode paths = links.at("/0/peers/0/paths");
        assertThat(paths.findValuesAsText("address")).containsExactly("127.0.0.1", "127.0.0.2");
        assertThat(paths.findValuesAsText("state")).containsExactly("active", "active");
        assertThat(paths.findValuesAsText("primary")).containsExactly("true", "false");
        assertThat(paths.findValues("round_trip_ms")).hasSize(2).allMatch(JsonNode::isInt);

        assertThat(new ObjectMapper()
                        .readTree(seen("links-without-path"))
                        .at("/links/0/peers/0/paths/0/state")
                        .asText())
                .isEqualTo("failed");
        assertThat(seen("metrics-without-path"))
                .contains(
                        "srf_link_path_active{address=\"127.0.0.1\",link=\"stp\"} 0.0",
                        "srf_link_bundling{link=\"stp\"} 1.0",
                        "srf_link_bundling{link=\"jdk\"} 0.0");
        assertThat(seen("status-without-path")).contains("These SCTP paths have failed: link stp to 127.0.0.1");
    }

    @Test
    void tsharkReadsItsBundles() {
        assertThat(seen("captured")).isEqualTo(serials());
        assertThat(packets).allSatisfy(packet -> {
            assertThat(Integer.parseInt(packet.get(0))).isLessThanOrEqualTo(1500);
            assertThat(packet.get(1)).as("DSCP").isEqualTo("46");
            assertThat(packet.get(5)).as("remarks").isEmpty();
        });
        List<List<String>> titles = packets.stream()
                .filter(packet -> !packet.get(3).isEmpty())
                .map(packet -> List.of(packet.get(3).split(",", -1)))
                .toList();
        // A retransmission would count again.
        assertThat(titles.stream().mapToInt(List::size).sum()).isGreaterThanOrEqualTo(SctpRun.BURST);
        assertThat(titles).anyMatch(bundle -> bundle.size() >= 10);
    }

    @Test
    void setsItsBuffersOrSaysWhyNot() {
        // The kernel doubles the size, and announces half of that.
        assertThat(packets).anyMatch(packet -> packet.get(4).equals("100000"));
        assertThat(log)
                .containsPattern(
                        "link jdk asks for a buffer of 60000000 bytes, and gets \\d+. Raise net.core.wmem_max");
        assertThat(log).doesNotContain("link bundling asks for");
    }

    @Test
    void warmsUpOverSctp() {
        assertThat(log).containsPattern("warmed up with [1-9]\\d* messages");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundling", "jdk"})
    void noticesThatThePeerHasRestarted(String link) {
        assertThat(seen(link + ".restart")).isEqualTo("noticed");
    }

    private static String serials() {
        return IntStream.range(0, SctpRun.BURST).mapToObj("%08x"::formatted).collect(Collectors.joining());
    }

    @Test
    void comesBackAfterTheStpRestarts() throws Exception {
        assertReachedTheHlr("restarted");
        assertThat(seen("exit")).isEqualTo("0");
        assertThat(log).doesNotContain("internal error");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundling", "jdk"})
    void eachSlsKeepsOneOfTheThreeDataStreams(String link) {
        assertThat(seen(link + ".management")).isEqualTo("3 0");
        assertThat(seen(link + ".streams").split(",", -1))
                .containsExactlyElementsOf(IntStream.range(0, 32)
                        .mapToObj(i -> "3 " + i % 16 + " " + (1 + i % 16 % 3))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundling", "jdk"})
    void keepsTheOrderOfABurstThatOverfillsTheKernelsBuffers(String link) {
        assertThat(seen(link + ".burst")).isEqualTo(serials());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundling", "jdk"})
    void putsTogetherAMessageThatComesInPieces(String link) {
        assertThat(seen(link + ".pieces")).isEqualTo(LONG);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bundling", "jdk"})
    void admitsPeersByTheAddressOfTheirHandshake(String link) {
        assertThat(seen(link + ".multi-homed")).isEqualTo("admitted");
        assertThat(seen(link + ".stranger")).isEqualTo("closed");
        assertThat(seen(link + ".impostor")).isEqualTo("closed");
        assertThat(log).contains("is not among the link's peers");
        assertThat(seen(link + ".half-listed")).isEqualTo("admitted");
        assertThat(log)
                .containsPattern("link " + link + ": 127.0.0.3:\\d+ also has 127.0.0.5, which peers lacks")
                .doesNotContain("also has 127.0.0.3");
    }
}
