package mnpsrf.diameter.agent;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectableChannel;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.diameter.agent.Connection.State;
import mnpsrf.diameter.routing.Reason;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.transport.Transport;
import mnpsrf.diameter.wire.Avp;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens, watches and closes the peers' connections: the state machine of RFC 6733, 5.6. Times are in nanoseconds. */
final class PeerTable {
    private static final Logger LOG = LoggerFactory.getLogger(PeerTable.class);

    /** Connections that have not yet said whose they are, from one address. */
    private static final int MAX_UNNAMED = 16;

    private static final int MAX_CONNECTIONS = 3 * DiameterConfig.MAX_PEERS;

    private static final long OPENING = TimeUnit.SECONDS.toNanos(10);
    private static final long CLOSING = TimeUnit.SECONDS.toNanos(2);
    private static final long FIRST_DELAY = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long LASTING = TimeUnit.SECONDS.toNanos(10);
    private static final long JITTER = TimeUnit.SECONDS.toNanos(2);

    /** How long a peer that is busy, or does not want us, is left alone. */
    private static final long UNWANTED = TimeUnit.MINUTES.toNanos(10);

    private final Selector selector;
    private final Proxy proxy;
    private final Accounts accounts;
    private final boolean logs;
    private final List<Connection> connections = new ArrayList<>();

    private List<Peer> peers = List.of();
    private DiameterConfig config;
    private BaseMessages messages;
    private @Nullable SSLContext tls;
    private boolean dials;

    /** It needs {@link #use} before the first connection. */
    PeerTable(RoutingTable table, Selector selector, Proxy proxy, Accounts accounts, boolean logs) {
        this.selector = selector;
        this.proxy = proxy;
        this.accounts = accounts;
        this.logs = logs;
        config = table.config();
        messages = new BaseMessages(table);
    }

    /** A connection stays if it could have been made under the new configuration. */
    void use(RoutingTable table, @Nullable SSLContext nextTls, long now) {
        DiameterConfig next = table.config();
        boolean sameNode = next.identity().equals(config.identity())
                && next.realm().equals(config.realm())
                && Objects.equals(next.tls(), config.tls());
        Map<String, Peer> before = peers.stream().collect(Collectors.toMap(Peer::identity, peer -> peer));
        List<Peer> after = new ArrayList<>();
        for (DiameterConfig.Peer each : next.peers()) {
            Peer known = before.get(each.identity());
            Peer peer = sameNode && known != null && mayStay(known, each) ? known : new Peer(each, now);
            peer.config = each;
            peer.index = after.size();
            peer.nextDial = now;
            after.add(peer);
        }
        List<Peer> gone = peers.stream().filter(peer -> !after.contains(peer)).toList();
        gone.forEach(peer -> peer.index = DiameterMessage.NONE);
        leave(connection -> connection.peer == null ? !sameNode : gone.contains(connection.peer), now);
        peers = after;
        config = next;
        tls = nextTls;
        messages = new BaseMessages(table);
        proxy.use(table, after);
    }

    private static boolean mayStay(Peer peer, DiameterConfig.Peer next) {
        return peer.config.transport() == next.transport()
                && peer.config.connect().equals(next.connect())
                && (peer.current == null
                        || next.admits(peer.current.transport.remote())
                        || next.connect().contains(peer.current.transport.remote()));
    }

    List<Peer> peers() {
        return peers;
    }

    List<Connection> connections() {
        return connections;
    }

    void startDialling() {
        dials = true;
    }

    void leaveAll(long now) {
        dials = false;
        leave(connection -> true, now);
    }

    /** A peer closes as soon as it has our DPR, so that waits until what is open has been answered. */
    private void leave(Predicate<Connection> which, long now) {
        for (Connection connection : connections.stream().filter(which).toList()) {
            if (connection.state == State.OPEN) {
                takeOutOfService(connection, State.LEAVING, "we are disconnecting", now);
                connection.deadline = now + config.timers().request().toNanos() + FIRST_DELAY;
            } else if (!connection.carriesMessages()) {
                close(connection, "we are disconnecting", now);
            }
        }
    }

