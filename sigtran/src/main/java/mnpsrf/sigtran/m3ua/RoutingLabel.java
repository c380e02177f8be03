package mnpsrf.sigtran.m3ua;

/** What MTP carries beside a user's message. */
public final class RoutingLabel {
    public static final int SERVICE_SCCP = 3;

    /** ITU point codes have 14 bits. */
    public static final int MAX_POINT_CODE = 0x3FFF;

    static final int LENGTH = 12;

    public int opc;
    public int dpc;
    public int service = SERVICE_SCCP;
    public int networkIndicator;
    public int priority;
    public int sls;

    public void copy(RoutingLabel other) {
        opc = other.opc;
        dpc = other.dpc;
        service = other.service;
        networkIndicator = other.networkIndicator;
        priority = other.priority;
        sls = other.sls;
    }

    void decode(byte[] bytes, int at) {
        opc = BigEndian.get(bytes, at);
        dpc = BigEndian.get(bytes, at + 4);
        service = bytes[at + 8] & 0xFF;
        networkIndicator = bytes[at + 9] & 0x03;
        priority = bytes[at + 10] & 0xFF;
        sls = bytes[at + 11] & 0xFF;
    }

    int encode(byte[] bytes, int at) {
        BigEndian.put(bytes, at, opc);
        BigEndian.put(bytes, at + 4, dpc);
        return BigEndian.put(bytes, at + 8, service << 24 | networkIndicator << 16 | priority << 8 | sls);
    }
}
