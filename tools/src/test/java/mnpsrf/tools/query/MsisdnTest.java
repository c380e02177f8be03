package mnpsrf.tools.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import mnpsrf.config.relay.RelayConfig;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MsisdnTest {
    private static final RelayConfig.Numbering AUSTRALIA =
            new RelayConfig.Numbering("61", "0", "", List.of(), List.of());

    @ParameterizedTest
    @ValueSource(
            strings = {"61401000001", "+61401000001", "0401000001", "0401 000 001", "+61 401-000-001", "(04) 0100 0001"
            })
    void readsTheWaysANumberIsWritten(String typed) {
        assertThat(Msisdn.international(typed, AUSTRALIA)).isEqualTo("61401000001");
    }

    @ParameterizedTest
    @CsvSource({
        "401000001, national or international",
        "0061401000001, national or international",
        "+61 (0)401000001, both the country code and the trunk prefix",
        "04O1000001, not a telephone number",
        "+6140100000100000, 16 digits"
    })
    void namesWhatItCannotRead(String typed, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Msisdn.international(typed, AUSTRALIA))
                .withMessageContaining(reason);
    }
}
