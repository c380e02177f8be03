package mnpsrf.tools.demo;

import static mnpsrf.tools.demo.Flows.MISMATCH;
import static mnpsrf.tools.demo.Flows.ask;
import static mnpsrf.tools.demo.Flows.byHlr;
import static mnpsrf.tools.demo.Flows.byNplr;
import static mnpsrf.tools.demo.Flows.sms;
import static mnpsrf.tools.demo.Node.ALPHA_RELAY;
import static mnpsrf.tools.demo.Node.ALPHA_SMSC;
import static mnpsrf.tools.demo.Node.ALPHA_SWITCH;
import static mnpsrf.tools.demo.Node.BRAVO_RELAY;
import static mnpsrf.tools.demo.Node.BRAVO_SWITCH;
import static mnpsrf.tools.demo.Node.CHARLIE_RELAY;
import static mnpsrf.tools.demo.Node.CHARLIE_ROUTER;
import static mnpsrf.tools.demo.Node.CHARLIE_SMSC;
import static mnpsrf.tools.demo.Node.OVERSEAS_SMSC;
import static mnpsrf.tools.sim.Operation.REPORT_SM_DELIVERY_STATUS;
import static mnpsrf.tools.sim.Operation.SRI;
import static mnpsrf.tools.sim.Operation.SRI_FOR_SM;

import java.util.List;
import java.util.Map;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;

/** The flows of a country with G565, and what must come of them. */
final class Australia {
    private static final String AT_ALPHA = "alarm npdb-mismatch at alpha";

    private Australia() {}

