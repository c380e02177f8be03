package mnpsrf.tools.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.tools.sim.Operation.SRI_FOR_SM;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.tools.sim.NodeGroup;
import mnpsrf.tools.sim.Question;
import mnpsrf.tools.sim.RelayProcess;

/** A port from end to end: bravo's messaging node tells ours, ours tells the relay, and every front end answers anew. */
final class PortScene {
    static final int SCENARIOS = 5;

    private static final String NUMBER = "61441000009";
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final Question SMS = Question.of(SRI_FOR_SM, NUMBER);

    private PortScene() {}

    /** Returns how many of its scenarios came out wrong. */
    static int show(PrintWriter out, ExampleNetwork network, RelayProcess relay) throws Exception {
        out.printf(
                "%nA number ports from charlie to bravo, and one signed G573.2 message changes every front end's answer%n");
        out.flush();
        try (NodeGroup nodes = new NodeGroup(2);
                EveryFrontEnd others = new EveryFrontEnd(relay)) {
            NodeGroup.Member alpha = nodes.members().get(0);
            NodeGroup.Member bravo = nodes.members().get(1);
            alpha.configure(NodeGroup.npdb(relay));
            bravo.configure("");
            alpha.start(false);
            bravo.start(false);
            boolean before =
                    sms(out, network, relay, "foreign-not-known-ported", "relayed to charlie (301) as " + NUMBER);
            boolean othersBefore = others.show(out, NUMBER, ";npdi", "03");
            boolean ported = port(out, bravo.api(), alpha.api());
            boolean after =
                    sms(out, network, relay, "foreign-ported-to-foreign", "relayed to bravo (201) as 611402441000009");
            boolean othersAfter = others.show(out, NUMBER, ";npdi;rn=+611402", "02");
            return Collections.frequency(List.of(before, othersBefore, ported, after, othersAfter), false);
        }
    }

    private static boolean sms(
            PrintWriter out, ExampleNetwork network, RelayProcess relay, String numberClass, String way)
            throws Exception {
        Scenario scenario = Scenario.of(SMS, numberClass, way);
        JsonNode state = new ObjectMapper()
                .readTree(relay.get("/v1/numbers/" + NUMBER, true).body());
        return DemoCommand.report(out, scenario, state.path("class").asText(), network.play(scenario, relay));
    }

    private static boolean port(PrintWriter out, NodeClient bravo, NodeClient alpha) throws Exception {
        String xml = NodeGroup.portMessage("MessageType=\"CUTOVER\" DestinationParty=\"9001\"", "0441000009", "9002");
        String id = bravo.submit(xml.getBytes(UTF_8), null).path("id").asText();
        String answer =
                await(() -> bravo.get("/v1/messages/" + id).path("detail").asText("nothing"), "nothing"::equals);
        String change =
                await(() -> alpha.get("/v1/received").at("/messages/0/npdb").asText("none"), "pending"::equals);
        boolean right = answer.startsWith("001") && change.equals("applied");
        return DemoCommand.report(
                out,
                "CUTOVER of 0441000009, from bravo's node to ours",
                List.of("our node answers: " + answer, "the change to the NPDB: " + change),
                right);
    }

    private static String await(Callable<String> state, Predicate<String> unfinished) throws Exception {
        long deadline = System.nanoTime() + LIMIT.toNanos();
        String now = state.call();
        while (unfinished.test(now) && deadline - System.nanoTime() > 0) {
            Thread.sleep(20);
            now = state.call();
        }
        return now;
    }
}
