package mnpsrf.tools.demo;

import static mnpsrf.tools.sim.Operation.ATI;
import static mnpsrf.tools.sim.Operation.REPORT_SM_DELIVERY_STATUS;
import static mnpsrf.tools.sim.Operation.SEND_IMSI;
import static mnpsrf.tools.sim.Operation.SRI;
import static mnpsrf.tools.sim.Operation.SRI_FOR_SM;
import static mnpsrf.tools.sim.Operation.SRI_OPTIMAL_ROUTING;

import java.util.List;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.sim.Question;

/** The scenarios of the demo, for examples/relay.yaml and examples/ported.csv. */
final class Script {
    record Chapter(String heading, List<Scenario> scenarios) {
        Chapter(String heading, Scenario... scenarios) {
            this(heading, List.of(scenarios));
        }
    }

    private static final String OWN = "own-not-ported";
    private static final String PORTED_OUT = "own-ported-out";
    private static final String PORTED_IN = "foreign-ported-in";
    private static final String TO_FOREIGN = "foreign-ported-to-foreign";
    private static final String NOT_KNOWN = "foreign-not-known-ported";

    private static final String TO_HLR1 = "relayed to hlr1 (103) as 61400000011";
    private static final String TO_BRAVO = "relayed to bravo (201) as 611402401000001";

    /** A TCAP Begin with one invoke, whose operation is an object identifier and whose argument holds an ISUP number. */
    private static final Octets CCBS_REQUEST =
            new Octets("6222 480400ccb501 6c1a a118 020101 06070011855d030101 300a 04088410160401000001");

    static final List<Chapter> CHAPTERS = List.of(
            new Chapter(
                    "A short message goes to whoever serves the number",
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61401000009"),
                            OWN,
                            TO_HLR1,
                            "hlr1 answers: IMSI 001010000000001, serving node 61400000150"),
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61411000009"),
                            OWN,
                            "relayed to hlr2 (104) as 61400000012",
                            "hlr2 answers: IMSI 001010000000003, serving node 61400000150"),
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61421000001"),
                            PORTED_IN,
                            TO_HLR1,
                            "hlr1 answers: IMSI 001010000000002, serving node 61400000150"),
                    Scenario.of(Question.of(SRI_FOR_SM, "61401000001"), PORTED_OUT, TO_BRAVO),
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61421000002"),
                            TO_FOREIGN,
                            "relayed to charlie (301) as 61D03421000002"),
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61421000009"),
                            NOT_KNOWN,
                            "relayed to bravo (201) as 61421000009")),
            new Chapter(
                    "A call reaches our HLR, or the relay answers with the serving network's routing number",
                    Scenario.of(
                            Question.of(SRI, "61401000009"),
                            OWN,
                            TO_HLR1,
                            "hlr1 answers: IMSI 001010000000001, roaming number 61400900001, nature international"),
                    Scenario.of(
                            Question.of(SRI, "61421000001"),
                            PORTED_IN,
                            TO_HLR1,
                            "hlr1 answers: IMSI 001010000000002, roaming number 61400900002, nature international"),
                    Scenario.of(Question.of(SRI, "61401000001"), PORTED_OUT, nplr("00102", "140261401000001")),
                    Scenario.of(Question.of(SRI, "61421000002"), TO_FOREIGN, nplr("00103", "D0361421000002")),
                    Scenario.of(Question.of(SRI, "61421000009"), NOT_KNOWN, nplr("00102", "140261421000009")),
                    Scenario.of(
                            Question.of(SRI, "61401000001").inVersion(2), PORTED_OUT, nplr("00102", "140261401000001")),
                    Scenario.of(
                            Question.of(SRI, "61401000001").inVersion(1),
                            PORTED_OUT,
                            nplr("00102", "140261401000001"))),
            new Chapter(
                    "A message with our own routing number, 1401, never leaves again",
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61421000001").to("611401421000001"),
                            PORTED_IN,
                            TO_HLR1,
                            "hlr1 answers: IMSI 001010000000002, serving node 61400000150"),
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "61401000001").to("611401401000001"),
                            PORTED_OUT,
                            "the relay answers: error unknownSubscriber, diagnostic npdbMismatch",
                            "alarm: npdb-mismatch")),
            new Chapter(
                    "All other signalling for a number follows it too",
                    Scenario.of(
                            Question.of(REPORT_SM_DELIVERY_STATUS, "61421000001"),
                            PORTED_IN,
                            TO_HLR1,
                            "hlr1 answers: acknowledged"),
                    Scenario.of(
                            Question.of(ATI, "61421000001"),
                            PORTED_IN,
                            TO_HLR1,
                            "hlr1 answers: subscriber state assumedIdle"),
                    Scenario.of(Question.of(SEND_IMSI, "61401000001"), PORTED_OUT, TO_BRAVO),
                    Scenario.of(Question.of(SRI_OPTIMAL_ROUTING, "61401000001"), PORTED_OUT, TO_BRAVO),
                    Scenario.of(Question.of(SRI, "61401000001"), PORTED_OUT, TO_BRAVO + ", TT 17, SSN 11")
                            .carrying("CCBS request", CCBS_REQUEST, Address.SUPPLEMENTARY_SERVICES, 17)),
            new Chapter(
                    "Other addresses are routed as they are, and the hop counter ends a loop",
                    Scenario.of(
                            Question.of(SRI_FOR_SM, "447700900123"),
                            "",
                            "relayed to the international gateway (900) as 447700900123"),
                    Scenario.of(Question.of(SRI_FOR_SM, "61401000001"), PORTED_OUT, TO_BRAVO + ", hop counter 4")
                            .withHopCounter(5),
                    Scenario.of(
                                    Question.of(SRI_FOR_SM, "61401000001"),
                                    PORTED_OUT,
                                    "returned by SCCP: hop counter violation",
                                    "alarm: hop-counter")
                            .withHopCounter(1)));

    private Script() {}

    private static String nplr(String mccMnc, String roamingNumber) {
        return "the relay answers: IMSI " + mccMnc + "0000000000, roaming number " + roamingNumber + ", nature unknown";
    }
}