    static Country country() {
        String alpha = """
                sms:
                  plan: g565
                  no-agreement: [delta]
                  deliverers: [{for: charlie, point-code: 202}]
                """;
        String bravo = """
                sms:
                  plan: g565
                  clients: [{network: charlie, ranges: ["6144"], senders: {global-titles: ["61440000"]}, receive: true}]
                """;
        String charlie = """
                sms:
                  plan: g565
                  deliverers: [{ranges: ["6144"], point-code: 202}]
                privacy:
                  sms-router: {global-title: "61440000108", point-code: 308}
                """;
        String atAlpha = "IMSI 001011421000001, serving node 61400000150";
        String atBravo = "IMSI 001021401000001, serving node 61420000150";
        String toBravo = "alpha relay 61401000001, bravo relay 611402401000001, bravo HLR, ";
        String masked = "IMSI 001039999999999, serving node 61440000108";
        return new Country(
                "Calls with reference, and SMS by G565. bravo is charlie's transit deliverer, and charlie has an SMS router",
                "routing: {convention: indirect-with-reference}",
                Map.of(ALPHA_RELAY, alpha, BRAVO_RELAY, bravo, CHARLIE_RELAY, charlie),
                List.of(
                        Flow.of(
                                "C.3.5",
                                "Call, ported out: the subscription network's NPLR answers ...",
                                ALPHA_SWITCH,
                                ask(SRI, "61401000001"),
                                "alpha relay 61401000001, bravo relay 611402401000001, alpha switch",
                                byNplr("00102", "140261401000001")),
                        Flow.of(
                                "C.3.5",
                                "... and that network's switch, which gets the call, reaches the HLR",
                                BRAVO_SWITCH,
                                ask(SRI, "61401000001"),
                                "bravo relay 61401000001, bravo HLR, bravo switch",
                                byHlr("001021401000001", "61420900001")),
                        Flow.of(
                                "G565",
                                "Own SMSC, number that alpha serves",
                                ALPHA_SMSC,
                                sms("61421000001"),
                                "alpha relay 61421000001, alpha HLR, alpha SMSC",
                                atAlpha),
                        Flow.of(
                                "G565 1.4.2",
                                "Own SMSC, own number ported out",
                                ALPHA_SMSC,
                                sms("61401000001"),
                                toBravo + "alpha SMSC",
                                atBravo),
                        Flow.of(
                                "G565",
                                "Own SMSC, foreign number: not by way of the range holder",
                                ALPHA_SMSC,
                                sms("61441000002"),
                                "alpha relay 61441000002, bravo relay 611402441000002, bravo HLR, alpha SMSC",
                                "IMSI 001021441000002, serving node 61420000150"),
                        Flow.of(
                                "G565",
                                "Another carrier's SMSC, number that alpha serves",
                                CHARLIE_SMSC,
                                atAlpha(SRI_FOR_SM, "61421000001"),
                                "alpha relay 61421000001, alpha HLR, charlie SMSC",
                                atAlpha),
                        refused(
                                "G565 1.4.8",
                                "Another carrier's SMSC, own number ported out",
                                CHARLIE_SMSC,
                                SRI_FOR_SM,
                                "61401000001"),
                        refused(
                                "G565 4.4.1",
                                "Another carrier's SMSC, foreign number",
                                CHARLIE_SMSC,
                                SRI_FOR_SM,
                                "61421000009"),
                        Flow.of(
                                "G565",
                                "SMSC abroad, number that alpha serves",
                                OVERSEAS_SMSC,
                                sms("61421000001"),
                                "alpha relay 61421000001, alpha HLR, overseas SMSC",
                                atAlpha),
                        Flow.of(
                                "G565 1.4.4",
                                "SMSC abroad, own number ported out",
                                OVERSEAS_SMSC,
                                sms("61401000001"),
                                toBravo + "overseas SMSC",
                                atBravo),
                        refused("G565 4.4.1", "SMSC abroad, foreign number", OVERSEAS_SMSC, SRI_FOR_SM, "61421000009"),
                        Flow.of(
                                "G565 4.1.2",
                                "reportSM-DeliveryStatus follows the same table ...",
                                OVERSEAS_SMSC,
                                ask(REPORT_SM_DELIVERY_STATUS, "61401000001"),
                                toBravo + "overseas SMSC",
                                "acknowledged"),
                        refused(
                                "G565 4.1.2",
                                "... and has the same refusals",
                                CHARLIE_SMSC,
                                REPORT_SM_DELIVERY_STATUS,
                                "61401000001"),
                        Flow.of(
                                "G565 4.5.2",
                                "A fourth network, with which alpha has no agreement",
                                ALPHA_SMSC,
                                sms("61451000009"),
                                "alpha relay 61451000009, alpha SMSC",
                                "error unknownSubscriber"),
                        Flow.of(
                                "G565 1.4.5-7",
                                "charlie uses its deliverer: bravo looks the number up and routes",
                                CHARLIE_SMSC,
                                sms("61441000001"),
                                "charlie relay 61441000001, bravo relay 61441000001, alpha relay 611401441000001, alpha HLR, charlie SMSC",
                                "IMSI 001011441000001, serving node 61400000150"),
                        Flow.of(
                                "G565 1.4.5-7",
                                "bravo receives for charlie, whose SMS router answers the outsider ...",
                                ALPHA_SMSC,
                                sms("61441000009"),
                                "alpha relay 61441000009, bravo relay 61441000009, charlie relay 61441000009, charlie router, alpha SMSC",
                                masked),
                        Flow.of(
                                "",
                                "... and the router's own query reaches the HLR",
                                CHARLIE_ROUTER,
                                sms("61441000009"),
                                "charlie relay 61441000009, charlie HLR, charlie router",
                                "IMSI 001031441000009, serving node 61440000150")));
    }

    private static Flow refused(String clause, String title, Node sender, Operation operation, String number) {
        return Flow.of(
                clause,
                title,
                sender,
                atAlpha(operation, number),
                "alpha relay " + number + ", " + sender,
                MISMATCH,
                AT_ALPHA);
    }

    /** Past the sender's own relay, as from a network that takes the number for alpha's. */
    private static Flow.Start atAlpha(Operation operation, String number) {
        return (nodes, sender) -> nodes.interrogator(sender)
                .ask(
                        Question.of(operation, number),
                        message -> message.withLabel(new Unitdata.Label(
                                sender.pointCode, ALPHA_RELAY.pointCode, Unitdata.NATIONAL_NETWORK, 0)));
    }
}
