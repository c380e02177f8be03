package mnpsrf.sigtran.sccp;

import static org.assertj.core.api.Assertions.assertThat;

import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Hex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SccpAddressTest {
    private final SccpAddress address = new SccpAddress();
    private final byte[] out = new byte[SccpAddress.MAX_LENGTH];

    @ParameterizedTest
    @CsvSource({
        // bytes, point code, subsystem, translation type, plan, nature, digits
        "42 06,                    -1,  6, -1, -1, -1, ''",
        "43 6600 08,               102, 8, -1, -1, -1, ''",
        "06 06 84 2103,            -1,  6, -1, -1,  4, 123",
        "06 06 03 2103,            -1,  6, -1, -1,  3, 1230",
        "0a 06 11 2103,            -1,  6, 17, -1, -1, 1230",
        "0e 06 00 11 2103,         -1,  6,  0,  1, -1, 123",
        "12 06 00 12 04 2103,      -1,  6,  0,  1,  4, 1230",
        "93 ff3f 07 80 71 04 0d03, 16383, 7, 128, 7, 4, D03",
        "10 00 11 04 01,           -1, -1,  0,  1,  4, 1"
    })
    void readsAndWritesEveryItuForm(String hex, int pointCode, int ssn, int type, int plan, int nature, String digits) {
        assertThat(address.decode(Hex.octets(hex))).isTrue();
        assertThat(new int[] {
                    address.pointCode, address.ssn, address.translationType, address.numberingPlan, address.nature
                })
                .containsExactly(pointCode, ssn, type, plan, nature);
        assertThat(address.digits).hasToString(digits);
        assertThat(Hex.of(out, address.encode(out, 0))).isEqualTo(Hex.tidy(hex));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "43 66", "42", "12 06 00 11", "16 06 00 11 04 21"})
    void refusesOneThatIsCutShortOrOfNoItuForm(String hex) {
        assertThat(address.decode(Hex.octets(hex))).isFalse();
    }

    @Test
    void aPrefixChangesTheParity() {
        address.decode(Hex.octets("12 06 00 11 04 2103"));
        address.newTitle(SccpAddress.NATURE_INTERNATIONAL).append(Digits.of("D03123"));
        assertThat(Hex.of(out, address.encode(out, 0))).isEqualTo(Hex.tidy("12 06 00 12 04 0d1332"));
    }

    @Test
    void aPointCodeGoesBeforeTheSubsystem() {
        assertThat(SccpAddress.lacksPointCode(Hex.octets("42 08"))).isTrue();
        assertThat(SccpAddress.lacksPointCode(Hex.octets("43 6500 08"))).isFalse();
        assertThat(SccpAddress.lacksPointCode(Hex.octets("12 08 00 12 04 21"))).isFalse();
        assertThat(Hex.of(out, SccpAddress.addPointCode(Hex.octets("42 08"), 0x1234, out, 0)))
                .isEqualTo("43341208");
    }
}
