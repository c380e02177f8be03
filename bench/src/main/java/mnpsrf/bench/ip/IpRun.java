package mnpsrf.bench.ip;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mnpsrf.bench.baseline.UdpEcho;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Heap;
import mnpsrf.bench.process.Installation;
import mnpsrf.bench.process.KeptNpdb;
import mnpsrf.bench.process.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Runs the relay, its rival and on UDP an echo at once, and loads them in turns, so that a change in the machine's speed meets all alike.
 *
 * @param time at each load, for each server
 * @param fixedRate requests a second of the lighter load
 */
public record IpRun(Job job, Numbers numbers, Duration time, int fixedRate, PrintWriter progress) {

    private static final int TURNS = 4;
    private static final Duration START_TIME = Duration.ofMinutes(20);

    private static final class Totals {
        long requests;
        long nanos;
        long cpuNanos;
    }

    private record Server(String name, Child process, WindowSender sender, Totals full, Totals fixed) {

        void turn(Duration time, int perSecond, Totals into) throws IOException {
            Duration cpu = process.cpuTime();
            long start = System.nanoTime();
            try {
                into.requests += sender.run(time, perSecond);
            } catch (IOException e) {
                throw new IOException(name + ": " + e.getMessage() + process.lastWords(), e);
            }
            into.nanos += System.nanoTime() - start;
            into.cpuNanos += process.cpuTime().minus(cpu).toNanos();
        }
    }

    /** The figures of each server, and the relay's over its rival's. */
    public ObjectNode measure(@Nullable Path keep) throws IOException, InterruptedException {
        // Fails now, and not after the import, if the rival is missing.
        job.requireRival();
        try (Workspace workspace = Workspace.create()) {
            say("importing the numbers");
            Installation relay = Installation.create(
                            workspace,
                            numbers,
                            new KeptNpdb(
                                    keep == null ? workspace.directory() : Files.createDirectories(keep),
                                    numbers.count()))
                    .withSmallHeap();
            List<Server> servers = new ArrayList<>(List.of(
                    start(
                            "srf",
                            port -> relay.run(job.relayYaml(
                                    port, Installation.freeAddress().getPort())),
                            address -> job.sender(numbers, address, false)),
                    start(
                            job.rival(),
                            port -> job.startRival(workspace, numbers, port),
                            address -> job.sender(numbers, address, true))));
            if (job instanceof IpJob onUdp) {
                servers.add(start(
                        "floor",
                        port -> workspace.startJava("the echo", List.of(), UdpEcho.class, port),
                        address -> new UdpSender(onUdp, numbers, address, (each, request) -> request)));
            }
            try {
                return compare(servers);
            } finally {
                for (Server server : servers) {
                    server.sender.close();
                }
            }
        }
    }

    private interface Start {
        Child on(int port) throws IOException;
    }

    private interface Load {
        WindowSender to(InetSocketAddress server) throws IOException;
    }

    private Server start(String name, Start start, Load load) throws IOException, InterruptedException {
        say("starting " + name);
        InetSocketAddress address = Installation.freeAddress();
        Child process = start.on(address.getPort());
        WindowSender sender = load.to(address);
        for (long begun = System.nanoTime(); !sender.isAnswered(); Thread.sleep(50)) {
            if (process.hasEnded() || System.nanoTime() - begun > START_TIME.toNanos()) {
                throw new IOException(name + " did not start to answer" + process.lastWords());
            }
        }
        return new Server(name, process, sender, new Totals(), new Totals());
    }

    private ObjectNode compare(List<Server> servers) throws IOException {
        say("measuring");
        for (Server server : servers) {
            server.turn(time.dividedBy(2), 0, new Totals());
        }
        for (int turn = 0; turn < TURNS; turn++) {
            for (Server server : servers) {
                server.turn(time.dividedBy(TURNS), 0, server.full);
                server.turn(time.dividedBy(TURNS), fixedRate, server.fixed);
            }
        }
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        for (Server server : servers) {
            root.putObject(server.name)
                    .put(
                            "requests_per_second",
                            Math.round(1e9 * (double) server.full.requests / (double) server.full.nanos))
                    .put("cpu_ns_per_request", server.full.cpuNanos / server.full.requests)
                    .put("cpu_ns_per_request_at_fixed_rate", server.fixed.cpuNanos / Math.max(1, server.fixed.requests))
                    .put("memory_bytes", server.process.memory());
        }
        ObjectNode ratios = root.putObject("srf_to_" + job.rival());
        root.path("srf")
                .forEachEntry((name, ours) -> ratios.put(
                        name,
                        Math.round(1_000
                                        * ours.asDouble()
                                        / Math.max(
                                                1,
                                                root.path(job.rival())
                                                        .path(name)
                                                        .asDouble()))
                                / 1e3));
        root.put("srf_bytes_per_request", allocation(servers.get(0)));
        root.putObject("settings")
                .put("numbers", numbers.count())
                .put("window", WindowSender.WINDOW)
                .put("fixed_rate", fixedRate)
                .put("seconds", (double) time.toMillis() / 1e3);
        return root;
    }

    /** On the threads that answer. It is measured last, since attaching to the JVM costs it memory. */
    private double allocation(Server relay) throws IOException {
        try (Heap heap = new Heap(relay.process)) {
            Heap.Reading before = heap.read();
            long requests =
                    relay.sender.run(time.dividedBy(TURNS), 0) + relay.sender.run(time.dividedBy(TURNS), fixedRate);
            return (double) heap.read().since(before).ofThreads(job.label()) / (double) requests;
        }
    }

    public String table(ObjectNode figures) {
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%-14s %12s %16s %22s %12s%n",
                job.label(),
                "requests/s",
                "CPU ns/request",
                String.format(Locale.ROOT, "CPU ns at %,d/s", fixedRate),
                "memory MB"));
        for (String name :
                Stream.of("srf", job.rival(), "floor").filter(figures::has).toList()) {
            JsonNode each = figures.path(name);
            text.append(String.format(
                    Locale.ROOT,
                    "  %-12s %,12d %,16d %,22d %,12d%n",
                    name,
                    each.path("requests_per_second").asLong(),
                    each.path("cpu_ns_per_request").asLong(),
                    each.path("cpu_ns_per_request_at_fixed_rate").asLong(),
                    each.path("memory_bytes").asLong() / 1_000_000));
        }
        JsonNode ratios = figures.path("srf_to_" + job.rival());
        return text
                + String.format(
                        Locale.ROOT,
                        "  srf has %.2f times the rate of %s%n"
                                + "  srf takes %.2f times the CPU of %2$s at full load and %.2f times at the fixed rate, and %.2f times its memory%n"
                                + "  srf allocates %.3f bytes a request%n%n%,d numbers, loopback, %d requests open",
                        ratios.path("requests_per_second").asDouble(),
                        job.rival(),
                        ratios.path("cpu_ns_per_request").asDouble(),
                        ratios.path("cpu_ns_per_request_at_fixed_rate").asDouble(),
                        ratios.path("memory_bytes").asDouble(),
                        figures.path("srf_bytes_per_request").asDouble(),
                        numbers.count(),
                        WindowSender.WINDOW);
    }

    private void say(String line) {
        progress.println(line);
        progress.flush();
    }
}
