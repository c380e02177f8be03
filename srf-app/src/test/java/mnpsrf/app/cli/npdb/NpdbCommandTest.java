package mnpsrf.app.cli.npdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.Port;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class NpdbCommandTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("srf.home"), "examples");
    private static final Path PORTED = EXAMPLES.resolve("ported.csv");

    private record Result(int exit, String out, String error) {}

    @TempDir
    Path data;

    private int execute(PrintWriter out, StringWriter error, String... words) {
        List<String> site = List.of("--config", EXAMPLES.resolve("relay.yaml").toString(), "--data", data.toString());
        return new CommandLine(new NpdbCommand())
                .setOut(out)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    error.append(failure.getMessage());
                    return 1;
                })
                .execute(Stream.concat(Stream.of(words), site.stream()).toArray(String[]::new));
    }

    private Result npdb(String... words) {
        StringWriter out = new StringWriter();
        StringWriter error = new StringWriter();
        int exit = execute(new PrintWriter(out), error, words);
        return new Result(exit, out.toString(), error.toString());
    }

    @Test
    void exportsWhatWasImported() throws Exception {
        assertThat(npdb("import", PORTED.toString())).isEqualTo(new Result(0, "Imported 6 ported numbers.\n", ""));
        assertThat(npdb("export")).isEqualTo(new Result(0, Files.readString(PORTED), ""));
    }

    @Test
    void countsTheRowsThatItLeavesOut() throws Exception {
        Path file = Files.writeString(data.resolve("in.csv"), "0401000001,bravo\n0401000001,bravo\n0401000002,alpha\n");
        assertThat(npdb("import", file.toString()).out())
                .isEqualTo("Imported 1 ported number; left out 1 number that the range holder serves;"
                        + " left out 1 repeated row.\n");
    }

    @Test
    void looksUpEachClassBesideAWriterButDoesNotImport() throws Exception {
        npdb("import", PORTED.toString());
        try (Npdb relay = Npdb.open(data)) {
            assertThat(npdb("lookup", "61401000009", "0401 000 001", "+61421000001", "61421000002", "61419000001"))
                    .isEqualTo(new Result(0, """
                            61401000009 alpha own-not-ported
                            61401000001 bravo own-ported-out
                            61421000001 alpha foreign-ported-in
                            61421000002 charlie foreign-ported-to-foreign
                            61419000001 charlie foreign-not-known-ported
                            """, ""));
            assertThat(npdb("export").out()).hasLineCount((int) relay.size() + 1);
            assertThat(npdb("import", PORTED.toString()).error()).contains("in use");
        }
    }

    @Test
    void answersTheNumbersThatItCanAndFailsForTheRest() throws Exception {
        try (Npdb npdb = Npdb.open(data)) {
            npdb.importPorts(Stream.of(new Port(Msisdn.parse("61401000001"), "delta")));
        }
        assertThat(npdb("lookup", "447700900123", "61401000001", "61401000002"))
                .isEqualTo(new Result(1, "61401000002 alpha own-not-ported\n", """
                        "447700900123" is in no known range
                        61401000001 is ported to delta, which is not in the configuration"""));
    }

    @Test
    void refusesToReadADirectoryWithNoImport() {
        for (Result result : List.of(npdb("export"), npdb("lookup", "61401000001"))) {
            assertThat(result.exit()).isEqualTo(1);
            assertThat(result.out()).isEmpty();
            assertThat(result.error()).contains("nothing has been imported");
        }
        assertThat(data).isEmptyDirectory();
    }

    @Test
    void anExportThatCannotBeWrittenFails() {
        npdb("import", PORTED.toString());
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter error = new StringWriter();
        assertThat(execute(closed, error, "export")).isEqualTo(1);
        assertThat(error.toString()).contains("incomplete");
    }
}