    void accept(SelectableChannel socket, long now) throws IOException {
        InetSocketAddress remote = Transport.remoteOf(socket);
        if (peers.stream().noneMatch(peer -> peer.config.admits(remote))) {
            accounts.fault(Reason.UNKNOWN_PEER, remote.getAddress().getHostAddress());
            socket.close();
        } else if (connections.size() >= MAX_CONNECTIONS
                || connections.stream()
                                .filter(other -> other.peer == null
                                        && other.transport.remote().getAddress().equals(remote.getAddress()))
                                .count()
                        >= MAX_UNNAMED) {
            accounts.fault(Reason.NOT_OPENED, remote.getAddress().getHostAddress() + " (it has too many connections)");
            socket.close();
        } else {
            Transport transport = new Transport(socket, remote, selector);
            transport.start(tls, false);
            connections.add(new Connection(transport, State.AWAITS_CER, now + OPENING));
        }
    }

    private void dial(Peer peer, long now) {
        List<InetSocketAddress> addresses = peer.config.connect();
        InetSocketAddress address = addresses.get(Math.floorMod(peer.dials++, addresses.size()));
        try {
            Connection connection = new Connection(
                    Transport.dial(peer.config.transport() == LinkConfig.Transport.SCTP, address, selector),
                    State.CONNECTING,
                    now + OPENING);
            connection.peer = peer;
            peer.dialling = connection;
            connections.add(connection);
        } catch (IOException e) {
            dialFailed(peer, address, String.valueOf(e.getMessage()), now);
        }
    }

    private void dialFailed(Peer peer, InetSocketAddress address, String why, long now) {
        String failure = "cannot connect to " + SocketAddresses.format(address) + ": " + why;
        if (!peer.lastFailure.startsWith("cannot connect")
                || (peer.config.connect().size() == 1 && !failure.equals(peer.lastFailure))) {
            LOG.warn("diameter peer {}: {}", peer.identity(), failure);
        }
        peer.lastFailure = failure;
        dialLater(peer, now);
    }

    private void dialLater(Peer peer, long now) {
        peer.dialDelay = Math.min(
                Math.max(FIRST_DELAY, 2 * peer.dialDelay),
                config.timers().reconnect().toNanos());
        peer.nextDial = now + peer.dialDelay;
    }

    void onConnectable(Connection connection) throws IOException {
        if (connection.transport.start(tls, true)) {
            connection.state = State.AWAITS_CEA;
            connection.transport.send(BaseMessages.withCapabilities(
                    messages.request(Diameter.CAPABILITIES_EXCHANGE), connection.transport));
        }
    }

    /** Takes a message of the base protocol, or any on a connection that is not yet open. Returns false for all others. */
    boolean take(Connection connection, DiameterMessage message, long now) throws IOException {
        connection.lastHeard = now;
        connection.isProbed = false;
        int command = message.application() == Diameter.BASE ? message.command() : 0;
        boolean request = message.has(Diameter.REQUEST);
        if (!connection.carriesMessages()) {
            if (command != Diameter.CAPABILITIES_EXCHANGE
                    || connection.state != (request ? State.AWAITS_CER : State.AWAITS_CEA)) {
                close(
                        connection,
                        "it sent command " + message.command() + " before the capabilities were exchanged",
                        now);
            } else if (request) {
                onCer(connection, message, now);
            } else {
                onCea(connection, message, now);
            }
        } else if (command == Diameter.CAPABILITIES_EXCHANGE && request) {
            connection.applications = BaseMessages.applications(message);
            answerCer(connection, message, Diameter.SUCCESS);
        } else if (command == Diameter.DEVICE_WATCHDOG && request) {
            connection.transport.send(messages.answer(message, Diameter.SUCCESS));
        } else if (command == Diameter.DISCONNECT_PEER && request) {
            onDpr(connection, message, now);
        } else if (command == Diameter.DISCONNECT_PEER && connection.state == State.CLOSING) {
            close(connection, "we disconnected", now);
        } else {
            return command == Diameter.DEVICE_WATCHDOG;
        }
        return true;
    }

