package mnpsrf.npdb;

import static mnpsrf.npdb.Fixtures.HOME;
import static mnpsrf.npdb.Fixtures.evenPorts;
import static mnpsrf.npdb.Fixtures.networkOf;
import static mnpsrf.npdb.Fixtures.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Progress;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.history.ChangeFeed.Cursor;
import mnpsrf.npdb.history.ChangeFeed.Item;
import mnpsrf.npdb.history.ChangeFeed.Page;
import mnpsrf.npdb.load.ImportOptions;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.store.NpdbSettings;
import mnpsrf.npdb.view.Comparison;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The change feed and lookups at a past time, against what the NPDB really held. */
class HistoryReadersTest {
    private static final int NUMBERS = 40;
    private static final List<String> NETWORKS = List.of("bravo", "charlie", "delta");
    private static final ImportOptions FORCED = new ImportOptions(false, true, null, Progress.NONE);
    private static final int TOO_MANY = Comparison.MAX_ITEMISED + 1;

    private final TestClock clock = new TestClock();
    private final Map<Long, String> copy = new HashMap<>();
    private Cursor cursor = Cursor.START;

    @TempDir
    Path directory;

    private Npdb open(Path data) throws NpdbException {
        return Npdb.open(
                data, NpdbSettings.DEFAULT.withClock(clock).withHome(HOME).withHistoryRetention(Duration.ofDays(10)));
    }

    /** Each change as its number's offset and its network, or as "again". */
    private List<String> follow(Npdb npdb, int limit) throws NpdbException {
        List<String> seen = new ArrayList<>();
        for (boolean more = true; more; ) {
            Page page = npdb.changes(cursor, limit);
            assertThat(page.items().size()).isLessThanOrEqualTo(limit);
            for (Item item : page.items()) {
                seen.add(
                        item.msisdn() == Msisdn.NONE
                                ? "again"
                                : Msisdn.value(item.msisdn()) - Msisdn.value(number(0)) + " " + item.network());
                copy.put(item.msisdn(), item.network());
            }
            cursor = page.next();
            more = page.more();
        }
        return seen;
    }

    private void step(Npdb npdb, Random random) throws NpdbException {
        switch (random.nextInt(8)) {
            case 0 ->
                npdb.importFeed(
                        new ChangeFeed(IntStream.range(0, NUMBERS)
                                .filter(i -> i == 0 || random.nextInt(3) == 0)
                                .mapToObj(i -> Change.set(number(i), NETWORKS.get(random.nextInt(3)), ""))
                                .toList()),
                        FORCED);
            case 1 -> npdb.applyDelta(ChangeFeed.of(change(random)), FORCED);
            case 2 -> {
                if (npdb.files(1).get(0).canUndo()) {
                    npdb.undo(0, "test", names -> {});
                }
            }
            default -> npdb.apply(Batch.of(change(random)));
        }
    }

