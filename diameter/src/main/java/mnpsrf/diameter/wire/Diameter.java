package mnpsrf.diameter.wire;

/** The numbers in a message's header, and the result codes. */
public final class Diameter {
    public static final int VERSION = 1;
    public static final int HEADER = 20;

    /** Of a message that we take. With what we add, it still fits in 65,536 octets. */
    public static final int MAX_LENGTH = 64_000;

    public static final int REQUEST = 0x80;
    public static final int PROXIABLE = 0x40;
    public static final int ERROR = 0x20;
    public static final int RETRANSMITTED = 0x10;

    public static final int BASE = 0;
    public static final int RELAY = 0xFFFF_FFFF;
    public static final int S6C = 16_777_312;

    public static final int CAPABILITIES_EXCHANGE = 257;
    public static final int DEVICE_WATCHDOG = 280;
    public static final int DISCONNECT_PEER = 282;
    public static final int SEND_ROUTING_INFO_FOR_SM = 8_388_647;
    public static final int REPORT_SM_DELIVERY_STATUS = 8_388_649;

    public static final int SUCCESS = 2001;
    public static final int UNABLE_TO_DELIVER = 3002;
    public static final int REALM_NOT_SERVED = 3003;
    public static final int TOO_BUSY = 3004;
    public static final int LOOP_DETECTED = 3005;
    public static final int REDIRECT_INDICATION = 3006;
    public static final int APPLICATION_UNSUPPORTED = 3007;
    public static final int INVALID_HDR_BITS = 3008;
    public static final int UNKNOWN_PEER = 3010;
    public static final int REALM_REDIRECT_INDICATION = 3011;
    public static final int INVALID_AVP_VALUE = 5004;
    public static final int MISSING_AVP = 5005;
    public static final int AVP_OCCURS_TOO_MANY_TIMES = 5009;
    public static final int UNABLE_TO_COMPLY = 5012;
    public static final int INVALID_AVP_LENGTH = 5014;
    public static final int NO_COMMON_SECURITY = 5017;

    private Diameter() {}

    /** Whether an answer with this result has the E flag. */
    public static boolean isProtocolError(int result) {
        return result / 1_000 == 3;
    }

    /** As the header at the offset states it. */
    public static int length(byte[] bytes, int offset) {
        return word(bytes, offset) & 0xFF_FFFF;
    }

    static int word(byte[] bytes, int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xFF) << 16 | (bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF);
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
