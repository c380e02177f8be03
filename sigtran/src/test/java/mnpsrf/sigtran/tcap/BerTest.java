package mnpsrf.sigtran.tcap;

import static org.assertj.core.api.Assertions.assertThat;

import mnpsrf.sigtran.Hex;
import mnpsrf.sigtran.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BerTest {
    private final BerReader reader = new BerReader();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "30 03 800107",
                "30 81 03 800107",
                "30 84 00000004 80 8101 07",
                "30 80 800107 0000",
                "30 80 a180 a280 0000 0402 0000 0000 800107 0000",
                "30 0c 9f38 01 00 bf8101 01 00 800107"
            })
    void findsAnElementInEveryEncoding(String hex) {
        assertThat(reader.wrap(Hex.octets(hex)).next()).isTrue();
        assertThat(reader.enter().find(0x80)).isTrue();
        assertThat(reader.integer()).isEqualTo(7);
        assertThat(reader.next()).isFalse();
        assertThat(reader.malformed()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "30",
                "30 02 00",
                "30 82 00",
                "30 84 ffffffff",
                "04 80 0000",
                "30 80 800107",
                "9f 81",
                "9f818181 01 00"
            })
    void refusesWhatIsCutShortOrImpossible(String hex) {
        assertThat(reader.wrap(Hex.octets(hex)).next()).isFalse();
        assertThat(reader.malformed()).isTrue();
    }

    @Test
    void deepNestingCostsNoStack() {
        assertThat(reader.wrap(Hex.octets("3080".repeat(50_000) + "0000".repeat(50_000)))
                        .next())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 020100", "127, 02017f", "128, 02020080", "-1, 0201ff", "-128, 020180", "-129, 0202ff7f"})
    void writesAnIntegerInItsShortestForm(int value, String hex) {
        assertThat(new BerWriter().wrap(new byte[8], 0).integer(2, value).finish(new Octets()))
                .hasToString(hex);
    }

    @ParameterizedTest
    @CsvSource({"125, 307f047d", "126, 308180047e", "128, 308183048180", "256, 3082010404820100"})
    void lengthensALengthAsItCloses(int length, String start) {
        BerWriter writer = new BerWriter().wrap(new byte[300], 0);
        writer.open(0x30).element(0x04, Hex.octets("ab".repeat(length)));
        assertThat(writer.finish(new Octets())).hasToString(start + "ab".repeat(length));
    }
}
