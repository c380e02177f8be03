package mnpsrf.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.app.cli.site.CommandFailure;
import mnpsrf.tools.sim.RelayProcess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Starts a relay among simulated nodes on loopback, and shows where each kind of message goes.")
public final class DemoCommand implements Callable<Integer> {
    private static final String INTRODUCTION = """
            We are alpha, and hold 6140 and 6141. bravo (routing number 1402) holds 6142, and charlie (D03) 6144.
            Our switch, SMSC and two HLRs are jSS7, and speak MAP to the relay over M3UA. Point codes are in brackets.
            """;

    @Spec
    CommandSpec command;

    @Option(names = "--all", description = "Shows every convention and service as message flows across three networks.")
    boolean all;

    @Override
    public Integer call() throws Exception {
        if (all) {
            return Tour.show(
                    command.commandLine().getOut(), command.commandLine().getErr());
        }
        command.commandLine().getErr().println("Starting a relay on examples/relay.yaml and examples/ported.csv ...");
        Path examples = RelayProcess.home().resolve("examples");
        String configuration = onLoopback(examples.resolve("relay.yaml"))
                + IpScene.BLOCKS
                + onLoopback(examples.resolve("diameter-and-5g.yaml"));
        ExecutorService background = Executors.newSingleThreadExecutor();
        try (RelayProcess relay = new RelayProcess(configuration)) {
            Future<ExampleNetwork> nodes = background.submit(ExampleNetwork::new);
            relay.importNumbers(examples.resolve("ported.csv"));
            Future<Map<String, String>> classes = background.submit(
                    () -> classes(relay, Script.CHAPTERS.stream().flatMap(chapter -> chapter.scenarios().stream())));
            try (ExampleNetwork network = nodes.get()) {
                relay.launch();
                network.connect(relay);
                return show(network, relay, classes.get());
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        } finally {
            background.shutdownNow();
        }
    }

    /** An example's text, unless it has been edited to reach out. */
    static String onLoopback(Path example) throws IOException {
        String configuration = Files.readString(example);
        if (Pattern.compile("(?m)^[^#\\n]*connect:").matcher(configuration).find()) {
            throw new CommandFailure(RelayProcess.home().relativize(example)
                    + " now connects to a peer, and the demo stays on loopback. "
                    + "Keep your configuration in a file of its own, and restore the example.");
        }
        return configuration;
    }

    /** The class of each number, as the relay's own lookup gives it. */
    static Map<String, String> classes(RelayProcess relay, Stream<Scenario> scenarios)
            throws IOException, InterruptedException {
        Stream<String> numbers = scenarios
                .filter(scenario -> !scenario.numberClass().isEmpty())
                .map(scenario -> scenario.question().msisdn())
                .distinct();
        RelayProcess.Output lookup =
                relay.srf(Stream.concat(Stream.of("npdb", "lookup"), numbers).toArray(String[]::new));
        if (lookup.status() != 0) {
            throw new CommandFailure("srf npdb lookup failed:\n" + lookup.err());
        }
        return lookup.out()
                .lines()
                .map(line -> line.split("\\s+", -1))
                .collect(Collectors.toMap(words -> words[0], words -> words[2]));
    }

    private int show(ExampleNetwork network, RelayProcess relay, Map<String, String> classes) throws Exception {
        PrintWriter out = command.commandLine().getOut();
        out.print(INTRODUCTION);
        int played = 0;
        int wrong = 0;
        for (Script.Chapter chapter : Script.CHAPTERS) {
            out.printf("%n%s%n", chapter.heading());
            for (Scenario scenario : chapter.scenarios()) {
                played++;
                if (!report(
                        out,
                        scenario,
                        classes.getOrDefault(scenario.question().msisdn(), ""),
                        network.play(scenario, relay))) {
                    wrong++;
                }
            }
        }
        played += IpScene.SCENARIOS + PortScene.SCENARIOS;
        wrong += IpScene.show(out, relay);
        wrong += PortScene.show(out, network, relay);
        if (wrong > 0) {
            out.printf("%n%d of %d scenarios came out wrong.%n", wrong, played);
            return 1;
        }
        out.printf(
                "%nAll %d scenarios came out right. Next: ./srf run, and beside it ./srf query sri 0401000001%n",
                played);
        return 0;
    }

    /** Prints what was seen, and returns whether it is what was expected. */
    static boolean report(PrintWriter out, Scenario scenario, String numberClass, List<String> steps) {
        boolean right = steps.equals(scenario.expected()) && numberClass.equals(scenario.numberClass());
        out.printf(
                "  %-5s %-56s %s%n",
                right ? "ok" : "WRONG", scenario.title(), numberClass.isEmpty() ? "not in this country" : numberClass);
        steps.forEach(step -> out.printf("          %s%n", step));
        if (!right) {
            out.printf("        expected %s%n", scenario.numberClass());
            scenario.expected().forEach(step -> out.printf("          %s%n", step));
        }
        return right;
    }

    /** Prints a scenario that has been judged, and returns whether it was right. */
    static boolean report(PrintWriter out, String title, List<String> steps, boolean right) {
        out.printf("  %-5s %s%n", right ? "ok" : "WRONG", title);
        steps.forEach(step -> out.printf("          %s%n", step));
        return right;
    }
}
