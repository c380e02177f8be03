package mnpsrf.sigtran.m3ua;

/** Parameter tags (RFC 4666, 3.2). */
public final class M3uaTag {
    public static final int ROUTING_CONTEXT = 0x0006;
    public static final int DIAGNOSTIC = 0x0007;
    public static final int HEARTBEAT_DATA = 0x0009;
    public static final int TRAFFIC_MODE = 0x000B;
    public static final int ERROR_CODE = 0x000C;
    public static final int STATUS = 0x000D;
    public static final int ASP_IDENTIFIER = 0x0011;
    public static final int AFFECTED_POINT_CODE = 0x0012;
    public static final int NETWORK_APPEARANCE = 0x0200;
    public static final int USER_CAUSE = 0x0204;
    public static final int CONGESTION_INDICATIONS = 0x0205;
    public static final int PROTOCOL_DATA = 0x0210;

    private M3uaTag() {}
}
