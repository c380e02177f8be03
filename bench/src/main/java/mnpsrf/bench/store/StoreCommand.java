package mnpsrf.bench.store;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.process.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "store",
        description = "Measures the NPDB: import time, size on disk, restarts, and durable changes over HTTP.",
        showDefaultValues = true,
        sortOptions = false)
public final class StoreCommand implements Callable<Integer> {
    private static final int MAX_CLIENTS = 256;
    private static final int MAX_SECONDS = 600;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--sizes",
            paramLabel = "COUNT",
            split = ",",
            defaultValue = "1000000,10000000",
            description = "Ported numbers in the NPDB, for each run.")
    private List<Integer> sizes;

    @Option(
            names = "--clients",
            paramLabel = "COUNT",
            defaultValue = "32",
            description = "HTTP clients, each with one change under way.")
    private int clients;

    @Option(names = "--warm-up", paramLabel = "SECONDS", defaultValue = "10", description = "Changes before measuring.")
    private int warmUp;

    @Option(
            names = "--change-time",
            paramLabel = "SECONDS",
            defaultValue = "10",
            description = "Changes that are counted.")
    private int changeTime;

    @Override
    public Integer call() throws IOException, InterruptedException {
        sizes.forEach(size -> require("--sizes", size, Numbers.MIN_COUNT, Numbers.MAX_COUNT));
        require("--clients", clients, 1, MAX_CLIENTS);
        require("--warm-up", warmUp, 0, MAX_SECONDS);
        require("--change-time", changeTime, 1, MAX_SECONDS);
        // The JDK would keep only five idle connections, and the clients would reconnect.
        System.setProperty("http.maxConnections", Integer.toString(clients));
        PrintWriter out = spec.commandLine().getOut();
        for (int size : sizes) {
            try (Workspace workspace = Workspace.create()) {
                StoreRun run = new StoreRun(workspace.directory(), new Numbers(size), out);
                progress("importing " + size + " numbers");
                run.importing();
                progress("restarting and changing");
                run.serving(clients, Duration.ofSeconds(warmUp), Duration.ofSeconds(changeTime));
            }
        }
        return 0;
    }

    private void progress(String step) {
        spec.commandLine().getErr().println(step);
        spec.commandLine().getErr().flush();
    }

    private void require(String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new ParameterException(
                    spec.commandLine(), option + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
