package mnpsrf.tools.sim;

import java.io.IOException;
import java.net.BindException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.tools.jss7.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * A relay as a user runs it: a child process of the launcher, with its files in a temporary directory. Each address that
 * its configuration listens on is replaced by a free loopback port. Closing it, or the end of this JVM, stops it.
 */
public final class RelayProcess implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(90);
    private static final Pattern LISTEN = Pattern.compile("listen: *[\\w.]+:(\\d+)");
    private static final Pattern ADMIN = Pattern.compile("(?ms)^admin:.*?" + LISTEN);

    private static final int FIRST_PORT = 12_000;
    private static final int PORTS_OF_A_SET = 4_000;
    private static final AtomicInteger PORTS_GIVEN =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(PORTS_OF_A_SET));

    public record Output(int status, String out, String err) {}

    public record Response(int status, String body) {}

    private final Map<Integer, InetSocketAddress> addresses = new HashMap<>();
    private final List<Process> children = new CopyOnWriteArrayList<>();
    private final Scratch scratch = new Scratch(this::stopChildren);
    private final InetSocketAddress admin;
    private List<String> wrapper = List.of();
    private Path release = home();
    private volatile @Nullable Process running;
    private boolean stopped;

    /** The checkout, which the launcher and the build name in the system property srf.home. */
    public static Path home() {
        return Path.of(System.getProperty("srf.home", "."));
    }

    /** Imports the numbers, starts the relay and waits until it is healthy. */
    public static RelayProcess start(String configuration, Path numbers) throws IOException, InterruptedException {
        RelayProcess relay = new RelayProcess(configuration);
        try {
            relay.importNumbers(numbers);
            relay.launch();
            return relay;
        } catch (IOException | InterruptedException | RuntimeException e) {
            relay.close();
            throw e;
        }
    }

    /** Writes the configuration, and starts nothing yet. */
    public RelayProcess(String configuration) throws IOException {
        Matcher adminPort = ADMIN.matcher(configuration);
        if (!adminPort.find()) {
            throw new IOException("the configuration has no admin.listen");
        }
        Matcher listen = LISTEN.matcher(configuration);
        List<Integer> ports =
                listen.results().map(match -> Integer.valueOf(match.group(1))).toList();
        List<InetSocketAddress> free = freeAddresses(ports.size());
        for (int i = 0; i < ports.size(); i++) {
            addresses.put(ports.get(i), free.get(i));
        }
        admin = address(Integer.parseInt(adminPort.group(1)));
        Files.writeString(
                configuration(),
                listen.replaceAll(match -> "listen: 127.0.0.1:"
                        + address(Integer.parseInt(match.group(1))).getPort()));
    }

    /** Different loopback addresses that nothing listens on. */
    public static List<InetSocketAddress> freeAddresses(int count) throws IOException {
        List<ServerSocket> held = new ArrayList<>();
        int taken = 0;
        try {
            while (held.size() < count) {
                try {
                    held.add(new ServerSocket(nextPort(), 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
                } catch (BindException e) {
                    if (++taken == PORTS_OF_A_SET) {
                        throw e;
                    }
                }
            }
            return held.stream()
                    .map(socket -> (InetSocketAddress) socket.getLocalSocketAddress())
                    .toList();
        } finally {
            for (ServerSocket socket : held) {
                socket.close();
            }
        }
    }

    /** Below the kernel's own range, since it might give such a port out again before the relay has taken it. The system
     * property srf.port-set, from 1 to 4, keeps JVMs that run side by side apart.
     */
    private static int nextPort() {
        return FIRST_PORT
                + Integer.getInteger("srf.port-set", 0) * PORTS_OF_A_SET
                + PORTS_GIVEN.getAndIncrement() % PORTS_OF_A_SET;
    }

    /** The address that took the place of a port in the configuration. */
    public InetSocketAddress address(int configuredPort) {
        return Objects.requireNonNull(
                addresses.get(configuredPort), "the configuration does not listen on port " + configuredPort);
    }

    public Path configuration() {
        return scratch.path().resolve("relay.yaml");
    }

    public void importNumbers(Path numbers) throws IOException, InterruptedException {
        Output output = srf("npdb", "import", numbers.toAbsolutePath().toString());
        if (output.status != 0) {
            throw new IOException("srf npdb import failed:\n" + output.err);
        }
    }

    /** Starts the relay and waits for /healthz. */
    public void launch() throws IOException, InterruptedException {
        launchUntil(status -> status == 200);
    }

    /** Starts the relay and waits until the status of /healthz is as wanted. */
    public void launchUntil(Predicate<Integer> health) throws IOException, InterruptedException {
        ProcessBuilder launcher =
                launcher("run", "--no-warm-up").redirectErrorStream(true).redirectOutput(log().toFile());
        launcher.command().addAll(0, wrapper);
        Process relay = spawn(launcher);
        running = relay;
        long deadline = System.nanoTime() + LIMIT.toNanos();
        String last = "";
        while (relay.isAlive() && deadline - System.nanoTime() > 0) {
            try {
                Response response = get("/healthz", false);
                if (health.test(response.status)) {
                    return;
                }
                last = response.toString();
            } catch (IOException e) {
                last = e.toString();
            }
            Thread.sleep(25);
        }
        throw new IOException("the relay did not start (/healthz: " + last + "):\n" + Files.readString(log()));
    }

    /** Runs a command to its end, on this relay's configuration and data. */
    public Output srf(String... arguments) throws IOException, InterruptedException {
        Path out = Files.createTempFile(scratch.path(), "out", "");
        Path err = Files.createTempFile(scratch.path(), "err", "");
        ProcessBuilder launcher =
                launcher(arguments).redirectOutput(out.toFile()).redirectError(err.toFile());
        // A short command ends before the optimising compiler would pay.
        launcher.environment().merge("SRF_JAVA_OPTS", "-XX:TieredStopAtLevel=1", (theirs, ours) -> theirs + " " + ours);
        Process command = spawn(launcher);
        if (!command.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            throw new IOException("srf " + String.join(" ", arguments) + " did not end");
        }
        return new Output(command.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Words to put before the launcher from the next start on, such as strace and its options. */
    public void runUnder(String... words) {
        wrapper = List.of(words);
    }

    /** Takes the launcher from another built checkout, for commands and from the next start on. */
    public void install(Path checkout) {
        release = checkout;
    }

    /** What the last start has written. */
    public Path log() {
        return scratch.path().resolve("relay.log");
    }

    /** The process of the last start. */
    public Process process() {
        return Objects.requireNonNull(running, "the relay has not been started");
    }

    /** As kill -9 does. It returns once the process is gone. */
    public void kill() {
        process().destroyForcibly().onExit().join();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int stop() throws IOException, InterruptedException {
        process().destroy();
        if (!process().waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
            throw new IOException("the relay did not stop:\n" + Files.readString(log()));
        }
        return process().exitValue();
    }

    /** Takes the NPDB out of a stopped relay's data directory. The tokens stay. */
    public void wipe() throws IOException {
        Files.move(
                data().resolve("npdb"),
                Files.createTempDirectory(scratch.path(), "wiped").resolve("npdb"));
    }

    public InetSocketAddress adminAddress() {
        return admin;
    }

    public String token() throws IOException {
        return Files.readString(data().resolve("admin.token")).strip();
    }

    public Response get(String path, boolean withToken) throws IOException {
        return send("GET", path, withToken ? Map.of("Authorization", "Bearer " + token()) : Map.of(), "");
    }

    /** With all rights, and with the Content-Type that curl -d sends. */
    public Response send(String method, String path, String body) throws IOException {
        return send(method, path, Map.of("Authorization", "Bearer " + token()), body);
    }

    public Response send(String method, String path, Map<String, String> headers, String content) throws IOException {
        var http = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + admin.getPort() + path).toURL().openConnection(Proxy.NO_PROXY);
        try {
            http.setConnectTimeout((int) LIMIT.toMillis());
            http.setReadTimeout((int) LIMIT.toMillis());
            http.setRequestMethod(method);
            headers.forEach(http::setRequestProperty);
            if (!content.isEmpty()) {
                http.setRequestProperty("Content-Type", "application/x-www-form-urlencoded");
                http.setDoOutput(true);
                http.getOutputStream().write(content.getBytes(StandardCharsets.UTF_8));
            }
            int status = http.getResponseCode();
            try (var body = status < 400 ? http.getInputStream() : http.getErrorStream()) {
                return new Response(
                        status, body == null ? "" : new String(body.readAllBytes(), StandardCharsets.UTF_8));
            }
        } finally {
            http.disconnect();
        }
    }

    public Path data() {
        return scratch.path().resolve("data");
    }

    private ProcessBuilder launcher(String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(release.resolve("srf").toAbsolutePath().toString()));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--config", configuration().toString(), "--data", data().toString()));
        ProcessBuilder launcher =
                new ProcessBuilder(command).directory(scratch.path().toFile());
        launcher.environment().put("SRF_BUILD", "never");
        return launcher;
    }

    private synchronized Process spawn(ProcessBuilder launcher) throws IOException {
        if (stopped) {
            throw new IOException("the relay has been stopped");
        }
        Process child = launcher.start();
        children.add(child);
        return child;
    }

    private synchronized void stopChildren() {
        stopped = true;
        for (Process child : children) {
            child.descendants().forEach(ProcessHandle::destroy);
            child.destroy();
            child.onExit().completeOnTimeout(child, 10, TimeUnit.SECONDS).join();
            child.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        scratch.close();
    }
}
