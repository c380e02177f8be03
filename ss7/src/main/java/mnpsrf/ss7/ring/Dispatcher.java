package mnpsrf.ss7.ring;

import java.util.Objects;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.status.Outcome;
import mnpsrf.portability.status.Tap;
import mnpsrf.portability.status.TrafficStats;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.Association;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.link.SendResult;
import mnpsrf.sigtran.link.Transfer;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.relay.Responder;
import mnpsrf.ss7.stateful.Outlet;
import mnpsrf.ss7.stateful.StatefulServices;

/** The last stage: queues what a message has to send, and counts how the message ended. The I/O thread's. */
final class Dispatcher implements Outlet {
    /** A sender's note holds the link, the network indicator and the point code that a message came from. */
    private static final int INDICATOR_SHIFT = 14;

    private static final int LINK_SHIFT = 16;

    private final NpdbReader npdb;

    private final StatefulServices stateful;
    private final MessageReporter reporter;
    private final Transfer transfer = new Transfer();
    private final Message undelivered = new Message();
    private Link[] links;
    private Responder responder;

    Dispatcher(LiveRoutes routes, NpdbReader npdb, TrafficStats stats, Tap tap) {

        this.npdb = npdb;
        reporter = new MessageReporter(routes, stats, tap);
        links = routes.knownLinks().toArray(Link[]::new);
        responder = new Responder(routes);
        stateful = new StatefulServices(routes, npdb, this, System.nanoTime());
    }

    /** Changes to other routes, between two messages. What is remembered of earlier ones stays. */
    void use(LiveRoutes routes) {
        routes.attachRoutes();
        links = routes.knownLinks().toArray(Link[]::new);
        responder = new Responder(routes);
        stateful.use(routes);
        reporter.use(routes);
    }

    void dispatch(Message message) {
        stateful.accept(message);
    }

    @Override
    public void complete(Message message) {

        // An edit that makes it too long is taken back, what cannot be relayed is returned, and a return that cannot be
        // sent is dropped.
        while (message.verdict().outcome().sends()) {
            SendResult result = send(message);
            if (result == SendResult.QUEUED) {
                break;
            }
            if (result == SendResult.TOO_LONG && message.takeEditBack()) {
                continue;
            }
            Association source = message.arrival().source();
            if (result == SendResult.CONGESTED && source != null) {
                source.reportCongestion(message.departure().dpc());
            }
            if (message.verdict().outcome() == Outcome.RELAYED) {
                responder.refuse(message, reasonFor(result));
            } else {
                message.verdict()
                        .drop(Objects.requireNonNullElse(message.verdict().reason(), reasonFor(result)));
            }
        }
        reporter.count(message);
        reporter.trace(message, true, message.verdict().outcome().sends());
    }

    @Override
    public void count(Message message) {
        reporter.count(message);
        reporter.trace(message, message.arrival().count() > 0, false);
    }

    @Override
    public boolean originate(Message message) {
        boolean queued = send(message) == SendResult.QUEUED;

        reporter.trace(message, false, queued);
        return queued;
    }

    @Override
    public boolean carriesWhole(Message message) {
        RouteSet route = message.departure().route();
        return route == null || route.carriesWhole(prepare(message));
    }

    /** It was counted as relayed, and its link counts the loss. Here its sender is told, if it asked for that. */
    void giveBack(int sender, RoutingLabel label, Octets payload, boolean expired) {
        Message message = undelivered;
        message.arrival().load(sender >>> LINK_SHIFT, label, payload);
        message.arrival().label().opc = sender & RoutingLabel.MAX_POINT_CODE;
        message.arrival().label().networkIndicator = (sender >> INDICATOR_SHIFT) & 3;
        if (message.arrival().decode() == Unitdata.Reading.OK) {
            responder.refuse(message, expired ? Reason.CONGESTION : Reason.NO_ROUTE);
            if (message.verdict().outcome().sends()) {
                originate(message);
            }
        }
    }

    void tick(long now) {
        stateful.tick(now);
    }

    void close() {
        npdb.close();
    }

    void flush() {
        for (Link link : links) {
            link.flush();
        }
    }

    private SendResult send(Message message) {
        RouteSet route = message.departure().route();
        if (message.departure().testsSccp() && route != null) {
            return route.sendSccpTest(prepare(message));
        }
        SendResult result = route == null ? SendResult.UNAVAILABLE : route.send(prepare(message));
        Association source = message.arrival().source();
        if (result != SendResult.UNAVAILABLE || source == null) {
            return result;
        }
        if (route == null) {
            return source.send(prepare(message));
        }
        if (!source.isDraining()) {
            return result;
        }
        result = route.sendWhileDraining(prepare(message));
        // The routes of a reload never had a path over the link that it replaces.
        return result == SendResult.UNAVAILABLE && route.uses(source.link()) ? source.send(prepare(message)) : result;
    }

    private Transfer prepare(Message message) {
        message.fill(transfer);
        boolean relayed = message.verdict().outcome() == Outcome.RELAYED;
        transfer.sheddable = relayed && message.arrival().opensOrdinaryDialogue();
        transfer.sender = relayed && !message.departure().isInOwnDialogue()
                ? message.arrival().link() << LINK_SHIFT
                        | message.arrival().label().networkIndicator << INDICATOR_SHIFT
                        | (message.arrival().label().opc & RoutingLabel.MAX_POINT_CODE)
                : Transfer.NO_SENDER;
        return transfer;
    }

    private static Reason reasonFor(SendResult failure) {
        return switch (failure) {
            case CONGESTED -> Reason.CONGESTION;
            case TOO_LONG -> Reason.TOO_LONG;
            case UNAVAILABLE, QUEUED -> Reason.NO_ROUTE;
        };
    }
}
