package mnpsrf.tools.sim;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import mnpsrf.tools.jss7.Address;
import mnpsrf.tools.jss7.MapStack;
import mnpsrf.tools.jss7.Unitdata;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.map.api.MAPDialog;
import org.mobicents.protocols.ss7.map.api.MAPException;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.MAPParameterFactory;
import org.mobicents.protocols.ss7.map.api.primitives.IMSI;
import org.mobicents.protocols.ss7.map.api.primitives.ISDNAddressString;
import org.mobicents.protocols.ss7.map.api.service.callhandling.MAPDialogCallHandling;
import org.mobicents.protocols.ss7.map.api.service.callhandling.SendRoutingInformationRequest;
import org.mobicents.protocols.ss7.map.api.service.mobility.MAPDialogMobility;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.AnyTimeInterrogationRequest;
import org.mobicents.protocols.ss7.map.api.service.mobility.subscriberInformation.SubscriberStateChoice;
import org.mobicents.protocols.ss7.map.api.service.oam.MAPDialogOam;
import org.mobicents.protocols.ss7.map.api.service.oam.SendImsiRequest;
import org.mobicents.protocols.ss7.map.api.service.sms.MAPDialogSms;
import org.mobicents.protocols.ss7.map.api.service.sms.ReportSMDeliveryStatusRequest;
import org.mobicents.protocols.ss7.map.api.service.sms.SendRoutingInfoForSMRequest;

/** An HLR that answers for the subscribers it is given, and with unknownSubscriber for any other. */
public final class Hlr implements AutoCloseable {
    public record Subscriber(String msisdn, String imsi, String servingNode, String roamingNumber) {}

    /** How it may differ from a plain answer to sendRoutingInfoForSM. */
    public enum Habit {
        /** It accepts the dialogue in a Continue, and has informServiceCentre follow the result in the End. */
        INFORMS,
        /** It refuses MAP 3 and offers version 2, as an older HLR does. */
        VERSION_2
    }

    private final Map<String, Habit> habits = new ConcurrentHashMap<>();
    private final Address address;
    private final Map<String, Subscriber> subscribers;
    private final MapStack stack;

    /** The label's DPC is the node that translates the titles of those it answers. */
    public Hlr(Unitdata.Label label, String title, List<Subscriber> subscribers, Consumer<Unitdata> out)
            throws Exception {
        address = Address.of(title, Address.HLR);
        this.subscribers = subscribers.stream().collect(Collectors.toMap(Subscriber::msisdn, Function.identity()));
        stack = new MapStack(label, Address.HLR, out, this::answer);
    }

    public void adopt(String msisdn, Habit habit) {
        habits.put(msisdn, habit);
    }

    /** What is addressed to another subsystem, such as CCBS, is not MAP and gets no answer. */
    public void deliver(Unitdata unitdata) {
        int ssn = unitdata.called().ssn();
        if (ssn == Address.HLR || ssn == 0) {
            stack.deliver(unitdata);
        }
    }

    private void answer(MAPMessage request) throws MAPException {
        MAPDialog dialog = request.getMAPDialog();
        ISDNAddressString msisdn = msisdn(request);
        Subscriber subscriber = msisdn == null ? null : subscribers.get(msisdn.getAddress());
        Habit habit = subscriber != null && request instanceof SendRoutingInfoForSMRequest
                ? habits.get(subscriber.msisdn)
                : null;
        dialog.setLocalAddress(address.toJss7());
        if (habit == Habit.VERSION_2
                && dialog.getApplicationContext().getApplicationContextVersion().getVersion() > 2) {
            stack.refuse(dialog, Operation.SRI_FOR_SM.context(2));
            return;
        }
        if (habit == Habit.INFORMS) {
            dialog.send();
        }
        if (subscriber == null) {
            dialog.sendErrorComponent(
                    request.getInvokeId(),
                    stack.provider().getMAPErrorMessageFactory().createMAPErrorMessageUnknownSubscriber(null, null));
        } else {
            addResult(request, subscriber);
        }
        if (habit == Habit.INFORMS) {
            var notReachable = stack.provider().getMAPParameterFactory().createMWStatus(false, true, false, false);
            ((MAPDialogSms) dialog).addInformServiceCentreRequest(null, notReachable, null, null, null);
        }
        dialog.closeDelayed(false);
    }

    private static @Nullable ISDNAddressString msisdn(MAPMessage request) {
        if (request instanceof SendRoutingInformationRequest sri) {
            return sri.getMsisdn();
        } else if (request instanceof SendRoutingInfoForSMRequest sms) {
            return sms.getMsisdn();
        } else if (request instanceof ReportSMDeliveryStatusRequest report) {
            return report.getMsisdn();
        } else if (request instanceof AnyTimeInterrogationRequest ati) {
            return ati.getSubscriberIdentity().getMSISDN();
        }
        return request instanceof SendImsiRequest imsi ? imsi.getMsisdn() : null;
    }

    private void addResult(MAPMessage request, Subscriber subscriber) throws MAPException {
        MAPParameterFactory factory = stack.provider().getMAPParameterFactory();
        MAPDialog dialog = request.getMAPDialog();
        long invokeId = request.getInvokeId();
        IMSI imsi = factory.createIMSI(subscriber.imsi);
        if (dialog instanceof MAPDialogCallHandling call) {
            var routing = factory.createRoutingInfo(Interrogator.international(factory, subscriber.roamingNumber));
            if (dialog.getApplicationContext().getApplicationContextVersion().getVersion() < 3) {
                call.addSendRoutingInformationResponse(invokeId, imsi, null, routing);
            } else {
                call.addSendRoutingInformationResponse(
                        invokeId,
                        imsi,
                        factory.createExtendedRoutingInfo(routing),
                        null,
                        false,
                        null,
                        null,
                        null,
                        false,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        false,
                        null);
            }
        } else if (request instanceof SendRoutingInfoForSMRequest) {
            var location = factory.createLocationInfoWithLMSI(
                    Interrogator.international(factory, subscriber.servingNode), null, null, false, null);
            ((MAPDialogSms) dialog).addSendRoutingInfoForSMResponse(invokeId, imsi, location, null, null, null);
        } else if (dialog instanceof MAPDialogSms sms) {
            sms.addReportSMDeliveryStatusResponse(invokeId, null, null);
        } else if (dialog instanceof MAPDialogMobility mobility) {
            var idle = factory.createSubscriberState(SubscriberStateChoice.assumedIdle, null);
            mobility.addAnyTimeInterrogationResponse(
                    invokeId, factory.createSubscriberInfo(null, idle, null, null, null, null, null, null, null), null);
        } else {
            ((MAPDialogOam) dialog).addSendImsiResponse(invokeId, imsi);
        }
    }

    @Override
    public void close() {
        stack.close();
    }
}
