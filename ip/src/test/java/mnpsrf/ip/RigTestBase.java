package mnpsrf.ip;

import java.nio.file.Path;
import mnpsrf.npdb.Npdb;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

abstract class RigTestBase {

    static Npdb npdb;

    Rig rig;

    @BeforeAll
    static void open(@TempDir Path directory) throws Exception {
        npdb = Rig.openNpdb(directory);
    }

    @AfterAll
    static void close() {
        npdb.close();
    }

    @AfterEach
    void stop() {
        if (rig != null) {
            rig.close();
        }
    }
}
