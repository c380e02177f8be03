package mnpsrf.tools.demo;

import static mnpsrf.tools.demo.Flows.IDLE;
import static mnpsrf.tools.demo.Flows.ask;
import static mnpsrf.tools.demo.Flows.byNplr;
import static mnpsrf.tools.demo.Flows.call;
import static mnpsrf.tools.demo.Flows.sms;
import static mnpsrf.tools.demo.Node.ALPHA_SWITCH;
import static mnpsrf.tools.demo.Node.CHARLIE_SCF;
import static mnpsrf.tools.demo.Node.CHARLIE_SMSC;
import static mnpsrf.tools.demo.Node.CHARLIE_SWITCH;
import static mnpsrf.tools.sim.Operation.ATI;
import static mnpsrf.tools.sim.Operation.SRI;

import java.util.List;
import java.util.Map;

/** The flows of a country with indirect routing, and what must come of them. */
final class IndirectRouting {
    private IndirectRouting() {}

    static Country country() {
        String byAlpha = "charlie relay 61401000001, alpha relay 61401000001, ";
        String toBravo = byAlpha + "bravo relay 611402401000001, bravo HLR, ";
        return new Country(
                "Indirect routing",
                "routing: {convention: indirect}",
                Map.of(),
                List.of(
                        Flow.of(
                                "B.2.3, B.4.3",
                                "SRI-for-SM, ported: by way of the range holder",
                                CHARLIE_SMSC,
                                sms("61401000001"),
                                toBravo + "charlie SMSC",
                                "IMSI 001021401000001, serving node 61420000150"),
                        Flow.of(
                                "B.4.7",
                                "ATI, ported",
                                CHARLIE_SCF,
                                ask(ATI, "61401000001"),
                                toBravo + "charlie SCF",
                                IDLE),
                        call(
                                "C.3.4",
                                "Call that has reached the range holder's switch",
                                ALPHA_SWITCH,
                                "61401000001",
                                "00102",
                                "1402"),
                        Flow.of(
                                "C.3.4",
                                "Another network's SRI: the range holder's NPLR answers",
                                CHARLIE_SWITCH,
                                ask(SRI, "61401000001"),
                                byAlpha + "charlie switch",
                                byNplr("00102", "140261401000001"))));
    }
}
