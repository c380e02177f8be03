package mnpsrf.tools.demo;

import static mnpsrf.tools.sim.Operation.SRI;
import static mnpsrf.tools.sim.Operation.SRI_FOR_SM;

import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Question;

/** The requests and outcomes that the countries' flows share. */
final class Flows {
    static final String MISMATCH = "error unknownSubscriber, diagnostic npdbMismatch";
    static final String IDLE = "subscriber state assumedIdle";

    private Flows() {}

    static Flow call(String clause, String title, Node sender, String number, String plmn, String routingNumber) {
        return Flow.of(
                clause,
                title,
                sender,
                ask(SRI, number),
                "alpha relay " + number + ", " + sender,
                byNplr(plmn, routingNumber + number));
    }

    static String byHlr(String imsi, String roamingNumber) {
        return "IMSI " + imsi + ", roaming number " + roamingNumber + ", nature international";
    }

    static String byNplr(String plmn, String roamingNumber) {
        return "IMSI " + plmn + "0000000000, roaming number " + roamingNumber + ", nature unknown";
    }

    static Flow.Start sms(String number) {
        return ask(SRI_FOR_SM, number);
    }

    static Flow.Start ask(Operation operation, String number) {
        return ask(Question.of(operation, number));
    }

    static Flow.Start ask(Question question) {
        return (nodes, sender) -> nodes.interrogator(sender).ask(question);
    }
}
