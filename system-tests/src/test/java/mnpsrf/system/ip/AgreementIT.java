package mnpsrf.system.ip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.ip.http2.Http2Client;
import mnpsrf.ip.mnpf.MnpfDialect;
import mnpsrf.system.support.Cli;
import mnpsrf.system.support.OnTheWire;
import mnpsrf.system.support.Relays;
import mnpsrf.system.support.Wire;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.DiameterPeer;
import mnpsrf.tools.sim.IpClient;
import mnpsrf.tools.sim.RelayProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every front end and the API name the same network for any number, whatever has just been done to the relay. */
class AgreementIT {

    private static final Map<String, String> NETWORKS = Map.of("1401", "alpha", "1402", "bravo", "D03", "charlie");
    private static final List<String> NAMES = List.of("alpha", "bravo", "charlie");
    private static final List<String> PREFIXES = List.of("61401", "61411", "61419", "61421", "61431", "61441", "61451");
    private static final String NONE = "none";

    private static final String BLOCKS = """
            enum:
              listen: 127.0.0.1:5353
              profile: named
              profiles: {named: {ported: &all {service: E2U+pstn:tel, uri: "tel:+{msisdn};rn=+{cc}{rn}"}, not-ported: *all}}
            sip:
              listen: 127.0.0.1:5060
              profile: always-rn
            """;

    private final Random random = new Random(1);
    private final List<String> numbers = IntStream.range(0, 28)
            .mapToObj(i -> PREFIXES.get(i % PREFIXES.size()) + (100_000 + random.nextInt(900_000)))
            .toList();

    /** What the test itself knows. */
    private final Map<String, String> records = new HashMap<>();

    private final TreeMap<String, String> ranges = new TreeMap<>(Map.of(
            "6140", "alpha", "6141", "alpha", "6142", "bravo", "6143", "bravo", "6144", "charlie", "61419", "charlie"));

    private RelayProcess relay;
    private Wire wire;
    private DiameterPeer smsc;
    private DiameterPeer agent;
    private Http2Client mnpf;

    @Test
    void allNameTheSameNetworkRightAfterAChangeAnImportAndAReload(@TempDir Path directory) throws Exception {
        try (RelayProcess process = new RelayProcess(Relays.withoutHeartbeat() + BLOCKS
                + Files.readString(RelayProcess.home().resolve("examples/diameter-and-5g.yaml"))
                + "npdb: {allow-empty: true}\n")) {
            relay = process;
            relay.launch();
            try (Wire link = new Wire(relay);
                    DiameterPeer first = peer("smsc");
                    DiameterPeer second = peer("dra");
                    Http2Client client = new Http2Client(relay.address(8780), null, null, Duration.ofSeconds(30))) {
                wire = link;
                smsc = first;
                agent = second;
                mnpf = client;
                for (int round = 0; round < 2; round++) {
                    for (int i = 0; i < 15; i++) {
                        String number = anyInARange();
                        records.put(number, NAMES.get(random.nextInt(3)));
                        assertThat(relay.send(
                                                "PUT",
                                                "/v1/numbers/" + number,
                                                "{\"network\": \"" + records.get(number) + "\"}")
                                        .status())
                                .isEqualTo(200);
                        check(number);
                    }
                    importSnapshot(directory.resolve(round + ".csv"));
                    checkAll();
                    reload(
                            round == 0 ? "\"6142\", \"6143\", \"6145\"" : "\"6142\", \"6143\", \"6145\", \"61411\"",
                            round == 0 ? "6145" : "61411");
                    checkAll();
                }
            }
        }
    }

    private DiameterPeer peer(String name) throws IOException {
        return DiameterPeer.connect(new DiameterNode(name + ".alpha.example", "alpha.example"), relay.address(3868));
    }

    private static String byMnc(String text, String unknown) {
        return text.contains(unknown)
                ? NONE
                : NAMES.get(Integer.parseInt(text.replaceFirst(".*mnc\\D*(\\d+).*", "$1")) - 1);
    }

    private String anyInARange() {
        return Stream.generate(() -> numbers.get(random.nextInt(numbers.size())))
                .filter(number -> !holder(number).equals(NONE))
                .findFirst()
                .orElseThrow();
    }

    private String holder(String number) {
        return ranges.descendingMap().entrySet().stream()
                .filter(range -> number.startsWith(range.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(NONE);
    }

    private void importSnapshot(Path file) throws Exception {
        // A snapshot keeps what is newer than it, so each number that has a record gets a row.
        Stream.generate(this::anyInARange).limit(8).forEach(number -> records.put(number, ""));
        records.replaceAll((number, old) -> NAMES.get((NAMES.indexOf(holder(number)) + 1 + random.nextInt(2)) % 3));
        Files.writeString(
                file,
                records.entrySet().stream()
                        .map(each -> each.getKey() + "," + each.getValue() + "\n")
                        .collect(Collectors.joining("", "number,network\n", "")));
        RelayProcess.Output output = Cli.npdb(relay, "import", "--force", file.toString());
        assertThat(output.status()).as(output.err()).isZero();
    }

    private void reload(String rangesOfBravo, String added) throws Exception {
        Files.writeString(
                relay.configuration(),
                Files.readString(relay.configuration()).replaceFirst("\"6142\".*]", rangesOfBravo + "]"));
        assertThat(relay.send("POST", "/v1/reload", "").status()).isEqualTo(200);
        ranges.put(added, "bravo");
    }

    private void checkAll() throws Exception {
        for (String number : numbers) {
            check(number);
        }
    }

    private void check(String number) throws Exception {
        String name = IpClient.enumName(number);
        Map<String, String> named = Map.of(
                "enum",
                network(IpClient.of(relay.address(5353)).askEnum(name), "NXDOMAIN"),
                "sip",
                network(IpClient.of(relay.address(5060)).askSip("+" + number), "404 Not Found"),
                "s6c",
                byMnc(smsc.srrThrough(agent, number).text(DiameterPacket.DESTINATION_REALM), "alpha.example"),
                "mnpf",
                byMnc(mnpf.send("GET", MnpfDialect.PATH + number, "", "").body(), "GPSI_NOT_FOUND"),
                "api",
                new ObjectMapper()
                        .readTree(relay.get("/v1/numbers/" + number, true).body())
                        .path("network")
                        .asText(NONE),
                "ss7",
                switch (wire.ask(OnTheWire.sms(number)).received().label().dpc()) {
                    case 103, 104 -> "alpha";
                    case 201 -> "bravo";
                    case 301 -> "charlie";
                    case 900 -> NONE;
                    default -> "another";
                });
        assertThat(named.values())
                .as("%s: %s", number, named)
                .containsOnly(records.getOrDefault(number, holder(number)));
    }

    private static String network(IpClient.Answer answer, String unknown) {
        String line = answer.lines().get(0);
        return line.equals(unknown)
                ? NONE
                : NETWORKS.getOrDefault(line.replaceFirst(".*;rn=\\+61(\\w+).*", "$1"), line);
    }
}
