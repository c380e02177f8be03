package mnpsrf.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.ManyCarriers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "targets",
        description =
                "Measures the relay's tail under disturbance, its start, its allocation, its idle CPU and its scale.",
        showDefaultValues = true,
        sortOptions = false)
final class TargetsCommand implements Callable<Integer> {
    private static final int MAX_CHANGE_RATE = 100_000;
    private static final int MAX_CPU = 1023;

    @Spec
    private CommandSpec spec;

    @Mixin
    private CommonOptions common;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "latency,start,idle,soak,scale,carriers,realistic,edit,events,commands,changes,import",
            description = "The targets to measure. There is also sctp, which is emulated where the kernel lacks it.")
    private List<Targets.Name> only;

    @Option(names = "--job", paramLabel = "NAME", defaultValue = "mixed", description = "relay, nplr or mixed.")
    private Job job;

    @Option(
            names = "--rate",
            paramLabel = "COUNT",
            defaultValue = "50000",
            description = "Messages a second of the fixed load.")
    private int rate;

    @Option(
            names = "--tail-rate",
            paramLabel = "COUNT",
            defaultValue = "10000",
            description = "The same for changes and import.")
    private int tailRate;

    @Option(
            names = "--time",
            paramLabel = "SECONDS",
            defaultValue = "10",
            description = "The time for each latency and rate.")
    private double time;

    @Option(names = "--soak-time", paramLabel = "SECONDS", defaultValue = "600", description = "The time for soak.")
    private double soakTime;

    @Option(names = "--idle-time", paramLabel = "SECONDS", defaultValue = "20", description = "The time for idle.")
    private double idleTime;

    @Option(names = "--change-rate", paramLabel = "COUNT", defaultValue = "1000", description = "Changes a second.")
    private int changeRate;

    @Option(
            names = "--large",
            paramLabel = "COUNT",
            defaultValue = "100000000",
            description = "Ported numbers for scale.")
    private int large;

    @Option(
            names = "--ranges",
            paramLabel = "COUNT",
            defaultValue = "500000",
            description = "Ranges for carriers, with a network for each 100 and a country for each 2,500.")
    private int ranges;

    @Option(
            names = "--io-cpu",
            paramLabel = "CPU",
            description = "Keeps this CPU for each server's I/O thread, as node.io-cpu does, and for the sender.")
    private @Nullable Integer ioCpu;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = new Limits(spec);
        Targets.Plan plan = new Targets.Plan(
                job,
                common.numbers(),
                limits.numbers("--large", large),
                new ManyCarriers(limits.count("--ranges", ranges, 1_000, 600_000)),
                limits.count("--rate", rate, 1, Limits.MAX_RATE),
                limits.count("--tail-rate", tailRate, 1, Limits.MAX_RATE),
                limits.count("--change-rate", changeRate, 1, MAX_CHANGE_RATE),
                common.warmUp(),
                limits.seconds("--time", time, 0.1),
                limits.seconds("--idle-time", idleTime, 0.1),
                limits.seconds("--soak-time", soakTime, 0.1));
        if (only.contains(Targets.Name.SCALE) && large == plan.numbers().count()) {
            throw limits.usage("--large must differ from --numbers, since two relays cannot share one NPDB");
        }
        if (only.contains(Targets.Name.SCTP) && Guest.isNeeded()) {
            if (only.size() > 1) {
                throw limits.usage("this kernel has no SCTP, so that target is emulated: give --only sctp by itself");
            }
            return Guest.run(spec, common, Map.of());
        }
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        Placement placement = new Placement(ioCpu == null ? null : limits.count("--io-cpu", ioCpu, 0, MAX_CPU));
        try (Testbed testbed = common.testbed(1, ioCpu)) {
            Targets targets = new Targets(testbed, placement, plan, row -> show(row, json));
            for (Targets.Name name : limits.chosen("--only", only)) {
                targets.measure(name);
            }
        }
        if (common.json) {
            spec.commandLine().getOut().println(json.toPrettyString());
        }
        return 0;
    }

    /** At once, so that a later failure or Ctrl-C loses nothing. */
    private void show(Targets.Row row, ObjectNode json) {
        json.putObject(row.name())
                .put("value", row.value())
                .put("target", row.bound())
                .put("met", row.met())
                .put("detail", row.detail());
        PrintWriter out =
                common.json ? spec.commandLine().getErr() : spec.commandLine().getOut();
        out.printf(
                Locale.ROOT,
                "%-23s %9.3f  %-13s %-6s  %s%n",
                row.name(),
                row.value(),
                row.bound(),
                row.met() ? "met" : "MISSED",
                row.detail());
        out.flush();
    }
}
