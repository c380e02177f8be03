package mnpsrf.tools.demo;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.Jss7Link;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Operation;
import mnpsrf.tools.sim.Outgoing;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.Recipient;
import mnpsrf.tools.sim.Recorder;
import mnpsrf.tools.sim.RelayProcess;
import mnpsrf.tools.sim.Stp;

/** The prepaid and SMS services, on the example network with examples/prepaid-and-sms.yaml. */
final class PrepaidScene {

    private static final Duration LIMIT = Duration.ofSeconds(10);
    private static final int RELAY = 102;
    private static final Address SCP = Address.of("61400000150", 146);
    private static final Address SMSC = Address.of("61400000160", Address.MSC);
    private static final String SWITCH = "61400000101";
    private static final String OURS = "61401000009";
    private static final String PORTED_OUT = "61401000001";

    private record Case(String title, String from, Outgoing.Request request, String expected) {}

    private static final List<Case> CASES = List.of(
            new Case(
                    "IDP relay: a prepaid call to a number that bravo serves",
                    SWITCH,
                    Outgoing.initialDp(2, 200, PORTED_OUT, true, SCP),
                    "61400000150 gets number 140261401000001, nature unknown"),
            new Case(
                    "IDP relay: one to a number that is not ported",
                    SWITCH,
                    Outgoing.initialDp(2, 200, "61421000009", true, SCP),
                    "61400000150 gets number 61421000009, nature international"),
            new Case(
                    "IDP relay: a prepaid SMS to a number that has come to us",
                    SWITCH,
                    Outgoing.initialDpSms(3, 200, "61421000001", SCP),
                    "61400000150 gets number 140161421000001, nature unknown"),
            new Case(
                    "MO SMS: our subscriber writes to a number that bravo serves",
                    SWITCH,
                    Outgoing.submit(3, OURS, PORTED_OUT, "Hello", SMSC),
                    "61400000160 gets number 140261401000001, nature unknown"),
            new Case(
                    "Sender check: a subscriber who has left uses our SMSC",
                    SWITCH,
                    Outgoing.submit(3, PORTED_OUT, OURS, "Hello", SMSC),
                    "the relay answers: error sm-DeliveryFailure, cause subscriberNotSCSubscriber"),
            new Case(
                    "MT SMS: our SMSC asks for a number that bravo serves",
                    "61400000170",
                    Outgoing.of(Question.of(Operation.SRI_FOR_SM, PORTED_OUT)),
                    "the relay answers: IMSI 001020000000000, serving node 1402"));

    static final int SCENARIOS = CASES.size();

    private PrepaidScene() {}

    /** Returns how many scenarios came out wrong. */
    static int show(PrintWriter out, PrintWriter progress) throws Exception {
        out.printf("%n== Prepaid and SMS services ==%n%n");
        progress.println("Starting a relay with examples/prepaid-and-sms.yaml ...");
        Path examples = RelayProcess.home().resolve("examples");
        String configuration = DemoCommand.onLoopback(examples.resolve("relay.yaml"))
                + Files.readString(examples.resolve("prepaid-and-sms.yaml"));
        Recorder fromRelay = new Recorder();
        try (RelayProcess relay = RelayProcess.start(configuration, examples.resolve("ported.csv"));
                Stp stp = new Stp(unitdata -> {
                    if (unitdata.label().opc() == RELAY) {
                        fromRelay.accept(unitdata);
                    }
                })) {
            stp.attachRelay(RELAY, Jss7Link.connect(relay.address(Country.LINK_PORT), Country.ROUTING_CONTEXT, RELAY));
            int wrong = 0;
            for (Case each : CASES) {
                String seen = play(each, stp, fromRelay);
                wrong += DemoCommand.report(out, each.title, List.of(seen), seen.equals(each.expected)) ? 0 : 1;
            }
            return wrong;
        }
    }

    private static String play(Case each, Stp stp, Recorder fromRelay) throws Exception {
        try (Outgoing dialogue = each.request.open(
                new Unitdata.Label(101, RELAY, Unitdata.NATIONAL_NETWORK, 0), Address.of(each.from, Address.MSC))) {
            stp.send(dialogue.begin());
            Unitdata next = fromRelay.next(LIMIT).orElse(null);
            if (next == null) {
                return "nothing came from the relay";
            } else if (dialogue.isRelayedAs(next)) {
                return next.called().digits() + " gets "
                        + Recipient.of(next).map(Recipient::toString).orElse("the request");
            }
            dialogue.deliver(next);
            return "the relay answers: "
                    + (dialogue.answer().isDone() ? dialogue.answer().get() : "nothing that ends the dialogue");
        }
    }
}
