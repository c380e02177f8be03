package mnpsrf.config.relay.file;

import static mnpsrf.config.relay.file.Example.config;
import static mnpsrf.config.relay.file.Example.edited;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.Convention;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NplrConfig;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.NumberForm.Part;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.Senders;
import mnpsrf.config.relay.TitleRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RelayConfigFileTest {

    @Test
    void theExampleLoadsWithoutAWarning() throws Exception {
        var loaded = RelayConfigFile.load(Example.FILE);
        assertThat(loaded.warnings()).isEmpty();
        assertThat(loaded.config().networks().get(2))
                .isEqualTo(new NetworkConfig(
                        "charlie",
                        "home",
                        false,
                        null,
                        List.of(),
                        List.of("D03"),
                        List.of(),
                        "001",
                        "03",
                        "001030000000000",
                        "ims.mnc003.mcc001.3gppnetwork.org",
                        "epc.mnc003.mcc001.3gppnetwork.org",
                        List.of("6144", "61419"),
                        List.of("9003"),
                        Forms.USUAL_CALLED_ADDRESS,
                        new Destination(301, List.of(), null, false, null, null),
                        null,
                        null));
        assertThat(loaded.config().networks().get(0).destination()).isNull();
        assertThat(loaded.config().globalTitles())
                .containsExactly(
                        new TitleRule(
                                "614000001", new Destination(101, List.of(), null, false, null, null), Origin.OWN),
                        new TitleRule("", new Destination(900, List.of(), null, false, null, null), null));
    }

    @Test
    void absentBlocksHaveTheirDefaults() throws Exception {
        RelayConfig config = config(Example.text().replaceFirst("(?s)\nrouting:.*", ""));
        assertThat(config.home().routing())
                .isEqualTo(new RelayConfig.Routing(
                        Convention.DIRECT,
                        Convention.DIRECT,
                        null,
                        new NumberForm(List.of(Part.CC, Part.RN, Part.NSN), Nature.INTERNATIONAL),
                        Set.of(),
                        List.of(0, 6, 11),
                        0,
                        RelayConfig.OnMismatch.REFUSE,
                        false));
        assertThat(config.home().nplr())
                .isEqualTo(new NplrConfig(
                        true,
                        new NumberForm(List.of(Part.RN, Part.MSISDN), Nature.UNKNOWN),
                        false,
                        false,
                        new Senders(List.of(), List.of())));
        assertThat(config.npdb().allowEmpty()).isFalse();
        assertThat(SocketAddresses.format(config.admin().listen())).isEqualTo("127.0.0.1:8080");
    }

    @Test
    void optionalKeysReachTheRecords() throws Exception {
        RelayConfig config = config(edited(String.join(
                " ; ",
                "code: 102 => code: 102/  shards: 3",
                "context: 20 => context: [4294967295, 010]/    network-indicator: national-spare/    origin: abroad",
                "code: 103 => code: 103/    route-on: ssn/    ssn: 6/    translation-type: 0/    network-indicator: 3",
                "\"1402\" => 1e3",
                "convention: direct => convention: indirect-with-reference/  subscriber-ssns: [absent, 0, 7]",
                "nplr: => npdb: {allow-empty: true}/nplr:/  portability-status: true/  not-known-ported: msisdn",
                "\"{rn}{msisdn}\" => {rn}/  nature-of-address: national")));
        assertThat(config.node().shards()).isEqualTo(3);
        assertThat(config.links().get(0).routingContexts()).containsExactly(4_294_967_295L, 10L);
        assertThat(config.links().get(0).origin()).isEqualTo(Origin.ABROAD);
        assertThat(config.hlrs().get(0).destination()).isEqualTo(new Destination(103, List.of(), 3, true, 6, 0));
        assertThat(config.networks().get(1).routingNumber()).isEqualTo("1E3");
        assertThat(config.home().routing().callConvention()).isEqualTo(Convention.INDIRECT_WITH_REFERENCE);
        assertThat(config.home().routing().subscriberSsns()).containsExactly(0, 7);
        assertThat(config.home().nplr())
                .isEqualTo(new NplrConfig(
                        true,
                        new NumberForm(List.of(Part.RN), Nature.NATIONAL),
                        true,
                        true,
                        new Senders(List.of(), List.of())));
        assertThat(config.npdb().allowEmpty()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "4, 0", "5, 2", "11, 2", "12, 4", "64, 4"})
    void shardsFollowTheCores(int cores, int shards) {
        assertThat(RelayTypes.autoShards(cores)).isEqualTo(shards);
    }

    static Stream<String> spellings() {
        String text = Example.text();
        return Stream.of(
                text.replaceAll("\"([^\"\n]+)\"", "$1"),
                text.replaceAll("\"([^\"\n]*)\"", "\u201C$1\u201D"),
                text.replace('"', '\''),
                text.replace("\"61", "\"+61"),
                text.replace("\n", "\r"),
                text.replace(": ", ":\t").replace("\n", "\t\n"),
                text.replace(' ', '\u00A0'),
                "---\n" + text + "---\n",
                edited("[stp] => stp ; tcp => TCP ; \"D03\" => d03 ; code: 201 => code: 0-25-1"),
                edited("alpha:/ => alpha: &a/ ; bravo:/ => bravo:/    <<: *a/ ; \"1402\"/    mcc: \"001\" => 1402"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("spellings")
    void otherSpellingsMeanTheSame(String yaml) throws Exception {
        assertThat(config(yaml)).isEqualTo(config(Example.text()));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void otherEncodingsMeanTheSame(Charset charset, boolean mark, @TempDir Path dir) throws Exception {
        String text = (mark ? "\uFEFF" : "") + "# Z\u00FCrich\n" + Example.text();
        Path file = Files.writeString(dir.resolve("relay.yaml"), text.replace("\n", "\r\n"), charset);
        assertThat(RelayConfigFile.load(file).config()).isEqualTo(config(Example.text()));
    }

    @Test
    void rulesLoadUpToTheirLimit() throws Exception {
        String rules = IntStream.range(2, BlockReaders.MAX_RULES)
                .mapToObj(i -> "\n  - {prefix: 44" + i + ", point-code: 900}")
                .collect(Collectors.joining("", "global-titles:", ""));
        assertThat(config(Example.text().replace("global-titles:", rules)).globalTitles())
                .hasSize(50_000);
        assertThat(Example.errors(Example.text().replace("global-titles:", rules + "\n  - {prefix: 1, origin: own}")))
                .singleElement()
                .asString()
                .endsWith("global-titles has 50001 entries. Keep to 50000.");
    }
}
