package mnpsrf.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Unitdata;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TourTest {
    @ParameterizedTest
    @CsvSource({
        "202, 611402401000001, 62, done, true",
        "302, 611402401000001, 62, done, false",
        "202, 61401000001,     62, done, false",
        "202, 611402401000001, 65, done, false",
        "202, 611402401000001, 62, lost, false"
    })
    void anotherNodeAddressKindOrOutcomeIsWrong(int dpc, String called, String tcap, String outcome, boolean right) {
        Flow flow =
                Flow.of("", "ported", Node.ALPHA_SMSC, (nodes, sender) -> null, "bravo relay 611402401000001", "done");
        var hop = new Hop(Unitdata.of(
                new Unitdata.Label(102, dpc, 2, 0),
                Address.of(called, 6),
                Address.of("61400000105", 8),
                new Octets(tcap)));
        var text = new StringWriter();
        assertThat(Tour.report(new PrintWriter(text), flow, new RunningCountry.Seen(List.of(hop), List.of(outcome))))
                .isEqualTo(right);
        assertThat(text.toString()).contains(right ? "ok" : "WRONG", called, outcome);
    }
}
