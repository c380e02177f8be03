package mnpsrf.ip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.ip.server.Dialect;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Port;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.Tap;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** One front end on real sockets, over an NPDB with a few records. A block's PORT stands for a free one. */
final class Rig implements AutoCloseable {

    static final String NETWORKS = """
            node: {network: alpha}
            numbering:
              country-code: "61"
              trunk-prefix: "0"
              international-prefix: "0011"
              lengths: [11]
              lookup-as: {prefix: 61999, length: 13, as: 614}
            countries:
              nz: {numbering: {country-code: "64", trunk-prefix: "0"}}
            networks:
              alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140"]}
              bravo: {routing-number: ["1402", "1412"], mcc: "001", mnc: "02", ranges: ["6142"]}
              charlie: {routing-number: "D03", mcc: "001", mnc: "003", ranges: ["614450"], domain: Sip.Charlie.Example.}
              kiwi: {routing-number: "21", mcc: "530", mnc: "01", ranges: ["6421", "646"], country: nz}
            """;

    static final int WAIT = 10_000;

    final int port;
    final FrontEnd frontEnd;
    final Conditions conditions = new Conditions();

    Rig(Npdb npdb, Dialect dialect, String block) throws Exception {
        // Free on every address, since some tests listen on a wildcard, and clients linger on other loopback addresses.
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        frontEnd = new IpProtocol(dialect)
                .open(configuration(block.replace("PORT", "" + port)), new Core(npdb, conditions, new Tap()));
        assertThat(frontEnd.standBy().failures()).isEmpty();
    }

    static Configuration configuration(String blocks) throws ConfigException {
        return Configuration.of(
                RelayConfigFile.parse("relay.yaml", NETWORKS + blocks).config());
    }

    static Npdb openNpdb(Path directory) throws NpdbException {
        Npdb npdb = Npdb.open(directory);
        npdb.importPorts(Stream.of(
                new Port(Msisdn.parse("61401000001"), "bravo"),
                new Port(Msisdn.parse("61401000002"), "charlie"),
                new Port(Msisdn.parse("61401000003"), "unconfigured"),
                new Port(Msisdn.parse("61421000001"), "alpha"),
                new Port(Msisdn.parse("61421000002"), NetworkName.of("bravo", "1412"))));
        return npdb;
    }

    Rig started() throws FrontEndException {
        frontEnd.start();
        return this;
    }

    FrontEnd.Changes reload(String block) throws Exception {
        FrontEnd.Swap swap = frontEnd.prepare(configuration(block.replace("PORT", "" + port)));
        swap.apply();
        return swap.settle();
    }

    /** Both are addresses on loopback. A connected socket takes only replies from the address that it asked. */
    DatagramSocket udp(String from, String to) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getAllByName(from)[0]);
        socket.connect(InetAddress.getAllByName(to)[0], port);
        socket.setSoTimeout(WAIT);
        return socket;
    }

    DatagramSocket udp() throws IOException {
        return udp("127.0.0.1", "127.0.0.1");
    }

    Socket tcp(String from) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port, InetAddress.getAllByName(from)[0], 0);
        socket.setSoTimeout(WAIT);
        return socket;
    }

    static void send(DatagramSocket socket, byte[] request) throws IOException {
        socket.send(new DatagramPacket(request, request.length));
    }

    static byte[] receive(DatagramSocket socket) throws IOException {
        DatagramPacket reply = new DatagramPacket(new byte[65_535], 65_535);
        socket.receive(reply);
        return Arrays.copyOf(reply.getData(), reply.getLength());
    }

    static byte[] ask(DatagramSocket socket, byte[] request) throws IOException {
        send(socket, request);
        return receive(socket);
    }

    byte[] ask(byte[] request) throws IOException {
        try (DatagramSocket socket = udp()) {
            return ask(socket, request);
        }
    }

    long unserved(String reason) {
        return frontEnd.status().reasons().stream()
                .filter(each -> each.reason().label().equals(reason))
                .findFirst()
                .orElseThrow()
                .count();
    }

    static void until(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }

    @Override
    public void close() {
        frontEnd.close();
    }
}
