package mnpsrf.sigtran.m3ua;

import org.jspecify.annotations.Nullable;

/** A message's class and type (RFC 4666, 3.1.2). Dynamic registration of routing keys is not offered. */
public enum M3uaType {
    ERR(0, 0),
    NTFY(0, 1),
    DATA(1, 1),
    DUNA(2, 1),
    DAVA(2, 2),
    DAUD(2, 3),
    SCON(2, 4),
    DUPU(2, 5),
    DRST(2, 6),
    ASP_UP(3, 1),
    ASP_DOWN(3, 2),
    BEAT(3, 3),
    ASP_UP_ACK(3, 4),
    ASP_DOWN_ACK(3, 5),
    BEAT_ACK(3, 6),
    ASP_ACTIVE(4, 1),
    ASP_INACTIVE(4, 2),
    ASP_ACTIVE_ACK(4, 3),
    ASP_INACTIVE_ACK(4, 4);

    static final int CLASSES = 5;

    private static final int TYPES = 8;
    private static final @Nullable M3uaType[] BY_CODE = new M3uaType[CLASSES * TYPES];

    static {
        for (M3uaType each : values()) {
            BY_CODE[each.messageClass * TYPES + each.type] = each;
        }
    }

    final int messageClass;
    final int type;

    M3uaType(int messageClass, int type) {
        this.messageClass = messageClass;
        this.type = type;
    }

    static @Nullable M3uaType of(int messageClass, int type) {
        return messageClass < CLASSES && type < TYPES ? BY_CODE[messageClass * TYPES + type] : null;
    }
}
