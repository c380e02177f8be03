package mnpsrf.ss7.relay;

import java.util.Objects;
import mnpsrf.config.relay.MtSmsConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.map.MapRequest;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Handover;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.message.Verdict;
import mnpsrf.ss7.routing.Action;
import mnpsrf.ss7.routing.Countries;
import mnpsrf.ss7.routing.CountryPlan;
import mnpsrf.ss7.routing.Facts;
import mnpsrf.ss7.routing.Facts.Service;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.Rule;
import org.jspecify.annotations.Nullable;

/** Serves a message that concerns a subscriber: finds its number, asks the classifier, and does as it says. */
final class SubscriberService implements Ss7Service {
    private final RoutingPlan plan;
    private final CalledParty called;
    private final Forwarder forwarder;
    private final Responder responder;
    private final Interconnect interconnect;
    private final Nplr nplr;
    private final @Nullable MtSms mtSms;
    private final Resolver resolver;
    private final Request request;
    private final FactFinder finder;
    private final Facts facts;
    private final SubscriberNumber number;

    SubscriberService(
            LiveRoutes routes, Resolver resolver, CalledParty called, Forwarder forwarder, Responder responder) {
        plan = routes.plan();
        this.resolver = resolver;
        this.called = called;
        this.forwarder = forwarder;
        this.responder = responder;
        interconnect = new Interconnect(routes, called, forwarder);
        nplr = new Nplr(plan);
        MtSmsConfig answered = plan.config().mtSms();
        mtSms = answered == null ? null : new MtSms(plan, answered);
        request = new Request(responder.sender);
        finder = new FactFinder(plan, responder.sender);
        facts = finder.facts;
        number = new SubscriberNumber(called, request);
    }

    @Override
    public boolean serve(Message message, CalledParty.Kind kind) {
        message.verdict().needWholeMessageIf(message.arrival().sccp().isSegment() && routeNeedsWholeMessage(message));
        message.verdict().setOperation(request.read(message.arrival().sccp(), called.address));
        CountryPlan country = country(message);
        finder.readMessage(message, request, country, called.address, kind == CalledParty.Kind.OUR_ROUTING_NUMBER);
        if (kind == CalledParty.Kind.OTHER_ROUTING_NUMBER && !(facts.service == Service.SMS && country.isG565())) {
            // Another relay has resolved it. G565 alone forbids such transit.
            forwarder.unchanged(message, called.address, called.destination());
        } else if (facts.service == Service.PORTABILITY_QUERY && !responder.sender.mayQuery(message)) {
            refuse(message, Reason.NOT_ALLOWED, MapError.ATI_NOT_ALLOWED, true);
        } else {
            resolve(message, kind, country);
        }
        return true;
    }

    /** The country whose conventions say what kind of message it is: that of its called address, or else of its argument. */
    private CountryPlan country(Message message) {
        Countries countries = plan.countries();
        CountryPlan found = countries.isOne() ? countries.home() : called.country();
        found = found != null ? found : countries.ofNumber(request.argument(message));
        return found != null ? found : countries.home();
    }

    private boolean routeNeedsWholeMessage(Message message) {
        if (message.arrival().sccp().type.isService()) {
            return false;
        }
        return called.msisdn.length() == 0
                || (plan.routesByOperation() && message.arrival().startsWith(TcapMessage.BEGIN))
                || (!Request.isCcbs(called.address)
                        && MapRequest.mayBeForTheNplr(message.arrival().sccp().data));
    }

    private void resolve(Message message, CalledParty.Kind kind, CountryPlan country) {
        long msisdn = number.choose(message, country, isForTheNplr());
        message.verdict().setNumber(msisdn);
        if (msisdn == Msisdn.NONE && isForTheNplr()) {
            refuseBadRequest(message);
        } else if (msisdn == Msisdn.NONE) {
            responder.refuse(message, kind == CalledParty.Kind.SELF ? Reason.NOT_FOR_US : Reason.BAD_NUMBER);
        } else {
            Resolution found = resolver.resolve(msisdn);
            if (found.result() == Resolution.Result.FOUND) {
                decide(message, kind, found);
            } else {
                refuseUnresolved(message, found.result());
            }
        }
    }

    private void decide(Message message, CalledParty.Kind kind, Resolution found) {
        Verdict verdict = message.verdict();

        finder.readResolution(message, found);
        Rule rule = plan.countries().of(found.serving()).classifier().decide(facts, found.numberClass());
        if (rule.action() == Action.ANSWER && !found.hasUsualLength()) {
            refuse(message, Reason.WRONG_LENGTH, MapError.UNKNOWN_SUBSCRIBER, true);
            return;
        }
        if (mtSms != null && rule.action().leavesOurNetwork() && isForMtSms(message, mtSms, found)) {
            if (mtSms.prepare(found, number.digits())) {
                verdict.decide(found, Rule.MT_SMS);
                mtSms.write(responder.begin(message), request.tcap);
                responder.answer(message, called.address.ssn);
                return;
            }
            verdict.setReason(Reason.NOT_EDITED_TOO_LONG);
        }
        verdict.decide(found, rule);
        act(message, rule.action(), kind, found);
        if (verdict.outcome() != Outcome.RELAYED) {
            return;
        }
        if (facts.carriesOurRoutingNumber && rule.action().leavesOurNetwork()) {
            interconnect.markMismatch(message);
        }
        if (plan.endsDialoguesOf(verdict.operation()) && request.opensDialogue() && rule != Rule.SMS_ROUTER) {
            verdict.handOver(Handover.NEW_DIALOGUE);
        }
    }

