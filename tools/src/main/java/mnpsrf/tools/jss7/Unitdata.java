package mnpsrf.tools.jss7;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.log4j.Logger;
import org.jspecify.annotations.Nullable;
import org.mobicents.protocols.ss7.sccp.LongMessageRuleType;
import org.mobicents.protocols.ss7.sccp.SccpProtocolVersion;
import org.mobicents.protocols.ss7.sccp.impl.SccpStackImpl;
import org.mobicents.protocols.ss7.sccp.impl.message.MessageFactoryImpl;
import org.mobicents.protocols.ss7.sccp.impl.message.SccpMessageImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.HopCounterImpl;
import org.mobicents.protocols.ss7.sccp.impl.parameter.ReturnCauseImpl;
import org.mobicents.protocols.ss7.sccp.message.ParseException;
import org.mobicents.protocols.ss7.sccp.message.SccpAddressedMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpDataMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpMessage;
import org.mobicents.protocols.ss7.sccp.message.SccpNoticeMessage;
import org.mobicents.protocols.ss7.sccp.parameter.HopCounter;
import org.mobicents.protocols.ss7.sccp.parameter.ReturnCauseValue;

/**
 * A connectionless SCCP message with its routing label, encoded and decoded by jSS7.
 *
 * @param hopCounter null in a UDT or UDTS
 * @param returnCause null except in a UDTS or XUDTS
 */
public record Unitdata(
        Label label,
        Address called,
        Address calling,
        Octets data,
        int protocolClass,
        boolean returnOnError,
        @Nullable Integer hopCounter,
        @Nullable ReturnCauseValue returnCause) {

    public static final int NATIONAL_NETWORK = 2;
    private static final int MAX_LENGTH = 268;
    /** Never started: the codecs only read their settings from it. */
    static final SccpStackImpl CODEC = new SccpStackImpl("codec");

    public record Label(int opc, int dpc, int networkIndicator, int sls) {}

    /** A UDT of class 1 that asks to be returned on error. */
    public static Unitdata of(Label label, Address called, Address calling, Octets data) {
        return new Unitdata(label, called, calling, data, 1, true, null, null);
    }

    public Unitdata withLabel(Label newLabel) {
        return new Unitdata(newLabel, called, calling, data, protocolClass, returnOnError, hopCounter, returnCause);
    }

    public Unitdata withCalled(Address address) {
        return new Unitdata(label, address, calling, data, protocolClass, returnOnError, hopCounter, returnCause);
    }

    public Unitdata withCalling(Address address) {
        return new Unitdata(label, called, address, data, protocolClass, returnOnError, hopCounter, returnCause);
    }

    public Unitdata withData(Octets newData) {
        return new Unitdata(label, called, calling, newData, protocolClass, returnOnError, hopCounter, returnCause);
    }

    public Unitdata withClass(int newClass, boolean returnIt) {
        return new Unitdata(label, called, calling, data, newClass, returnIt, hopCounter, returnCause);
    }

    /** The same as an XUDT or XUDTS. */
    public Unitdata withHopCounter(int hops) {
        return new Unitdata(label, called, calling, data, protocolClass, returnOnError, hops, returnCause);
    }

    /** The same as a UDTS or XUDTS, with the addresses as they are. */
    public Unitdata withReturnCause(ReturnCauseValue cause) {
        return new Unitdata(label, called, calling, data, 0, false, hopCounter, cause);
    }

    public Transfer encode() {
        var factory = new MessageFactoryImpl(CODEC);
        HopCounter hops = hopCounter == null ? null : new HopCounterImpl(hopCounter);
        SccpMessage message;
        if (returnCause != null) {
            int type = hops == null ? SccpMessage.MESSAGE_TYPE_UDT : SccpMessage.MESSAGE_TYPE_XUDT;
            message = factory.createNoticeMessage(
                    type,
                    new ReturnCauseImpl(returnCause),
                    called.toJss7(),
                    calling.toJss7(),
                    data.toArray(),
                    hops,
                    null);
        } else if (protocolClass == 0) {
            message = factory.createDataMessageClass0(
                    called.toJss7(), calling.toJss7(), data.toArray(), calling.ssn(), returnOnError, hops, null);
        } else {
            message = factory.createDataMessageClass1(
                    called.toJss7(),
                    calling.toJss7(),
                    data.toArray(),
                    label.sls,
                    calling.ssn(),
                    returnOnError,
                    hops,
                    null);
        }
        var form = hops == null ? LongMessageRuleType.LONG_MESSAGE_FORBBIDEN : LongMessageRuleType.XUDT_ENABLED;
        try {
            byte[] bytes = ((SccpMessageImpl) message)
                    .encode(CODEC, form, MAX_LENGTH, Logger.getLogger(Unitdata.class), false, SccpProtocolVersion.ITU)
                    .getSolidData();
            if (bytes == null) {
                throw new IllegalArgumentException("does not fit one SCCP message: " + this);
            }
            return new Transfer(label.opc, label.dpc, label.networkIndicator, label.sls, Octets.of(bytes));
        } catch (ParseException e) {
            throw new IllegalArgumentException("jSS7 cannot encode " + this, e);
        }
    }

    /** Throws if the message is not one that jSS7 reads as unitdata or its return. */
    public static Unitdata decode(Transfer transfer) throws IOException {
        SccpAddressedMessage message = parse(transfer);
        var label = new Label(transfer.opc(), transfer.dpc(), transfer.networkIndicator(), transfer.sls());
        Address called = Address.from(message.getCalledPartyAddress());
        Address calling = Address.from(message.getCallingPartyAddress());
        Integer hops =
                message.getHopCounter() == null ? null : message.getHopCounter().getValue();
        if (message instanceof SccpNoticeMessage notice) {
            return new Unitdata(
                    label,
                    called,
                    calling,
                    Octets.of(notice.getData()),
                    0,
                    false,
                    hops,
                    notice.getReturnCause().getValue());
        }
        var unitdata = (SccpDataMessage) message;
        return new Unitdata(
                label,
                called,
                calling,
                Octets.of(unitdata.getData()),
                unitdata.getProtocolClass().getProtocolClass(),
                unitdata.getReturnMessageOnError(),
                hops,
                null);
    }

    static SccpAddressedMessage parse(Transfer transfer) throws IOException {
        var in = new ByteArrayInputStream(transfer.sccp().toArray());
        SccpMessage message;
        try {
            message = new MessageFactoryImpl(CODEC)
                    .createMessage(
                            in.read(), transfer.opc(), transfer.dpc(), transfer.sls(), in, SccpProtocolVersion.ITU, 0);
        } catch (ParseException | RuntimeException e) {
            throw new IOException("jSS7 cannot read the SCCP message " + transfer.sccp(), e);
        }
        if (message instanceof SccpDataMessage || message instanceof SccpNoticeMessage) {
            return (SccpAddressedMessage) message;
        }
        throw new IOException("not a connectionless SCCP message: " + transfer.sccp());
    }
}
