package mnpsrf.sigtran;

import static org.assertj.core.api.Assertions.assertThat;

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
}
