package mnpsrf.app.relay;

import java.util.Objects;
import mnpsrf.app.routing.Action;
import mnpsrf.app.routing.Facts;
import mnpsrf.app.routing.Network;
import mnpsrf.app.routing.NumberClass;
import mnpsrf.app.routing.Numbering;
import mnpsrf.app.routing.Subscription;
import mnpsrf.config.relay.Destination;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.NpdbReader;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapOperation;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.map.MapRequest;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;

/** Serves a message that concerns a subscriber: gathers its facts, asks the classifier, and does as it says. */
final class SubscriberService {
    /** CCBS: not MAP, though it uses some of the same operation codes. */
    private static final int SSN_SUPPLEMENTARY_SERVICES = 11;

    private static final int TT_CCBS = 17;

    private final RelayPlan plan;
    private final CalledParty called;
    private final CallingParty calling;
    private final Forwarder forwarder;
    private final Responder responder;
    private final Nplr nplr;
    private final Subscription subscription;
    private final TcapMessage tcap = new TcapMessage();
    private final MapRequest request = new MapRequest();
    private final Facts facts = new Facts();
    private final Digits argument = new Digits();

    SubscriberService(RelayPlan plan, NpdbReader npdb, CalledParty called, Forwarder forwarder, Responder responder) {
        this.plan = plan;
        this.called = called;
        this.forwarder = forwarder;
        this.responder = responder;
        calling = responder.sender;
        nplr = new Nplr(plan);
        subscription = new Subscription(plan.numbers, npdb);
    }

    void serve(Slot slot, CalledParty.Kind kind) {
        boolean segment = slot.in.isSegment();
        slot.needsArgument = segment
                && mayBeMap(slot)
                && (called.msisdn.length() == 0 || MapRequest.mayBeSendRoutingInfo(slot.in.data));
        slot.operation = !segment && mayBeMap(slot) && tcap.decode(slot.in.data) ? request.decode(tcap) : null;
        facts.callRelated = slot.operation == MapOperation.SEND_ROUTING_INFO && !request.isOptimalRouting();
        facts.carriesOurRoutingNumber = kind == CalledParty.Kind.OUR_ROUTING_NUMBER;
        if (facts.callRelated) {
            facts.origin = calling.origin(slot);
        }
        Digits msisdn = chooseNumber(slot);
        if (slot.number == Msisdn.NONE) {
            refuseWithoutNumber(slot, kind);
        } else if (lookUp(slot)) {
            NumberClass numberClass = subscription.numberClass();
            slot.numberClass = numberClass;
            act(slot, plan.classifier.decide(facts, numberClass), msisdn);
        }
    }

    /** A returned message holds a request too, but not one for us to answer. */
    private boolean mayBeMap(Slot slot) {
        return !slot.in.type.isService()
                && called.address.ssn != SSN_SUPPLEMENTARY_SERVICES
                && called.address.translationType != TT_CCBS;
    }

    /** The NPLR goes by the argument (C.2.2), and the relay by the called address; each falls back on the other. */
    private Digits chooseNumber(Slot slot) {
        if (slot.operation != null && (facts.callRelated || called.msisdn.length() == 0 || mayHaveFiller())) {
            argument.clear();
            if (request.hasMsisdn()) {
                plan.numbering.international(Natures.of(request.msisdn), request.msisdn.digits, argument);
            }
            slot.number = Numbering.pack(argument);
            if (slot.number != Msisdn.NONE) {
                return argument;
            }
        }
        slot.number = Numbering.pack(called.msisdn);
        return called.msisdn;
    }

    /** Only the argument can say for certain whether the last 0 of a title without an odd/even flag is a digit. */
    private boolean mayHaveFiller() {
        Digits title = called.address.digits;
        return called.address.gti == CalledParty.GTI_WITHOUT_PARITY && title.at(title.length() - 1) == 0;
    }

