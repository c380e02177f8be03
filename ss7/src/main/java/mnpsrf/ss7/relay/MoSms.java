package mnpsrf.ss7.relay;

import java.util.List;
import mnpsrf.config.relay.MoSmsConfig;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.Senders;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.map.ForwardSm;
import mnpsrf.sigtran.map.MapError;
import mnpsrf.sigtran.map.MapReply;
import mnpsrf.sigtran.map.Tpdu;
import mnpsrf.sigtran.sccp.SccpAddress;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.ss7.message.Arrival;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.message.Verdict;
import mnpsrf.ss7.routing.CountryPlan;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.Rule;
import mnpsrf.ss7.routing.SenderList;
import mnpsrf.ss7.routing.WireNumbers;
import org.jspecify.annotations.Nullable;

/** Relays a short message to one of our SMSCs with the routing number in its destination, unless its sender has left us. One thread's. */
final class MoSms implements Ss7Service {

    private final RoutingPlan plan;
    private final Resolver resolver;
    private final CalledParty called;
    private final Responder responder;
    private final TitleRelay onward;
    private final NumberEditor editor;
    private final SenderList titles;

    /** By a country's index: whether senders with its numbers are checked. They are where we have a network. */
    private final boolean[] checked;

    private final boolean checksSenders;
    private final TcapMessage tcap = new TcapMessage();
    private final ForwardSm request = new ForwardSm();
    private final DialledNumber destination = new DialledNumber();
    private final Digits sender = new Digits();

    MoSms(
            RoutingPlan plan,
            MoSmsConfig config,
            Resolver resolver,
            CalledParty called,
            Responder responder,
            TitleRelay onward) {
        this.plan = plan;
        this.resolver = resolver;
        this.called = called;
        this.responder = responder;
        this.onward = onward;
        editor = new NumberEditor(plan, config.destination(), false, resolver, responder.sender);
        titles = new SenderList(new Senders(config.titlePrefixes(), List.of()));
        checksSenders = config.checkSender();
        checked = new boolean[plan.numbers().countries().size()];
        plan.numbers().own().forEach(network -> checked[network.country().index()] = true);
    }

    @Override
    public boolean serve(Message message, CalledParty.Kind kind) {
        Arrival arrival = message.arrival();
        boolean mayHoldOne = arrival.opensDialogue()
                || (arrival.startsWith(TcapMessage.CONTINUE)
                        && !arrival.sccp().type.isService());
        if (!mayHoldOne || !called.isIn(titles) || message.waitsForItsSegments()) {
            return false;
        }
        boolean decoded = tcap.decode(arrival.sccp().data);
        if (decoded && !ForwardSm.isIn(tcap)) {
            return false;
        }
        boolean first = decoded && ForwardSm.isFirstIn(tcap);
        ForwardSm.Reading reading = first ? request.decode(tcap.parameter) : ForwardSm.Reading.UNREADABLE;
        if (reading == ForwardSm.Reading.TERMINATED) {
            return false;
        }
        Verdict verdict = message.verdict();
        verdict.setOperation(decoded ? Operation.MO_FORWARD_SM : null);
        Reason objection = first && checksSenders ? checkSender(message) : null;
        if (objection == Reason.SENDER_NOT_OURS) {
            verdict.setReason(objection);
            // Only MAP 1 has a Begin with no context, and it has no Continue before the message.
            int version = tcap.type() == TcapMessage.BEGIN && tcap.context.isEmpty() ? 1 : 3;
            MapReply.error(responder.begin(message), tcap, version, MapError.NOT_SC_SUBSCRIBER);
            responder.answer(message, called.address.ssn > 0 ? called.address.ssn : SccpAddress.SSN_MSC);
            return true;
        }
        onward.serve(message, kind);
        if (objection != null) {
            verdict.noteIfRelayed(objection);
        } else if (reading == ForwardSm.Reading.ORIGINATED && Tpdu.readDestination(request.userData, destination)) {
            int spareOctets = ForwardSm.MAX_USER_DATA - request.userData.length() + destination.field.length() - 2;
            editor.edit(message, destination, Math.min(Tpdu.MAX_DIGITS, 2 * spareOctets));
        } else {
            verdict.noteIfRelayed(Reason.NOT_EDITED_UNREADABLE);
        }
        return true;
    }

    /** Null if the sender may use our SMSC. A lookup that fails refuses nobody. */
    private @Nullable Reason checkSender(Message message) {
        if (request.sender.digits.length() == 0) {
            return null;
        }
        long number = WireNumbers.pack(
                responder.sender.international(message, Natures.of(request.sender), request.sender.digits, sender));
        Resolution found = resolver.resolve(number);
        boolean known = found.result() == Resolution.Result.FOUND;
        if (number == Msisdn.NONE || (known && found.serving().isOurs())) {
            return null;
        }
        CountryPlan country =
                known ? plan.countries().of(found.serving()) : plan.countries().ofNumber(sender);
        if (country == null || !checked[country.country().index()]) {
            return null;
        }
        message.verdict().setNumber(number);
        if (Reason.ofFailed(found) != null) {
            return Reason.ofFailed(found);
        }
        message.verdict().decide(known ? found : null, Rule.SENDER_NOT_OURS);
        return Reason.SENDER_NOT_OURS;
    }
}
