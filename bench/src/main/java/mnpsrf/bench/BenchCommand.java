package mnpsrf.bench;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.Transport;
import mnpsrf.bench.node.NodeCommand;
import mnpsrf.bench.store.FeedCommand;
import mnpsrf.bench.store.ReplicationCommand;
import mnpsrf.bench.store.StoreCommand;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = {
            "Measures the relay beside jSS7 and a bare Netty forwarder, over loopback.",
            "It makes its own configuration and numbers, so --config and --data have no effect."
        },
        showDefaultValues = true,
        sortOptions = false,
        subcommands = {
            CurveCommand.class,
            TargetsCommand.class,
            IpCommand.OfEnum.class,
            IpCommand.OfSip.class,
            IpCommand.OfDiameter.class,
            IpCommand.OfMnpf.class,
            MicroCommand.class,
            StoreCommand.class,
            FeedCommand.class,
            NodeCommand.class,
            ReplicationCommand.class
        })
final class BenchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private CommonOptions common;

    @Mixin
    private ServerOptions compared;

    @Option(
            names = "--jobs",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "relay,nplr,mixed",
            description = "The jobs to measure. There are also realistic and edit.")
    private List<Job> jobs;

    @Option(
            names = "--transport",
            paramLabel = "NAME",
            defaultValue = "tcp",
            description = "tcp or sctp. Where the kernel has no SCTP, the run is emulated.")
    private Transport transport;

    @Option(
            names = "--rate-time",
            paramLabel = "SECONDS",
            defaultValue = "4",
            description = "Full load, for the rate and the CPU time.")
    private double rateTime;

    @Option(
            names = "--latency-time",
            paramLabel = "SECONDS",
            defaultValue = "3",
            description = "Fixed load, for the latency.")
    private double latencyTime;

    @Option(
            names = "--latency-rate",
            paramLabel = "COUNT",
            defaultValue = "50000",
            description = "Messages a second of the fixed load.")
    private int latencyRate;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = new Limits(spec);
        Settings settings = new Settings(
                limits.chosen("--jobs", jobs),
                compared.servers(transport),
                transport,
                common.numbers(),
                common.warmUp(),
                limits.seconds("--rate-time", rateTime, 0.1),
                limits.seconds("--latency-time", latencyTime, 0.1),
                limits.count("--latency-rate", latencyRate, 1, Limits.MAX_RATE),
                compared.jss7Threads());
        if (transport == Transport.SCTP && Guest.isNeeded()) {
            return Guest.run(spec, common, Map.of("--jobs", "relay", "--latency-rate", "200", "--rate-time", "20"));
        }
        Report report = new Report(settings);
        try (Testbed testbed = common.testbed(settings.jss7Threads(), null)) {
            for (Job job : settings.jobs()) {
                testbed.compare(
                                transport,
                                compared.entrants(transport, job, settings.numbers()),
                                job,
                                turns -> measure(turns, settings))
                        .forEach((server, figures) -> report.add(job, server, figures));
            }
        }
        spec.commandLine().getOut().println(common.json ? report.json() : report.table());
        return 0;
    }

    private static Map<Contender, Figures> measure(Turns turns, Settings settings) throws IOException {
        turns.warmUp(settings.warmUp());
        List<Turns.Rate> rates = turns.rates(settings.rateTime());
        turns.settle(settings.latencyRate(), settings.warmUp());
        List<Histogram> latencies = turns.latencies(settings.latencyRate(), settings.latencyTime());
        Map<Contender, Figures> figures = new EnumMap<>(Contender.class);
        for (int i = 0; i < rates.size(); i++) {
            Turns.Rate rate = rates.get(i);
            figures.put(
                    turns.trials().get(i).server(),
                    new Figures(rate.messages(), rate.perSecond(), rate.cpuNanosPerMessage(), latencies.get(i)));
        }
        return figures;
    }
}
