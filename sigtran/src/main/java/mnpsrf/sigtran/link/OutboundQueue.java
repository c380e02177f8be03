package mnpsrf.sigtran.link;

import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;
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

    /** For each message, its {@link Transfer#sender}. No message is shorter than 32 bytes. */
    private final int[] senders = new int[CAPACITY / 32];

    private long added;
    private long removed;

    /** A mark says how many messages had been added by a time. */
    private final long[] markCounts = new long[MARKS];

    private final long[] markTimes = new long[MARKS];
    private long firstMark;
    private long nextMark;

    boolean hasRoom(int messages, int length) {
        return size() + messages * length <= CAPACITY;
    }

    boolean offer(long networkAppearance, long routingContext, Transfer transfer, Unitdata message) {
        int room = DataWriter.MAX_OVERHEAD + message.encodedLength();
        if (!hasRoom(1, room)) {
            return false;
        }
        if (tail + room > bytes.length) {
            System.arraycopy(bytes, head, bytes, 0, size());
            tail -= head;
            head = 0;
        }
        tail = DataWriter.write(bytes, tail, networkAppearance, routingContext, transfer.label, message);
        senders[(int) added++ & (senders.length - 1)] = transfer.sender;
        return true;
    }

    int firstSender() {
        return senders[(int) removed & (senders.length - 1)];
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
        removed += count;
        if (head == tail) {
            head = 0;
            tail = 0;
        }
        return count;
    }

    /** Notes the time for the messages that have none yet. Ages are as fine as the calls to this are frequent. */
    void mark(long now) {
        dropSpentMarks();
        boolean news = firstMark == nextMark ? added > removed : added > markCounts[(int) ((nextMark - 1) % MARKS)];
        if (news && nextMark - firstMark < MARKS) {
            markCounts[(int) (nextMark % MARKS)] = added;
            markTimes[(int) (nextMark++ % MARKS)] = now;
        }
    }

    /** How long the first message has waited since it was marked. */
    long age(long now) {
        dropSpentMarks();
        return firstMark == nextMark ? 0 : now - markTimes[(int) (firstMark % MARKS)];
    }

    private void dropSpentMarks() {
        while (firstMark < nextMark && markCounts[(int) (firstMark % MARKS)] <= removed) {
            firstMark++;
        }
    }
}
