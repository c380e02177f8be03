package mnpsrf.ss7.relay;

import java.util.Arrays;
import java.util.List;
import mnpsrf.config.relay.InConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.inap.InReply;
import mnpsrf.sigtran.inap.InitialDp;
import mnpsrf.sigtran.inap.IsupNumber;
import mnpsrf.sigtran.tcap.BerWriter;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.sigtran.tcap.TcapReply;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.routing.Action;
import mnpsrf.ss7.routing.CountryPlan;
import mnpsrf.ss7.routing.Facts;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.Rule;
import mnpsrf.ss7.routing.WireNumbers;

/** The number portability database that a switch asks by InitialDP (GSM 03.66, annex A). One thread's. */
final class InService implements Ss7Service {
    private final RoutingPlan plan;
    private final InConfig config;
    private final Resolver resolver;
    private final CalledParty called;
    private final Responder responder;
    private final int[] serviceKeys;
    private final int[] originatingKeys;
    private final int[] originatingEvents;

    private final TcapMessage tcap = new TcapMessage();
    private final InitialDp request = new InitialDp();
    private final Facts facts = new Facts();
    private final Digits msisdn = new Digits();
    private final IsupNumber destination = new IsupNumber();

    InService(RoutingPlan plan, InConfig config, Resolver resolver, CalledParty called, Responder responder) {
        this.called = called;
        this.plan = plan;
        this.config = config;
        this.resolver = resolver;
        this.responder = responder;
        serviceKeys = sorted(config.serviceKeys());
        originatingKeys = sorted(config.originating().serviceKeys());
        originatingEvents = sorted(config.originating().events());

        facts.service = Facts.Service.INITIAL_DP;
        destination.nature = Natures.inIsup(config.connect());
    }

    private static int[] sorted(List<Integer> values) {
        return values.stream().mapToInt(value -> value).sorted().toArray();
    }

    @Override
    public boolean serve(Message message, CalledParty.Kind kind) {
        if (message.arrival().sccp().isSegment()) {
            return false;
        }
        int ssn = called.address.ssn;
        if (!tcap.decode(message.arrival().sccp().data)
                || tcap.type() != TcapMessage.BEGIN
                || tcap.component() != TcapMessage.INVOKE) {
            responder.refuse(message, Reason.BAD_ARGUMENT);
            return true;
        }
        BerWriter out = responder.begin(message);
        if (!InReply.isKnownContext(tcap.context)) {
            message.verdict().setReason(Reason.UNSUPPORTED_VERSION);
            Integer cap = config.capSsn();
            InReply.refuseContext(out, tcap, cap != null && cap == ssn);
        } else if (tcap.code() != InitialDp.OPERATION) {
            message.verdict().setReason(Reason.NOT_FOR_US);
            TcapReply.rejectUnrecognizedOperation(out, tcap);
        } else {
            message.verdict().setOperation(Operation.INITIAL_DP);
            read(message, out);
        }
        responder.answer(message, ssn);
        return true;
    }

    private void read(Message message, BerWriter out) {
        InitialDp.Reading reading = request.decode(tcap);
        if (!responder.sender.mayQuery(message)) {
            error(message, out, Reason.NOT_ALLOWED, InReply.TASK_REFUSED);
        } else if (reading == InitialDp.Reading.MISTYPED) {
            message.verdict().setReason(Reason.BAD_ARGUMENT);
            TcapReply.rejectMistypedParameter(out, tcap);
        } else if (reading == InitialDp.Reading.MISSING_PARAMETER) {
            error(message, out, Reason.BAD_ARGUMENT, InReply.MISSING_PARAMETER);
        } else if (!isOurServiceKey(request.serviceKey())) {
            error(message, out, Reason.UNKNOWN_SERVICE_KEY, InReply.UNEXPECTED_DATA_VALUE);
        } else {
            responder.sender.international(message, Natures.of(request.called), request.called.digits, msisdn);
            message.verdict().setNumber(WireNumbers.pack(msisdn));
            if (message.verdict().number() == Msisdn.NONE) {
                error(message, out, Reason.BAD_NUMBER, InReply.UNEXPECTED_DATA_VALUE);
            } else {
                lookUp(message, out);
            }
        }
    }

    private boolean isOurServiceKey(int key) {
        return serviceKeys.length == 0 ? key != InitialDp.BAD_KEY : Arrays.binarySearch(serviceKeys, key) >= 0;
    }

    private void lookUp(Message message, BerWriter out) {

        Resolution found = resolver.resolve(message.verdict().number());
        switch (found.result()) {
            case FAILED -> error(message, out, Reason.LOOKUP_FAILED, InReply.SYSTEM_FAILURE);
            case FOUND -> {
                if (found.hasUsualLength()) {
                    answer(message, out, found);
                } else {
                    unallocated(message, out);
                }
            }
            case IN_NO_RANGE -> unallocated(message, out);
            case NOT_CONFIGURED -> error(message, out, Reason.NOT_CONFIGURED, InReply.SYSTEM_FAILURE);
        }
    }

    private void answer(Message message, BerWriter out, Resolution found) {
        CountryPlan country = plan.countries().of(found.serving());

        facts.originating = Arrays.binarySearch(originatingKeys, request.serviceKey()) >= 0
                || (originatingEvents.length > 0 && Arrays.binarySearch(originatingEvents, request.event()) >= 0);
        Rule rule = country.classifier().decide(facts, found.numberClass());
        message.verdict().decide(found, rule);
        if (rule.action() == Action.CONTINUE) {
            InReply.continueCall(out, tcap);
        } else {
            country.numbering()
                    .write(
                            config.connect(),
                            plan.addresses().of(found.serving()).routingNumber(found),
                            msisdn,
                            destination.digits.clear());
            InReply.connect(out, tcap, destination);
        }
    }

    private void unallocated(Message message, BerWriter out) {
        if (config.unallocated() == InConfig.Unallocated.CONTINUE) {
            InReply.continueCall(out, tcap);
        } else if (config.unallocated() == InConfig.Unallocated.RELEASE
                && plan.countries().ofNumber(msisdn) != null) {
            message.verdict().setReason(Reason.UNKNOWN_RANGE);
            InReply.releaseCall(out, tcap, config.releaseCause());
        } else {
            error(message, out, Reason.UNKNOWN_RANGE, InReply.UNEXPECTED_DATA_VALUE);
        }
    }

    private void error(Message message, BerWriter out, Reason reason, int code) {
        message.verdict().setReason(reason);
        InReply.error(out, tcap, code);
    }
}