    private boolean isForMtSms(Message message, MtSms service, Resolution found) {
        return message.verdict().operation() == Operation.SEND_ROUTING_INFO_FOR_SM
                && request.invokesMap()
                && request.map.isKnownVersion()
                && !facts.carriesOurRoutingNumber
                && found.hasUsualLength()
                && responder.sender.isListed(message, service.senders);
    }

    private boolean isForTheNplr() {
        return facts.service == Service.CALL || facts.service == Service.PORTABILITY_QUERY;
    }

    private void refuseUnresolved(Message message, Resolution.Result result) {
        if (result == Resolution.Result.FAILED) {
            refuse(message, Reason.LOOKUP_FAILED, MapError.SYSTEM_FAILURE, isForTheNplr());
        } else if (result == Resolution.Result.NOT_CONFIGURED) {
            refuse(message, Reason.NOT_CONFIGURED, MapError.SYSTEM_FAILURE, isForTheNplr());
        } else if (facts.carriesOurRoutingNumber) {
            refuseMismatch(message);
        } else {
            refuse(message, Reason.UNKNOWN_RANGE, MapError.UNKNOWN_SUBSCRIBER, true);
        }
    }

    private void act(Message message, Action action, CalledParty.Kind kind, Resolution found) {
        switch (action) {
            case TO_HLR ->
                forwarder.toHlr(message, called.address, plan.addresses().of(found.hlr()));
            case TO_SMS_ROUTER ->
                forwarder.toHlr(
                        message,
                        called.address,
                        Objects.requireNonNull(plan.sms().router()));
            case TO_SUBSCRIPTION_NETWORK ->
                interconnect.withRoutingNumber(message, facts.service, found, number.digits());
            case TO_RANGE_HOLDER -> interconnect.toRangeHolder(message, facts.service, found, number, kind);
            case TO_DELIVERER -> interconnect.toOurDeliverer(message, found, number, kind);
            case ANSWER -> answer(message, found);
            case REFUSE_MISMATCH -> refuseMismatch(message);
            // G565 wants a permanent error, and both of its operations have this one.
            case REFUSE_NO_AGREEMENT -> refuse(message, Reason.NO_AGREEMENT, MapError.UNKNOWN_SUBSCRIBER, true);
            case CONTINUE, PASS_ON, REFUSE_SENDER ->
                throw new IllegalStateException(action + " is for another service");
        }
    }

    private void answer(Message message, Resolution found) {
        Digits msisdn = number.digits();
        if (!number.isFromArgument() || !request.map.isKnownVersion()) {
            refuseBadRequest(message);
        } else if (facts.service == Service.PORTABILITY_QUERY) {
            nplr.portabilityInfo(responder.begin(message), request.tcap, msisdn, found);
            responder.answer(message, called.address.ssn);
        } else if (nplr.routingInfo(responder.begin(message), request.tcap, request.map.version(), msisdn, found)) {
            responder.answer(message, called.address.ssn);
        } else {
            refuse(message, Reason.ROAMING_NUMBER_TOO_LONG, MapError.SYSTEM_FAILURE, true);
        }
    }

    private void refuseBadRequest(Message message) {
        // An interrogation by IMSI is well formed, but portability is a matter of numbers.
        if (request.map.hasMsisdn() || !request.map.isKnownVersion() || facts.service == Service.PORTABILITY_QUERY) {
            refuse(message, Reason.BAD_NUMBER, MapError.UNEXPECTED_DATA_VALUE, true);
        } else {
            message.verdict().setReason(Reason.BAD_ARGUMENT);
            TcapReply.rejectMistypedParameter(responder.begin(message), request.tcap);
            responder.answer(message, called.address.ssn);
        }
    }

    /** G565 wants the SMSC told, so one that asked for no return gets the MAP error after all. */
    private void refuseMismatch(Message message) {
        Operation operation = message.verdict().operation();
        boolean inSccp = operation != null
                && operation.isSms()
                && plan.sms().refusesInSccp()
                && message.arrival().sccp().isReturnable();
        refuse(message, Reason.NPDB_MISMATCH, MapError.NPDB_MISMATCH, !inSccp);
    }

    /** Refuses in MAP where that is ours to do and we speak the dialogue's version, and otherwise in SCCP. */
    private void refuse(Message message, Reason reason, MapError error, boolean inMap) {
        if (inMap && request.invokesMap() && request.map.isKnownVersion()) {
            message.verdict().setReason(reason);
            MapReply.error(responder.begin(message), request.tcap, request.map.version(), error);
            responder.answer(message, called.address.ssn);
        } else if (isForTheNplr()) {
            message.verdict().setReason(reason.alarm() != null ? reason : Reason.UNSUPPORTED_VERSION);
            MapReply.refuseVersion(responder.begin(message), request.tcap);
            responder.answer(message, called.address.ssn);
        } else {
            responder.refuse(message, reason);
        }
    }
}
