package mnpsrf.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.cli.Commands;
import mnpsrf.app.cli.Main;
import mnpsrf.app.npdb.Logbook;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.provisioning.ranges.ConfigurationFile;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** The example network in a directory of its own, with its commands and perhaps its relay in this JVM. */
final class Operator implements AutoCloseable {
    record Output(int status, String text) {}

    private final Path directory;
    private Npdb npdb;
    private RelayService relay;

    Operator(Path directory) throws IOException {
        this(directory, "examples/relay.yaml");
    }

    Operator(Path directory, String example) throws IOException {
        this.directory = directory;
        Files.writeString(
                config(),
                Files.readString(Path.of(System.getProperty("srf.home"), example))
                        .replace(":2905", ":" + freePort())
                        .replace(":2906", ":" + freePort())
                        .replace(":5300", ":" + freePort())
                        .replace(":5060", ":" + freePort())
                        .replace(":8080", ":" + freePort()));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    Path config() {
        return directory.resolve("relay.yaml");
    }

    Path data() {
        return directory.resolve("data");
    }

    void edit(UnaryOperator<String> change) throws IOException {
        String before = Files.readString(config());
        assertThat(change.apply(before)).isNotEqualTo(before);
        Files.writeString(config(), change.apply(before));
    }

    void startRelay() throws Exception {
        Configuration config = ConfigurationFile.load(config()).configuration();
        Logbook logbook = Logbook.in(data());
        npdb = NpdbService.open(data(), config, logbook);
        relay = new RelayService(config(), config, npdb, data(), logbook);
        relay.start(() -> true);
    }

    /** Standard output and standard error together, without the relay's log. */
    Output run(String... words) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream text = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        PrintStream out = System.out;
        PrintStream err = System.err;
        System.setOut(text);
        System.setErr(text);
        try {
            String[] all = Stream.concat(Stream.of(words), Stream.of("--config", config().toString()))
                    .toArray(String[]::new);
            return new Output(
                    Commands.commandLine(Main.class).execute(all),
                    bytes.toString(StandardCharsets.UTF_8).replaceAll("(?m)^\\S+Z (INFO|WARN|ERROR) .*\n", ""));
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    String npdb(String... words) {
        return expecting(0, words);
    }

    String refused(String... words) {
        return expecting(1, words);
    }

    private String expecting(int status, String... words) {
        Output output = run(Stream.concat(Stream.of("npdb"), Stream.of(words)).toArray(String[]::new));
        assertThat(output.status).as(output.text).isEqualTo(status);
        return output.text;
    }

    /** The network and any HLR. */
    String serving(String number) {
        return npdb("lookup", number).strip().replaceFirst("\\S+ (\\S+) \\S+", "$1");
    }

    String file(String name, String text) throws IOException {
        Files.createDirectories(directory.resolve(name).getParent());
        return Files.writeString(directory.resolve(name), text).toString();
    }

    /** Each as its kind, a colon and its summary. */
    List<String> alarms() {
        return relay.status().alarms().stream()
                .map(alarm -> alarm.kind() + ": " + alarm.summary())
                .toList();
    }

    String audit() throws IOException {
        return Files.readString(data().resolve("audit.log"));
    }

    AdminClient api() throws IOException {
        return AdminClient.require(data());
    }

    static String ago(Duration span) {
        return Instant.now().minus(span).toString();
    }

    /** A snapshot that gives the first numbers from 61401000000 to one network. */
    static String ports(int count, String network) {
        return IntStream.range(0, count)
                .mapToObj(i -> (61_401_000_000L + i) + "," + network + "\n")
                .collect(Collectors.joining("", "number,network\n", ""));
    }

    static void until(ThrowingRunnable assertion) {
        Awaitility.await().pollInSameThread().atMost(Duration.ofSeconds(60)).untilAsserted(assertion);
    }

    @Override
    public void close() {
        if (relay != null) {
            relay.close();
            npdb.close();
            relay = null;
        }
    }
}
