package mnpsrf.system.replay;

import static mnpsrf.ss7.relay.Messages.GMSC;
import static mnpsrf.ss7.relay.Messages.UDT;
import static mnpsrf.ss7.relay.Messages.bcd;
import static mnpsrf.ss7.relay.Messages.ber;
import static mnpsrf.ss7.relay.Messages.inContext;
import static mnpsrf.ss7.relay.Messages.isup;
import static mnpsrf.ss7.relay.Messages.sccp;
import static mnpsrf.ss7.relay.Messages.submit;
import static mnpsrf.ss7.relay.Messages.title;
import static mnpsrf.ss7.relay.Messages.tpAddress;
import static mnpsrf.ss7.relay.Messages.udt;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayOfEditsTest extends ReplayTestBase {

    private static final String SCP = title(146, "61400000150");
    private static final String SMSC = title(8, "61400000160");

    private static String call(int nature, String number) {
        return udt(SCP, inContext("04000001003201", 0, "800200c8", isup(nature, number)));
    }

    private static String submitFrom(String sender, String type, String number) {
        return udt(SMSC, inContext("04000001001503", 46, submit(sender, tpAddress(type, number), 5)));
    }

    private static String answer(String component) {
        return sccp(UDT, 1, GMSC, title(6, "61400000001"), ber("64", "490401020304", ber("6c", component)), "");
    }

    private static String routingInfo(String node) {
        return answer(ber(
                "a2",
                "020101",
                ber(
                        "30",
                        "02012d",
                        ber(
                                "30",
                                ber("04", bcd("001020000000000", 'f')),
                                ber("a0", ber("81", "81", bcd(node, 'f')))))));
    }

    static Stream<Arguments> oldRelays() {
        String ours = submitFrom("61401000009", "91", PORTED_OUT);
        String left = submitFrom(PORTED_OUT, "81", "1234");
        return Stream.of(
                Arguments.of(call(4, PORTED_OUT), call(2, "140261401000001"), List.of()),
                Arguments.of(call(4, PORTED_OUT), call(4, PORTED_OUT), List.of("dialled-number")),
                Arguments.of(ours, submitFrom("61401000009", "81", "140261401000001"), List.of()),
                Arguments.of(ours, submitFrom("61401000009", "91", "140261401000001"), List.of("dialled-number")),
                Arguments.of(left, answer(ber("a3", "020101 020120 30030a0106")), List.of()),
                Arguments.of(left, left, List.of("outcome")),
                Arguments.of(SMS, routingInfo("1402"), List.of()),
                Arguments.of(SMS, routingInfo("1403"), List.of("node-number")));
    }

    @ParameterizedTest
    @MethodSource("oldRelays")
    void theComparisonCoversTheFourServices(String came, String left, List<String> differing) throws Exception {
        Path config = Files.writeString(
                directory.resolve("relay.yaml"),
                Files.readString(Path.of("../examples/relay.yaml"))
                        + Files.readString(Path.of("../examples/prepaid-and-sms.yaml"))
                                .replace("61400000170", "61400000101"));
        Run run = replay(
                Captures.raw()
                        .message(0, 101, 102, came)
                        .message(0.01, 102, 101, left)
                        .bytes(),
                "--compare",
                "--json",
                "--config",
                config.toString());
        assertThat(run.json().findValuesAsText("field")).as(run.out()).isEqualTo(differing);
        assertThat(run.status()).as(run.err()).isEqualTo(differing.size());
    }
}
