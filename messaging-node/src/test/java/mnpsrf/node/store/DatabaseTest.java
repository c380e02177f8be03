package mnpsrf.node.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseTest {
    private static List<String> parties(Database database) throws IOException {
        return database.read(sql -> sql.partners().all()).stream()
                .map(Partners.Entry::party)
                .toList();
    }

    @Test
    void workThatFailsLeavesNothingAndTheNextSucceeds(@TempDir Path directory) throws Exception {
        try (var database = new Database(directory.resolve("messages"))) {
            assertThatThrownBy(() -> database.update(sql -> {
                        sql.partners().addIfNew("9001");
                        throw new IllegalStateException("refused");
                    }))
                    .hasMessage("refused");
            assertThatThrownBy(() -> database.update(sql -> {
                        sql.partners().addIfNew("9002");
                        throw new StackOverflowError();
                    }))
                    .isInstanceOf(IOException.class);
            database.update(sql -> sql.partners().addIfNew("9003"));
            assertThat(parties(database)).containsExactly("9003");
        }
    }

    @Test
    void aFullStoreRefusesWritesUntilThereIsRoom(@TempDir Path directory) throws Exception {
        try (var database = new Database(directory.resolve("messages"))) {
            String large = "9".repeat(100_000);
            database.write(sql -> sql.number("PRAGMA max_page_count=1"));
            assertThatThrownBy(() -> database.update(sql -> sql.partners().addIfNew(large)))
                    .isInstanceOf(IOException.class);
            assertThat(database.failure()).contains("full");
            assertThat(parties(database)).isEmpty();
            database.write(sql -> sql.number("PRAGMA max_page_count=10000"));
            database.update(sql -> sql.partners().addIfNew(large));
            assertThat(database.failure()).isNull();
            assertThat(parties(database)).hasSize(1);
        }
    }
}
