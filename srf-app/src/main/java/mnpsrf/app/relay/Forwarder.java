package mnpsrf.app.relay;

import mnpsrf.app.routing.Hlr;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.sccp.Unitdata;

/** Sends a message on with a new called address, or the one it has. All else passes through as it came. */
final class Forwarder {
    private final RelayPlan plan;
    private final Responder responder;

    Forwarder(RelayPlan plan, Responder responder) {
        this.plan = plan;
        this.responder = responder;
    }

    void toHlr(Slot slot, SccpAddress called, Hlr hlr) {
        called.newTitle(SccpAddress.NATURE_INTERNATIONAL).append(hlr.globalTitle());
        if (called.ssn <= 0 && hlr.destination().routeOnSsn()) {
            called.ssn = SccpAddress.SSN_HLR;
        }
        forward(slot, called, hlr.destination(), true, true);
    }

    void withRoutingNumber(Slot slot, SccpAddress called, Digits routingNumber, Digits msisdn, Destination to) {
        NumberForm form = plan.config.routing().calledAddress();
        plan.numbering.write(form, routingNumber, msisdn, called.newTitle(Natures.inSccp(form.nature())));
        forward(slot, called, to, true, true);
    }

    void withNumber(Slot slot, SccpAddress called, Digits msisdn, Destination to) {
        called.newTitle(SccpAddress.NATURE_INTERNATIONAL).append(msisdn);
        forward(slot, called, to, true, true);
    }

    /** For a title that the next node must translate in its turn, which it cannot if it gave the message to us. */
    void unchanged(Slot slot, SccpAddress called, Destination to) {
        forward(slot, called, to, false, true);
    }

    /** For a title that a rule sends to a node. That may well be the point code it came from. */
    void toNode(Slot slot, SccpAddress called, Destination to) {
        forward(slot, called, to, false, false);
    }

    private void forward(Slot slot, SccpAddress called, Destination to, boolean newTitle, boolean neverBack) {
        Unitdata in = slot.in;
        if (in.type.isExtended() && in.hopCounter <= 1) {
            responder.refuse(slot, Reason.HOP_COUNTER);
            return;
        }
        if (!plan.aim(slot, to)) {
            responder.refuse(slot, Reason.NO_ROUTE);
            return;
        }
        Unitdata out = slot.out;
        out.copy(in);
        out.hopCounter = Math.min(in.hopCounter, Unitdata.MAX_HOP_COUNTER + 1) - 1;
        if (adapt(called, to) || newTitle) {
            // A point code that was there named us, and would mislead the next node.
            called.pointCode =
                    called.routeOnSsn && called.pointCode != SccpAddress.ABSENT ? to.pointCode() : SccpAddress.ABSENT;
            out.called.wrap(slot.scratch, Slot.CALLED_AT, called.encode(slot.scratch, Slot.CALLED_AT) - Slot.CALLED_AT);
        }
        if (neverBack && isBackWhereItCameFrom(slot)) {
            responder.refuse(slot, Reason.ROUTING_LOOP);
            return;
        }
        if (SccpAddress.lacksPointCode(in.calling)) {
            // Without it, the answer would go to our point code.
            int opc = slot.label.opc & RoutingLabel.MAX_POINT_CODE;
            int end = SccpAddress.addPointCode(in.calling, opc, slot.scratch, Slot.CALLING_AT);
            out.calling.wrap(slot.scratch, Slot.CALLING_AT, end - Slot.CALLING_AT);
        }
        slot.outcome = Outcome.RELAYED;
    }

    private boolean isBackWhereItCameFrom(Slot slot) {
        return slot.dpc == slot.label.opc
                && slot.networkIndicator == plan.indicatorOf(slot)
                && slot.out.called.sameAs(slot.in.called);
    }

    /** Gives an address what its destination asks for, and returns whether it has to be written again. */
    private static boolean adapt(SccpAddress called, Destination to) {
        boolean changed = called.routeOnSsn;
        Integer ssn = to.ssn();
        if (ssn != null && ssn != called.ssn) {
            called.ssn = ssn;
            changed = true;
        }
        Integer translationType = to.translationType();
        if (translationType != null && translationType != called.translationType) {
            called.setTranslationType(translationType);
            changed = true;
        }
        called.routeOnSsn = to.routeOnSsn() && called.ssn > 0;
        return changed || called.routeOnSsn;
    }
}
