package mnpsrf.sigtran.link;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mnpsrf.sigtran.link.ApplicationServer.State;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import org.jspecify.annotations.Nullable;

/**
 * The side whose peer is the ASP. Each request is acknowledged even if it changes nothing, and the
 * acknowledgement goes before any NTFY that it causes.
 */
final class ServerProcedures extends AspProcedures {
    /** T(r): how long an application server is pending after its last ASP left. */
    private static final long RECOVERY = TimeUnit.SECONDS.toNanos(2);

    /** How long a new connection may take a place without saying ASP Up. */
    private static final long UP_TIMEOUT = TimeUnit.SECONDS.toNanos(60);

    private boolean up;
    private boolean everUp;
    private long openedAt;
    private long aspIdentifier = M3uaMessage.ABSENT;

    ServerProcedures(Association association) {
        super(association);
    }

    @Override
    void opened() {
        openedAt = association.now();
        expireRecovery();
    }

    @Override
    void closed() {
        forget();
    }

    @Override
    void tick() {
        expireRecovery();
        if (!everUp && association.now() - openedAt > UP_TIMEOUT) {
            association.abort("it sent no ASP Up");
        }
    }

    @Override
    boolean isUp() {
        return up;
    }

    /** An acknowledgement that the ASP did not ask for tells it of its new state (4.3.4.4). */
    @Override
    void blockingChanged() {
        List<ApplicationServer> active = link.servers.stream()
                .filter(server -> server.active.contains(association))
                .toList();
        if (link.isBlocked()) {
            deactivate(active);
        } else if (up) {
            link.servers.forEach(server -> notify(association, server, server.state.status));
        }
    }

    @Override
    void goDown() {
        if (up) {
            aspDown();
        }
    }

    @Override
    @Nullable
    M3uaError receive(M3uaMessage message) {
        return switch (message.type()) {
            case ASP_UP -> aspUp(message);
            case ASP_DOWN -> aspDown();
            case ASP_ACTIVE -> up ? aspActive(message) : M3uaError.UNEXPECTED_MESSAGE;
            case ASP_INACTIVE -> up ? aspInactive(message) : M3uaError.UNEXPECTED_MESSAGE;
            default -> M3uaError.UNEXPECTED_MESSAGE;
        };
    }

    private @Nullable M3uaError aspUp(M3uaMessage message) {
        aspIdentifier = message.integer(M3uaTag.ASP_IDENTIFIER);
        closeFormerSelf();
        boolean wasActive = link.servers.stream().anyMatch(server -> server.active.contains(association));
        boolean newcomer = !up;
        up = true;
        everUp = true;
        association.send(new M3uaBuilder(M3uaType.ASP_UP_ACK));
        link.deactivate(association);
        for (ApplicationServer server : link.servers) {
            if (!updateState(server) && newcomer) {
                notify(association, server, server.state.status);
            }
        }
        // 4.3.4.1: an active ASP that says Up again gets both the acknowledgement and an error.
        return wasActive ? M3uaError.UNEXPECTED_MESSAGE : null;
    }

    /** A peer that reconnects may be here before its old connection is seen to be dead. */
    private void closeFormerSelf() {
        for (Association other : List.copyOf(link.associations)) {
            ServerProcedures former = other.server;
            if (aspIdentifier != M3uaMessage.ABSENT
                    && other != association
                    && former != null
                    && former.aspIdentifier == aspIdentifier) {
                former.forget();
                other.abort("its ASP has connected again");
            }
        }
    }

    private @Nullable M3uaError aspDown() {
        association.send(new M3uaBuilder(M3uaType.ASP_DOWN_ACK));
        forget();
        return null;
    }

    private void forget() {
        up = false;
        link.deactivate(association);
        link.servers.forEach(this::updateState);
    }

