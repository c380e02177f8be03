package mnpsrf.sigtran.link;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.M3uaBuilder;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import mnpsrf.sigtran.m3ua.M3uaType;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import org.jspecify.annotations.Nullable;

/**
 * One connection of a link. It passes DATA both ways and leaves the rest to its {@link AspProcedures}. All state
 * belongs to the connection, so a late close cannot disturb the one that replaced it.
 */
public final class Association {
    private static final long MAX_QUEUE_AGE = TimeUnit.SECONDS.toNanos(1);

    /** RFC 4666, 3.8.1 asks for the start of the offending message in an ERR. */
    private static final int DIAGNOSTIC_LENGTH = 40;

    final Link link;
    final AspProcedures procedures;

    private final Transport transport;
    private final MtpUser user;
    private final LongSupplier clock;
    private final OutboundQueue queue = new OutboundQueue();
    private final M3uaMessage message = new M3uaMessage();
    private final RoutingLabel label = new RoutingLabel();
    private final Octets value = new Octets();

    Association(Link link, Transport transport, MtpUser user, LongSupplier clock) {
        this.link = link;
        this.transport = transport;
        this.user = user;
        this.clock = clock;
        procedures = link.spec().listens() ? new ServerProcedures(this) : new ClientProcedures(this);
    }

    public Link link() {
        return link;
    }

    /** Queues a message on this very association, for an answer to a peer that no route leads to. */
    public SendResult send(RoutingLabel outgoing, Unitdata sccp) {
        ApplicationServer server = firstActiveServer();
        return server == null ? SendResult.UNAVAILABLE : send(server, outgoing, sccp);
    }

    SendResult send(ApplicationServer server, RoutingLabel outgoing, Unitdata sccp) {
        if (!sccp.fits(Unitdata.MAX_LENGTH)) {
            return SendResult.TOO_LONG;
        }
        LinkSpec spec = link.spec();
        outgoing.opc = spec.pointCode();
        if (spec.networkIndicator() != LinkSpec.ANY_INDICATOR) {
            outgoing.networkIndicator = spec.networkIndicator();
        }
        return queue.offer(M3uaMessage.ABSENT, server.routingContext, outgoing, sccp)
                ? SendResult.QUEUED
                : SendResult.CONGESTED;
    }

    void send(M3uaBuilder management) {
        flush();
        transport.writeManagement(management.build());
    }

    void flush() {
        if (queue.size() > 0) {
            link.add(LinkCounter.SENT, transport.writeData(queue));
        }
    }

    String peer() {
        return transport.peer();
    }

    long now() {
        return clock.getAsLong();
    }

    void opened() {
        link.associations.add(this);
        procedures.opened();
    }

    void closed() {
        link.associations.remove(this);
        link.add(LinkCounter.ASSOCIATION_LOST, queue.remove(queue.size()));
        procedures.closed();
    }

    void close(String why) {
        transport.close(why);
    }

    void tick() {
        link.add(LinkCounter.EXPIRED, queue.expire(now(), MAX_QUEUE_AGE));
        procedures.tick();
    }

    void endBatch() {
        user.onBatchEnd();
    }

    void receive(byte[] bytes, int offset, int length) {
        M3uaError fault = message.decode(bytes, offset, length);
        if (fault == null && message.type() == M3uaType.DATA) {
            fault = receiveData();
        } else if (fault == null) {
            // What came before may depend on the state that this message changes.
            user.onBatchEnd();
            fault = receiveManagement();
        }
        if (fault != null) {
            refuse(fault);
        }
    }

    private @Nullable M3uaError receiveData() {
        long context = message.integer(M3uaTag.ROUTING_CONTEXT);
        ApplicationServer server = context == M3uaMessage.ABSENT ? impliedServer() : link.server(context);
        if (server == null) {
            return context == M3uaMessage.ABSENT ? M3uaError.MISSING_PARAMETER : M3uaError.INVALID_ROUTING_CONTEXT;
        }
        if (!server.active.contains(this) && !procedures.expectsData()) {
            return M3uaError.UNEXPECTED_MESSAGE;
        }
        M3uaError fault = message.protocolData(label, value);
        if (fault == null) {
            link.add(LinkCounter.RECEIVED, 1);
            user.onTransfer(this, label, value);
        }
        return fault;
    }

    /** The server that a message without a routing context means, or null if it could mean several. */
    private @Nullable ApplicationServer impliedServer() {
        ApplicationServer only = null;
        for (int i = 0; i < link.servers.size(); i++) {
            if (link.servers.get(i).active.contains(this)) {
                if (only != null) {
                    return null;
                }
                only = link.servers.get(i);
            }
        }
        return only != null ? only : link.servers.get(0);
    }

    private @Nullable ApplicationServer firstActiveServer() {
        for (int i = 0; i < link.servers.size(); i++) {
            if (link.servers.get(i).active.contains(this)) {
                return link.servers.get(i);
            }
        }
        return null;
    }

    private @Nullable M3uaError receiveManagement() {
        switch (message.type()) {
            case BEAT -> {
                M3uaBuilder echo = new M3uaBuilder(M3uaType.BEAT_ACK);
                send(message.find(M3uaTag.HEARTBEAT_DATA, value) ? echo.octets(M3uaTag.HEARTBEAT_DATA, value) : echo);
            }
            case ERR ->
                link.fault(
                        LinkCounter.PEER_ERROR,
                        M3uaError.describe(message.integer(M3uaTag.ERROR_CODE)) + " from " + peer());
            case BEAT_ACK, DUNA, DAVA, DAUD, SCON, DUPU, DRST -> {}
            default -> {
                return procedures.receive(message);
            }
        }
        return null;
    }

    private void refuse(M3uaError error) {
        link.fault(LinkCounter.REFUSED, error.label() + " to " + peer());
        if (message.isError()) {
            return;
        }
        M3uaBuilder reply = new M3uaBuilder(M3uaType.ERR).integers(M3uaTag.ERROR_CODE, error.code());
        if (error == M3uaError.INVALID_ROUTING_CONTEXT) {
            reply.integers(M3uaTag.ROUTING_CONTEXT, unknownContexts());
        }
        Octets offender = message.bytes();
        value.wrap(offender.array(), offender.offset(), Math.min(offender.length(), DIAGNOSTIC_LENGTH));
        send(reply.octets(M3uaTag.DIAGNOSTIC, value));
    }

    private long[] unknownContexts() {
        return Arrays.stream(message.integers(M3uaTag.ROUTING_CONTEXT))
                .filter(context -> link.server(context) == null)
                .limit(64)
                .toArray();
    }
}
