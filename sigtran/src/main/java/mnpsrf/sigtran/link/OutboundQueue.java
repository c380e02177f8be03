package mnpsrf.sigtran.link;

import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;

/**
 * The DATA that waits for one association, encoded and back to back. It is bounded in size and in age, so a slow peer
 * costs a fixed amount of memory and never gets stale traffic.
 */
final class OutboundQueue {
    /** About 7,000 queries. */
    static final int CAPACITY = 1 << 20;

    private static final int MARKS = 256;

    /** Twice the capacity, so that moving the rest to the front costs little for each byte that passed. */
    private final byte[] bytes = new byte[2 * CAPACITY];

    private int head;
    private int tail;

    /** The count of bytes ever removed, which gives the marks positions that moving does not change. */
    private long removed;

    /** A mark says that all before a position was already waiting at a time. */
    private final long[] markPositions = new long[MARKS];

    private final long[] markTimes = new long[MARKS];
    private long firstMark;
    private long nextMark;

    boolean offer(long networkAppearance, long routingContext, RoutingLabel label, Unitdata message) {
        int room = DataWriter.MAX_OVERHEAD + message.encodedLength();
        if (size() + room > CAPACITY) {
            return false;
        }
        if (tail + room > bytes.length) {
            System.arraycopy(bytes, head, bytes, 0, size());
            tail -= head;
            head = 0;
        }
        tail = DataWriter.write(bytes, tail, networkAppearance, routingContext, label, message);
        return true;
    }

    int size() {
        return tail - head;
    }

    byte[] array() {
        return bytes;
    }

    int head() {
        return head;
    }

    /** The length of the whole messages at the head that first reach a number of bytes. */
    int span(int wanted) {
        if (size() <= wanted) {
            return size();
        }
        int length = 0;
        while (length < wanted) {
            length += M3uaMessage.announcedLength(bytes, head + length);
        }
        return length;
    }

    /** Removes a {@link #span}, and returns how many messages it held. */
    int remove(int length) {
        int count = 0;
        for (int end = head + length; head < end; count++) {
            head += M3uaMessage.announcedLength(bytes, head);
        }
        removed += length;
        if (head == tail) {
            head = 0;
            tail = 0;
            firstMark = nextMark;
        }
        return count;
    }

    /** Notes the time of what waits now, and removes what has waited too long. Returns how many messages that was. */
    int expire(long now, long maxAge) {
        long position = removed;
        while (firstMark < nextMark && now - markTimes[(int) (firstMark % MARKS)] >= maxAge) {
            position = Math.max(position, markPositions[(int) (firstMark++ % MARKS)]);
        }
        int expired = remove((int) (position - removed));
        if (size() > 0 && nextMark - firstMark < MARKS) {
            markPositions[(int) (nextMark % MARKS)] = removed + size();
            markTimes[(int) (nextMark++ % MARKS)] = now;
        }
        return expired;
    }
}
