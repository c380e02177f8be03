package mnpsrf.bench.node;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.tools.sim.NodeGroup;
import mnpsrf.tools.sim.RelayProcess;
import org.HdrHistogram.Histogram;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "node",
        description =
                "Measures the messaging node beside the bare cost of verifying and signing, and its delay to routing.",
        showDefaultValues = true,
        sortOptions = false)
public final class NodeCommand implements Callable<Integer> {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final long LIMIT_NANOS = TimeUnit.MINUTES.toNanos(2);

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--messages",
            paramLabel = "COUNT",
            defaultValue = "8000",
            description = "In each phase, and in its warm-up.")
    private int messages;

    @Option(
            names = "--clients",
            paramLabel = "COUNT",
            defaultValue = "16",
            description = "Connections, each with one message under way.")
    private int clients;

    @Option(
            names = "--ports",
            paramLabel = "COUNT",
            defaultValue = "1000",
            description = "Sent one by one, for the delay.")
    private int ports;

    private final AtomicInteger numbers = new AtomicInteger();

    private interface Task {
        void run(int thread, int index) throws Exception;
    }

    @Override
    public Integer call() throws Exception {
        if (messages < 1 || messages > 100_000 || ports < 1 || ports > 100_000 || clients < 1 || clients > 100) {
            throw new ParameterException(
                    spec.commandLine(), "--messages and --ports must be from 1 to 100000, and --clients from 1 to 100");
        }
        Path examples = RelayProcess.home().resolve("examples");
        try (var relay = RelayProcess.start(
                        Files.readString(examples.resolve("relay.yaml")), examples.resolve("ported.csv"));
                var nodes = new NodeGroup(2)) {
            NodeGroup.Member alpha = nodes.members().get(0);
            NodeGroup.Member bravo = nodes.members().get(1);
            alpha.configure(NodeGroup.npdb(relay));
            bravo.configure("");
            alpha.start(true);
            alpha.api();
            try (Partner partner = new Partner(bravo.configuration())) {
                measure(partner, relay, spec.commandLine().getOut());
            }
        }
        return 0;
    }

    private void measure(Partner partner, RelayProcess relay, PrintWriter out) throws Exception {
        byte[] sample = partner.sign("PN", nextNumber());
        spread(CORES, (thread, index) -> partner.verifyAndSign(sample));
        double bare = spread(CORES, (thread, index) -> partner.verifyAndSign(sample));
        out.printf("%-44s %6.0f messages/s%n", "bare verify and sign, " + CORES + " threads", bare);
        for (String type : List.of("PN", "CUTOVER")) {
            load(partner, relay, type);
            double rate = load(partner, relay, type);
            String title =
                    "node, " + clients + " clients, " + (type.equals("PN") ? "no rule" : "each a port in the relay");
            out.printf("%-44s %6.0f messages/s, %.2f of bare%n", title, rate, rate / bare);
        }
        Histogram micros = new Histogram(3);
        try (HttpConnection connection = partner.connection()) {
            for (int i = 0; i < ports; i++) {
                micros.recordValue(portOne(partner, connection, relay) / 1_000);
            }
        }
        out.printf(
                "%-44s p50 %.1f ms, p99 %.1f ms, max %.1f ms%n",
                "acknowledgment to changed routing",
                micros.getValueAtPercentile(50) / 1e3,
                micros.getValueAtPercentile(99) / 1e3,
                micros.getMaxValue() / 1e3);
    }

    /** Signs beforehand. With ports, the time runs until the relay has them all. */
    private double load(Partner partner, RelayProcess relay, String type) throws Exception {
        byte[][] signed = new byte[messages][];
        spread(CORES, (thread, index) -> signed[index] = partner.sign(type, nextNumber()));
        List<HttpConnection> connections =
                IntStream.range(0, clients).mapToObj(i -> partner.connection()).toList();
        try {
            long began = System.nanoTime();
            spread(clients, (thread, index) -> partner.post(connections.get(thread), signed[index]));
            if (type.equals("CUTOVER")) {
                // Changes keep their order, so when this one is there, all are.
                portOne(partner, connections.get(0), relay);
            }
            return messages * 1e9 / (double) (System.nanoTime() - began);
        } finally {
            connections.forEach(HttpConnection::close);
        }
    }

    /** The nanoseconds from the acknowledgment to the end of the first lookup that gives the new network. */
    private long portOne(Partner partner, HttpConnection connection, RelayProcess relay) throws Exception {
        String number = nextNumber();
        partner.post(connection, partner.sign("CUTOVER", number));
        long acknowledged = System.nanoTime();
        while (!relay.get("/v1/numbers/" + number, true).body().contains("\"bravo\"")) {
            if (System.nanoTime() - acknowledged > LIMIT_NANOS) {
                throw new IOException("the port of " + number + " did not reach the relay");
            }
        }
        return System.nanoTime() - acknowledged;
    }

    /** One of alpha's that has never been ported. */
    private String nextNumber() {
        return "0405%06d".formatted(numbers.incrementAndGet());
    }

    /** Runs the task once for each message, and returns the runs a second. */
    private double spread(int threads, Task task) throws Exception {
        AtomicInteger next = new AtomicInteger();
        List<Callable<Integer>> workers = new ArrayList<>();
        IntStream.range(0, threads)
                .forEach(thread -> workers.add(() -> {
                    for (int index = next.getAndIncrement(); index < messages; index = next.getAndIncrement()) {
                        task.run(thread, index);
                    }
                    return thread;
                }));
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            long began = System.nanoTime();
            for (Future<Integer> worker : pool.invokeAll(workers)) {
                worker.get();
            }
            return messages * 1e9 / (double) (System.nanoTime() - began);
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getMessage()), e);
        } finally {
            pool.shutdownNow();
        }
    }
}