    private void onCer(Connection connection, DiameterMessage cer, long now) throws IOException {
        String claimed = cer.text(Avp.ORIGIN_HOST);
        Peer peer = peers.stream()
                .filter(each -> each.identity().equalsIgnoreCase(claimed))
                .findFirst()
                .orElse(null);
        InetSocketAddress remote = connection.transport.remote();
        if (peer == null || !peer.config.admits(remote) || !connection.transport.certifies(peer.identity())) {
            answerCer(connection, cer, Diameter.UNKNOWN_PEER);
            accounts.fault(
                    Reason.UNKNOWN_PEER,
                    claimed + " at " + remote.getAddress().getHostAddress()
                            + (peer == null
                                    ? ""
                                    : peer.config.admits(remote)
                                            ? " (its certificate has another name)"
                                            : " (not among its addresses)"));
            end(connection);
        } else if (tls == null && BaseMessages.needsInbandTls(cer)) {
            answerCer(connection, cer, Diameter.NO_COMMON_SECURITY);
            close(connection, claimed + " wants TLS to start after the exchange, which we do not do", now);
        } else if (peer.current != null || peer.reserve != null) {
            // If the peer has restarted, the watchdog finds the old connection dead before it tries again.
            if (peer.current != null) {
                probe(peer.current, now, config.timers().request().toNanos());
            }
            close(connection, claimed + " is connected already", now);
        } else {
            connection.peer = peer;
            elect(peer, connection, cer);
        }
    }

    /** Where both sides have dialled, the one with the greater name gives up its own connection (RFC 6733, 5.6.4). */
    private void elect(Peer peer, Connection accepted, DiameterMessage cer) throws IOException {
        Connection dialled = peer.dialling;
        if (dialled != null
                && dialled.state == State.AWAITS_CEA
                && config.identity().compareTo(peer.identity()) < 0) {
            accepted.state = State.IN_RESERVE;
            accepted.capabilities = Arrays.copyOfRange(cer.array(), cer.start(), cer.start() + cer.length());
            peer.reserve = accepted;
            return;
        }
        if (dialled != null) {
            end(dialled);
        }
        answerCer(accepted, cer, Diameter.SUCCESS);
        open(accepted, cer);
    }

    private void answerCer(Connection connection, DiameterMessage cer, int result) throws IOException {
        connection.transport.send(BaseMessages.withCapabilities(messages.answer(cer, result), connection.transport));
    }

    private void onCea(Connection connection, DiameterMessage cea, long now) {
        Peer peer = connection.peer();
        if (cea.result() != Diameter.SUCCESS) {
            close(connection, ("it refused us with " + cea.result() + " " + cea.text(Avp.ERROR_MESSAGE)).strip(), now);
        } else if (!peer.identity().equalsIgnoreCase(cea.text(Avp.ORIGIN_HOST))) {
            close(connection, "it says that it is " + cea.text(Avp.ORIGIN_HOST), now);
        } else if (!connection.transport.certifies(peer.identity())) {
            close(connection, "its certificate has another name", now);
        } else {
            peer.dialling = null;
            if (peer.reserve != null) {
                end(peer.reserve);
            }
            open(connection, cea);
        }
    }

    private void open(Connection connection, DiameterMessage capabilities) {
        Peer peer = connection.peer();
        connection.state = State.OPEN;
        connection.applications = BaseMessages.applications(capabilities);
        connection.watchdogJitter = ThreadLocalRandom.current().nextLong(-JITTER, JITTER);
        peer.current = connection;
        connection.opened = connection.lastHeard;
        if (logs) {
            LOG.info(
                    "diameter peer {}: open, at {}{}",
                    peer.identity(),
                    SocketAddresses.format(connection.transport.remote()),
                    connection.supports(Diameter.S6C) ? "" : ". It does not advertise S6c, so it is sent none");
        }
    }

    private void onDpr(Connection connection, DiameterMessage dpr, long now) {
        int cause = dpr.unsigned(dpr.find(Avp.DISCONNECT_CAUSE));
        connection.transport.send(messages.answer(dpr, Diameter.SUCCESS));
        if (connection.state == State.OPEN) {
            boolean wanted = cause == BaseMessages.REBOOTING;
            takeOutOfService(
                    connection,
                    State.CLOSING,
                    "it disconnected with cause " + cause
                            + (wanted || connection.peer().config.connect().isEmpty()
                                    ? ""
                                    : ", so it is not dialled for ten minutes, or until a reload"),
                    now);
            connection.peer().nextDial += wanted ? 0 : UNWANTED;
        }
        connection.state = State.CLOSING;
        connection.deadline = now + CLOSING;
    }

