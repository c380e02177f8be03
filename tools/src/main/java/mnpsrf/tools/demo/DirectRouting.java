package mnpsrf.tools.demo;

import static mnpsrf.tools.demo.Flows.IDLE;
import static mnpsrf.tools.demo.Flows.MISMATCH;
import static mnpsrf.tools.demo.Flows.ask;
import static mnpsrf.tools.demo.Flows.byHlr;
import static mnpsrf.tools.demo.Flows.call;
import static mnpsrf.tools.demo.Flows.sms;
import static mnpsrf.tools.demo.Node.ALPHA_HLR;
import static mnpsrf.tools.demo.Node.ALPHA_PREPAID;
import static mnpsrf.tools.demo.Node.ALPHA_RELAY;
import static mnpsrf.tools.demo.Node.ALPHA_SCF;
import static mnpsrf.tools.demo.Node.ALPHA_SMSC;
import static mnpsrf.tools.demo.Node.ALPHA_SWITCH;
import static mnpsrf.tools.demo.Node.BRAVO_SWITCH;
import static mnpsrf.tools.demo.Node.CHARLIE_RELAY;
import static mnpsrf.tools.demo.Node.CHARLIE_SCF;
import static mnpsrf.tools.demo.Node.CHARLIE_SMSC;
import static mnpsrf.tools.sim.Operation.ATI;
import static mnpsrf.tools.sim.Operation.PORTABILITY_ATI;
import static mnpsrf.tools.sim.Operation.SRI;
import static mnpsrf.tools.sim.Operation.SRI_FOR_SM;
import static mnpsrf.tools.sim.Operation.SRI_OPTIMAL_ROUTING;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Question;
import org.jspecify.annotations.Nullable;

/** The flows of a country with direct routing, and what must come of them. */
final class DirectRouting {
    private DirectRouting() {}

