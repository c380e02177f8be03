package mnpsrf.app.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditLogTest {
    @Test
    void keepsTenPrivateFilesOfOneLineAnEntry(@TempDir Path data) throws Exception {
        AuditLog log = new AuditLog(data, 1);
        for (int i = 0; i < 12; i++) {
            log.record("admin", "change", Map.of("source", "ticket\n" + i));
        }
        try (Stream<Path> files = Files.list(data)) {
            assertThat(files).hasSize(10).allSatisfy(file -> {
                assertThat(Files.readAllLines(file)).hasSize(1);
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .isEqualTo("rw-------");
            });
        }
        assertThat(data.resolve("audit.log"))
                .content()
                .startsWith("{\"version\":1,")
                .contains("ticket\\n11");
        assertThat(data.resolve("audit.log.9")).content().contains("ticket\\n2");
    }
}
