package mnpsrf.diameter.transport;

import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpServerChannel;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectableChannel;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.stream.Collectors;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.LinkConfig;
import org.jspecify.annotations.Nullable;

/** Where we listen: one address on TCP, or all of them on SCTP. */
public record Endpoint(boolean sctp, List<InetSocketAddress> addresses) {
    public static List<Endpoint> of(DiameterConfig config) {
        if (config.transport() == LinkConfig.Transport.SCTP && !config.listen().isEmpty()) {
            return List.of(new Endpoint(true, config.listen()));
        }
        return config.listen().stream()
                .map(address -> new Endpoint(false, List.of(address)))
                .toList();
    }

    /** Throws if the configuration needs SCTP, and this machine has none. */
    public static void checkMachine(DiameterConfig config) throws IOException {
        if (config.transport() == LinkConfig.Transport.SCTP
                || config.peers().stream().anyMatch(peer -> peer.transport() == LinkConfig.Transport.SCTP)) {
            try {
                SctpChannel.open().close();
            } catch (IOException | UnsupportedOperationException | LinkageError e) {
                throw new IOException(
                        "diameter needs SCTP, which this machine lacks (" + e.getMessage()
                                + "). Install libsctp1 or lksctp-tools and run modprobe sctp, or use \"transport: tcp\".",
                        e);
            }
        }
    }

    public SelectableChannel listen() throws IOException {
        SelectableChannel socket = sctp ? SctpServerChannel.open() : ServerSocketChannel.open();
        try {
            if (socket instanceof SctpServerChannel server) {
                server.bind(addresses.get(0));
                for (InetSocketAddress further : addresses.subList(1, addresses.size())) {
                    server.bindAddress(further.getAddress());
                }
            } else {
                ((ServerSocketChannel) socket).bind(addresses.get(0), DiameterConfig.MAX_PEERS);
            }
            return socket.configureBlocking(false);
        } catch (IOException | IllegalArgumentException e) {
            socket.close();
            throw new IOException("diameter: cannot listen on " + this + ": " + e.getMessage(), e);
        }
    }

    /** Null if no connection waits. */
    public static @Nullable SelectableChannel accept(SelectableChannel listener) throws IOException {
        return listener instanceof SctpServerChannel server
                ? server.accept()
                : ((ServerSocketChannel) listener).accept();
    }

    @Override
    public String toString() {
        return addresses.stream().map(SocketAddresses::format).collect(Collectors.joining(", "))
                + (sctp ? " (SCTP)" : "");
    }
}
