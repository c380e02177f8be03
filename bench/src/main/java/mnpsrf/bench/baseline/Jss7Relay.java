package mnpsrf.bench.baseline;

import java.io.IOException;
import java.io.UncheckedIOException;
import mnpsrf.bench.load.Carrier;
import mnpsrf.bench.load.Country;
import mnpsrf.bench.load.Requests;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.indicator.RoutingIndicator;
import org.mobicents.protocols.ss7.sccp.NetworkIdState;
import org.mobicents.protocols.ss7.sccp.RemoteSccpStatus;
import org.mobicents.protocols.ss7.sccp.SccpListener;
import org.mobicents.protocols.ss7.sccp.SccpProvider;
import org.mobicents.protocols.ss7.sccp.SignallingPointStatus;
import org.mobicents.protocols.ss7.sccp.message.SccpDataMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpNoticeMessage;
import org.mobicents.protocols.ss7.sccp.parameter.SccpAddress;

/** The relay job as a user of jSS7's SCCP. In jSS7's favour it leaves TCAP unread, which a real relay cannot. */
@SuppressWarnings("serial") // jSS7's listeners are Serializable, and never serialized.
final class Jss7Relay implements SccpListener {
    private final SccpProvider sccp;
    private final PortedNumbers ported;
    private final @Nullable SccpListener nplr;

    Jss7Relay(SccpProvider sccp, PortedNumbers ported, @Nullable SccpListener nplr) {
        this.nplr = nplr;
        this.sccp = sccp;
        this.ported = ported;
    }

    @Override
    public void onMessage(SccpDataMessage message) {
        if (nplr != null && Requests.isForNplr(message.getData())) {
            nplr.onMessage(message);
            return;
        }
        String msisdn = message.getCalledPartyAddress().getGlobalTitle().getDigits();
        Carrier recipient = ported.recipient(msisdn);
        Carrier serving = recipient == null ? PortedNumbers.rangeHolder(msisdn) : recipient;
        String digits;
        if (serving == Carrier.ALPHA) {
            digits = Country.HLR_TITLE;
        } else if (recipient == null) {
            digits = msisdn;
        } else {
            digits = Country.CODE + serving.routingNumber() + msisdn.substring(Country.CODE.length());
        }
        SccpAddress called = Jss7Server.address(
                RoutingIndicator.ROUTING_BASED_ON_GLOBAL_TITLE, digits, serving.pointCode(), Country.HLR_SSN);
        try {
            sccp.send(sccp.getMessageFactory()
                    .createDataMessageClass1(
                            called,
                            message.getCallingPartyAddress(),
                            message.getData(),
                            message.getSls(),
                            Country.HLR_SSN,
                            message.getReturnMessageOnError(),
                            null,
                            null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void onNotice(SccpNoticeMessage message) {
        System.err.println("not relayed: " + message);
    }

    @Override
    public void onCoordResponse(int ssn, int multiplicity) {}

    @Override
    public void onState(int dpc, int ssn, boolean inService, int multiplicity) {}

    @Override
    public void onPcState(int dpc, SignallingPointStatus status, Integer importance, RemoteSccpStatus remote) {}

    @Override
    public void onNetworkIdState(int networkId, NetworkIdState state) {}
}
