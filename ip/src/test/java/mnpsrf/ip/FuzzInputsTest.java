package mnpsrf.ip;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import mnpsrf.npdb.view.NpdbReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fuzzer's checks without the fuzzer, on its seeds cut short and with single octets changed. */
class FuzzInputsTest extends RigTestBase {

    @ParameterizedTest
    @ValueSource(strings = {"dns", "sip"})
    void damagedSeedsGetWellFormedReplies(String target) throws Exception {
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            Fuzzer fuzzer = new Fuzzer(target, reader);
            Random random = new Random(1);
            for (byte[] seed : fuzzer.seeds()) {
                for (int at = 0; at < seed.length; at++) {
                    byte[] changed = seed.clone();
                    changed[at] = (byte) random.nextInt(256);
                    for (byte[] input : List.of(Arrays.copyOf(seed, at), changed)) {
                        assertThatCode(() -> fuzzer.run(input))
                                .as(() -> HexFormat.of().formatHex(input))
                                .doesNotThrowAnyException();
                    }
                }
            }
        }
    }
}
