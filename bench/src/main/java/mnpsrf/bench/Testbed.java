package mnpsrf.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mnpsrf.bench.baseline.Forwarder;
import mnpsrf.bench.baseline.Jss7Server;
import mnpsrf.bench.baseline.SctpEcho;
import mnpsrf.bench.load.Association;
import mnpsrf.bench.load.Associations;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Replies;
import mnpsrf.bench.load.Requests;
import mnpsrf.bench.load.Sender;
import mnpsrf.bench.load.Transport;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Installation;
import mnpsrf.bench.process.KeptNpdb;
import mnpsrf.bench.process.Workspace;
import org.jspecify.annotations.Nullable;

/** Starts a server in a fresh process, connects the sender to it, and ends both after a measurement. */
final class Testbed implements AutoCloseable {
    /** jSS7 allocates for every message, so it gets the collector built for throughput and room to work in. */
    static final List<String> JSS7_JVM = List.of("-XX:+UseParallelGC", "-Xms1g");

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration START_TIME = Duration.ofMinutes(5);

    /** What is done with a server once its link is active. */
    interface Measurement<T> {
        T take(Trial trial) throws IOException, InterruptedException;
    }

    /** What is done with several servers that run at once. */
    interface Comparison<T> {
        T take(Turns turns) throws IOException;
    }

    /** A server, and the numbers that it holds. */
    record Entrant(Contender server, Numbers numbers) {}

    private final Workspace workspace;
    private final @Nullable Path keep;
    private final int jss7Threads;
    private final @Nullable Integer ioCpu;
    private final PrintWriter progress;

    Testbed(@Nullable Path keep, int jss7Threads, @Nullable Integer ioCpu, PrintWriter progress) throws IOException {
        this.keep = keep == null ? null : Files.createDirectories(keep);
        this.jss7Threads = jss7Threads;
        this.ioCpu = ioCpu;
        this.progress = progress;
        workspace = Workspace.create();
    }

    <T> T with(Contender server, Job job, Numbers numbers, Measurement<T> measurement)
            throws IOException, InterruptedException {
        return with(Transport.TCP, server, job, numbers, measurement);
    }

    <T> T with(Transport transport, Contender server, Job job, Numbers numbers, Measurement<T> measurement)
            throws IOException, InterruptedException {
        Installation relay =
                server == Contender.SRF ? install(numbers, keep == null ? workspace.directory() : keep) : null;
        return run(transport, server, relay, job, numbers, measurement);
    }

    <T> T compare(List<Entrant> entrants, Job job, Comparison<T> comparison) throws IOException, InterruptedException {
        return compare(Transport.TCP, entrants, job, comparison);
    }

    <T> T compare(Transport transport, List<Entrant> entrants, Job job, Comparison<T> comparison)
            throws IOException, InterruptedException {
        // First, so that no server waits through an import.
        for (Entrant entrant : entrants) {
            if (entrant.server == Contender.SRF) {
                install(entrant.numbers, keep == null ? workspace.directory() : keep);
            }
        }
        return compare(transport, List.of(), entrants, job, comparison);
    }

    private <T> T compare(
            Transport transport, List<Trial> running, List<Entrant> all, Job job, Comparison<T> comparison)
            throws IOException, InterruptedException {
        if (running.size() == all.size()) {
            return comparison.take(new Turns(running));
        }
        Entrant next = all.get(running.size());
        return with(
                transport,
                next.server,
                job,
                next.numbers,
                trial -> compare(
                        transport,
                        Stream.concat(running.stream(), Stream.of(trial)).toList(),
                        all,
                        job,
                        comparison));
    }

    Installation first(Numbers numbers) throws IOException, InterruptedException {
        return install(numbers, keep == null ? workspace.directory() : keep);
    }

    /** A relay with an NPDB of its own, so that it can run beside one with the same numbers. */
    Installation second(Numbers numbers) throws IOException, InterruptedException {
        return install(
                numbers, Files.createDirectories((keep == null ? workspace.directory() : keep).resolve("second")));
    }

