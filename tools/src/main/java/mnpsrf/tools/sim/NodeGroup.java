package mnpsrf.tools.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import mnpsrf.node.admin.NodeClient;
import mnpsrf.node.pki.TestCa;
import mnpsrf.node.store.DataDirectory;
import mnpsrf.tools.jss7.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The messaging nodes of alpha, bravo and charlie, as child processes of the launcher on loopback, under one test CA.
 * Closing it, or the end of this JVM, stops them.
 */
public final class NodeGroup implements AutoCloseable {
    private static final List<String> CARRIERS = List.of("alpha", "bravo", "charlie");
    private static final Duration LIMIT = Duration.ofMinutes(3);

    private final List<Member> members = new ArrayList<>();
    private final Scratch scratch = new Scratch(this::stop);
    private boolean stopped;

    public NodeGroup(int size) throws IOException, GeneralSecurityException {
        TestCa.writeAll(scratch.path(), CARRIERS.subList(0, size), false);
        for (var address : RelayProcess.freeAddresses(size)) {
            members.add(new Member(CARRIERS.get(members.size()), "900" + (members.size() + 1), address.getPort()));
        }
    }

    public List<Member> members() {
        return List.copyOf(members);
    }

    /** The npdb block for a relay, with the example's two rules. More rules may be appended. */
    public static String npdb(RelayProcess relay) {
        return """
                npdb:
                  url: http://127.0.0.1:%d
                  token-file: '%s'
                  rules:
                    - {message-type: CUTOVER, action: port, number: CustomerIdentity/@MSN, party-id: InvolvedParty/@GainingMC}
                    - {message-type: GIVEBACK, action: delete, number: CustomerIdentity/@MSN}
                """.formatted(
                        relay.adminAddress().getPort(),
                        relay.data().resolve("admin.token").toString().replace("'", "''"));
    }

    /** A PortMessage. The header's attributes are given as XML. */
    public static String portMessage(String header, String number, String gainingParty) {
        return "<PortMessage><MessageHeader " + header + "/><CustomerIdentity MSN=\"" + number
                + "\"/><InvolvedParty GainingMC=\"" + gainingParty + "\"/></PortMessage>";
    }

    /** One carrier's node. */
    public final class Member {
        public final String party;
        public final int port;
        private final String name;
        private volatile @Nullable Process process;

        private Member(String name, String party, int port) {
            this.name = name;
            this.party = party;
            this.port = port;
        }

        public Path configuration() {
            return scratch.path().resolve(name + ".yaml");
        }

        public void configure(String settings) throws IOException {
            configure(settings, partner -> partner.port);
        }

        /** Every other member is a partner, which is reached at the port given for it. */
        public void configure(String settings, ToIntFunction<Member> portOf) throws IOException {
            StringBuilder yaml = new StringBuilder("""
                    party-id: "%s"
                    listen: 127.0.0.1:%d
                    identity: {key: %s.key, chain: %s.pem}
                    trusted-cas: [ca.pem]
                    partners:
                    """.formatted(party, port, name, name));
            for (Member other : members) {
                if (!other.party.equals(party)) {
                    yaml.append("  - {party-id: \"%s\", url: \"https://localhost:%d/\", subject: \"%s\"}\n"
                            .formatted(other.party, portOf.applyAsInt(other), TestCa.subject(other.name)));
                }
            }
            Files.writeString(configuration(), yaml.append(settings));
        }

        /** Does not wait for it. A node that is not measured starts sooner without the optimising compiler. */
        public void start(boolean measured) throws IOException {
            var launcher = new ProcessBuilder(
                            RelayProcess.home().resolve("srf").toAbsolutePath().toString(),
                            "node",
                            "run",
                            "--config",
                            configuration().toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
            launcher.environment().put("SRF_BUILD", "never");
            if (!measured) {
                launcher.environment().merge("SRF_JAVA_OPTS", "-XX:TieredStopAtLevel=1", (a, b) -> a + " " + b);
            }
            synchronized (NodeGroup.this) {
                if (stopped) {
                    throw new IOException("the nodes have been stopped");
                }
                process = launcher.start();
            }
        }

        /** Waits until the node has started. */
        public NodeClient api() throws IOException, InterruptedException {
            long deadline = System.nanoTime() + LIMIT.toNanos();
            while (true) {
                try {
                    return find();
                } catch (IOException e) {
                    if (!process().isAlive() || deadline - System.nanoTime() < 0) {
                        throw new IOException(name + "'s node is not running:\n" + Files.readString(log()), e);
                    }
                    Thread.sleep(25);
                }
            }
        }

        /** One thread at a time, since Java refuses a file lock that overlaps another of its own. */
        private synchronized NodeClient find() throws IOException {
            return NodeClient.find(DataDirectory.of(scratch.path().resolve("data"), party));
        }

        public Process process() {
            return Objects.requireNonNull(process, "the node has not been started");
        }

        /** As kill -9 does. It returns once the process is gone. */
        public void kill() {
            if (process != null) {
                process.destroyForcibly().onExit().join();
            }
        }

        private Path log() {
            return scratch.path().resolve(name + ".log");
        }
    }

    private synchronized void stop() {
        stopped = true;
        members.forEach(Member::kill);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
