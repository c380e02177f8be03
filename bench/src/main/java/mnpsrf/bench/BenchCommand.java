package mnpsrf.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.node.NodeCommand;
import mnpsrf.bench.process.Workspace;
import mnpsrf.bench.store.StoreCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = {
            "Measures the relay beside jSS7 and a bare Netty forwarder, over loopback TCP.",
            "It makes its own configuration and numbers, so --config and --data have no effect."
        },
        showDefaultValues = true,
        sortOptions = false,
        subcommands = {MicroCommand.class, StoreCommand.class, NodeCommand.class})
final class BenchCommand implements Callable<Integer> {
    private static final int MAX_SECONDS = 3600;
    private static final int MAX_RATE = 10_000_000;
    private static final int MAX_THREADS = 64;

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Prints one JSON object in place of the table.")
    private boolean json;

    @Option(
            names = "--numbers",
            paramLabel = "COUNT",
            defaultValue = "1000000",
            description = "Ported numbers in the NPDB.")
    private int numbers;

    @Option(
            names = "--servers",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "srf,jss7,floor",
            description = "The servers to measure.")
    private List<Server> servers;

    @Option(
            names = "--jobs",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "relay,nplr",
            description = "The jobs to measure.")
    private List<Job> jobs;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            defaultValue = "15",
            description = "Full load before measuring.")
    private double warmUp;

    @Option(
            names = "--rate-time",
            paramLabel = "SECONDS",
            defaultValue = "8",
            description = "Full load, for the rate and the CPU time.")
    private double rateTime;

    @Option(
            names = "--latency-time",
            paramLabel = "SECONDS",
            defaultValue = "5",
            description = "Fixed load, for the latency.")
    private double latencyTime;

    @Option(
            names = "--latency-rate",
            paramLabel = "COUNT",
            defaultValue = "50000",
            description = "Messages a second of the fixed load.")
    private int latencyRate;

    @Option(
            names = "--jss7-threads",
            paramLabel = "COUNT",
            defaultValue = "1",
            description = "jSS7's delivery threads.")
    private int jss7Threads;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = new Settings(
                chosen("--jobs", jobs),
                chosen("--servers", servers),
                new Numbers(count("--numbers", numbers, Numbers.MIN_COUNT, Numbers.MAX_COUNT)),
                seconds("--warm-up", warmUp, 0),
                seconds("--rate-time", rateTime, 0.1),
                seconds("--latency-time", latencyTime, 0.1),
                count("--latency-rate", latencyRate, 1, MAX_RATE),
                count("--jss7-threads", jss7Threads, 1, MAX_THREADS));
        Report report;
        try (Workspace workspace = Workspace.create()) {
            report = new Comparison(settings, workspace, spec.commandLine().getErr()).run();
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println(json ? report.json() : report.table());
        out.flush();
        return 0;
    }

    private <E extends Enum<E>> EnumSet<E> chosen(String option, List<E> values) {
        if (values.isEmpty()) {
            throw new ParameterException(spec.commandLine(), option + " needs at least one name");
        }
        return EnumSet.copyOf(values);
    }

    private int count(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be from " + min + " to " + max + ", not " + value);
        }
        return value;
    }

    private Duration seconds(String option, double value, double min) {
        if (Double.isNaN(value) || value < min || value > MAX_SECONDS) {
            throw new ParameterException(
                    spec.commandLine(),
                    option + " must be from " + min + " to " + MAX_SECONDS + " seconds, not " + value);
        }
        return Duration.ofMillis(Math.round(value * 1000));
    }
}
