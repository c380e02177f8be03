package mnpsrf.sigtran.link;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import mnpsrf.sigtran.link.ApplicationServer.State;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import org.jspecify.annotations.Nullable;

/**
 * The side that connects, and is the ASP. Acknowledgements alone set its state, whether asked for or not; whenever that
 * is not the state it wants, it sends the next request, and again every T(ack).
 */
final class ClientProcedures extends AspProcedures {
    private static final long ACK_TIMEOUT = TimeUnit.SECONDS.toNanos(2);

    /** The servers that another ASP has taken over. We stand by for them until they need one again. */
    private final Set<ApplicationServer> overridden = new HashSet<>();

    private boolean up;
    private @Nullable M3uaType requested;
    private long requestedAt;

    ClientProcedures(Association association) {
        super(association);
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
        if (requested != null && association.now() - requestedAt >= ACK_TIMEOUT) {
            requested = null;
            advance();
        }
    }

    /** DATA travels on other streams than the ASP Active Ack, and can overtake it. */
    @Override
    boolean expectsData() {
        return up;
    }

    @Override
    @Nullable
    M3uaError receive(M3uaMessage message) {
        switch (message.type()) {
            case ASP_UP_ACK -> up = true;
            case ASP_DOWN_ACK -> {
                up = false;
                overridden.clear();
                link.deactivate(association);
            }
            case ASP_ACTIVE_ACK -> {
                if (!up) {
                    return M3uaError.UNEXPECTED_MESSAGE;
                }
                named(message).forEach(server -> link.activate(server, association));
            }
            case ASP_INACTIVE_ACK -> named(message).forEach(server -> link.deactivate(server, association));
            case NTFY -> notified(message);
            default -> {
                return M3uaError.UNEXPECTED_MESSAGE;
            }
        }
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
                link.deactivate(server, association);
            } else if (status == State.PENDING.status || status == State.INACTIVE.status) {
                overridden.remove(server);
            }
        }
    }

    private void advance() {
        List<ApplicationServer> wanted = link.servers.stream()
                .filter(server -> !server.active.contains(association) && !overridden.contains(server))
                .toList();
        M3uaType next = !up ? M3uaType.ASP_UP : wanted.isEmpty() ? null : M3uaType.ASP_ACTIVE;
        if (next == requested) {
            return;
        }
        requested = next;
        requestedAt = association.now();
        if (next == M3uaType.ASP_UP) {
            association.send(new M3uaBuilder(next));
        } else if (next != null) {
            TrafficMode mode = link.spec().trafficMode();
            association.send(new M3uaBuilder(next)
                    .integers(M3uaTag.TRAFFIC_MODE, mode == null ? M3uaMessage.ABSENT : mode.code)
                    .integers(M3uaTag.ROUTING_CONTEXT, contextsOf(wanted)));
        }
    }
}
