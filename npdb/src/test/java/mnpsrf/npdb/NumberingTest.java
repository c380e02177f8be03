package mnpsrf.npdb;

import static mnpsrf.npdb.Fixtures.NUMBERING;
import static mnpsrf.npdb.Fixtures.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberingTest {
    @Test
    void packsDigitsFromTheTopAndTheirCountAtTheBottom() {
        assertThat(Msisdn.parse("061")).isEqualTo(0x0610_0000_0000_0003L);
        assertThat(Msisdn.toString(0x9876_5432_1012_345FL)).isEqualTo("987654321012345");
        assertThat(Msisdn.prefix(Msisdn.parse("61401"), 2)).isEqualTo(0x6100_0000_0000_0002L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "+61", "6 1", "6A", "1234567890123456"})
    void packsNothingElse(String text) {
        assertThat(Msisdn.parse(text)).isEqualTo(Msisdn.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"61419000001", "+61 419 000 001", "0061419000001", "0419 000 001", "(04) 1900-0001"})
    void readsANumberAsPeopleWriteIt(String text) throws Exception {
        Numbering.Subscriber subscriber = NUMBERING.subscriber(text);
        assertThat(Msisdn.toString(subscriber.msisdn())).isEqualTo("61419000001");
        assertThat(subscriber.rangeHolder().name()).isEqualTo("charlie");
    }

    @ParameterizedTest
    @CsvSource({
        "6.14E+10, spreadsheet",
        "61401000001.5, not a number",
        "'', not a number",
        "+0401000001, no known range",
        "447700900123, no known range",
        "6140100000, has 10 digits",
        "6140100000100000, more than 15"
    })
    void saysWhatIsWrongWithANumber(String text, String problem) {
        assertThatThrownBy(() -> NUMBERING.subscriber(text)).hasMessageContaining(problem);
    }

    @Test
    void doesNotGuessWhereANationalNumberMayBeginWithTheCountryCode() throws Exception {
        List<Numbering.Network> networks = List.of(network("a", "39333"), network("b", "39393"));
        assertThatThrownBy(() -> new Numbering("39", "", List.of(), networks, List.of()).subscriber("3933312345"))
                .hasMessageContaining("may be +3933312345 or +393933312345");
        assertThat(new Numbering("39", "", List.of(12), networks, List.of())
                        .subscriber("3933312345")
                        .msisdn())
                .isEqualTo(Msisdn.parse("393933312345"));
    }

    private static Numbering with(String internationalPrefix, String... notPortable) {
        return new Numbering(
                "61",
                "0",
                List.of(11),
                Fixtures.NUMBERING.networks(),
                List.of(),
                internationalPrefix,
                List.of(notPortable));
    }

    @Test
    void readsTheConfiguredInternationalPrefixBesideTheUsualOnes() throws Exception {
        for (String text : List.of("0011 61 401 000 001", "0061401000001", "+61401000001", "0401000001")) {
            assertThat(with("0011").subscriber(text).msisdn()).as(text).isEqualTo(Msisdn.parse("61401000001"));
        }
        assertThatThrownBy(() -> with("").subscriber("001161401000001")).hasMessageContaining("no known range");
    }

    @Test
    void keepsNumbersThatAreNotPortableWithTheirHolder() throws Exception {
        Numbering numbering = with("", "614015", "6140155", "61425");
        long inside = Msisdn.parse("61401590000");
        numbering.requirePortable("alpha", inside, inside);
        numbering.requirePortable("bravo", Msisdn.parse("61401400000"), Msisdn.parse("61401499999"));
        numbering.requirePortable("bravo", Msisdn.parse("61401600000"), Msisdn.parse("61401600000"));
        assertThatThrownBy(() -> numbering.requirePortable("bravo", inside, inside))
                .hasMessage("61401590000 cannot be ported to bravo: it is in 614015, which numbering.not-portable"
                        + " keeps with its range holder");
        assertThatThrownBy(() ->
                        numbering.requirePortable("bravo", Msisdn.parse("61401400000"), Msisdn.parse("61401700000")))
                .hasMessageStartingWith("61401500000 cannot");
    }
}
