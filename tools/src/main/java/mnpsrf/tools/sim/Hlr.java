package mnpsrf.tools.sim;

import java.util.List;
import java.util.Map;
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
        if (subscriber == null) {
            dialog.sendErrorComponent(
                    request.getInvokeId(),
                    stack.provider().getMAPErrorMessageFactory().createMAPErrorMessageUnknownSubscriber(null, null));
        } else {
            addResult(request, subscriber);
        }
        dialog.setLocalAddress(address.toJss7());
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
