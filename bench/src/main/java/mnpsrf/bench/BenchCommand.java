package mnpsrf.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.node.NodeCommand;
import mnpsrf.bench.store.ReplicationCommand;
import mnpsrf.bench.store.StoreCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = {
            "Measures the relay beside jSS7 and a bare Netty forwarder, over loopback TCP.",
            "It makes its own configuration and numbers, so --config and --data have no effect."
        },
        showDefaultValues = true,
        sortOptions = false,
        subcommands = {
            CurveCommand.class,
            TargetsCommand.class,
            MicroCommand.class,
            StoreCommand.class,
            NodeCommand.class,
            ReplicationCommand.class
        })
final class BenchCommand implements Callable<Integer> {
    static final int MAX_THREADS = 64;

    @Spec
    private CommandSpec spec;

    @Mixin
    private CommonOptions common;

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
            defaultValue = "relay,nplr,mixed",
            description = "The jobs to measure.")
    private List<Job> jobs;

    @Option(
            names = "--rate-time",
            paramLabel = "SECONDS",
            defaultValue = "5",
            description = "Full load, for the rate and the CPU time.")
    private double rateTime;

    @Option(
            names = "--latency-time",
            paramLabel = "SECONDS",
            defaultValue = "4",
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
        Limits limits = new Limits(spec);
        Settings settings = new Settings(
                limits.chosen("--jobs", jobs),
                limits.chosen("--servers", servers),
                common.numbers(),
                common.warmUp(),
                limits.seconds("--rate-time", rateTime, 0.1),
                limits.seconds("--latency-time", latencyTime, 0.1),
                limits.count("--latency-rate", latencyRate, 1, Limits.MAX_RATE),
                limits.count("--jss7-threads", jss7Threads, 1, MAX_THREADS));
        Report report = new Report(settings);
        try (Testbed testbed = common.testbed(settings.jss7Threads())) {
            for (Job job : settings.jobs()) {
                for (Server server : settings.servers()) {
                    report.add(
                            job,
                            server,
                            testbed.with(server, job, settings.numbers(), trial -> trial.figures(settings)));
                }
            }
        }
        spec.commandLine().getOut().println(common.json ? report.json() : report.table());
        return 0;
    }
}
