package mnpsrf.tools.sim;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Jss7Link;
import mnpsrf.tools.jss7.Unitdata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulators against each other, over jSS7's M3UA on both sides, so that a fault of theirs is not taken for the relay's. */
class SimulatorsTest {
    private static final String KNOWN = "61401000009";
    private static Stp near;
    private static Stp far;
    private static Interrogator gmsc;
    private static Hlr hlr;

    @BeforeAll
    static void connect() throws Exception {
        near = new Stp(unitdata -> {});
        far = new Stp(unitdata -> {});
        gmsc = new Interrogator(new Unitdata.Label(101, 103, 2, 0), Address.of("61400000101", Address.MSC), near::send);
        hlr = new Hlr(
                new Unitdata.Label(103, 101, 2, 0),
                "61400000011",
                List.of(new Hlr.Subscriber(KNOWN, "001010000000009", "61400000150", "61400000777")),
                far::send);
        near.attach(101, gmsc::deliver);
        far.attach(103, hlr::deliver);
        List<InetSocketAddress> ends = RelayProcess.freeAddresses(2);
        Jss7Link server = Jss7Link.listen(ends.get(0), ends.get(1), 20, 101);
        near.attachRelay(103, Jss7Link.connect(ends.get(1), ends.get(0), 20, 103));
        far.attachRelay(101, server);
    }

    @AfterAll
    static void stop() throws IOException {
        near.close();
        far.close();
        gmsc.close();
        hlr.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SRI                       | 1 | IMSI 001010000000009, roaming number 61400000777, nature international
            SRI                       | 2 | IMSI 001010000000009, roaming number 61400000777, nature international
            SRI                       | 3 | IMSI 001010000000009, roaming number 61400000777, nature international
            SRI_OPTIMAL_ROUTING       | 3 | IMSI 001010000000009, roaming number 61400000777, nature international
            SRI_FOR_SM                | 1 | IMSI 001010000000009, serving node 61400000150
            SRI_FOR_SM                | 2 | IMSI 001010000000009, serving node 61400000150
            SRI_FOR_SM                | 3 | IMSI 001010000000009, serving node 61400000150
            REPORT_SM_DELIVERY_STATUS | 3 | acknowledged
            ATI                       | 3 | subscriber state assumedIdle
            SEND_IMSI                 | 2 | IMSI 001010000000009
            """)
    void theHlrAnswersForItsSubscribersAlone(Operation operation, int version, String expected) throws Exception {
        assertThat(gmsc.ask(Question.of(operation, KNOWN).inVersion(version)).get(20, SECONDS))
                .hasToString(expected);
        assertThat(gmsc.ask(Question.of(operation, "61401000008").inVersion(version))
                        .get(20, SECONDS))
                .hasToString("error unknownSubscriber");
    }

    @Test
    void unansweredDialoguesDoNotStopNewOnes() throws Exception {
        AtomicInteger sent = new AtomicInteger();
        try (var unheard = new Interrogator(
                new Unitdata.Label(101, 103, 2, 0),
                Address.of("61400000101", Address.MSC),
                each -> sent.incrementAndGet())) {
            for (int i = 0; i < 6_000; i++) {
                var unused = unheard.ask(Question.of(Operation.SRI_FOR_SM, KNOWN));
            }
        }
        assertThat(sent).hasValue(6_000);
    }
}
