package mnpsrf.node.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Instant;
import mnpsrf.node.store.Changes.Change;
import mnpsrf.node.store.Changes.StoredChange;
import mnpsrf.node.store.Changes.Times;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private static final Instant ARRIVED = Instant.ofEpochMilli(100_000_000);

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aStoreOfAnEarlierVersionOpensWhole(int version, @TempDir Path directory) throws Exception {
        Path file = directory.resolve("messages");
        for (int step = 1; step <= version; step++) {
            try (var dump = SchemaTest.class.getResourceAsStream("/store-version-" + step + ".sql");
                    var store = DriverManager.getConnection("jdbc:sqlite:" + file);
                    var statement = store.createStatement()) {
                statement.executeUpdate(new String(dump.readAllBytes(), UTF_8));
            }
        }
        new Database(file).close();
        try (var database = new Database(file)) {
            database.update(sql -> {
                assertThat(sql.number("PRAGMA user_version")).isEqualTo(3);
                assertThat(sql.changes().instance()).isEqualTo("the-instance");
                assertThat(sql.partners().get("9002").held()).isTrue();
                assertThat(sql.partners().clockSample("9002")).isEmpty();
                assertThat(sql.messages().received(0, 10)).containsExactly(1L, 2L, 3L, 4L);
                assertThat(sql.changes().pending(10))
                        .containsExactly(
                                pending(2, ARRIVED.plusSeconds(36_000), ARRIVED, StampTrust.AHEAD),
                                pending(
                                        3,
                                        ARRIVED.minusSeconds(36_000),
                                        ARRIVED.minusSeconds(36_000),
                                        StampTrust.LATE));
                assertThat(sql.changes()
                                .latestOf(1)
                                .orElseThrow()
                                .change()
                                .times()
                                .trust())
                        .isEqualTo(StampTrust.RIGHT);
                assertThat(sql.changes().setAside().text()).isEqualTo("1 (message 4)");
                assertThat(sql.changes().inDoubt(4)).isEmpty();
                assertThat(sql.messages().byId(1).orElseThrow().submittedBy()).isNull();
                assertThat(sql.evidence().of(1)).isEmpty();
            });
        }
    }

    private static StoredChange pending(long id, Instant issued, Instant effective, StampTrust trust) {
        Times times = new Times(issued, ARRIVED, effective, trust);
        return new StoredChange(
                id, new Change(id, "9002", "040100000" + id, "9003", times, "PN " + id, false), "pending", null, 2);
    }
}
