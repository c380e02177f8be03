package mnpsrf.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import mnpsrf.bench.ip.DiameterJob;
import mnpsrf.bench.ip.IpJob;
import mnpsrf.bench.ip.IpRun;
import mnpsrf.bench.ip.Job;
import mnpsrf.bench.ip.MnpfJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** srf bench enum, sip, diameter and mnpf, which differ only in their job. */
abstract class IpCommand implements Callable<Integer> {

    @Command(
            name = "enum",
            description = "Measures ENUM beside Knot DNS with the same numbers, and a bare UDP echo.",
            showDefaultValues = true,
            sortOptions = false)
    static final class OfEnum extends IpCommand {
        OfEnum() {
            super(IpJob.ENUM);
        }
    }

    @Command(
            name = "sip",
            description =
                    "Measures SIP redirects beside a stateless Kamailio with a fixed answer, and a bare UDP echo.",
            showDefaultValues = true,
            sortOptions = false)
    static final class OfSip extends IpCommand {
        OfSip() {
            super(IpJob.SIP);
        }
    }

    @Command(
            name = "diameter",
            description = "Measures the Diameter proxy beside freeDiameter as a relay.",
            showDefaultValues = true,
            sortOptions = false)
    static final class OfDiameter extends IpCommand {
        OfDiameter() {
            super(new DiameterJob());
        }
    }

    @Command(
            name = "mnpf",
            description = "Measures the MNPF beside a Netty HTTP/2 server with a fixed answer.",
            showDefaultValues = true,
            sortOptions = false)
    static final class OfMnpf extends IpCommand {
        OfMnpf() {
            super(new MnpfJob());
        }
    }

    private final Job job;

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

    @Option(names = "--keep", paramLabel = "DIR", description = "Keeps the generated NPDB there, for the next run.")
    private @Nullable Path keep;

    @Option(
            names = "--time",
            paramLabel = "SECONDS",
            defaultValue = "4",
            description = "For each server, at full load and again at the fixed rate.")
    private double time;

    @Option(
            names = "--rate",
            paramLabel = "COUNT",
            defaultValue = "10000",
            description = "Requests a second of the fixed load.")
    private int rate;

    IpCommand(Job job) {
        this.job = job;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits limits = new Limits(spec);
        IpRun run = new IpRun(
                job,
                limits.numbers("--numbers", numbers),
                limits.seconds("--time", time, 0.1),
                limits.count("--rate", rate, 1, Limits.MAX_RATE),
                spec.commandLine().getErr());
        ObjectNode figures = run.measure(keep);
        spec.commandLine().getOut().println(json ? figures.toPrettyString() : run.table(figures));
        return 0;
    }
}
