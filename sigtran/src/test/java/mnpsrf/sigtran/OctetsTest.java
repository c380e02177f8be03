package mnpsrf.sigtran;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OctetsTest {
    private final byte[] bytes = new byte[48];

    OctetsTest() {
        new Random(1).nextBytes(bytes);
    }

    @Test
    void aCopyOfAnyLengthIsExactAlsoWhereItOverlaps() {
        for (int length = 0; length <= 20; length++) {
            for (int to = 0; to <= 28; to++) {
                byte[] expected = bytes.clone();
                System.arraycopy(expected, 10, expected, to, length);
                byte[] actual = bytes.clone();
                assertThat(new Octets().wrap(actual, 10, length).copyTo(actual, to))
                        .isEqualTo(to + length);
                assertThat(actual).isEqualTo(expected);
            }
        }
    }

    @Test
    void aComparisonSeesEveryOctetOfTheViewAndNoOther() {
        for (int length = 0; length <= 20; length++) {
            Octets view = new Octets().wrap(bytes, 10, length);
            assertThat(view.sameAs(new Octets().wrap(bytes, 10, length + 1))).isFalse();
            for (int at = 0; at < bytes.length; at++) {
                byte[] other = bytes.clone();
                other[at]++;
                assertThat(view.sameAs(new Octets().wrap(other, 10, length))).isEqualTo(at < 10 || at >= 10 + length);
            }
        }
    }

    @Test
    void aNumberIsReadUpToTheEndOfTheArray() {
        for (int length = 1; length <= Long.BYTES; length++) {
            for (int at = 0; at + length <= bytes.length; at++) {
                assertThat(new Octets().wrap(bytes, at, length).number())
                        .isEqualTo(new BigInteger(1, Arrays.copyOfRange(bytes, at, at + length)).longValue());
            }
        }
    }
}