    private boolean lookUp(Slot slot) {
        Subscription.Result result;
        try {
            result = subscription.lookUp(slot.number);
        } catch (RuntimeException | InternalError e) {
            refuse(slot, Reason.LOOKUP_FAILED, MapError.SYSTEM_FAILURE, facts.callRelated);
            throw new LookupFailure(e);
        }
        if (result == Subscription.Result.NOT_CONFIGURED) {
            refuse(slot, Reason.NOT_CONFIGURED, MapError.SYSTEM_FAILURE, facts.callRelated);
        } else if (result == Subscription.Result.IN_NO_RANGE && facts.carriesOurRoutingNumber) {
            refuse(slot, Reason.NPDB_MISMATCH, MapError.NPDB_MISMATCH, slot.operation != null);
        } else if (result == Subscription.Result.IN_NO_RANGE) {
            refuse(slot, Reason.UNKNOWN_RANGE, MapError.UNKNOWN_SUBSCRIBER, slot.operation != null);
        }
        return result == Subscription.Result.FOUND;
    }

    private void act(Slot slot, Action action, Digits msisdn) {
        switch (action) {
            case TO_HLR -> forwarder.toHlr(slot, called.address, subscription.hlr());
            case TO_SUBSCRIPTION_NETWORK -> {
                Network network = subscription.serving();
                forwarder.withRoutingNumber(slot, called.address, network.routingNumber(), msisdn, at(network));
            }
            case TO_RANGE_HOLDER -> {
                if (msisdn == called.msisdn || msisdn.sameAs(called.msisdn)) {
                    forwarder.unchanged(slot, called.address, at(subscription.rangeHolder()));
                } else {
                    forwarder.withNumber(slot, called.address, msisdn, at(subscription.rangeHolder()));
                }
            }
            case ANSWER -> answer(slot, msisdn);
            case REFUSE_MISMATCH -> refuse(slot, Reason.NPDB_MISMATCH, MapError.NPDB_MISMATCH, slot.operation != null);
        }
    }

    private static Destination at(Network foreign) {
        return Objects.requireNonNull(foreign.destination());
    }

    private void answer(Slot slot, Digits msisdn) {
        if (msisdn != argument || !request.isKnownVersion()) {
            refuseBadRequest(slot);
        } else if (nplr.write(responder.begin(slot), tcap, request.version(), msisdn, subscription)) {
            responder.answer(slot, called.address.ssn);
        } else {
            refuse(slot, Reason.ROAMING_NUMBER_TOO_LONG, MapError.SYSTEM_FAILURE, true);
        }
    }

    private void refuseWithoutNumber(Slot slot, CalledParty.Kind kind) {
        if (facts.callRelated) {
            refuseBadRequest(slot);
        } else {
            responder.refuse(slot, kind == CalledParty.Kind.SELF ? Reason.NOT_FOR_US : Reason.BAD_NUMBER);
        }
    }

    private void refuseBadRequest(Slot slot) {
        if (request.hasMsisdn() || !request.isKnownVersion()) {
            refuse(slot, Reason.BAD_NUMBER, MapError.UNEXPECTED_DATA_VALUE, true);
        } else {
            slot.reason = Reason.BAD_ARGUMENT;
            TcapReply.rejectMistypedParameter(responder.begin(slot), tcap);
            responder.answer(slot, called.address.ssn);
        }
    }

    /** Refuses in MAP where that is ours to do and we speak the dialogue's version, and otherwise in SCCP. */
    private void refuse(Slot slot, Reason reason, MapError error, boolean inMap) {
        if (inMap && request.isKnownVersion()) {
            slot.reason = reason;
            MapReply.error(responder.begin(slot), tcap, request.version(), error);
            responder.answer(slot, called.address.ssn);
        } else if (facts.callRelated) {
            slot.reason = reason.alarm() != null ? reason : Reason.UNSUPPORTED_VERSION;
            MapReply.refuseVersion(responder.begin(slot), tcap);
            responder.answer(slot, called.address.ssn);
        } else {
            responder.refuse(slot, reason);
        }
    }

    /** The NPDB threw, and the message has been refused for it. */
    static final class LookupFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        LookupFailure(Throwable cause) {
            super("the NPDB could not be read", cause);
        }
    }
}
