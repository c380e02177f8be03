package mnpsrf.tools.sim;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import mnpsrf.tools.jss7.CapStack;
import mnpsrf.tools.jss7.MapStack;
import mnpsrf.tools.jss7.Unitdata;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.cap.api.CAPException;
import org.mobicents.protocols.ss7.cap.api.CAPMessage;
import org.mobicents.protocols.ss7.cap.api.primitives.CalledPartyBCDNumber;
import org.mobicents.protocols.ss7.cap.api.service.circuitSwitchedCall.InitialDPRequest;
import org.mobicents.protocols.ss7.cap.api.service.sms.InitialDPSMSRequest;
import org.mobicents.protocols.ss7.isup.message.parameter.CalledPartyNumber;
import org.mobicents.protocols.ss7.map.api.MAPException;
import org.mobicents.protocols.ss7.map.api.MAPMessage;
import org.mobicents.protocols.ss7.map.api.primitives.AddressNature;
import org.mobicents.protocols.ss7.map.api.service.sms.ForwardShortMessageRequest;
import org.mobicents.protocols.ss7.map.api.service.sms.MoForwardShortMessageRequest;
import org.mobicents.protocols.ss7.map.api.service.sms.SmsSignalInfo;
import org.mobicents.protocols.ss7.map.api.smstpdu.AddressField;
import org.mobicents.protocols.ss7.map.api.smstpdu.SmsSubmitTpdu;

/**
 * What jSS7 reads in a request as a prepaid SCP or an SMSC gets it.
 *
 * @param rest jSS7's text for the request's other parameters
 */
public record Recipient(String number, String nature, String rest) {

    private static final int SSN_CAP = 146;

    /** Nothing unless it is an InitialDP, an InitialDPSMS or a short message to an SMSC. */
    public static Optional<Recipient> of(Unitdata begin) throws Exception {
        AtomicReference<@Nullable Recipient> heard = new AtomicReference<>();
        int ssn = begin.called().ssn();
        if (ssn == SSN_CAP) {
            try (CapStack stack = new CapStack(begin.label(), ssn, answer -> {}, message -> heard.set(read(message)))) {
                stack.deliver(begin);
            }
        } else {
            try (MapStack stack = new MapStack(begin.label(), ssn, answer -> {}, message -> heard.set(read(message)))) {
                stack.deliver(begin);
            }
        }
        return Optional.ofNullable(heard.get());
    }

    private static @Nullable Recipient read(CAPMessage message) throws CAPException {
        if (message instanceof InitialDPSMSRequest sms) {
            return of(sms.getDestinationSubscriberNumber(), sms);
        } else if (message instanceof InitialDPRequest call && call.getCalledPartyNumber() == null) {
            return of(call.getCalledPartyBCDNumber(), call);
        } else if (message instanceof InitialDPRequest call) {
            CalledPartyNumber number = call.getCalledPartyNumber().getCalledPartyNumber();
            return new Recipient(
                    number.getAddress().toUpperCase(Locale.ROOT),
                    Ssf.nature(number),
                    call.toString().replace(call.getCalledPartyNumber().toString(), ""));
        }
        return null;
    }

    private static Recipient of(CalledPartyBCDNumber number, CAPMessage whole) {
        return new Recipient(
                Answers.hex(number.getAddress()),
                Answers.nature(number.getAddressNature()),
                whole.toString().replace(number.toString(), ""));
    }

    private static @Nullable Recipient read(MAPMessage message) throws MAPException {
        if (message instanceof MoForwardShortMessageRequest mo) {
            return of(mo.getSM_RP_UI(), mo.getSM_RP_DA() + " " + mo.getSM_RP_OA());
        }
        return message instanceof ForwardShortMessageRequest old
                ? of(old.getSM_RP_UI(), old.getSM_RP_DA() + " " + old.getSM_RP_OA())
                : null;
    }

    private static @Nullable Recipient of(SmsSignalInfo userData, String parties) throws MAPException {
        if (!(userData.decodeTpdu(true) instanceof SmsSubmitTpdu submit)) {
            return null;
        }
        submit.getUserData().decode();
        AddressField to = submit.getDestinationAddress();
        return new Recipient(
                Answers.hex(to.getAddressValue()),
                Answers.nature(AddressNature.getInstance(to.getTypeOfNumber().getCode())),
                parties + submit.toString().replace(to.toString(), ""));
    }

    @Override
    public String toString() {
        return "number " + number + ", nature " + nature;
    }
}