    private @Nullable M3uaError aspActive(M3uaMessage message) {
        if (link.isBlocked()) {
            return M3uaError.REFUSED_MANAGEMENT_BLOCKING;
        }
        long code = message.integer(M3uaTag.TRAFFIC_MODE);
        TrafficMode asked = TrafficMode.of(code);
        List<ApplicationServer> servers = serversOf(message);
        if (code != M3uaMessage.ABSENT && !servers.stream().allMatch(server -> accepts(server, asked))) {
            return M3uaError.UNSUPPORTED_TRAFFIC_MODE_TYPE;
        }
        if (!servers.isEmpty()) {
            association.send(new M3uaBuilder(M3uaType.ASP_ACTIVE_ACK)
                    .integers(M3uaTag.TRAFFIC_MODE, code)
                    .integers(M3uaTag.ROUTING_CONTEXT, contextsOf(servers)));
        }
        servers.forEach(server -> activate(server, asked));
        return unknownContext(message);
    }

    private boolean accepts(ApplicationServer server, @Nullable TrafficMode asked) {
        TrafficMode fixed = modeInForce(server);
        return asked != null && (fixed == null || fixed == asked);
    }

    private @Nullable TrafficMode modeInForce(ApplicationServer server) {
        return server.active.stream().allMatch(each -> each == association)
                ? link.spec().trafficMode()
                : server.mode;
    }

    private void activate(ApplicationServer server, @Nullable TrafficMode asked) {
        TrafficMode fixed = modeInForce(server);
        server.mode = fixed != null ? fixed : asked;
        link.activate(server, association);
        // With no mode named anywhere, the newest wins: an older connection may be dead without our knowing.
        if (server.mode != TrafficMode.LOADSHARE) {
            for (Association other : List.copyOf(server.active)) {
                if (other != association) {
                    link.deactivate(server, other);
                    notify(other, server, ApplicationServer.ALTERNATE_ASP_ACTIVE);
                }
            }
        }
        if (!updateState(server)) {
            // Some ASPs send nothing until they hear this, even if the server was active before they came.
            notify(association, server, server.state.status);
        }
    }

    private @Nullable M3uaError aspInactive(M3uaMessage message) {
        deactivate(serversOf(message));
        return unknownContext(message);
    }

    private void deactivate(List<ApplicationServer> servers) {
        if (!servers.isEmpty()) {
            association.send(
                    new M3uaBuilder(M3uaType.ASP_INACTIVE_ACK).integers(M3uaTag.ROUTING_CONTEXT, contextsOf(servers)));
        }
        for (ApplicationServer server : servers) {
            link.deactivate(server, association);
            updateState(server);
        }
    }

    private @Nullable M3uaError unknownContext(M3uaMessage message) {
        return Arrays.stream(message.integers(M3uaTag.ROUTING_CONTEXT)).anyMatch(each -> link.server(each) == null)
                ? M3uaError.INVALID_ROUTING_CONTEXT
                : null;
    }

    private void expireRecovery() {
        for (int i = 0; i < link.servers.size(); i++) {
            if (link.servers.get(i).state == State.PENDING) {
                updateState(link.servers.get(i));
            }
        }
    }

    /** Brings a server's state up to date, tells its ASPs of a change, and returns whether there was one. */
    private boolean updateState(ApplicationServer server) {
        List<Association> peers = link.associations.stream()
                .filter(each -> each.server != null && each.server.up)
                .toList();
        if (server.state == State.ACTIVE) {
            server.recoveryDeadline = association.now() + RECOVERY;
        }
        State idle = peers.isEmpty() ? State.DOWN : State.INACTIVE;
        State next = !server.active.isEmpty()
                ? State.ACTIVE
                : switch (server.state) {
                    case ACTIVE -> State.PENDING;
                    case PENDING -> association.now() - server.recoveryDeadline < 0 ? State.PENDING : idle;
                    case DOWN, INACTIVE -> idle;
                };
        if (next == server.state) {
            return false;
        }
        server.state = next;
        peers.forEach(peer -> notify(peer, server, next.status));
        return true;
    }

    private static void notify(Association peer, ApplicationServer server, int status) {
        peer.send(new M3uaBuilder(M3uaType.NTFY)
                .integers(M3uaTag.STATUS, status)
                .integers(M3uaTag.ROUTING_CONTEXT, server.routingContext));
    }
}