    private static Change change(Random random) {
        int first = random.nextInt(NUMBERS - 5);
        Change change = Change.set(number(first), NETWORKS.get(random.nextInt(3)), "test")
                .over(number(first), number(first + (random.nextInt(4) == 0 ? 5 : 0)));
        return random.nextInt(4) == 0 ? change.asTombstone() : change;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aCopyFollowsTheFeedAndThePastIsNeverToldWrong(int seed) throws NpdbException {
        Random random = new Random(seed);
        Map<Long, List<String>> past = new TreeMap<>();
        try (Npdb npdb = open(directory)) {
            npdb.importPorts(evenPorts(5, "bravo"));
            for (int step = 0; step < 25; step++) {
                clock.advance(1000);
                step(npdb, random);
                List<String> now = IntStream.range(0, NUMBERS)
                        .mapToObj(i -> networkOf(npdb, number(i)))
                        .toList();
                past.put(clock.millis() + 500, now);
                if (follow(npdb, 1 + random.nextInt(7)).contains("again")) {
                    IntStream.range(0, NUMBERS).forEach(i -> copy.put(number(i), now.get(i)));
                }
                assertThat(IntStream.range(0, NUMBERS).mapToObj(i -> copy.get(number(i))))
                        .as("step %d", step)
                        .isEqualTo(now);
            }
            int refused = 0;
            for (var then : past.entrySet()) {
                for (int i = 0; i < NUMBERS; i++) {
                    try {
                        assertThat(npdb.networkAt(number(i), then.getKey()).orElse(null))
                                .as("%d at %d: %s", i, then.getKey(), npdb.history(number(i)))
                                .isEqualTo(then.getValue().get(i));
                    } catch (RefusedException e) {
                        refused++;
                    }
                }
            }
            assertThat(refused).isLessThan(past.size() * NUMBERS / 10);
        }
    }

    @Test
    void aFileTooLargeToListIsOneEntryAndHidesWhatCameBetween() throws NpdbException {
        try (Npdb npdb = open(directory)) {
            npdb.importPorts(evenPorts(1, "bravo"));
            clock.advance(1000);
            npdb.apply(Batch.of(Change.set(number(1), "charlie", "test")));
            long before = clock.millis();
            clock.advance(1000);
            npdb.importPorts(evenPorts(TOO_MANY, "delta"));
            long between = clock.millis();
            clock.advance(1000);
            npdb.apply(Batch.of(Change.set(number(2), "bravo", "test")));
            assertThat(follow(npdb, 10)).containsExactly("0 bravo", "1 charlie", "again", "2 bravo");

            assertThat(npdb.networkAt(number(1), before)).contains("charlie");
            assertThat(npdb.networkAt(number(4), before)).isEmpty();
            assertThat(npdb.networkAt(number(4), between)).contains("delta");
            assertThatThrownBy(() -> npdb.networkAt(number(2), between)).hasMessageContaining("too many numbers");
            assertThatThrownBy(() -> npdb.networkAt(number(0), before - 2000)).hasMessageContaining("does not go back");

            clock.advance(1000);
            npdb.rollback("test", names -> {});
            clock.advance(1000);
            npdb.apply(Batch.of(Change.set(number(0), "bravo", "test").over(number(0), number(TOO_MANY))));
            assertThat(follow(npdb, 10)).containsExactly("again", "again");
        }
    }

    @Test
    void aPortCountsFromItsEffectiveTimeAndALateOneIsADoubt() throws NpdbException {
        try (Npdb npdb = open(directory)) {
            npdb.importPorts(evenPorts(1, "bravo"));
            long start = clock.millis();
            clock.advance(10_000);
            npdb.apply(Batch.of(Change.set(number(0), "charlie", "test").at(start + 5000)));
            assertThat(npdb.networkAt(number(0), start + 4999)).contains("bravo");
            assertThat(npdb.networkAt(number(0), start + 5000)).contains("charlie");
            npdb.apply(Batch.of(Change.set(number(0), "delta", "test").at(start + 3000)));
            assertThat(npdb.networkAt(number(0), start + 2999)).contains("bravo");
            assertThatThrownBy(() -> npdb.networkAt(number(0), start + 4000)).hasMessageContaining("too late");
        }
    }

    @Test
    void aSnapshotSpeaksFromItsOwnTimeAndAnUndoneFileFromItsImport() throws NpdbException {
        try (Npdb npdb = open(directory)) {
            long asOf = clock.millis();
            clock.advance(10_000);
            npdb.importFeed(
                    ChangeFeed.of(Change.set(number(0), "bravo", "")),
                    new ImportOptions(false, true, null, Progress.NONE, asOf, 1, null));
            assertThat(npdb.networkAt(number(0), asOf + 1)).contains("bravo");

            clock.advance(10_000);
            npdb.applyDelta(ChangeFeed.of(Change.set(number(0), "delta", "").at(asOf + 15_000)), FORCED);
            assertThat(npdb.networkAt(number(0), asOf + 15_000)).contains("delta");
            clock.advance(1000);
            npdb.undo(0, "test", names -> {});
            assertThat(npdb.networkAt(number(0), asOf + 15_000)).contains("bravo");
            assertThat(npdb.networkAt(number(0), asOf + 20_500)).contains("delta");
        }
    }

    @Test
    void aSnapshotThatRepeatsABlockDoesNotEraseAPortInsideIt() throws NpdbException {
        Change block = Change.set(number(0), "bravo", "test").over(number(0), number(9));
        try (Npdb npdb = open(directory)) {
            npdb.apply(Batch.of(block));
            clock.advance(1000);
            npdb.apply(Batch.of(Change.set(number(5), "charlie", "test")));
            long then = clock.millis() + 500;
            clock.advance(1000);
            npdb.importFeed(ChangeFeed.of(block), FORCED);
            assertThat(npdb.networkAt(number(5), then)).contains("charlie");
            assertThat(npdb.networkAt(number(5), clock.millis())).contains("bravo");
        }
    }

    @Test
    void theTimeThatARestoreLostIsNotToldEvenFromALaterBackup() throws NpdbException {
        long ported = clock.millis();
        try (Npdb npdb = open(directory.resolve("0"))) {
            npdb.apply(Batch.of(Change.set(number(0), "bravo", "test")));
            npdb.backup(directory.resolve("backup-0"));
        }
        for (int copy = 1; copy <= 2; copy++) {
            Path data = directory.resolve("" + copy);
            Npdb.restore(directory.resolve("backup-" + (copy - 1)), data, false);
            clock.advance(1000);
            try (Npdb npdb = open(data)) {
                assertThat(npdb.networkAt(number(0), ported)).contains("bravo");
                assertThatThrownBy(() -> npdb.networkAt(number(0), ported + 1))
                        .hasMessageContaining("a restore has lost");
                npdb.apply(Batch.of(Change.set(number(1), "bravo", "test")));
                npdb.backup(directory.resolve("backup-" + copy));
            }
        }
    }

    @Test
    void aCursorOfExpiredEntriesOrOfAnotherJournalAsksForAnExport() throws NpdbException {
        try (Npdb npdb = open(directory.resolve("one"))) {
            npdb.importPorts(evenPorts(1, "bravo"));
            assertThat(follow(npdb, 10)).containsExactly("0 bravo");
        }
        clock.advance(1000);
        try (Npdb npdb = open(directory.resolve("other"))) {
            npdb.importPorts(evenPorts(3, "bravo"));
            assertThat(follow(npdb, 10)).containsExactly("again");
            npdb.apply(Batch.of(Change.set(number(1), "charlie", "test")));
            clock.advance(Duration.ofDays(11).toMillis());
            npdb.apply(Batch.of(Change.set(number(3), "charlie", "test")));
            npdb.compact();
            assertThat(follow(npdb, 10)).containsExactly("again");
            cursor = Cursor.START;
            assertThat(follow(npdb, 10)).containsExactly("again");
            npdb.apply(Batch.of(Change.delete(number(3), "test")));
            assertThat(follow(npdb, 10)).containsExactly("3 null");
        }
    }
}
