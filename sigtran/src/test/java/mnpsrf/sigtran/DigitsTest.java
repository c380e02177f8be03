package mnpsrf.sigtran;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
    @ParameterizedTest
    @CsvSource({"123, 2103, 21f3", "1230, 2103, 2103", "00D3, 003d, 003d", "D03, 0d03, 0df3"})
    void fillsAnOddCountWithZeroForSccpAndWithFForMap(String digits, String bcd, String tbcd) {
        byte[] out = new byte[8];
        assertThat(Hex.of(out, Digits.of(digits).writeBcd(out, 0))).isEqualTo(bcd);
        assertThat(Hex.of(out, Digits.of(digits).writeTbcd(out, 0))).isEqualTo(tbcd);
    }

    @Test
    void aFinalZeroIsADigitIfTheCountSaysSo() {
        Digits digits = new Digits();
        digits.readBcd(Hex.bytes("2103"), 0, 4);
        assertThat(digits).hasToString("1230");
        digits.readBcd(Hex.bytes("2103"), 0, 3);
        assertThat(digits).hasToString("123");
        digits.readTbcd(Hex.bytes("2103"), 0, 2);
        assertThat(digits).hasToString("1230");
    }

    @Test
    void refusesMoreDigitsThanItHolds() {
        Digits digits = Digits.of("1");
        assertThat(digits.readTbcd(new byte[33], 0, 33)).isFalse();
        assertThat(digits.length()).isZero();
        assertThat(digits.readTbcd(new byte[32], 0, 32)).isTrue();
    }

    @Test
    void everyLengthIsReadAppendedAndWrittenAsItsTextSays() {
        Random random = new Random(1);
        for (int length = 1; length <= Digits.CAPACITY; length++) {
            byte[] wire = new byte[40];
            random.nextBytes(wire);
            String text = HexFormat.of()
                    .withUpperCase()
                    .formatHex(wire)
                    .replaceAll("(.)(.)", "$2$1")
                    .substring(0, length);
            Digits read = new Digits();
            read.readBcd(wire, 0, length);
            assertThat(read).hasToString(text);
            assertThat(Digits.of("7").append(read, 1)).hasToString("7" + text.substring(1));
            byte[] written = new byte[(length + 1) / 2];
            assertThat(read.writeTbcd(written, 0)).isEqualTo(written.length);
            assertThat(HexFormat.of().withUpperCase().formatHex(written).replaceAll("(.)(.)", "$2$1"))
                    .isEqualTo(length % 2 == 0 ? text : text + "F");
            if (length <= 16) {
                assertThat("%016X".formatted(read.packed())).isEqualTo(text + "0".repeat(16 - length));
            }
        }
    }
}
