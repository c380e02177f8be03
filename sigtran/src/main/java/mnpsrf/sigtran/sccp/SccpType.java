package mnpsrf.sigtran.sccp;

import org.jspecify.annotations.Nullable;

/** The connectionless message types. A service message is one that SCCP returns to its sender. */
public enum SccpType {
    UDT(0x09),
    UDTS(0x0A),
    XUDT(0x11),
    XUDTS(0x12),
    LUDT(0x13),
    LUDTS(0x14);

    final int code;

    SccpType(int code) {
        this.code = code;
    }

    static @Nullable SccpType of(int code) {
        return switch (code) {
            case 0x09 -> UDT;
            case 0x0A -> UDTS;
            case 0x11 -> XUDT;
            case 0x12 -> XUDTS;
            case 0x13 -> LUDT;
            case 0x14 -> LUDTS;
            default -> null;
        };
    }

    public boolean isService() {
        return (code & 1) == 0;
    }

    /** Whether it has a hop counter and an optional part. */
    public boolean isExtended() {
        return code >= 0x11;
    }

    /** Whether its pointers and its data's length take two octets. */
    public boolean isLong() {
        return code >= 0x13;
    }

    /** The type in which a message of this type is returned. */
    public SccpType service() {
        return isLong() ? LUDTS : isExtended() ? XUDTS : UDTS;
    }
}
