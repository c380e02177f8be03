package mnpsrf.npdb;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static mnpsrf.npdb.Fixtures.NUMBERING;
import static mnpsrf.npdb.Fixtures.entries;
import static mnpsrf.npdb.Fixtures.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mnpsrf.npdb.change.Counts;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportFileTest {
    private static final List<String> ROWS = List.of("61401000001,bravo", "61421000002,charlie");

    @TempDir
    Path directory;

    private Npdb npdb;

    @BeforeEach
    void open() throws Exception {
        npdb = Npdb.open(directory.resolve("data"));
    }

    @AfterEach
    void close() {
        npdb.close();
    }

    private ImportResult importText(String text) throws Exception {
        return npdb.importFile(Files.writeString(directory.resolve("in.csv"), text), NUMBERING);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "number,network\n61401000001,bravo\n61421000002,charlie\n",
                "61421000002,charlie\n61401000001,bravo",
                "\uFEFFNumber;Network\r\n\r\n+61 401 000 001;BRAVO\r\n;\r\n0421 000 002; Charlie \r\n",
                "\n\n\"number\"\t\"network\"\n\"0061401000001\"\t\"bravo\"\n61421000002\tcharlie\t\n",
                "\uFEFF61401000001|bravo\r61421000002|charlie\r",
                "number, network,,\n61401000001, \"bravo\" ,,\n  \n61421000002, charlie,,\n"
            })
    void readsFilesAsPeopleSaveThem(String text) throws Exception {
        assertThat(importText(text)).isEqualTo(new ImportResult(new Counts(2, 0, 0, 0), 0, 0, 0, 0, false));
        assertThat(rows(npdb)).isEqualTo(ROWS);
    }

    @Test
    void readsUtf16() throws Exception {
        npdb.importFile(
                Files.writeString(directory.resolve("in"), "\uFEFF" + String.join("\n", ROWS), UTF_16LE), NUMBERING);
        assertThat(rows(npdb)).isEqualTo(ROWS);
    }

    @Test
    void leavesOutRepeatsAndNumbersThatTheirRangeHolderServes() throws Exception {
        assertThat(importText("61401000001,bravo\n61419000001,charlie\n0401000001,Bravo\n61419000002,alpha"))
                .isEqualTo(new ImportResult(new Counts(2, 0, 0, 0), 1, 1, 0, 0, false));
        assertThat(rows(npdb)).containsExactly("61401000001,bravo", "61419000002,alpha");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void reportsEveryBadRowByLineAndChangesNothing(String lineEnd) throws Exception {
        importText(String.join("\n", ROWS));
        String text = """
                number,network

                61401000007,alpha
                61401000008,"del
                ta"
                0401000007,bravo
                447700900123,bravo
                61401000009,bravo,delete
                6140100""";
        assertThatThrownBy(() -> importText(text.replace("\n", lineEnd)))
                .hasMessageContainingAll(
                        "in.csv has 6 bad rows",
                        "line 4: unknown network \"del?",
                        "line 6: 61401000007 is given to bravo, but line 3 gives it to its range holder",
                        "line 7: \"447700900123\" is in no known range",
                        "line 8: expected 2 columns",
                        "line 9: expected 2 columns");
        assertThat(rows(npdb)).isEqualTo(ROWS);
        assertThat(entries(directory.resolve("data/npdb"))).containsExactly("current", "generation-1");
    }

    @Test
    void showsTheFirstTwentyProblemsAndCountsTheRest() {
        assertThatThrownBy(() -> importText("61401000001,bravo\n61401000001,charlie\n" + "x,bravo\n".repeat(99)))
                .hasMessageContainingAll("101 bad rows", "line 2: ", "line 20: ", "and 81 more")
                .hasMessageNotContaining("line 22");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n\n", "number,network\n"})
    void refusesAFileWithNoRows(String text) {
        assertThatThrownBy(() -> importText(text)).hasMessageContaining("has no rows");
        assertThat(npdb.hasData()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20_000})
    void namesTheLineOfAStrayQuote(int rowsAfter) {
        assertThatThrownBy(() -> importText("number,network\n\"" + "61401000001,bravo\n".repeat(rowsAfter)))
                .isInstanceOf(NpdbException.class)
                .hasMessageContainingAll("from line 2", "quote");
    }

    @Test
    void namesAMissingFile() {
        assertThatThrownBy(() -> npdb.importFile(directory.resolve("absent.csv"), NUMBERING))
                .hasMessageContainingAll("cannot read", "absent.csv", "no such file");
    }
}
