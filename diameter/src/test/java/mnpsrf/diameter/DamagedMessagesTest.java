package mnpsrf.diameter;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mnpsrf.npdb.Npdb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedMessagesTest {
    /** The fuzzer has the assertions. */
    @Test
    void whateverComesWhatLeavesIsWellFormed(@TempDir Path directory) throws Exception {
        try (Npdb npdb = Npdb.open(directory);
                Fuzzer fuzzer = new Fuzzer(npdb)) {
            Random random = new Random(1);
            List<byte[]> seeds = Fuzzer.seeds();
            for (int i = 0; i < 20_000; i++) {
                byte[] seed = seeds.get(i % seeds.size());
                byte[] input = Arrays.copyOf(seed, seed.length - random.nextInt(4) / 3 * random.nextInt(40));
                for (int changes = random.nextInt(4); changes > 0; changes--) {
                    input[random.nextInt(input.length)] = (byte) random.nextInt(256);
                }
                fuzzer.run(input);
            }
        }
    }
}
