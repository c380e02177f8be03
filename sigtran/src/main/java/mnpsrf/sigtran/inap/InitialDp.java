package mnpsrf.sigtran.inap;

import mnpsrf.sigtran.DialledNumber;
import mnpsrf.sigtran.DialledNumber.Coding;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;

/**
 * The request with which a switch asks about a call, or about a short message. INAP and CAP agree on all that is read here.
 *
 * <pre>
 * InitialDP      30 { 80 serviceKey   [82 calledPartyNumber]   ...   [9C eventTypeBCSM]   ...   [9F38 calledPartyBCDNumber] }
 * InitialDPSMS   30 { 80 serviceKey   [81 destinationSubscriberNumber]   ...   [83 eventTypeSMS]   ... }
 * </pre>
 */
public final class InitialDp {

    public static final int OPERATION = 0;
    public static final int SMS_OPERATION = 60;

    /** The service key of a request whose key is negative or too long. */
    public static final int BAD_KEY = -1;

    /** The event of a request that names none. */
    public static final int NO_EVENT = -1;

    /** In eventTypeSMS: a subscriber sends a short message. */
    public static final int SMS_COLLECTED_INFO = 1;

    /** 0.4.0.0.1.21.3.61 and 0.4.0.0.1.23.3.61, of CAP 3 and 4. */
    public static final long CAP_3_SMS = 0x04_0000_0115_033DL;

    private static final long CAP_4_SMS = 0x04_0000_0117_033DL;
    private static final int CONTEXT_LENGTH = 7;

    /** What {@link #decode} found. */
    public enum Reading {
        OK,
        MISTYPED,
        MISSING_PARAMETER
    }

    /** A request that has both forms is read by its calledPartyNumber. */
    public final DialledNumber called = new DialledNumber();

    private final BerReader reader = new BerReader();
    private int serviceKey;
    private boolean sms;

    /** MAP gives the operation's code to USSD, so the context decides. */
    public static boolean isForSms(TcapMessage tcap) {
        return isInvoke(tcap, SMS_OPERATION) && (hasContext(tcap, CAP_3_SMS, 0) || hasContext(tcap, CAP_4_SMS, 0));
    }

    /** In any context, since makers have their own for CS1 with additions. */
    public static boolean isForCall(TcapMessage tcap) {
        return isInvoke(tcap, OPERATION);
    }

    private static boolean isInvoke(TcapMessage tcap, int operation) {
        return tcap.type() == TcapMessage.BEGIN && tcap.component() == TcapMessage.INVOKE && tcap.code() == operation;
    }

    private static boolean hasContext(TcapMessage tcap, long name, int ignoredBits) {
        return tcap.context.length() == CONTEXT_LENGTH && tcap.context.number() >>> ignoredBits == name >>> ignoredBits;
    }

    /** The most digits that its called number may have: 41 octets as BCD, 18 in CAP 4, and otherwise 12. */
    public int maxDigits(TcapMessage tcap) {
        return !called.isIsup() ? 80 : hasContext(tcap, CAP_4_SMS, 16) ? 32 : 20;
    }

    /** Takes a message that invokes one of the two operations. */
    public Reading decode(TcapMessage tcap) {
        sms = tcap.code() == SMS_OPERATION;
        serviceKey = BAD_KEY;
        if (tcap.parameter.isEmpty()) {
            return Reading.MISSING_PARAMETER;
        }
        if (!reader.wrap(tcap.parameter).next() || reader.tag() != 0x30) {
            return Reading.MISTYPED;
        }
        boolean hasKey = reader.enter().find(0x80);
        serviceKey = hasKey && reader.isInteger() ? Math.max(reader.integer(), BAD_KEY) : BAD_KEY;
        if (hasKey && (sms ? read(0x81, Coding.BCD) : read(0x82, Coding.ISUP) || read(0x9F38, Coding.BCD))) {
            return Reading.OK;
        }
        return reader.malformed() ? Reading.MISTYPED : Reading.MISSING_PARAMETER;
    }

    private boolean read(int tag, Coding coding) {
        if (!reader.restart().find(tag)) {
            return false;
        }
        reader.value(called.field);
        called.decode(coding);
        return true;
    }

    public int serviceKey() {
        return serviceKey;
    }

    /** The detection point at which the switch asks. Call it only for a request that has a service key. */
    public int event() {
        return reader.restart().find(sms ? 0x83 : 0x9C) && reader.isInteger() ? reader.integer() : NO_EVENT;
    }
}
