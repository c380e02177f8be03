package mnpsrf.app.relay;

import mnpsrf.npdb.NpdbReader;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what becomes of each message, and prepares what leaves. It touches no socket. One thread's. */
public final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

    /** Later failures are counted alone, so that one kind of message cannot fill the log. */
    private static final int MAX_LOGGED_FAILURES = 10;

    private final RelayPlan plan;
    private final CalledParty called;
    private final Responder responder;
    private final Forwarder forwarder;
    private final SubscriberService subscribers;
    private int loggedFailures;

    public Relay(RelayPlan plan, NpdbReader npdb) {
        this.plan = plan;
        called = new CalledParty(plan);
        responder = new Responder(plan);
        forwarder = new Forwarder(plan, responder);
        subscribers = new SubscriberService(plan, npdb, called, forwarder, responder);
    }

    /** Gives a loaded slot its outcome, and never throws. Call it between the NPDB reader's enter and exit. */
    public void handle(Slot slot) {
        slot.begin();
        try {
            if (admit(slot)) {
                route(slot);
            }
        } catch (RuntimeException e) {
            if (!(e instanceof SubscriberService.LookupFailure)) {
                slot.drop(Reason.INTERNAL_ERROR);
            }
            if (loggedFailures < MAX_LOGGED_FAILURES) {
                loggedFailures++;
                LOG.error("internal error on a message from point code {}", slot.label.opc, e);
            }
        }
    }

    private boolean admit(Slot slot) {
        if (slot.label.service != RoutingLabel.SERVICE_SCCP) {
            slot.drop(Reason.NOT_SCCP);
        } else if (!plan.isOurPointCode(slot.link, slot.label.dpc)) {
            slot.drop(Reason.WRONG_POINT_CODE);
        } else {
            Unitdata.Reading reading = slot.in.decode(slot.bytes, 0, slot.length);
            slot.decoded = reading == Unitdata.Reading.OK;
            if (!slot.decoded) {
                slot.drop(reading == Unitdata.Reading.MALFORMED ? Reason.MALFORMED_SCCP : Reason.NOT_CONNECTIONLESS);
            }
        }
        return slot.decoded;
    }

    private void route(Slot slot) {
        CalledParty.Kind kind = called.read(slot.in.called);
        switch (kind) {
            case SUBSCRIBER, OUR_ROUTING_NUMBER -> subscribers.serve(slot, kind);
            case NODE -> forwarder.toNode(slot, called.address, called.destination());
            case OTHER_NETWORK -> forwarder.unchanged(slot, called.address, called.destination());
            case SELF -> {
                if (slot.in.type.isService()) {
                    slot.drop(Reason.RETURNED_TO_US);
                } else {
                    subscribers.serve(slot, kind);
                }
            }
            case UNKNOWN -> responder.refuse(slot, Reason.NO_TRANSLATION);
            case UNREADABLE -> responder.refuse(slot, Reason.BAD_CALLED_ADDRESS);
        }
    }
}
