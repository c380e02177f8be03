package mnpsrf.bench.process;

import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.ManyCarriers;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Transport;
import mnpsrf.tools.sim.RelayProcess;
import org.jspecify.annotations.Nullable;

/** The shipped relay, set up in a workspace as an operator would: a configuration file and {@code srf npdb import}. */
public final class Installation {
    private final Workspace workspace;
    private final Path config;
    private final Path data;
    private @Nullable ManyCarriers carriers;
    private boolean smallHeap;
    private Job job = Job.RELAY;
    private @Nullable Path pauseLog;
    private boolean events;

    private Installation(Workspace workspace, Path data) throws IOException {
        this.workspace = workspace;
        this.data = data;
        config = workspace.newFile(".yaml");
    }

    /** Imports the numbers into a data directory, unless an earlier run has. */
    public static Installation create(Workspace workspace, Numbers numbers, KeptNpdb npdb)
            throws IOException, InterruptedException {
        Installation installation = new Installation(workspace, npdb.data());
        installation.configure(Transport.TCP, freeAddress().getPort(), null);
        if (!npdb.isComplete()) {
            Path snapshot = installation.writeSnapshot(numbers);
            installation.startImport(snapshot).awaitSuccess();
            Files.delete(snapshot);
            npdb.markComplete();
        }
        return installation;
    }

    /** From now on it has many countries, networks and ranges. */
    public Installation with(ManyCarriers many) throws IOException {
        carriers = many;
        configure(Transport.TCP, freeAddress().getPort(), null);
        return this;
    }

    /** From now on it has a heap of 512 MB. */
    public Installation withSmallHeap() {
        smallHeap = true;
        return this;
    }

    /** From now on it writes event records, and keeps them only for seconds. */
    public Installation withEvents() {
        events = true;
        return this;
    }

    /** From now on the relay logs its collector's pauses. */
    public Pauses withPauses() throws IOException {
        pauseLog = workspace.newFile(".log");
        return new Pauses(pauseLog);
    }

    /** Starts a command of srf on this configuration and data. */
    public Child command(String... words) throws IOException {
        return command(Map.of(), words);
    }

    public Child command(Map<String, String> environment, String... words) throws IOException {
        return srf("srf " + words[0], environment, words);
    }

    public Path writeSnapshot(Numbers numbers) throws IOException {
        Path snapshot = workspace.newFile(".csv");
        try (Writer out = Files.newBufferedWriter(snapshot, WRITE)) {
            numbers.writeCsv(out);
        }
        return snapshot;
    }

    public Child startImport(Path snapshot) throws IOException {
        return srf("the import", Map.of(), "npdb", "import", "--force", snapshot.toString());
    }

    public Path config() {
        return config;
    }

    public Path data() {
        return data;
    }

    /** Starts {@code srf run} with its link on a port. */
    public Child run(Transport transport, Job job, int port, @Nullable Integer ioCpu) throws IOException {
        this.job = job;
        configure(transport, port, ioCpu);
        return srf("the relay", Map.of(), "run");
    }

    /** Starts {@code srf run} on a configuration with the same networks. */
    public Child run(String yaml) throws IOException {
        Files.writeString(config, yaml, WRITE, TRUNCATE_EXISTING);
        return srf("the relay", Map.of(), "run");
    }

    private void configure(Transport transport, int port, @Nullable Integer ioCpu) throws IOException {
        int adminPort;
        do {
            adminPort = freeAddress().getPort();
        } while (adminPort == port);
        String yaml = Country.relayYaml(transport, port, adminPort, ioCpu);
        if (job == Job.REALISTIC) {
            yaml = Country.withServices(yaml);
        } else if (job == Job.EDIT) {
            yaml = Country.withEdits(yaml);
        }
        if (events) {
            yaml += "events: {directory: '" + config + "-events', rotate: 1s, retention: 2s}\n";
        }
        if (carriers != null) {
            yaml = carriers.extend(yaml, Files.createDirectories(Path.of(config + "-ranges")));
        }
        Files.writeString(config, yaml, WRITE, TRUNCATE_EXISTING);
    }

    private Child srf(String name, Map<String, String> environment, String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(home().resolve("srf").toString()));
        command.addAll(List.of(words));
        command.addAll(List.of("--config", config.toString(), "--data", data().toString()));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("SRF_BUILD", "never");
        builder.environment().putAll(environment);
        if (pauseLog != null && words[0].equals("run")) {
            builder.environment().merge("SRF_JAVA_OPTS", Pauses.option(pauseLog), (given, log) -> log + " " + given);
        }
        if (smallHeap) {
            builder.environment().merge("SRF_JAVA_OPTS", "-Xmx512m", (given, heap) -> heap + " " + given);
        }
        return workspace.start(name, builder);
    }

    /** The launcher's argument that gives a JVM the options which the libraries need. */
    public static String jvmOptions() throws IOException {
        return "@" + home().resolve("jvm.options");
    }

    public static Path home() throws IOException {
        String home = System.getProperty("srf.home");
        if (home == null) {
            throw new IOException("the property srf.home is not set: start the benchmark with ./srf bench");
        }
        return Path.of(home).toAbsolutePath();
    }

    /** A loopback address whose port was free just now. */
    public static InetSocketAddress freeAddress() throws IOException {
        return RelayProcess.freeAddresses(1).get(0);
    }
}
