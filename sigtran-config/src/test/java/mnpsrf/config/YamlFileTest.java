package mnpsrf.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class YamlFileTest {

    /** Reads a format whose only key is a list of blocks, each with a list of texts. */
    private static List<List<String>> read(YamlFile file) throws ConfigException {
        var values = file.read(top -> top.sections("a", 2_000, block -> block.list("b", ValueType.TEXT)));
        file.finish();
        return values;
    }

    private static List<List<String>> read(String yaml) throws ConfigException {
        return read(YamlFile.parse("f", yaml));
    }

    @Test
    void valuesAreTheTextAsWritten() throws Exception {
        assertThat(read("a: {b: [0061, 1E3, no, 1_000, 12:30, '', null]}"))
                .containsExactly(List.of("0061", "1E3", "no", "1_000", "12:30", "", "null"));
    }

    @Test
    void ownKeysWinAMergeAndThenTheFirstSource() throws Exception {
        assertThat(read("a: [&x {b: 1}, &y {b: 2}, {<<: [*y, *x]}, {<<: *x, b: 3}, &z {<<: *z}]"))
                .containsExactly(List.of("1"), List.of("2"), List.of("2"), List.of("3"), List.of());
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("", "f:1: the file has no settings"),
                arguments("# nothing\n", "f:1: the file has no settings"),
                arguments("number,network\n", "f:1: the file does not consist of"),
                arguments("a:\n\tb: 1", "f:2: the line is indented with a tab"),
                arguments("a:\n  b: \u001B[2J", "f:2: the line holds the control character U+001B"),
                arguments("\"x\\n\\e\": 1", "f:1: \"x<U+000A><U+001B>\" is not a key"),
                arguments("a: {b: \"\\UFFFFFFFF\"}", "f:1: "),
                arguments("a: {<<: 1}", "f:1: only a block of keys can be merged"),
                arguments("[a]: 1", "f:1: a key is a list or a block"),
                arguments("a: !!java.io.File x", "f:1: this is not valid YAML"),
                arguments("a: {b: &x [*x]}", "f:1: b is a list"),
                arguments("a: {b: " + "x".repeat(4_097) + "}", "Keep to 4096 characters"),
                arguments("a: " + "[".repeat(5_000), "20 levels of nesting"),
                arguments("a: [&x {}" + ", *x".repeat(1_001) + "]", "1000 aliases"),
                arguments("a: [&x {b: [" + "1,".repeat(2_000) + "]}" + ", *x".repeat(900) + "]", "1000000 values"),
                arguments("#".repeat(200_001), "f:1: the line is longer than 200000"),
                arguments("\n".repeat((4 << 20) + 1), "f: the file is larger than 4 MiB"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refusals")
    void refusesInOneLine(String yaml, String message) {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void saysWhenProblemsAreLeftOut() {
        String yaml = IntStream.range(0, 3_000).mapToObj(i -> "k" + i + ": 1\n").collect(Collectors.joining());
        assertThat(assertThrows(ConfigException.class, () -> read(yaml)).problems())
                .hasSize(1_001)
                .first()
                .hasToString("f: only 1000 problems are shown. Fix these first.");
    }

    @Test
    void namesWhatIsWrongWithAFile(@TempDir Path dir) throws Exception {
        assertThatThrownBy(() -> YamlFile.load(dir.resolve("x"))).hasMessageContaining("x: there is no such file");
        assertThatThrownBy(() -> YamlFile.load(dir)).hasMessageContaining("the file cannot be read");
        Path latin = Files.writeString(dir.resolve("l"), "a: {b: Z\u00FCrich}", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> read(YamlFile.load(latin))).hasMessageEndingWith("Save the file as UTF-8.");
    }

    @Test
    void pathsStartAtTheFile(@TempDir Path dir) throws Exception {
        YamlFile file = YamlFile.load(Files.writeString(dir.resolve("f.yaml"), "cas: [keys/ca.pem, /etc/ca.pem]"));
        List<Path> paths = file.read(top -> top.list("cas", top.pathType()));
        assertThat(paths).containsExactly(dir.resolve("keys/ca.pem"), Path.of("/etc/ca.pem"));
    }
}