    private void takeOutOfService(Connection connection, State state, String why, long now) {
        Peer peer = connection.peer();
        connection.state = state;
        peer.current = null;
        peer.lastFailure = why;
        // A peer that opens and closes again and again has never come back.
        if (now - connection.opened >= LASTING) {
            peer.downSince = now;
            peer.dialDelay = 0;
        }
        dialLater(peer, now);
        if (logs) {
            LOG.info("diameter peer {}: closed: {}", peer.identity(), why);
        }
    }

    /** Sends a watchdog, and closes the connection if nothing at all comes within the time. */
    void probe(Connection connection, long now, long within) {
        if (connection.state != State.OPEN) {
            return;
        }
        if (!connection.isProbed) {
            connection.transport.send(messages.request(Diameter.DEVICE_WATCHDOG));
        }
        if (!connection.isProbed || now + within - connection.deadline < 0) {
            connection.deadline = now + within;
        }
        connection.isProbed = true;
    }

    void tick(long now) {
        for (int i = 0; i < connections.size(); i++) {
            tick(connections.get(i), now);
        }
        for (int i = 0; i < peers.size() && dials; i++) {
            Peer peer = peers.get(i);
            if (peer.current == null
                    && peer.dialling == null
                    && !peer.config.connect().isEmpty()
                    && now - peer.nextDial >= 0) {
                dial(peer, now);
            }
        }
    }

    private void tick(Connection connection, long now) {
        long watchdog = config.timers().watchdog().toNanos();
        boolean late = now - connection.deadline >= 0;
        if (connection.state == State.OPEN && !connection.isProbed) {
            if (now - connection.lastHeard >= watchdog + connection.watchdogJitter) {
                probe(connection, now, watchdog);
            }
        } else if (connection.state == State.LEAVING && (late || connection.owed + connection.awaited == 0)) {
            connection.transport.send(
                    messages.request(Diameter.DISCONNECT_PEER).add(Avp.DISCONNECT_CAUSE, BaseMessages.REBOOTING));
            connection.state = State.CLOSING;
            connection.deadline = now + CLOSING;
        } else if (late) {
            close(
                    connection,
                    connection.state == State.OPEN
                            ? "it did not answer a watchdog"
                            : "no capabilities were exchanged within 10 s",
                    now);
        }
    }

    void close(Connection connection, String why, long now) {
        State state = connection.state;
        if (state == State.OPEN) {
            takeOutOfService(connection, State.CLOSING, why, now);
        }
        end(connection);
        proxy.onLost(connection, now);
        if (state == State.AWAITS_CER) {
            accounts.fault(
                    Reason.NOT_OPENED,
                    connection.transport.remote().getAddress().getHostAddress() + " (" + why + ")");
        } else if ((state == State.CONNECTING || state == State.AWAITS_CEA) && dials && connection.peer().index >= 0) {
            afterFailedDial(connection, why, now);
        }
    }

    private void afterFailedDial(Connection dialled, String why, long now) {
        Peer peer = dialled.peer();
        Connection reserve = peer.reserve;
        if (reserve == null) {
            dialFailed(peer, dialled.transport.remote(), why, now);
            return;
        }
        peer.reserve = null;
        try {
            elect(peer, reserve, new DiameterMessage().wrap(reserve.capabilities, 0, reserve.capabilities.length));
        } catch (IOException e) {
            end(reserve);
        }
    }

    /** It stays in the list until {@link #flush}, since a caller may be going through that. */
    private void end(Connection connection) {
        Peer peer = connection.peer;
        if (peer != null) {
            peer.dialling = connection.equals(peer.dialling) ? null : peer.dialling;
            peer.reserve = connection.equals(peer.reserve) ? null : peer.reserve;
        }
        if (connection.state != State.CLOSED) {
            connection.state = State.CLOSED;
            connection.transport.close();
        }
    }

    /** Sends what has been written to each connection. */
    void flush(long now) {
        for (int i = connections.size() - 1; i >= 0; i--) {
            Connection connection = connections.get(i);
            try {
                if (connection.state == State.CLOSED) {
                    connections.remove(i);
                } else {
                    connection.transport.flush();
                }
            } catch (IOException e) {
                close(connection, String.valueOf(e.getMessage()), now);
            }
        }
    }
}
