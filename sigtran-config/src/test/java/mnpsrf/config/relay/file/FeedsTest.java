package mnpsrf.config.relay.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Problem;
import mnpsrf.config.pattern.FilePattern;
import mnpsrf.config.relay.FeedConfig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedsTest {
    @TempDir
    Path directory;

    @BeforeEach
    void writeMappings() throws Exception {
        Files.writeString(directory.resolve("plain.yaml"), "header: true\n");
        Files.writeString(directory.resolve("changes.yaml"), "delta: true\n");
        Files.writeString(directory.resolve("broken.yaml"), "header: true\nseperator: tab\n");
        Files.writeString(directory.resolve("prefixes.yaml"), "prefixes: true\n");
        Files.writeString(directory.resolve("codes.yaml"), "networks: {brvo: {codes: [2]}}\n");
        Files.createSymbolicLink(directory.resolve("link"), Files.createDirectory(directory.resolve("in")));
    }

    private List<FeedConfig> feeds(String yaml) throws Exception {
        return RelayConfigFile.load(Files.writeString(directory.resolve("relay.yaml"), Example.text() + yaml))
                .config()
                .feeds();
    }

    private void assertOneError(String yaml, String message) {
        List<Problem> problems =
                assertThrows(ConfigException.class, () -> feeds(yaml)).problems();
        assertThat(problems).hasSize(1);
        assertThat(problems.get(0).toString()).contains(message);
        assertThat((long) problems.get(0).line())
                .isGreaterThan(Example.text().lines().count());
    }

    @Test
    void thereAreNoneByDefault() throws Exception {
        assertThat(feeds("")).isEmpty();
    }

    @Test
    void readsEveryKeyAndItsDefault() throws Exception {
        ZoneId sydney = ZoneId.of("Australia/Sydney");
        assertThat(feeds("""
                npdb: {max-removal-percent: 7}
                feeds:
                  - {name: least, directory: in, deltas: "d{sequence}"}
                  - name: most
                    directory: in
                    snapshots: "full-{time}.csv"
                    deltas: "delta-{time}.csv"
                    time-format: yyyyMMdd
                    time-zone: Australia/Sydney
                    mapping: plain.yaml
                    delta-mapping: changes.yaml
                    settle: 1s
                    expect-every: 1d
                    skip-bad-rows: true
                    max-removal-percent: 2
                """))
                .containsExactly(
                        new FeedConfig(
                                "least",
                                directory.resolve("in"),
                                null,
                                FilePattern.of("d{sequence}", "yyyyMMddHHmm", ZoneId.of("UTC")),
                                null,
                                null,
                                Duration.ofSeconds(30),
                                null,
                                false,
                                7,
                                null),
                        new FeedConfig(
                                "most",
                                directory.resolve("in"),
                                FilePattern.of("full-{time}.csv", "yyyyMMdd", sydney),
                                FilePattern.of("delta-{time}.csv", "yyyyMMdd", sydney),
                                directory.resolve("plain.yaml"),
                                directory.resolve("changes.yaml"),
                                Duration.ofSeconds(1),
                                Duration.ofDays(1),
                                true,
                                2,
                                null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            settle: 1s | neither snapshots nor deltas
            delta: "{sequence}" | Did you mean "deltas"?
            snapshots: "full-{sequence}" | has no {time}
            deltas: "*.csv" | has neither {sequence} nor {time}
            deltas: "new/{sequence}" | has a slash
            deltas: "{seq}" | has the unknown part "{seq}"
            deltas: "{time" | has the unknown part "{"
            deltas: "{time}-{time}" | has {time} twice
            deltas: "*a*b*c*{time}" | too many stars
            deltas: "{time}", time-format: YYYYMMDD | is not a time format
            deltas: "{time}", time-format: yyyy/MM/dd | has a slash
            deltas: "{time}", time-format: yyyyMMddVV | cannot be found in a file's name
            deltas: "{time}", time-zone: Sydney | is not a time zone
            deltas: "{time}", expect-every: 0s | is no time at all
            deltas: "{time}", max-removal-percent: 101 | from 0 to 100
            snapshots: "{time}", deltas: "{sequence}" | fits both the deltas of a and the snapshots of a
            deltas: "{time}", snapshot-mapping: plain.yaml | the feed has no snapshots
            deltas: "{time}", mapping: absent.yaml | absent.yaml
            snapshots: "f{time}", deltas: "d{time}", mapping: broken.yaml | broken.yaml:2: "seperator"
            snapshots: "f{time}", deltas: "d{time}", mapping: changes.yaml | every snapshot would be refused
            deltas: "{time}", mapping: prefixes.yaml | need numbering.lengths
            deltas: "{time}", mapping: codes.yaml | Did you mean "bravo"?
            """)
    void oneMistakeInAFeedIsOneError(String keys, String message) {
        assertOneError("feeds: [{name: a, directory: in, " + keys + "}]\n", message);
    }

    @ParameterizedTest
    @CsvSource({
        "A, other, already belongs to another feed",
        ".., other, is not a feed's name",
        "a23456789012345678901234567890123, other, is not a feed's name",
        "b, ./in/, fits both the deltas of b and the deltas of a",
        "b, link, fits both the deltas of b and the deltas of a"
    })
    void feedsKeepApart(String name, String place, String message) {
        assertOneError("feeds:\n" + entry("a", "in") + entry(name, place), message);
    }

    @Test
    void thereAreAtMost32() throws Exception {
        String most = "feeds:\n"
                + String.join(
                        "",
                        IntStream.range(0, 32)
                                .mapToObj(i -> entry("f" + i, "d" + i))
                                .toList());
        assertThat(feeds(most)).hasSize(32);
        assertOneError(most + entry("more", "more"), "Keep to 32");
    }

    private static String entry(String name, String place) {
        return "  - {name: " + name + ", directory: " + place + ", deltas: \"{sequence}\"}\n";
    }
}
