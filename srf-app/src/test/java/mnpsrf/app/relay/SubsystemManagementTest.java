package mnpsrf.app.relay;

import static mnpsrf.app.relay.Messages.UDT;
import static mnpsrf.app.relay.Messages.sccp;
import static mnpsrf.app.relay.Messages.title;
import static mnpsrf.app.relay.Messages.udt;
import static mnpsrf.app.relay.RelayRig.OURS;
import static mnpsrf.app.relay.RelayRig.STP;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import mnpsrf.app.relay.RelayRig.Sent;
import mnpsrf.sigtran.sccp.SccpType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A management message is its type (SSA 1, SSP 2, SST 3), a subsystem, a point code and a multiplicity. */
class SubsystemManagementTest extends RigTestBase {
    private static final String TO_HLR = udt(title(6, OURS), "aa");
    private static final Duration PAST_THE_TEST_INTERVAL = Duration.ofSeconds(61);

    private List<Sent> manage(int opc, String message) {
        return rig.sendFrom(STP, opc, sccp(UDT, 0, "4201", "4201", message, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"01660000", "06660000", "066e0000"})
    void aTestOfOurSubsystemIsAnsweredAllowed(String subject) {
        Sent answer = only(manage(101, "03" + subject));
        assertRelayed(answer, 101, "4201");
        assertThat(answer.calling()).isEqualTo("4201");
        assertThat(answer.data()).isEqualTo("01" + subject);
    }

    @ParameterizedTest
    @ValueSource(strings = {"03 08 6600 00", "03 06 6700 00", "04 06 6700 00", "06 06 6700 00 03"})
    void aTestOfAnotherSubsystemOrNodeGetsNoAnswerNorDoOtherTypes(String message) {
        assertThat(manage(101, message)).isEmpty();
        assertThat(only(rig.send(TO_HLR)).label().dpc).isEqualTo(103);
    }

    @Test
    void aProhibitedHlrsTrafficGoesToItsMateUntilItIsAllowed() {
        manage(103, "02 06 6700 00");
        assertRelayed(
                only(rig.send(TO_HLR)), 104, "52" + title(66, "61400000012").substring(2));
        manage(103, "01 06 6700 00");
        assertRelayed(only(rig.send(TO_HLR)), 103, title(6, "61400000011"));
    }

    @Test
    void withTheMateProhibitedTooItIsReturned() {
        manage(103, "02 06 6700 00");
        manage(104, "02 42 6800 00");
        assertReturned(only(rig.send(TO_HLR)), SccpType.UDTS, 3);
    }

    @Test
    void aProhibitionConcernsOneSubsystem() {
        manage(103, "02 07 6700 00");
        assertThat(only(rig.send(TO_HLR)).label().dpc).isEqualTo(103);
    }

    @Test
    void aProhibitedSubsystemIsTestedUntilItIsAllowed() {
        manage(103, "02 06 6700 00");
        assertThat(rig.pass(Duration.ofSeconds(1))).isEmpty();
        for (int i = 0; i < 2; i++) {
            Sent test = only(rig.pass(PAST_THE_TEST_INTERVAL));
            assertRelayed(test, 103, "4201");
            assertThat(test.label().opc).isEqualTo(102);
            assertThat(test.label().networkIndicator).isEqualTo(2);
            assertThat(test.data()).isEqualTo("0306670000");
        }
        manage(103, "01 06 6700 00");
        assertThat(rig.pass(PAST_THE_TEST_INTERVAL)).isEmpty();
    }

    @Test
    void oneThatIsCutShortIsCountedAndChangesNothing() {
        assertThat(manage(103, "02 06 67")).isEmpty();
        assertThat(rig.reasons()).isEqualTo(Map.of(Reason.MALFORMED_MANAGEMENT, 1L));
        assertThat(only(rig.send(TO_HLR)).label().dpc).isEqualTo(103);
    }
}
