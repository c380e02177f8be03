package mnpsrf.ip.dns;

/**
 * A view of a DNS query, which is checked once. Its offsets are in the request's array.
 *
 * <pre>
 * header    id (2), flags (2), and how many questions, answers, authority and additional records (2 each)
 * question  name, type (2), class (2)
 * record    name, type (2), class (2), TTL (4), length (2), data
 * OPT       the root, 41, UDP size (2), extended rcode (1), version (1), flags (2), length (2), options
 * </pre>
 */
final class Query {

    private static final int BAD = -1;
    private static final int MAX_LABEL = 63;
    private static final int RECORD_HEADER = 10;

    int flags;
    int nameStart;

    /** Equal to the start, unless there is exactly one question and it can be read. */
    int nameEnd;

    int type;
    int queryClass;

    boolean hasOpt;
    int udpSize;
    int ednsVersion;
    int ednsFlags;

    /** Takes a message that has a header, and returns whether it is well formed. What was read before a fault holds. */
    boolean read(byte[] bytes, int start, int end) {
        flags = Dns.pair(bytes, start + 2);
        nameStart = start + Dns.HEADER;
        nameEnd = nameStart;
        hasOpt = false;
        int at = nameStart;
        int questions = Dns.pair(bytes, start + 4);
        for (int i = 0; i < questions; i++) {
            at = afterName(bytes, at, end, i > 0);
            if (at == BAD || at + 4 > end) {
                return false;
            } else if (questions == 1) {
                nameEnd = at;
                type = Dns.pair(bytes, at);
                queryClass = Dns.pair(bytes, at + 2);
            }
            at += 4;
        }
        int additional = Dns.pair(bytes, start + 10);
        for (int left = Dns.pair(bytes, start + 6) + Dns.pair(bytes, start + 8) + additional;
                left > 0 && at != BAD;
                left--) {
            at = afterRecord(bytes, at, end, left <= additional);
        }
        return at == end && questions == 1;
    }

    boolean hasQuestion() {
        return nameEnd > nameStart;
    }

    /** No pointer is followed: the first name has nothing to point to, and the others are not needed. */
    private static int afterName(byte[] bytes, int start, int end, boolean mayPoint) {
        for (int at = start; at < end && at - start < Dns.MAX_NAME; ) {
            int length = bytes[at] & 0xFF;
            if (length == 0) {
                return at + 1;
            } else if (length > MAX_LABEL) {
                return mayPoint && length >= Dns.POINTER >>> 8 ? at + 2 : BAD;
            }
            at += 1 + length;
        }
        return BAD;
    }

    private int afterRecord(byte[] bytes, int start, int end, boolean isAdditional) {
        int at = afterName(bytes, start, end, true);
        if (at == BAD || at + RECORD_HEADER > end) {
            return BAD;
        }
        int after = at + RECORD_HEADER + Dns.pair(bytes, at + 8);
        if (Dns.pair(bytes, at) != Dns.OPT) {
            return after <= end ? after : BAD;
        }
        boolean inPlace = !hasOpt && isAdditional && at == start + 1;
        hasOpt = true;
        udpSize = Dns.pair(bytes, at + 2);
        ednsVersion = bytes[at + 5] & 0xFF;
        ednsFlags = Dns.pair(bytes, at + 6);
        // A later version may lay its options out in another way.
        return inPlace && after <= end && (ednsVersion > 0 || areOptions(bytes, at + RECORD_HEADER, after))
                ? after
                : BAD;
    }

    private static boolean areOptions(byte[] bytes, int start, int end) {
        int at = start;
        while (at + 4 <= end) {
            at += 4 + Dns.pair(bytes, at + 2);
        }
        return at == end;
    }
}