    static Country country() {
        String alpha = """
                in: {subsystems: {cap: 146}, service-keys: [100], unallocated: release}
                nplr: {always-answer: {global-titles: ["61400000107"]}}
                """;
        String charlie = "higher-level-relay: {operations: [sendRoutingInfoForSM]}";
        String toBravo = "alpha relay 61401000001, bravo relay 611402401000001, bravo HLR, ";
        return new Country(
                "Direct routing. alpha also has an IN database, and charlie a higher-level relay for SMS",
                "routing: {convention: direct}",
                Map.of(ALPHA_RELAY, alpha, CHARLIE_RELAY, charlie),
                List.of(
                        Flow.of(
                                "B.2.1, B.4.1",
                                "SRI-for-SM, not ported",
                                ALPHA_SMSC,
                                sms("61401000009"),
                                "alpha relay 61401000009, alpha HLR, alpha SMSC",
                                "IMSI 001011401000009, serving node 61400000150"),
                        Flow.of(
                                "B.2.2, B.4.4",
                                "SRI-for-SM, ported",
                                ALPHA_SMSC,
                                sms("61441000002"),
                                "alpha relay 61441000002, bravo relay 611402441000002, bravo HLR, alpha SMSC",
                                "IMSI 001021441000002, serving node 61420000150"),
                        Flow.of(
                                "B.4.2",
                                "SRI-for-SM through a higher-level relay, not ported",
                                CHARLIE_SMSC,
                                sms("61441000009"),
                                "charlie relay 61441000009, charlie HLR, charlie relay, charlie SMSC",
                                "IMSI 001031441000009, serving node 61440000150"),
                        Flow.of(
                                "B.4.2",
                                "The same, ported",
                                CHARLIE_SMSC,
                                sms("61401000001"),
                                "charlie relay 61401000001, bravo relay 611402401000001, bravo HLR, charlie relay, charlie SMSC",
                                "IMSI 001021401000001, serving node 61420000150"),
                        Flow.of(
                                "B.4.2",
                                "The HLR accepts in a Continue, and adds informServiceCentre",
                                CHARLIE_SMSC,
                                sms("61441000007"),
                                "charlie relay 61441000007, charlie HLR, charlie relay (Continue), charlie SMSC (Continue), charlie relay, charlie SMSC",
                                "IMSI 001031441000007, serving node 61440000150, informServiceCentre (not reachable)"),
                        Flow.of(
                                "B.4.2",
                                "The HLR answers with an error",
                                CHARLIE_SMSC,
                                sms("61441000000"),
                                "charlie relay 61441000000, charlie HLR, charlie relay, charlie SMSC",
                                "error unknownSubscriber"),
                        Flow.of(
                                "B.4.2",
                                "An older HLR refuses MAP 3 ...",
                                CHARLIE_SMSC,
                                sms("61441000008"),
                                "charlie relay 61441000008, charlie HLR, charlie relay (Abort), charlie SMSC (Abort)",
                                "aborted: application context not supported, offered version 2"),
                        Flow.of(
                                "B.4.2",
                                "... and the SMSC falls back to MAP 2",
                                CHARLIE_SMSC,
                                ask(Question.of(SRI_FOR_SM, "61441000008").inVersion(2)),
                                "charlie relay 61441000008, charlie HLR, charlie relay, charlie SMSC",
                                "IMSI 001031441000008, serving node 61440000150"),
                        Flow.of(
                                "B.4.5",
                                "SRI for optimal routing, not ported",
                                ALPHA_SWITCH,
                                ask(SRI_OPTIMAL_ROUTING, "61421000009"),
                                "alpha relay 61421000009, bravo relay 61421000009, bravo HLR, alpha switch",
                                byHlr("001021421000009", "61420900001")),
                        Flow.of(
                                "B.4.6",
                                "SRI for optimal routing, ported: the NPLR does not answer",
                                ALPHA_SWITCH,
                                ask(SRI_OPTIMAL_ROUTING, "61401000001"),
                                toBravo + "alpha switch",
                                byHlr("001021401000001", "61420900001")),
                        Flow.of(
                                "B.4.8",
                                "ATI, ported",
                                ALPHA_SCF,
                                ask(ATI, "61441000002"),
                                "alpha relay 61441000002, bravo relay 611402441000002, bravo HLR, alpha SCF",
                                IDLE),
                        Flow.of(
                                "B.4.9",
                                "CCBS request, ported (the simulated HLR does not answer it)",
                                ALPHA_HLR,
                                DirectRouting::ccbs,
                                "alpha relay 61441000002 TT 17 SSN 11, bravo relay 611402441000002 TT 17 SSN 11, bravo HLR 61420000011 TT 17 SSN 11"),
                        Flow.of(
                                "C.3.1",
                                "Call, not ported",
                                ALPHA_SWITCH,
                                ask(SRI, "61401000009"),
                                "alpha relay 61401000009, alpha HLR, alpha switch",
                                byHlr("001011401000009", "61400900001")),
                        Flow.of(
                                "C.3.2",
                                "Call, ported in",
                                ALPHA_SWITCH,
                                ask(SRI, "61421000001"),
                                "alpha relay 61421000001, alpha HLR, alpha switch",
                                byHlr("001011421000001", "61400900001")),
                        call("C.3.3", "Call, own number ported out", ALPHA_SWITCH, "61401000001", "00102", "1402"),
                        call(
                                "C.3.3",
                                "Call, foreign number ported to a third network",
                                ALPHA_SWITCH,
                                "61421000002",
                                "00103",
                                "1403"),
                        call(
                                "C.3.3",
                                "Call, foreign number not known to be ported",
                                ALPHA_SWITCH,
                                "61421000009",
                                "00102",
                                "1402"),
                        call(
                                "",
                                "A prepaid platform's SRI is answered for an own subscriber too",
                                ALPHA_PREPAID,
                                "61401000009",
                                "00101",
                                "1401"),
                        initialDp(
                                "A.1.3",
                                "InitialDP, ported, CAP 1",
                                ALPHA_SWITCH,
                                1,
                                100,
                                "61401000001",
                                "Connect to 140261401000001, nature unknown"),
                        initialDp(
                                "A.1.4",
                                "InitialDP, not ported, CAP 2",
                                ALPHA_SWITCH,
                                2,
                                100,
                                "61401000009",
                                "Continue with the number as dialled"),
                        initialDp(
                                "A.1.4",
                                "InitialDP, foreign number ported, CAP 3",
                                ALPHA_SWITCH,
                                3,
                                100,
                                "61421000002",
                                "Connect to 140361421000002, nature unknown"),
                        initialDp(
                                "",
                                "InitialDP, number in no range, CAP 4",
                                ALPHA_SWITCH,
                                4,
                                100,
                                "61491000001",
                                "ReleaseCall with cause 1"),
                        initialDp(
                                "A.4.2",
                                "InitialDP with another service key",
                                ALPHA_SWITCH,
                                4,
                                7,
                                "61401000001",
                                "error unexpectedDataValue"),
                        initialDp(
                                "",
                                "InitialDP from another network",
                                BRAVO_SWITCH,
                                2,
                                100,
                                "61401000001",
                                "error taskRefused"),
                        portability("61401000009", "1401", "00101", "ownNumberNotPortedOut"),
                        portability("61401000001", "1402", "00102", "ownNumberPortedOut"),
                        portability("61421000001", "1401", "00101", "foreignNumberPortedIn"),
                        portability("61421000002", "1403", "00103", "foreignNumberPortedToForeignNetwork"),
                        portability("61421000009", "1402", "00102", "notKnownToBePorted"),
                        Flow.of(
                                "",
                                "Portability ATI from another network",
                                CHARLIE_SCF,
                                ask(Question.of(PORTABILITY_ATI, "61401000001").to(ALPHA_RELAY.title)),
                                "alpha relay, charlie SCF",
                                "error ati-NotAllowed"),
                        Flow.of(
                                "4.1",
                                "alpha has a port that bravo has not heard of: refused, and no loop",
                                ALPHA_SMSC,
                                sms("61401000003"),
                                "alpha relay 61401000003, bravo relay 611402401000003, alpha SMSC",
                                MISMATCH,
                                "alarm npdb-mismatch at bravo")));
    }

    private static Flow portability(String number, String routingNumber, String plmn, String status) {
        return Flow.of(
                "",
                "Portability ATI",
                ALPHA_SCF,
                ask(PORTABILITY_ATI, number),
                "alpha relay " + number + ", alpha SCF",
                "routing number " + routingNumber + ", IMSI " + plmn + "0000000000, portability status " + status);
    }

    private static Flow initialDp(
            String clause, String title, Node sender, int version, int key, String number, String outcome) {
        Address database = Address.of(ALPHA_RELAY.title, SimulatedNodes.CAP_SSN);
        return Flow.of(
                clause,
                title,
                sender,
                (nodes, node) -> nodes.ssf(node).ask(version, key, number, database),
                "alpha relay, " + sender,
                outcome);
    }

    /** A Begin with a global operation code, since jSS7 has no CCBS. The relays go by its called address alone. */
    private static @Nullable Future<Answer> ccbs(SimulatedNodes nodes, Node sender) {
        Address called =
                Address.of("61441000002", Address.SUPPLEMENTARY_SERVICES).withTranslationType(17);
        nodes.sendRaw(
                sender,
                called,
                new Octets("6222 480400000001 6c1a a118 020101 0607 0011855d030101 300a 0408 8410 164401000002"));
        return null;
    }
}
