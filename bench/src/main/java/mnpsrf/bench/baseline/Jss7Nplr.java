package mnpsrf.bench.baseline;

import java.util.EnumMap;
import java.util.Map;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Country;
import org.mobicents.protocols.ss7.map.api.MAPDialog;
import org.mobicents.protocols.ss7.map.api.MAPException;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.MAPParameterFactory;
import org.mobicents.protocols.ss7.map.api.errors.MAPErrorMessage;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.primitives.IMSI;
import org.mobicents.protocols.ss7.map.api.primitives.NumberingPlan;
import org.mobicents.protocols.ss7.map.api.service.callhandling.ExtendedRoutingInfo;
import org.mobicents.protocols.ss7.map.api.service.callhandling.IstCommandRequest;
import org.mobicents.protocols.ss7.map.api.service.callhandling.IstCommandResponse;
import org.mobicents.protocols.ss7.map.api.service.callhandling.MAPDialogCallHandling;
import org.mobicents.protocols.ss7.map.api.service.callhandling.MAPServiceCallHandlingListener;
import org.mobicents.protocols.ss7.map.api.service.callhandling.ProvideRoamingNumberRequest;
import org.mobicents.protocols.ss7.map.api.service.callhandling.ProvideRoamingNumberResponse;
import org.mobicents.protocols.ss7.map.api.service.callhandling.SendRoutingInformationRequest;
import org.mobicents.protocols.ss7.map.api.service.callhandling.SendRoutingInformationResponse;
import org.mobicents.protocols.ss7.tcap.asn.comp.Problem;

/** The NPLR job as a user of jSS7's MAP. */
final class Jss7Nplr implements MAPServiceCallHandlingListener {
    private final MAPParameterFactory parameters;
    private final PortedNumbers ported;
    private final Map<Carrier, IMSI> genericImsis = new EnumMap<>(Carrier.class);

    Jss7Nplr(MAPParameterFactory parameters, PortedNumbers ported) {
        this.parameters = parameters;
        this.ported = ported;
        for (Carrier carrier : Carrier.values()) {
            genericImsis.put(carrier, parameters.createIMSI(Country.MCC + carrier.mnc() + "0000000000"));
        }
    }

    @Override
    public void onSendRoutingInformationRequest(SendRoutingInformationRequest request) {
        String msisdn = request.getMsisdn().getAddress();
        Carrier recipient = ported.recipient(msisdn);
        Carrier serving = recipient == null ? PortedNumbers.rangeHolder(msisdn) : recipient;
        ExtendedRoutingInfo roamingNumber =
                parameters.createExtendedRoutingInfo(parameters.createRoutingInfo(parameters.createISDNAddressString(
                        AddressNature.unknown, NumberingPlan.ISDN, serving.routingNumber() + msisdn)));
        MAPDialogCallHandling dialogue = request.getMAPDialog();
        try {
            dialogue.addSendRoutingInformationResponse(
                    request.getInvokeId(),
                    genericImsis.get(serving),
                    roamingNumber,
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
            dialogue.closeDelayed(false);
        } catch (MAPException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void onSendRoutingInformationResponse(SendRoutingInformationResponse response) {}

    @Override
    public void onProvideRoamingNumberRequest(ProvideRoamingNumberRequest request) {}

    @Override
    public void onProvideRoamingNumberResponse(ProvideRoamingNumberResponse response) {}

    @Override
    public void onIstCommandRequest(IstCommandRequest request) {}

    @Override
    public void onIstCommandResponse(IstCommandResponse response) {}

    @Override
    public void onErrorComponent(MAPDialog dialogue, Long invokeId, MAPErrorMessage error) {}

    @Override
    public void onRejectComponent(MAPDialog dialogue, Long invokeId, Problem problem, boolean local) {}

    @Override
    public void onInvokeTimeout(MAPDialog dialogue, Long invokeId) {}

    @Override
    public void onMAPMessage(MAPMessage message) {}
}
