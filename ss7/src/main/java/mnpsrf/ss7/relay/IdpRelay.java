package mnpsrf.ss7.relay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import mnpsrf.config.relay.IdpRelayConfig;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.Operation;
import mnpsrf.config.relay.Senders;
import mnpsrf.portability.Resolver;
import mnpsrf.sigtran.inap.InitialDp;
import mnpsrf.sigtran.tcap.TcapMessage;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.message.Verdict;
import mnpsrf.ss7.routing.Natures;
import mnpsrf.ss7.routing.RoutingPlan;
import mnpsrf.ss7.routing.Rule;
import mnpsrf.ss7.routing.SenderList;

/** Relays an InitialDP to a prepaid SCP with the routing number in its called number, so that the call is charged rightly. One thread's. */
final class IdpRelay implements Ss7Service {

    private final CalledParty called;
    private final TitleRelay onward;
    private final NumberEditor editor;
    private final CallingParty sender;
    private final SenderList titles;
    private final int[] serviceKeys;
    private final BitSet events = new BitSet();
    private final TcapMessage tcap = new TcapMessage();
    private final InitialDp request = new InitialDp();

    IdpRelay(
            RoutingPlan plan,
            IdpRelayConfig config,
            Resolver resolver,
            CalledParty called,
            CallingParty sender,
            TitleRelay onward) {
        this.called = called;
        this.onward = onward;
        this.sender = sender;
        editor = new NumberEditor(plan, config.calledNumber(), true, resolver, sender);
        titles = new SenderList(new Senders(config.titlePrefixes(), List.of()));
        serviceKeys =
                config.serviceKeys().stream().mapToInt(key -> key).sorted().toArray();
        config.events().forEach(events::set);
    }

    @Override
    public boolean serve(Message message, CalledParty.Kind kind) {
        if (!message.arrival().opensDialogue() || !called.isIn(titles) || message.waitsForItsSegments()) {
            return false;
        }
        Verdict verdict = message.verdict();
        if (!tcap.decode(message.arrival().sccp().data)) {
            onward.serve(message, kind);
            verdict.noteIfRelayed(Reason.NOT_EDITED_UNREADABLE);
            return true;
        }
        boolean sms = InitialDp.isForSms(tcap);
        if (!sms && !InitialDp.isForCall(tcap)) {
            return false;
        }
        verdict.setOperation(sms ? Operation.INITIAL_DP_SMS : Operation.INITIAL_DP);
        onward.serve(message, kind);
        InitialDp.Reading reading = request.decode(tcap);
        if (reading == InitialDp.Reading.MISTYPED || request.serviceKey() == InitialDp.BAD_KEY) {
            verdict.noteIfRelayed(Reason.NOT_EDITED_UNREADABLE);
        } else if (!isChosen(sms)) {
            verdict.decide(null, Rule.NOT_CHOSEN_FOR_EDIT);
        } else if (reading == InitialDp.Reading.OK
                && !sms
                && Natures.of(request.called) != Nature.INTERNATIONAL
                && sender.isInAnotherCountry(message)) {
            // An SMS is exempt, since it goes to our SMSC, which reads its number by our rules.
            verdict.decide(null, Rule.DIALLED_ABROAD);
        } else if (reading == InitialDp.Reading.OK) {
            editor.edit(message, request.called, request.maxDigits(tcap));
        } else {
            verdict.decide(null, Rule.NO_SUBSCRIBER_TO_EDIT);
        }
        return true;
    }

    /** A request that names no event is taken for one about what a subscriber has dialled. */
    private boolean isChosen(boolean sms) {
        if (serviceKeys.length > 0 && Arrays.binarySearch(serviceKeys, request.serviceKey()) < 0) {
            return false;
        }
        int event = request.event();
        if (sms) {
            return (event == InitialDp.NO_EVENT || event == InitialDp.SMS_COLLECTED_INFO)
                    && events.get(IdpRelayConfig.SMS_COLLECTED_INFO);
        }
        return event == InitialDp.NO_EVENT
                ? events.get(IdpRelayConfig.COLLECTED_INFO)
                : event >= 0 && event < IdpRelayConfig.SMS_COLLECTED_INFO && events.get(event);
    }
}
