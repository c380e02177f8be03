package mnpsrf.sigtran.m3ua;

import mnpsrf.sigtran.sccp.Unitdata;

/** Writes a DATA message around an SCCP message, straight into the buffer that is sent (RFC 4666, 3.3.1). */
public final class DataWriter {
    /** The most that M3UA adds to its user's message. */
    public static final int MAX_OVERHEAD = M3uaMessage.HEADER_LENGTH + 8 + 8 + 4 + RoutingLabel.LENGTH + 3;

    private static final int HEADER = M3uaMessage.VERSION << 24 | 1 << 8 | 1;

    private DataWriter() {}

    /** Returns the offset after the message. Appearance and context may be {@link M3uaMessage#ABSENT}. */
    public static int write(
            byte[] bytes, int offset, long networkAppearance, long routingContext, RoutingLabel label, Unitdata sccp) {
        int at = offset + M3uaMessage.HEADER_LENGTH;
        at = parameter(bytes, at, M3uaTag.NETWORK_APPEARANCE, networkAppearance);
        at = parameter(bytes, at, M3uaTag.ROUTING_CONTEXT, routingContext);
        int end = sccp.encode(bytes, label.encode(bytes, at + 4));
        BigEndian.put(bytes, at, M3uaTag.PROTOCOL_DATA << 16 | (end - at));
        while (((end - offset) & 3) != 0) {
            bytes[end++] = 0;
        }
        BigEndian.put(bytes, offset, HEADER);
        BigEndian.put(bytes, offset + 4, end - offset);
        return end;
    }

    /** The SLS of a message that {@link #write} wrote. */
    public static int sls(byte[] bytes, int offset) {
        int at = offset + M3uaMessage.HEADER_LENGTH;
        while (BigEndian.get(bytes, at) >>> 16 != M3uaTag.PROTOCOL_DATA) {
            at += 8;
        }
        return bytes[at + 4 + RoutingLabel.LENGTH - 1] & 0xFF;
    }

    private static int parameter(byte[] bytes, int at, int tag, long value) {
        return value == M3uaMessage.ABSENT
                ? at
                : BigEndian.put(bytes, BigEndian.put(bytes, at, tag << 16 | 8), (int) value);
    }
}
