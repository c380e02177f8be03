package mnpsrf.app.ring;

import mnpsrf.app.relay.Outcome;
import mnpsrf.app.relay.Reason;
import mnpsrf.app.relay.RelayPlan;
import mnpsrf.app.relay.Responder;
import mnpsrf.app.relay.Slot;
import mnpsrf.app.status.TrafficStats;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.SendResult;
import mnpsrf.sigtran.m3ua.RoutingLabel;

/** The last stage: queues what a slot has to send, and counts how the message ended. The I/O thread's. */
final class Dispatcher {
    private final Link[] links;
    private final TrafficStats stats;
    private final Responder responder;
    private final RoutingLabel label = new RoutingLabel();

    Dispatcher(RelayPlan plan, TrafficStats stats) {
        this.stats = stats;
        links = plan.links().toArray(Link[]::new);
        responder = new Responder(plan);
    }

    void dispatch(Slot slot) {
        // At most twice round: what cannot be relayed is returned, and a return that cannot be sent is dropped.
        while (slot.outcome != Outcome.DROPPED) {
            SendResult result = send(slot);
            if (result == SendResult.QUEUED) {
                break;
            }
            if (slot.outcome == Outcome.RELAYED) {
                responder.refuse(slot, reasonFor(result));
            } else {
                slot.drop(slot.reason != null ? slot.reason : reasonFor(result));
            }
        }
        stats.record(slot);
    }

    void flush() {
        for (Link link : links) {
            link.flush();
        }
    }

    private SendResult send(Slot slot) {
        label.copy(slot.label);
        label.dpc = slot.dpc;
        label.networkIndicator = slot.networkIndicator;
        if (slot.route != null) {
            return slot.route.send(label, slot.out);
        }
        return slot.source == null ? SendResult.UNAVAILABLE : slot.source.send(label, slot.out);
    }

    private static Reason reasonFor(SendResult failure) {
        return switch (failure) {
            case CONGESTED -> Reason.CONGESTION;
            case TOO_LONG -> Reason.TOO_LONG;
            case UNAVAILABLE, QUEUED -> Reason.NO_ROUTE;
        };
    }
}
