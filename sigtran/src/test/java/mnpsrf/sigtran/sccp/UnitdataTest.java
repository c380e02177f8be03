package mnpsrf.sigtran.sccp;

import static org.assertj.core.api.Assertions.assertThat;

import mnpsrf.sigtran.Hex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitdataTest {
    private final Unitdata message = new Unitdata();

    private Unitdata.Reading decode(String hex) {
        // What follows in the array is an earlier message's, and must not be read.
        byte[] bytes = Hex.bytes("ffff" + hex + "01".repeat(300));
        return message.decode(bytes, 2, Hex.bytes(hex).length);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "09 80 03 05 07  02 4206  02 4208  03 aabbcc",
                "09 80 0a 06 01  03 aabbcc  02 4208  02 4206",
                "11 80 0f 04 06 08 00  02 4206  02 4208  03 aabbcc",
                "11 80 0f 08 0a 0c 01  12 01 05 00  02 4206  02 4208  03 aabbcc",
                "13 80 0f 0700 0800 0900 0000  02 4206  02 4208  0300 aabbcc"
            })
    void followsThePointersWhereverThePartsLie(String hex) {
        assertThat(decode(hex)).isEqualTo(Unitdata.Reading.OK);
        assertThat(message.called + " " + message.calling + " " + message.data).isEqualTo("4206 4208 aabbcc");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "09 80 03 05 07  02 4206  02 4208  03 aabbcc",
                "12 0c 0f 04 06 08 0b  02 4206  02 4208  03 aabbcc  12 01 05 f0 01 99 00",
                "13 80 0f 0700 0800 0900 0c00  02 4206  02 4208  0300 aabbcc  12 01 05 00"
            })
    void writesWhatItReadWithUnknownOptionalParameters(String hex) {
        decode(hex);
        byte[] out = new byte[64];
        assertThat(Hex.of(out, message.encode(out, 0))).isEqualTo(Hex.tidy(hex));
        assertThat(message.encodedLength()).isEqualTo(Hex.bytes(hex).length);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "09 80 03 05",
                "09 80 00 05 07  02 4206  02 4208  03 aabbcc",
                "09 80 03 05 7f  02 4206  02 4208  03 aabbcc",
                "09 80 03 05 07  02 4206  02 4208  04 aabbcc",
                "11 80 0f 04 06 08 0b  02 4206  02 4208  03 aabbcc  12 05 05",
                "11 80 0f 04 06 08 7f  02 4206  02 4208  03 aabbcc",
                "13 80 0f 0700 0800 0900 0000  02 4206  02 4208  0301 aabbcc"
            })
    void refusesAPointerOrLengthOutsideTheMessage(String hex) {
        assertThat(decode(hex)).isEqualTo(Unitdata.Reading.MALFORMED);
    }

    @ParameterizedTest
    @CsvSource({
        "09 80 03 05 07 024206 024208 01aa, true",
        "09 00 03 05 07 024206 024208 01aa, false",
        "0a 80 03 05 07 024206 024208 01aa, false",
        "11 81 0f 04 06 08 09 024206 024208 01aa 1004c1000001 00, true",
        "11 81 0f 04 06 08 09 024206 024208 01aa 100440000001 00, false"
    })
    void goesBackOnlyIfItAskedAndIsNoReturnOrLaterSegment(String hex, boolean returnable) {
        assertThat(decode(hex)).isEqualTo(Unitdata.Reading.OK);
        assertThat(message.isReturnable()).isEqualTo(returnable);
    }

    @Test
    void doesNotFitOnceAPointerWouldOverflow() {
        decode("11 80 0f 04 06 08 0b  02 4206  02 4208  03 aabbcc  12 01 05 00");
        message.data.wrap(new byte[247], 0, 247);
        assertThat(message.fits(Unitdata.MAX_LENGTH)).isTrue();
        message.called.wrap(new byte[3], 0, 3);
        assertThat(message.fits(Unitdata.MAX_LENGTH)).isFalse();
    }
}
