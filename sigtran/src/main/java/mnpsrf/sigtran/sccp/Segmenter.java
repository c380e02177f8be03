package mnpsrf.sigtran.sccp;

import mnpsrf.sigtran.Octets;

/**
 * Cuts a message into XUDT segments, which travel in class 1 so that they keep their order.
 *
 * <pre>
 * 10 04   first (80) + class 1 was asked for (40) + how many remain   local reference (3)
 * </pre>
 */
public final class Segmenter {
    public static final int MAX_SEGMENTS = 16;

    /** The longest segment that {@link #segment} gives: its pointers reach 255 octets, and its optional part follows. */
    public static final int MAX_SEGMENT_LENGTH = 2 * 0xFF + 16;

    static final int IN_SEQUENCE = 0x40;

    private static final int PARAMETER_LENGTH = 6;

    private final Unitdata segment = new Unitdata();
    private final Octets whole = new Octets();
    private final byte[] optional = new byte[0xFF];
    private int count;
    private int size;
    private int flags;
    private int returnOption;

    /**
     * Prepares segments of at most a length, and returns how many; 0 if the message cannot be cut so.
     *
     * @param reference the local reference to use, unless the message has one from its own sender
     */
    public int split(Unitdata message, int limit, int reference) {
        if (message.type.isService()
                || message.isSegment()
                || message.optional.length() + PARAMETER_LENGTH > optional.length) {
            return 0;
        }
        segment.copy(message);
        segment.type = SccpType.XUDT;
        segment.data.clear();
        writeOptionalPart(message, reference);
        int addresses = message.called.length() + message.calling.length();
        int room = Math.min(limit - segment.encodedLength(), 0xFF - 4 - addresses);
        whole.wrap(message.data);
        count = room <= 0 ? 0 : (whole.length() + room - 1) / room;
        if (count == 0 || count > MAX_SEGMENTS) {
            return 0;
        }
        // Of even size, since a receiver reserves the first one's length for each.
        size = (whole.length() + count - 1) / count;
        returnOption = message.classOrCause & Unitdata.RETURN_ON_ERROR;
        return count;
    }

    private void writeOptionalPart(Unitdata message, int reference) {
        Octets others = message.optional;
        int own = message.parameter(Unitdata.SEGMENTATION, 4);
        int chosen = own < 0 ? reference : message.segmentationReference();
        flags = own < 0 ? (message.classOrCause & 1) * IN_SEQUENCE : others.at(own) & IN_SEQUENCE;
        optional[0] = Unitdata.SEGMENTATION;
        optional[1] = 4;
        optional[3] = (byte) chosen;
        optional[4] = (byte) (chosen >> 8);
        optional[5] = (byte) (chosen >> 16);
        int length = PARAMETER_LENGTH;
        for (int at = 0; at < others.length(); at += 2 + others.at(at + 1)) {
            if (at + 2 != own) {
                System.arraycopy(others.array(), others.offset() + at, optional, length, 2 + others.at(at + 1));
                length += 2 + others.at(at + 1);
            }
        }
        segment.optional.wrap(optional, 0, length);
    }

    /** One of the segments, valid until the next call. Only the first asks to be returned. */
    public Unitdata segment(int index) {
        optional[2] = (byte) ((index == 0 ? Unitdata.FIRST_SEGMENT : 0) | flags | (count - 1 - index));
        segment.classOrCause = 1 | (index == 0 ? returnOption : 0);
        segment.data.wrap(whole.array(), whole.offset() + index * size, Math.min(size, whole.length() - index * size));
        return segment;
    }
}
