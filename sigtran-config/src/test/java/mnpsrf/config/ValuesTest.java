package mnpsrf.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {

    @ParameterizedTest
    @CsvSource({"0, 0", "0102, 102", "16383, 16383", "7-255-7, 16383", "2-100-5, 4901", "2.100.5, 4901"})
    void readsPointCodes(String text, int value) {
        assertThat(PointCodes.parse(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "16384", "99999999999", "8-0-0", "0-256-0", "0-0-8", "1-2", "1-2.3", "0x10"})
    void refusesOtherPointCodes(String text) {
        assertThatThrownBy(() -> PointCodes.parse(text)).isInstanceOf(BadValueException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:0", "localhost:65535", "[::1]:2905", "[::]:1", "[2001:db8:0:1::10]:1"})
    void formatsAddressesAsItReadsThem(String text) {
        assertThat(SocketAddresses.parse(text).isUnresolved()).isFalse();
        assertThat(SocketAddresses.format(SocketAddresses.parse(text))).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2905",
                ":2905",
                "127.0.0.1",
                "127.0.0.1:65536",
                "127.1:1",
                "127.0.0.010:1",
                "::1:2905",
                "[:::]:1"
            })
    void refusesOtherAddresses(String text) {
        assertThatThrownBy(() -> SocketAddresses.parse(text)).isInstanceOf(BadValueException.class);
    }

    @ParameterizedTest
    @CsvSource({"500ms, PT0.5S", "90s, PT90S", "30m, PT30M", "2 h, PT2H", "1d, PT24H"})
    void readsDurations(String text, Duration value) {
        assertThat(ValueType.DURATION.parse(text)).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"90", "-1s", "1.5s", "1M"})
    void refusesOtherDurations(String text) {
        assertThatThrownBy(() -> ValueType.DURATION.parse(text)).hasMessageContaining("such as 90s");
    }
}
