package mnpsrf.sigtran.map;

import org.jspecify.annotations.Nullable;

/** An operation that names its subscriber by MSISDN, with its application context and the place of that number. */
public enum MapOperation {
    SEND_ROUTING_INFO(22, 5, 0, 0x80),
    SEND_ROUTING_INFO_FOR_SM(45, 20, 0, 0x80),
    REPORT_SM_DELIVERY_STATUS(47, 20, 0, 0x04),
    SEND_IMSI(58, 26, 0, 0x04),
    ANY_TIME_INTERROGATION(71, 29, 0xA0, 0x81),
    ANY_TIME_SUBSCRIPTION_INTERROGATION(62, 43, 0xA0, 0x81),
    ANY_TIME_MODIFICATION(65, 43, 0xA0, 0x81),
    SEND_ROUTING_INFO_FOR_LCS(85, 37, 0xA1, 0x81);

    private static final MapOperation[] ALL = values();

    final int code;

    /** The next to last arc of its application context. */
    final int context;

    /** The tag of the choice that holds the number, or 0 if the argument holds it directly. */
    final int identityTag;

    final int msisdnTag;

    MapOperation(int code, int context, int identityTag, int msisdnTag) {
        this.code = code;
        this.context = context;
        this.identityTag = identityTag;
        this.msisdnTag = msisdnTag;
    }

    /** The first operation of an application context, by the next to last arc of its name. */
    static @Nullable MapOperation inContext(int context) {
        for (MapOperation operation : ALL) {
            if (operation.context == context) {
                return operation;
            }
        }
        return null;
    }

    static @Nullable MapOperation of(int code) {
        for (MapOperation operation : ALL) {
            if (operation.code == code) {
                return operation;
            }
        }
        return null;
    }
}
