package mnpsrf.sigtran.link;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mnpsrf.sigtran.link.ApplicationServer.State;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import org.jspecify.annotations.Nullable;

/**
 * The side that is the ASP. Acknowledgements alone set its state, whether asked for or not; whenever that is not the
 * state it wants, it sends the next request, and again every T(ack).
 */
final class ClientProcedures extends AspProcedures {
    /** The servers for which the peer holds us active. */
    private final Set<ApplicationServer> acknowledged = new HashSet<>();

    /** The servers that another ASP has taken over. We stand by for them until they need one again. */
    private final Set<ApplicationServer> overridden = new HashSet<>();

    private boolean up;
    private boolean leaving;
    private @Nullable M3uaType requested;
    private long requestedAt;

    ClientProcedures(Association association) {
        super(association);
    }

    @Override
    boolean isUp() {
        return up;
    }

    /** Whether no request waits for its acknowledgement. */
    boolean isSettled() {
        return requested == null;
    }

    @Override
    void opened() {
        advance();
    }

    @Override
    void closed() {
        link.deactivate(association);
    }

    @Override
    void tick() {
        if (requested != null
                && association.now() - requestedAt
                        >= link.spec().timers().acknowledgement().toNanos()) {
            requested = null;
            advance();
        }
    }

    @Override
    void blockingChanged() {
        overridden.clear();
        showState();
        advance();
    }

    @Override
    void goDown() {
        leaving = true;
        advance();
    }

    @Override
    @Nullable
    M3uaError receive(M3uaMessage message) {
        switch (message.type()) {
            case ASP_UP_ACK -> up = true;
            case ASP_DOWN_ACK -> {
                up = false;
                overridden.clear();
                acknowledged.clear();
            }
            case ASP_ACTIVE_ACK -> {
                if (!up) {
                    return M3uaError.UNEXPECTED_MESSAGE;
                }
                acknowledged.addAll(named(message));
            }
            case ASP_INACTIVE_ACK -> named(message).forEach(acknowledged::remove);
            default -> notified(message);
        }
        showState();
        advance();
        return null;
    }

    /** A peer may name its own routing context although we were given none. */
    private List<ApplicationServer> named(M3uaMessage message) {
        return link.spec().routingContexts().isEmpty() ? link.servers : serversOf(message);
    }

    private void notified(M3uaMessage message) {
        long status = message.integer(M3uaTag.STATUS);
        for (ApplicationServer server : named(message)) {
            if (status == ApplicationServer.ALTERNATE_ASP_ACTIVE) {
                overridden.add(server);
                acknowledged.remove(server);
            } else if (status == State.PENDING.status || status == State.INACTIVE.status) {
                overridden.remove(server);
            }
        }
    }

    /** In a double exchange, it is the peer's own ASP Active that lets us send to it. */
    private void showState() {
        if (association.server != null) {
            return;
        }
        for (ApplicationServer server : link.servers) {
            if (acknowledged.contains(server) && !link.isBlocked()) {
                link.activate(server, association);
            } else {
                link.deactivate(server, association);
            }
        }
    }

    private void advance() {
        List<ApplicationServer> wanted = link.servers.stream()
                .filter(server -> link.isBlocked()
                        ? acknowledged.contains(server)
                        : !acknowledged.contains(server) && !overridden.contains(server))
                .toList();
        M3uaType next = nextRequest(wanted);
        if (next == requested) {
            return;
        }
        requested = next;
        requestedAt = association.now();
        if (next == null) {
            return;
        }
        M3uaBuilder request = new M3uaBuilder(next);
        TrafficMode mode = link.spec().trafficMode();
        switch (next) {
            case ASP_UP -> request.integers(M3uaTag.ASP_IDENTIFIER, link.spec().aspIdentifier());
            case ASP_ACTIVE ->
                request.integers(M3uaTag.TRAFFIC_MODE, mode == null ? M3uaMessage.ABSENT : mode.code)
                        .integers(M3uaTag.ROUTING_CONTEXT, contextsOf(wanted));
            case ASP_INACTIVE -> request.integers(M3uaTag.ROUTING_CONTEXT, contextsOf(wanted));
            default -> {}
        }
        association.send(request);
    }

    private @Nullable M3uaType nextRequest(List<ApplicationServer> toChange) {
        if (leaving) {
            return up ? M3uaType.ASP_DOWN : null;
        }
        if (!up) {
            return M3uaType.ASP_UP;
        }
        if (toChange.isEmpty()) {
            return null;
        }
        return link.isBlocked() ? M3uaType.ASP_INACTIVE : M3uaType.ASP_ACTIVE;
    }
}
