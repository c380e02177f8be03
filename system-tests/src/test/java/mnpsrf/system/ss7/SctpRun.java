package mnpsrf.system.ss7;

import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.SctpChannel;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Transfer;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPacket;
import mnpsrf.tools.sim.SocketAsp;

/**
 * The part of {@link SctpIT} that needs SCTP. In a network namespace of its own, it runs the STP, the relay and their
 * peers, and writes down what it sees. It may be emulated, so it leaves encoding and judging to the test.
 */
final class SctpRun {
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final Duration START = Duration.ofMinutes(8);

    /** Several times what the kernel's buffers hold. */
    static final int BURST = 2_000;

    static final int BUNDLING_PORT = 2950;
    static final int JDK_PORT = 2951;

    private final Path directory;
    private final Properties given = new Properties();
    private final Properties seen = new Properties();
    private final List<Process> children = new ArrayList<>();
    private SocketAsp querier;
    private SocketAsp hlr;

    private SctpRun(Path directory) {
        this.directory = directory;
    }

    public static void main(String[] arguments) throws Exception {
        var run = new SctpRun(Path.of(arguments[0]));
        try {
            run.run();
        } finally {
            run.children.forEach(Process::destroyForcibly);
        }
    }

    private void run() throws Exception {
        try (var in = Files.newInputStream(directory.resolve("given"))) {
            given.load(in);
        }
        shell("ip link set lo up; ip address add 127.0.0.2/32 dev lo");

        Process stp = startStp();
        Process relay = start("relay.log", given.getProperty("srf"), "run", "--config", "relay.yaml");
        await(START, () -> !relay.isAlive() || logged("link stp is active") == 1);
        see("associations", () -> shell("cat /proc/net/sctp/assocs"));
        joinStp();
        see("relayed", () -> exchange(querier, "message", hlr));
        see("answered", () -> exchange(querier, "call", querier));
        listeningLink("bundling", BUNDLING_PORT);
        listeningLink("jdk", JDK_PORT);
        see("captured", this::capture);
        see("diameter", this::diameter);
        see("links", () -> get("/v1/links"));
        see("path-lost", this::losePath);
        see("connections", () -> logged("link stp: connected"));
        see("restarted", () -> {
            stp.destroyForcibly().waitFor();
            querier.close();
            hlr.close();
            await(LIMIT, () -> logged("link stp is no longer active") == 1);
            startStp();
            await(LIMIT, () -> logged("link stp is active") == 2);
            joinStp();
            return exchange(querier, "message", hlr);
        });
        see("exit", () -> {
            relay.destroy();
            return relay.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS) ? relay.exitValue() : "still running";
        });
    }

    private Process startStp() throws Exception {
        Process stp = start("stp.log", "osmo-stp", "-c", given.getProperty("stp"));
        await(LIMIT, () -> Files.readString(Path.of("/proc/net/sctp/eps")).contains(" 2905 "));
        return stp;
    }

    /** freeDiameter has no route, so its own error shows that the request reached it and the answer came back. */
    private String diameter() throws Exception {
        // It does not count a loopback address as its own.
        shell("ip address add 192.0.2.1/32 dev lo");
        Process agent = start("agent.log", "freeDiameterd", "-c", "freediameter.conf");
        await(LIMIT, () -> logged("peer dra.agent.example: open") == 1);
        try (var socket = SctpChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), 3868), 0, 0)) {
            var smsc = new DiameterNode("smsc.alpha.example", "alpha.example");
            var heard = new StringJoiner(", ");
            for (DiameterPacket request : List.of(smsc.cer(), smsc.srr("61401000001", smsc.realm()))) {
                socket.send(
                        ByteBuffer.wrap(request.encode()),
                        MessageInfo.createOutgoing(null, 0).payloadProtocolID(46));
                ByteBuffer in = ByteBuffer.allocate(4_096);
                int ppid = socket.receive(in, null, null).payloadProtocolID();
                DiameterPacket answer = DiameterPacket.decode(Arrays.copyOf(in.array(), in.position()));
                heard.add(ppid + " " + answer.result() + " " + answer.text(DiameterPacket.ORIGIN_HOST));
            }
            return heard.toString();
        } finally {
            agent.destroyForcibly();
            shell("ip address del 192.0.2.1/32 dev lo");
        }
    }

    private void joinStp() throws IOException {
        querier = active(new SctpSocket(2905, 4, 2911, "127.0.0.1"), 10);
        hlr = active(new SctpSocket(2905, 4, 2913, "127.0.0.1"), 30);
    }

    /** Silently drops the relay's packets to and from 127.0.0.1, which is the primary path in both directions. */
    private String losePath() throws Exception {
        shell("""
                tc qdisc add dev lo root handle 1: prio bands 4
                tc qdisc add dev lo parent 1:4 netem loss 100%
                for address in src dst; do for port in sport dport; do
                    tc filter add dev lo parent 1: protocol ip u32 match ip protocol 132 0xff \
                        match ip $address 127.0.0.1/32 match ip $port 2912 0xffff flowid 1:4
                done; done""");
        try {
            String relayed = exchange(querier, "message", hlr);
            await(LIMIT, () -> logged("the path to 127.0.0.1 has failed") > 0);
            see("links-without-path", () -> get("/v1/links"));
            see("metrics-without-path", () -> get("/metrics"));
            see("status-without-path", () -> get("/v1/status"));
            see("dropped", () -> shell("tc -s qdisc show dev lo parent 1:4"));
            return relayed;
        } finally {
            shell("tc qdisc del dev lo root");
        }
    }

    private void listeningLink(String name, int port) throws Exception {
        see(name + ".stranger", () -> admission(port, "127.0.0.4"));
        see(name + ".impostor", () -> admission(port, "127.0.0.1", "127.0.0.3"));
        see(name + ".multi-homed", () -> admission(port, "127.0.0.2", "127.0.0.3"));
        see(name + ".half-listed", () -> admission(port, "127.0.0.3", "127.0.0.5"));
        try (var socket = new SctpSocket(port, 4, 0, "127.0.0.3");
                SocketAsp peer = active(socket, 50)) {
            see(
                    name + ".management",
                    () -> socket.last().payloadProtocolID() + " "
                            + socket.last().streamNumber());
            see(name + ".streams", () -> {
                var streams = new StringJoiner(",");
                for (int i = 0; i < 32; i++) {
                    peer.send(new Transfer(104, 102, 2, i % 16, new Octets(given.getProperty("direct"))));
                    int sls = peer.receive(SocketAsp.DATA, LIMIT).transfer().sls();
                    streams.add(socket.last().payloadProtocolID() + " " + sls + " "
                            + socket.last().streamNumber());
                }
                return streams;
            });
            see(name + ".burst", () -> burst(peer));
            see(name + ".pieces", () -> {
                peer.send(SocketAsp.BEAT, Map.of(SocketAsp.HEARTBEAT_DATA, new Octets(given.getProperty("long"))));
                return peer.receive(SocketAsp.BEAT_ACK, LIMIT).parameters().get(SocketAsp.HEARTBEAT_DATA);
            });
        }
        see(name + ".restart", () -> restart(name, port));
    }

    /** The peer's ABORT is lost, so the relay meets a new handshake from the ports of a living association. */
    private String restart(String name, int port) throws Exception {
        SocketAsp first = active(new SctpSocket(port, 4, 2999, "127.0.0.3"), 50);
        shell("""
                tc qdisc add dev lo root handle 1: prio bands 4
                tc qdisc add dev lo parent 1:4 netem loss 100%
                tc filter add dev lo parent 1: protocol ip u32 match ip protocol 132 0xff match ip sport 2999 0xffff flowid 1:4
                """);
        first.close();
        shell("tc qdisc del dev lo root");
        String ended = "link " + name + ": connection with 127.0.0.3:2999 ended: ";
        try (SctpSocket unused = new SctpSocket(port, 4, 2999, "127.0.0.3")) {
            await(LIMIT, () -> logged(ended) == 1);
        } catch (ConnectException aborted) {
            // The relay's ABORT came before the JDK had finished connecting.
            await(LIMIT, () -> logged(ended) == 1);
        }
        return logged(ended + "the peer has restarted") == 1 ? "noticed" : "not noticed";
    }

    /** A burst at Ethernet's MTU. The steps before it have loopback's, which a send buffer cannot even fill. */
    private String capture() throws Exception {
        shell("ip link set lo mtu 1500 gso_max_segs 1");
        Path capture = directory.resolve("sent.pcap");
        // It gives up root's rights before it opens a file.
        Process dumpcap = new ProcessBuilder(
                        "dumpcap",
                        "-q",
                        "-P",
                        "-i",
                        "lo",
                        "-B",
                        "32",
                        "-f",
                        "sctp src port " + BUNDLING_PORT,
                        "-w",
                        "-")
                .redirectOutput(capture.toFile())
                .redirectError(directory.resolve("dumpcap.log").toFile())
                .start();
        children.add(dumpcap);
        await(LIMIT, () -> Files.size(capture) > 0);
        try (SocketAsp peer = active(new SctpSocket(BUNDLING_PORT, 4, 0, "127.0.0.3"), 50)) {
            String serials = burst(peer);
            // Once the answer to this is in the file, so is all before it.
            peer.send(SocketAsp.BEAT, Map.of(SocketAsp.HEARTBEAT_DATA, new Octets("454e444d41524b21")));
            await(
                    LIMIT,
                    () -> Files.readString(capture, StandardCharsets.ISO_8859_1).contains("ENDMARK!"));
            return serials;
        } finally {
            dumpcap.destroy();
            dumpcap.waitFor();
        }
    }

    private String get(String path) throws Exception {
        var http = URI.create("http://127.0.0.1:" + given.getProperty("admin") + path)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        http.setRequestProperty(
                "Authorization",
                "Bearer "
                        + Files.readString(directory.resolve("data/admin.token"))
                                .strip());
        try (var body = http.getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Reads nothing until all is sent, so that the relay must hold some back. Gives each message's last four octets. */
    private String burst(SocketAsp peer) throws IOException {
        String message = given.getProperty("direct");
        int serialAt = message.length() - 8;
        for (int i = 0; i < BURST; i++) {
            peer.send(new Transfer(104, 102, 2, 0, new Octets(message.substring(0, serialAt) + "%08x".formatted(i))));
        }
        var serials = new StringBuilder();
        for (int i = 0; i < BURST; i++) {
            String sccp = peer.receive(SocketAsp.DATA, LIMIT).transfer().sccp().hex();
            serials.append(sccp, sccp.length() - 8, sccp.length());
        }
        return serials.toString();
    }

    private static String admission(int port, String... local) throws IOException {
        try (var asp = new SocketAsp(new SctpSocket(port, 4, 0, local), null)) {
            asp.send(SocketAsp.ASP_UP);
            asp.receive(SocketAsp.ASP_UP_ACK, LIMIT);
            return "admitted";
        } catch (SocketTimeoutException e) {
            throw e;
        } catch (IOException e) {
            return "closed";
        }
    }

    private static SocketAsp active(SctpSocket socket, long routingContext) throws IOException {
        var asp = new SocketAsp(socket, routingContext);
        asp.send(SocketAsp.ASP_UP);
        asp.receive(SocketAsp.ASP_UP_ACK, LIMIT);
        asp.send(SocketAsp.ASP_ACTIVE);
        asp.receive(SocketAsp.ASP_ACTIVE_ACK, LIMIT);
        return asp;
    }

    private String exchange(SocketAsp from, String message, SocketAsp to) throws IOException {
        from.send(new Transfer(101, 102, 2, 0, new Octets(given.getProperty(message))));
        Transfer out = to.receive(SocketAsp.DATA, LIMIT).transfer();
        return out.opc() + " " + out.dpc() + " " + out.networkIndicator() + " " + out.sls() + " " + out.sccp();
    }

    private void see(String name, Callable<?> step) throws IOException {
        String result;
        try {
            result = String.valueOf(step.call());
        } catch (Exception e) {
            result = "failed: " + e;
        }
        seen.setProperty(name, result);
        try (var out = Files.newOutputStream(directory.resolve("seen"))) {
            seen.store(out, null);
        }
    }

    private long logged(String text) throws IOException {
        return Files.readAllLines(directory.resolve("relay.log")).stream()
                .filter(line -> line.contains(text))
                .count();
    }

    private static void await(Duration limit, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.call()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IOException("waited in vain for " + limit);
            }
            Thread.sleep(500);
        }
    }

    private Process start(String log, String... command) throws IOException {
        Process child = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(directory.resolve(log).toFile())
                .start();
        children.add(child);
        return child;
    }

    private static String shell(String script) throws Exception {
        Process shell = new ProcessBuilder("sh", "-ec", "PATH=$PATH:/usr/sbin:/sbin\n" + script)
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (shell.waitFor() != 0) {
            throw new IOException(script + ": " + output);
        }
        return output;
    }
}
