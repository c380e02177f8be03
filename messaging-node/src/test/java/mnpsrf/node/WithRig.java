package mnpsrf.node;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a rig of its own, not yet started. */
abstract class WithRig {
    Rig rig;

    @BeforeEach
    void makeRig(@TempDir Path directory) throws Exception {
        rig = new Rig(directory);
    }

    @AfterEach
    void closeRig() throws Exception {
        rig.close();
    }
}
