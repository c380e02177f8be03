package mnpsrf.bench;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import mnpsrf.bench.baseline.Forwarder;
import mnpsrf.bench.baseline.Jss7Server;
import mnpsrf.bench.load.Association;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Replies;
import mnpsrf.bench.load.Requests;
import mnpsrf.bench.load.Sender;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Installation;
import mnpsrf.bench.process.Workspace;
import org.jspecify.annotations.Nullable;

/** Puts each server through each job, one at a time and in a fresh process. */
final class Comparison {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration START_TIME = Duration.ofMinutes(5);
    private static final int WARM_UP_STEPS = 3;

    /** jSS7 allocates for every message, so it gets the collector built for throughput and room to work in. */
    static final List<String> JSS7_JVM = List.of("-XX:+UseParallelGC", "-Xms1g");

    private final Settings settings;
    private final Workspace workspace;
    private final PrintWriter progress;
    private @Nullable Installation installation;

    Comparison(Settings settings, Workspace workspace, PrintWriter progress) {
        this.settings = settings;
        this.workspace = workspace;
        this.progress = progress;
    }

    Report run() throws IOException, InterruptedException {
        Report report = new Report(settings);
        try {
            for (Job job : settings.jobs()) {
                for (Server server : settings.servers()) {
                    report.add(job, server, measure(job, server));
                }
            }
        } catch (IOException e) {
            throw workspace.closed() ? new IOException("interrupted", e) : e;
        }
        return report;
    }

    private Figures measure(Job job, Server server) throws IOException, InterruptedException {
        String title = job.label() + ", " + server.label();
        InetSocketAddress to = Installation.freeAddress();
        InetSocketAddress from;
        do {
            from = Installation.freeAddress();
        } while (from.equals(to));
        try (Child child = start(job, server, from, to)) {
            try (Association association = connect(child, from, to)) {
                Numbers numbers = settings.numbers();
                if (server != Server.FLOOR) {
                    association.activate(PATIENCE);
                }
                Replies replies = server == Server.FLOOR ? Replies.echoes(job, numbers) : Replies.of(job, numbers);
                return phases(title, child, new Sender(association, new Requests(job, numbers), replies, PATIENCE));
            } catch (IOException e) {
                throw new IOException(title + ": " + e.getMessage() + child.lastWords(), e);
            }
        }
    }

    private Figures phases(String title, Child child, Sender sender) throws IOException {
        say(title + ": warming up");
        // In steps, so that the reader sees whether the rate has levelled off.
        Duration step = settings.warmUp().dividedBy(WARM_UP_STEPS);
        for (int i = 0; i < WARM_UP_STEPS && !step.isZero(); i++) {
            long start = System.nanoTime();
            say(String.format(
                    Locale.ROOT, "%s:   %,.0f messages a second", title, perSecond(sender.saturate(step), start)));
        }

        Duration cpuBefore = child.cpuTime();
        long start = System.nanoTime();
        long messages = sender.saturate(settings.rateTime());
        double perSecond = perSecond(messages, start);
        double cpuNanos = (double) child.cpuTime().minus(cpuBefore).toNanos() / messages;
        say(String.format(Locale.ROOT, "%s: measured %,.0f messages a second; now the latency", title, perSecond));

        // Small batches take other branches than full ones, so the compilers get time to settle again.
        sender.pace(settings.latencyRate(), settings.warmUp().dividedBy(5));
        return new Figures(messages, perSecond, cpuNanos, sender.pace(settings.latencyRate(), settings.latencyTime()));
    }

    private static double perSecond(long messages, long since) {
        return messages * 1e9 / (System.nanoTime() - since);
    }

    private Child start(Job job, Server server, InetSocketAddress from, InetSocketAddress to)
            throws IOException, InterruptedException {
        return switch (server) {
            case SRF -> installation().run(to.getPort());
            case JSS7 ->
                java(
                        server,
                        JSS7_JVM,
                        Jss7Server.class,
                        job,
                        settings.numbers().count(),
                        to.getPort(),
                        from.getPort(),
                        settings.jss7Threads());
            case FLOOR -> java(server, List.of(), Forwarder.class, to.getPort());
        };
    }

    private Installation installation() throws IOException, InterruptedException {
        if (installation == null) {
            say(String.format(
                    Locale.ROOT, "importing %,d numbers", settings.numbers().count()));
            installation = Installation.create(workspace, settings.numbers());
        }
        return installation;
    }

    private Child java(Server server, List<String> options, Class<?> main, Object... arguments) throws IOException {
        // The child starts in another directory.
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                Installation.jvmOptions(),
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Dio.netty.leakDetection.level=disabled"));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath, main.getName()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        return workspace.start(server.label(), new ProcessBuilder(command));
    }

    private static Association connect(Child child, InetSocketAddress from, InetSocketAddress to)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_TIME.toNanos();
        while (true) {
            child.requireAlive();
            try {
                return Association.connect(from, to);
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
}
