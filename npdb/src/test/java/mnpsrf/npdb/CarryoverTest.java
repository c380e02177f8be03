package mnpsrf.npdb;

import static mnpsrf.npdb.Fixtures.number;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.feed.BadRows;
import mnpsrf.npdb.feed.FeedFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What files leave of the records that were there. All numbers are in alpha's range. */
class CarryoverTest {
    private final TestClock clock = new TestClock();
    private final NpdbSettings settings =
            NpdbSettings.DEFAULT.withClock(clock).withHistoryRetention(Duration.ofDays(1));

    @TempDir
    Path directory;

    private Npdb npdb;

    @BeforeEach
    void open() throws Exception {
        npdb = Npdb.open(directory.resolve("data"), settings);
    }

    @AfterEach
    void close() {
        npdb.close();
    }

    private static Change set(long i, String network) {
        return Change.set(number(i), network, "api");
    }

    private static Change block(long first, long last, String network) {
        return set(first, network).over(number(first), number(last));
    }

    private void importRows(String rows) throws Exception {
        Path file = Files.writeString(directory.resolve("feed"), "number,network,effective\n" + rows);
        FeedFile feed = FeedFile.open(file, FeedFile.Kind.SNAPSHOT, Fixtures.NUMBERING, "alpha", null);
        BadRows skip = BadRows.skip(feed, directory.resolve("skipped"));
        npdb.importFeed(feed, new ImportOptions(false, false, skip, Progress.NONE));
    }

    /** Each number's HLR, or else its network, or else a dash. */
    private String servers(long... numbers) {
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            List<String> names = LongStream.of(numbers)
                    .mapToObj(i -> reader.lookup(number(i)))
                    .map(found -> found == null ? "-" : found.hlr() == null ? found.network() : found.hlr())
                    .toList();
            return String.join(" ", names);
        }
    }

    @Test
    void aSnapshotKeepsTheHlrsOfOurOwnNumbersUntilTheyArePortedOut() throws Exception {
        npdb.apply(Batch.of(
                set(1, "alpha").withHlr("h1"),
                set(2, "alpha").withHlr("h1"),
                set(3, "alpha").withHlr("h1"),
                set(4, "alpha").withHlr("h1"),
                block(10, 19, "alpha").withHlr("h2"),
                Change.delete(number(11), "api"),
                set(12, "bravo"),
                set(20_000_000, "alpha").withHlr("h1")));
        for (int night = 0; night < 2; night++) {
            importRows("""
                    61400000002,alpha,
                    61400000003,bravo,
                    61400000004-61400000005,charlie,
                    61400000013,bravo,
                    61400000018-61400000029,alpha,
                    """);
            assertThat(servers(1, 2, 3, 4)).isEqualTo("h1 h1 bravo charlie");
            assertThat(servers(10, 11, 12, 13, 19, 20)).isEqualTo("h2 - h2 bravo h2 -");
            assertThat(servers(20_000_000)).as("ported in, and not listed").isEqualTo("-");
        }
    }

    @Test
    void theNumbersOfSkippedRowsKeepTheirRecords() throws Exception {
        npdb.apply(Batch.of(block(1, 39, "bravo"), set(1, "charlie"), set(2, "charlie"), set(21, "charlie")));
        importRows("""
                61400000001,zulu,
                61400000002,bravo,
                61400000002,alpha,
                61400000003,bravo,
                61400000003,charlie,
                61400000010-61400000019,charlie,never
                61400000011,alpha,
                61400000020-61400000029,charlie,
                61400000029-61400000031,alpha,
                61400000040,zulu,
                """);
        assertThat(servers(1, 2, 3, 4, 40)).isEqualTo("charlie charlie bravo - -");
        assertThat(servers(10, 11, 20, 21, 31, 32)).isEqualTo("bravo - bravo charlie bravo -");
    }

    @Test
    void aNumberKeepsItsRecordUntilItsRowTakesEffect() throws Exception {
        npdb.apply(Batch.of(set(1, "bravo"), block(10, 19, "bravo")));
        importRows("""
                61400000001,charlie,2999-01-01T00:00:00Z
                61400000010-61400000014,charlie,2999-01-01T00:00:00Z
                """);
        assertThat(servers(1, 14, 15)).isEqualTo("bravo bravo -");
        assertThat(npdb.scheduled()).hasSize(2);
    }

    @Test
    void aDeltaKeepsTheHlrWhileTheNetworkStays() throws Exception {
        npdb.apply(Batch.of(
                set(1, "bravo").withHlr("h1"),
                set(2, "bravo").withHlr("h1"),
                block(10, 19, "bravo").withHlr("h2")));
        npdb.applyDelta(
                ChangeFeed.of(set(1, "bravo"), set(2, "charlie"), set(10, "bravo"), block(12, 15, "bravo")),
                ImportOptions.DEFAULT);
        assertThat(servers(1, 2, 10, 12)).isEqualTo("h1 charlie h2 h2");
    }

    @Test
    void aChangeSurvivesAnImportThatBeganBeforeItHoweverLongTheFileTakes() throws Exception {
        npdb.apply(Batch.of(set(1, "bravo")));
        try (ImportStart start = npdb.beginImport()) {
            npdb.apply(Batch.of(set(2, "charlie"), set(3, "charlie")));
            clock.advance(Duration.ofDays(2).toMillis());
            npdb.compact();
            assertThat(npdb.importFeed(ChangeFeed.of(set(3, "bravo")), ImportOptions.DEFAULT, start)
                            .counts())
                    .isEqualTo(new Counts(0, 0, 1, 2));
        }
        npdb.close();
        open();
        assertThat(servers(1, 2, 3)).isEqualTo("- charlie charlie");
    }
}
