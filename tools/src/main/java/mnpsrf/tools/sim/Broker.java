package mnpsrf.tools.sim;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.tools.jss7.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * A real Kafka broker, its own KRaft controller, as a child process on loopback. It needs kafka_2.13 on this JVM's class
 * path. Closing it, or the end of this JVM, stops it and deletes its data.
 */
public final class Broker implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(2);

    private final Scratch scratch = new Scratch(this::kill);
    private final List<InetSocketAddress> addresses = RelayProcess.freeAddresses(3);
    private final Path settings = scratch.path().resolve("server.properties");
    private final Path log = scratch.path().resolve("broker.log");
    private final boolean brief;
    private volatile @Nullable Process running;

    /** @param brief whether to start fast rather than run fast */
    public Broker(boolean brief) throws IOException, InterruptedException {
        this.brief = brief;
        Files.writeString(settings, """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@%2$s
                listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s,SASL_PLAINTEXT://%3$s
                controller.listener.names=CONTROLLER
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT
                sasl.enabled.mechanisms=PLAIN
                listener.name.sasl_plaintext.plain.sasl.jaas.config=\
                org.apache.kafka.common.security.plain.PlainLoginModule required user_relay="%5$s";
                authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
                super.users=User:ANONYMOUS
                log.dirs=%4$s
                offsets.topic.replication.factor=1
                # After a kill, the broker would wait 9 s for its old registration to lapse.
                broker.heartbeat.interval.ms=500
                broker.session.timeout.ms=4000
                log.cleaner.dedupe.buffer.size=2097152
                """.formatted(
                        address(0), address(1), address(2), scratch.path().resolve("data"), password()));
        try {
            String cluster = "mnpsrfTrialClusterId0A";
            if (java("kafka.tools.StorageTool", "format", "-t", cluster, "-c", settings.toString())
                            .waitFor()
                    != 0) {
                throw new IOException("Kafka's storage cannot be formatted:\n" + Files.readString(log));
            }
            start();
        } catch (IOException | InterruptedException e) {
            scratch.close();
            throw e;
        }
    }

    private String address(int index) {
        return "127.0.0.1:" + addresses.get(index).getPort();
    }

    public String address() {
        return address(0);
    }

    /** Where the user "relay" logs in, by SASL PLAIN. It has only the rights that it is granted. */
    public String saslAddress() {
        return address(2);
    }

    public String password() {
        return "secret" + addresses.get(2).getPort();
    }

    /** Returns once it listens. After a kill it has the same address and data. */
    public void start() throws IOException, InterruptedException {
        Process broker = java("kafka.Kafka", settings.toString());
        for (long start = System.nanoTime(); broker.isAlive() && System.nanoTime() - start < LIMIT.toNanos(); ) {
            try (Socket probe = new Socket()) {
                probe.connect(addresses.get(0));
                return;
            } catch (ConnectException e) {
                Thread.sleep(50);
            }
        }
        throw new IOException("the broker did not start:\n" + Files.readString(log));
    }

    private Process java(String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=" + (brief ? 1 : 4),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(words));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        running = process;
        return process;
    }

    /** As kill -9 does. */
    public void kill() {
        Process broker = running;
        if (broker != null) {
            broker.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        scratch.close();
    }
}
