package mnpsrf.system.diameter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mnpsrf.config.ConfigException;
import mnpsrf.config.relay.file.RelayConfigFile;
import mnpsrf.diameter.DiameterFrontEnd;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.Port;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.Tap;
import mnpsrf.tools.sim.DiameterNode;
import mnpsrf.tools.sim.DiameterPeer;
import mnpsrf.tools.sim.RelayProcess;
import org.awaitility.Awaitility;

/** The Diameter front end in this process, on real sockets. Closing it closes the peers too. */
final class DiameterRig implements AutoCloseable {
    static final String ALPHA = "epc.mnc001.mcc001.3gppnetwork.org";
    static final String BRAVO = "epc.mnc002.mcc001.3gppnetwork.org";
    static final Duration WAIT = Duration.ofSeconds(30);

    private static final String NETWORKS = """
            node: {network: alpha}
            numbering: {country-code: "61", lengths: [11]}
            networks:
              alpha: {routing-number: "1401", mcc: "001", mnc: "01", ranges: ["6140", "6141"]}
              bravo: {routing-number: "1402", mcc: "001", mnc: "02", ranges: ["6142"]}
              charlie: {routing-number: "D03", mcc: "001", mnc: "003", ranges: ["6144"], realm: Charlie.Example}
            diameter:
              identity: srf
              realm: alpha.example
              listen: 127.0.0.1:%d
            """;

    final FrontEnd frontEnd;
    final InetSocketAddress address = RelayProcess.freeAddresses(1).get(0);

    private final Npdb npdb;
    private final List<AutoCloseable> opened = new ArrayList<>();

    /** The keys go on with the block diameter, as far as they are indented. */
    DiameterRig(Path directory, String keys) throws Exception {
        npdb = Npdb.open(directory);
        npdb.importPorts(Stream.of(
                new Port(Msisdn.parse("61401000001"), "bravo"),
                new Port(Msisdn.parse("61421000001"), "alpha"),
                new Port(Msisdn.parse("61401000003"), "unconfigured")));
        frontEnd = DiameterFrontEnd.PROTOCOL.open(configuration(keys), new Core(npdb, new Conditions(), new Tap()));
        assertThat(frontEnd.standBy().failures()).isEmpty();
    }

    Configuration configuration(String keys) throws ConfigException {
        return Configuration.of(load(keys).config());
    }

    RelayConfigFile.Loaded load(String keys) throws ConfigException {
        return RelayConfigFile.parse("relay.yaml", NETWORKS.formatted(address.getPort()) + keys);
    }

    void reload(String keys) throws Exception {
        FrontEnd.Swap swap = frontEnd.prepare(configuration(keys));
        swap.apply();
        assertThat(swap.settle().failures()).isEmpty();
    }

    /** Connected, with no capabilities exchanged yet. */
    DiameterPeer socket(String identity, String from) throws IOException {
        return on(identity, new Socket(address.getAddress(), address.getPort(), InetAddress.getAllByName(from)[0], 0));
    }

    DiameterPeer on(String identity, Socket socket) throws IOException {
        opened.add(socket);
        return new DiameterPeer(new DiameterNode(identity, "alpha.example"), socket, WAIT);
    }

    DiameterPeer peer(String identity) throws IOException {
        return socket(identity, "127.0.0.1").open();
    }

    static ServerSocket listener() throws IOException {
        ServerSocket listener = new ServerSocket(0, 4, InetAddress.getLoopbackAddress());
        listener.setSoTimeout((int) WAIT.toMillis());
        return listener;
    }

    long unserved(String reason) {
        return frontEnd.status().reasons().stream()
                .filter(each -> each.reason().label().equals("diameter-" + reason))
                .findFirst()
                .orElseThrow()
                .count();
    }

    void awaitState(String peer, String state) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(10))
                .atMost(WAIT)
                .until(() -> frontEnd.status().listeners().stream()
                        .anyMatch(each -> each.address().equals("peer " + peer)
                                && each.state().equals(state)));
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
        frontEnd.close();
        npdb.close();
    }
}
