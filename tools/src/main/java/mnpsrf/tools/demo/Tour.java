package mnpsrf.tools.demo;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** srf demo --all: plays the flows of each country, and prints and checks them. */
final class Tour {
    private static final String INTRODUCTION = """
            Three networks, each with a relay process of its own. All other nodes are jSS7, around one simulated STP.

              network  range  routing number  MCC, MNC
              alpha    6140   1401            001 01
              bravo    6142   1402            001 02
              charlie  6144   1403            001 03

            Ported: 61401000001 and 61441000002 to bravo, 61421000001 and 61441000001 to alpha, 61421000002 to charlie.
            Each line is a message, with its SCCP called and calling address. Clauses are GSM 03.66's unless marked G565.
            """;

    private Tour() {}

    /** Returns the exit status. */
    static int show(PrintWriter out, PrintWriter progress) throws Exception {
        out.print(INTRODUCTION);
        int played = 0;
        int wrong = 0;
        for (Country country : List.of(DirectRouting.country(), IndirectRouting.country(), Australia.country())) {
            out.printf("%n== %s ==%n", country.heading());
            progress.println("Starting three relays ...");
            try (RunningCountry running = new RunningCountry(country)) {
                start(running);
                for (Flow flow : country.flows()) {
                    played++;
                    wrong += report(out, flow, running.play(flow)) ? 0 : 1;
                }
            }
        }
        played += GroupScene.SCENARIOS.size();
        wrong += GroupScene.show(out, progress);
        played += PrepaidScene.SCENARIOS;
        wrong += PrepaidScene.show(out, progress);
        if (wrong > 0) {
            out.printf("%n%d of %d scenarios came out wrong.%n", wrong, played);
            return 1;
        }
        out.printf("%nAll %d scenarios came out right.%n", played);
        return 0;
    }

    private static void start(RunningCountry running) throws Exception {
        ExecutorService starters = Executors.newCachedThreadPool();
        try {
            for (Future<Node> launch : starters.invokeAll(running.launches())) {
                launch.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            starters.shutdownNow();
        }
        running.connect();
    }

    /** Prints what was seen, and returns whether it is what must happen. */
    static boolean report(PrintWriter out, Flow flow, RunningCountry.Seen seen) {
        // A node sends its Continue and its End without waiting, so the two may overlap on their way.
        List<String> path = seen.hops().stream().map(Hop::inBrief).toList();
        boolean right =
                inOrder(path).equals(inOrder(flow.path())) && seen.outcome().equals(flow.outcome());
        out.printf(
                "%n%-5s %s%s%n",
                right ? "ok" : "WRONG", flow.clause().isEmpty() ? "" : flow.clause() + "  ", flow.title());
        seen.hops().forEach(hop -> out.printf("        %s%n", hop));
        seen.outcome().forEach(line -> out.printf("        = %s%n", line));
        if (!right) {
            out.printf("      expected %s%n", String.join(", ", flow.path()));
            flow.outcome().forEach(line -> out.printf("        = %s%n", line));
        }
        return right;
    }

    /** The Continues in their order, and the rest in theirs. */
    private static List<List<String>> inOrder(List<String> path) {
        return List.of(
                path.stream().filter(hop -> hop.endsWith("(Continue)")).toList(),
                path.stream().filter(hop -> !hop.endsWith("(Continue)")).toList());
    }
}