    /** A relay whose NPDB may be changed, and is therefore never a kept one. */
    Installation changeable(Numbers numbers) throws IOException, InterruptedException {
        return install(numbers, workspace.directory());
    }

    <T> T with(Installation relay, Job job, Numbers numbers, Measurement<T> measurement)
            throws IOException, InterruptedException {
        return run(Transport.TCP, Contender.SRF, relay, job, numbers, measurement);
    }

    private Installation install(Numbers numbers, Path directory) throws IOException, InterruptedException {
        KeptNpdb npdb = new KeptNpdb(directory, numbers.count());
        if (!npdb.isComplete()) {
            say(String.format(Locale.ROOT, "importing %,d numbers", numbers.count()));
        }
        try {
            return Installation.create(workspace, numbers, npdb);
        } catch (IOException e) {
            throw workspace.closed() ? new IOException("interrupted", e) : e;
        }
    }

    private <T> T run(
            Transport transport,
            Contender server,
            @Nullable Installation relay,
            Job job,
            Numbers numbers,
            Measurement<T> measurement)
            throws IOException, InterruptedException {
        String title = job.label() + ", " + server.label();
        InetSocketAddress to = Installation.freeAddress();
        InetSocketAddress from;
        do {
            from = Installation.freeAddress();
        } while (from.equals(to));
        try (Child child = relay != null
                ? relay.run(transport, job, to.getPort(), ioCpu)
                : baseline(transport, server, job, numbers, from, to)) {
            try (Associations associations = new Associations(connect(transport, child, from, to))) {
                for (int i = 1; i < job.associations(); i++) {
                    associations.add(Association.connect(transport, null, to));
                }
                Replies replies = server.echoes()
                        ? Replies.echoes(job, numbers)
                        : server == Contender.GTT ? Replies.relayedByTitle(job, numbers) : Replies.of(job, numbers);
                Duration patience = Guest.isEmulated() ? PATIENCE.multipliedBy(6) : PATIENCE;
                Sender sender = new Sender(associations, new Requests(job, numbers), replies, patience);
                if (!server.echoes()) {
                    associations.activate(patience);
                }
                return measurement.take(new Trial(title, server, child, sender, line -> say(title + ": " + line)));
            } catch (IOException e) {
                if (workspace.closed()) {
                    throw new IOException("interrupted", e);
                }
                throw e instanceof Trial.Failure ? e : new Trial.Failure(title, child, e);
            }
        }
    }

    private Child baseline(
            Transport transport,
            Contender server,
            Job job,
            Numbers numbers,
            InetSocketAddress from,
            InetSocketAddress to)
            throws IOException {
        if (server.isJss7()) {
            return workspace.startJava(
                    server.label(),
                    JSS7_JVM,
                    Jss7Server.class,
                    server == Contender.GTT ? Jss7Server.BY_TITLE : job,
                    numbers.count(),
                    to.getPort(),
                    from.getPort(),
                    jss7Threads,
                    transport);
        }
        if (transport == Transport.SCTP && server == Contender.FLOOR) {
            return workspace.startJava(server.label(), List.of(), SctpEcho.class, to.getPort());
        }
        return ioCpu == null
                ? workspace.startJava(server.label(), List.of(), Forwarder.class, transport, to.getPort())
                : workspace.startJava(server.label(), List.of(), Forwarder.class, transport, to.getPort(), ioCpu);
    }

    Child startChanges(Installation relay, int perSecond, Instant from, Instant until) throws IOException {
        return workspace.startJava("the changes", List.of(), Changer.class, relay.data(), perSecond, from, until);
    }

    private static Association connect(Transport transport, Child child, InetSocketAddress from, InetSocketAddress to)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_TIME.toNanos();
        while (true) {
            child.requireAlive();
            try {
                return Association.connect(transport, from, to);
            } catch (ConnectException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw new IOException("it did not listen within " + START_TIME.toMinutes() + " minutes", e);
                }
                Thread.sleep(50);
            }
        }
    }

    private void say(String line) {
        progress.println(line);
        progress.flush();
    }

    @Override
    public void close() {
        workspace.close();
    }
}
