package mnpsrf.sigtran.map;

import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.tcap.BerReader;
import mnpsrf.sigtran.tcap.TcapMessage;

/**
 * A short message on its way: forwardSM of MAP 1 and 2, or mo-ForwardSM and mt-ForwardSM of MAP 3.
 *
 * <pre>
 * 30 { sm-RP-DA: 84 service centre, or the recipient   sm-RP-OA: 82 msisdn, or another   04 sm-RP-UI   ... }
 * </pre>
 */
public final class ForwardSm {

    public static final int OPERATION = 46;
    public static final int MT_OPERATION = 44;

    /** The next to last arc of shortMsgMO-RelayContext. */
    static final int MO_CONTEXT = 21;

    /** Of a SignalInfo. */
    public static final int MAX_USER_DATA = 200;

    static final int SERVICE_CENTRE = 0x84;
    static final int MSISDN = 0x82;
    static final int OCTET_STRING = 0x04;

    /** What {@link #decode} found. */
    public enum Reading {
        /** It is bound for a service centre. */
        ORIGINATED,
        TERMINATED,
        UNREADABLE
    }

    /** No digits unless it is from a subscriber. It holds even if the rest is unreadable. */
    public final MapAddress sender = new MapAddress();

    /** The TPDU. */
    public final Octets userData = new Octets();

    private final BerReader reader = new BerReader();

    /** Whether a Begin or a Continue invokes the operation, in any component. Only the first Continue back names a context. */
    public static boolean isIn(TcapMessage tcap) {
        return (tcap.type() == TcapMessage.BEGIN || tcap.type() == TcapMessage.CONTINUE)
                && (tcap.context.isEmpty() || MapRequest.isMap(tcap.context))
                && (isFirstIn(tcap) || tcap.invokes(OPERATION));
    }

    public static boolean isFirstIn(TcapMessage tcap) {
        return tcap.component() == TcapMessage.INVOKE && tcap.code() == OPERATION;
    }

    /** Takes the argument with its tag and length. */
    public Reading decode(Octets argument) {
        sender.digits.clear();
        if (!reader.wrap(argument).next()
                || reader.tag() != 0x30
                || !reader.enter().next()) {
            return Reading.UNREADABLE;
        }
        boolean originated = reader.tag() == SERVICE_CENTRE;
        if (reader.next() && originated && reader.tag() == MSISDN) {
            sender.decode(reader.value(userData));
        }
        if (!reader.next() || reader.tag() != OCTET_STRING) {
            return Reading.UNREADABLE;
        }
        reader.value(userData);
        return originated ? Reading.ORIGINATED : Reading.TERMINATED;
    }
}
