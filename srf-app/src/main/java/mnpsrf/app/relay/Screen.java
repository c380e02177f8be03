package mnpsrf.app.relay;

import java.util.Set;
import mnpsrf.app.routing.Numbering;
import mnpsrf.config.relay.Operation;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.tcap.TcapMessage;

/**
 * Keeps outsiders from asking where a subscriber is, or for an IMSI. It looks at every dialogue that passes, since an
 * outsider could as well address the HLR itself. One thread's.
 */
final class Screen {
    private final Set<Operation> refused;
    private final Responder responder;
    private final Request request;

    Screen(RelayPlan plan, Responder responder) {
        this.responder = responder;
        refused = plan.config.privacy().refusedFromOutside();
        request = new Request(plan.numbering);
    }

    /** Returns whether it has refused the message. */
    boolean refuses(Slot slot, SccpAddress called) {
        if (slot.in.type.isService() || !slot.startsWith(TcapMessage.BEGIN) || responder.sender.mayQuery(slot)) {
            return false;
        }
        slot.needsArgument = slot.in.isSegment();
        Operation operation = request.read(slot.in, called);
        if (operation == null || !refused.contains(operation)) {
            return false;
        }
        slot.operation = operation;
        slot.number = Numbering.pack(request.argument());
        if (request.invokesMap() && request.map.isKnownVersion()) {
            // sendIMSI has no error for a refusal.
            MapError error = operation == Operation.SEND_IMSI ? MapError.UNKNOWN_SUBSCRIBER : MapError.ATI_NOT_ALLOWED;
            slot.reason = Reason.NOT_ALLOWED;
            MapReply.error(responder.begin(slot), request.tcap, request.map.version(), error);
            responder.answer(slot, called.ssn);
        } else {
            responder.refuse(slot, Reason.NOT_ALLOWED);
        }
        return true;
    }
}
