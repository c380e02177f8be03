package mnpsrf.sigtran.sccp;

import mnpsrf.sigtran.Octets;

/**
 * A connectionless message as views of its parts: decoded in place, or put together and then encoded.
 *
 * <pre>
 * UDT(S)    type   class or cause                 3 pointers                      called  calling  data
 * XUDT(S)   type   class or cause   hop counter   4 pointers                      called  calling  data  [optional]
 * LUDT(S)   type   class or cause   hop counter   4 pointers of 2, low first      the same; data's length is 2 too
 * </pre>
 *
 * A pointer counts from its own last octet, and the parts may lie in any order.
 */
public final class Unitdata {
    /** The longest message: a LUDT that fills a broadband link's signalling information field. */
    public static final int MAX_LENGTH = 4096;

    /** What fits a narrowband link: 272 octets, less the routing label. */
    public static final int NARROWBAND_LENGTH = 268;

    public static final int MAX_HOP_COUNTER = 15;
    public static final int RETURN_ON_ERROR = 0x80;

    /** What {@link #decode} found. */
    public enum Reading {
        OK,
        NOT_CONNECTIONLESS,
        MALFORMED
    }

    static final int SEGMENTATION = 0x10;
    static final int IMPORTANCE = 0x12;
    static final int FIRST_SEGMENT = 0x80;

    public SccpType type = SccpType.UDT;

    /** The protocol class with its message handling; in a service message, the return cause. */
    public int classOrCause;

    public int hopCounter;
    public final Octets called = new Octets();
    public final Octets calling = new Octets();
    public final Octets data = new Octets();

    /** The optional parameters, without the octet that ends them. */
    public final Octets optional = new Octets();

    public Reading decode(byte[] bytes, int offset, int length) {
        if (length == 0 || length > MAX_LENGTH) {
            return Reading.MALFORMED;
        }
        SccpType found = SccpType.of(bytes[offset]);
        if (found == null) {
            return Reading.NOT_CONNECTIONLESS;
        }
        type = found;
        if (length < headerLength()) {
            return Reading.MALFORMED;
        }
        int end = offset + length;
        int width = type.isLong() ? 2 : 1;
        int pointers = offset + (type.isExtended() ? 3 : 2);
        int body = offset + headerLength();
        classOrCause = bytes[offset + 1] & 0xFF;
        hopCounter = type.isExtended() ? bytes[offset + 2] & 0xFF : MAX_HOP_COUNTER;
        optional.clear();
        boolean sound = part(bytes, follow(bytes, pointers, width), 1, body, end, called)
                && part(bytes, follow(bytes, pointers + width, width), 1, body, end, calling)
                && part(bytes, follow(bytes, pointers + 2 * width, width), width, body, end, data)
                && (!type.isExtended() || optionalPart(bytes, pointers + 3 * width, width, body, end));
        return sound ? Reading.OK : Reading.MALFORMED;
    }

    private static int number(byte[] bytes, int at, int width) {
        return (bytes[at] & 0xFF) | (width == 2 ? (bytes[at + 1] & 0xFF) << 8 : 0);
    }

    private static int follow(byte[] bytes, int pointer, int width) {
        return pointer + width - 1 + number(bytes, pointer, width);
    }

    private static boolean part(byte[] bytes, int at, int lengthWidth, int body, int end, Octets view) {
        if (at < body || at + lengthWidth > end) {
            return false;
        }
        int length = number(bytes, at, lengthWidth);
        view.wrap(bytes, at + lengthWidth, length);
        return view.end() <= end;
    }

    private boolean optionalPart(byte[] bytes, int pointer, int width, int body, int end) {
        if (number(bytes, pointer, width) == 0) {
            return true;
        }
        int start = follow(bytes, pointer, width);
        if (start < body || start > end) {
            return false;
        }
        int at = start;
        while (at < end && bytes[at] != 0) {
            if (at + 2 > end) {
                return false;
            }
            at += 2 + (bytes[at + 1] & 0xFF);
        }
        optional.wrap(bytes, start, at - start);
        return at <= end;
    }

    private int headerLength() {
        return type.isLong() ? 11 : type.isExtended() ? 7 : 5;
    }

    /** Takes over another message's fields, and views the same bytes. */
    public void copy(Unitdata other) {
        type = other.type;
        classOrCause = other.classOrCause;
        hopCounter = other.hopCounter;
        called.wrap(other.called);
        calling.wrap(other.calling);
        data.wrap(other.data);
        optional.wrap(other.optional);
    }

    /** Whether it asked to be returned. Of a segmented message only the first segment goes back. */
    public boolean isReturnable() {
        if (type.isService() || (classOrCause & RETURN_ON_ERROR) == 0) {
            return false;
        }
        int segmentation = parameter(SEGMENTATION, 4);
        return segmentation < 0 || (optional.at(segmentation) & FIRST_SEGMENT) != 0;
    }

    /** Whether its data is only a piece of the user's message. */
    public boolean isSegment() {
        int segmentation = parameter(SEGMENTATION, 4);
        return segmentation >= 0 && (optional.at(segmentation) & (FIRST_SEGMENT | 0x0F)) != FIRST_SEGMENT;
    }

    /** For a segment: whether it is the first. */
    public boolean isFirstSegment() {
        return (optional.at(parameter(SEGMENTATION, 4)) & FIRST_SEGMENT) != 0;
    }

    /** For a segment: how many follow it. */
    public int remainingSegments() {
        return optional.at(parameter(SEGMENTATION, 4)) & 0x0F;
    }

    /** For a segment: what it has in common with the others of its message, beside the sender. */
    public int segmentationReference() {
        int at = parameter(SEGMENTATION, 4);
        return optional.at(at + 1) | optional.at(at + 2) << 8 | optional.at(at + 3) << 16;
    }

    /** Turns a first segment into the whole message. Its optional part moves to an array, to be changed there. */
    public void becomeWhole(Octets allData, byte[] newOptional) {
        int at = parameter(SEGMENTATION, 4);
        optional.wrap(newOptional, 0, optional.copyTo(newOptional, 0));
        newOptional[at] = (byte) (newOptional[at] & 0xF0);
        classOrCause = (classOrCause & RETURN_ON_ERROR) | ((newOptional[at] & Segmenter.IN_SEQUENCE) != 0 ? 1 : 0);
        data.wrap(allData);
    }

    /** 0 to 7, the highest being the last to be shed; -1 if it states none. */
    public int importance() {
        int at = parameter(IMPORTANCE, 1);
        return at < 0 ? -1 : optional.at(at) & 7;
    }

    /** The index in the optional part of a parameter's value, or -1. */
    int parameter(int name, int length) {
        for (int at = 0; at < optional.length(); at += 2 + optional.at(at + 1)) {
            if (optional.at(at) == name && optional.at(at + 1) == length) {
                return at + 2;
            }
        }
        return -1;
    }

    public int encodedLength() {
        return headerLength()
                + 2
                + called.length()
                + calling.length()
                + (type.isLong() ? 2 : 1)
                + data.length()
                + (hasOptional() ? optional.length() + 1 : 0);
    }

    /** Whether it is no longer than a limit, and its lengths and pointers fit their fields. */
    public boolean fits(int limit) {
        if (encodedLength() > limit || called.length() > 0xFF || calling.length() > 0xFF) {
            return false;
        }
        if (type.isLong()) {
            return true;
        }
        int dataPointer = (type.isExtended() ? 4 : 3) + called.length() + calling.length();
        return data.length() <= 0xFF && dataPointer + (hasOptional() ? data.length() : 0) <= 0xFF;
    }

    private boolean hasOptional() {
        return type.isExtended() && !optional.isEmpty();
    }

    /** Writes a message that {@link #fits}, and returns the offset after it. */
    public int encode(byte[] bytes, int offset) {
        int width = type.isLong() ? 2 : 1;
        int pointer = offset + 2;
        bytes[offset] = (byte) type.code;
        bytes[offset + 1] = (byte) classOrCause;
        if (type.isExtended()) {
            bytes[pointer++] = (byte) hopCounter;
        }
        int at = offset + headerLength();
        at = writePart(bytes, pointer, width, at, 1, called);
        at = writePart(bytes, pointer + width, width, at, 1, calling);
        at = writePart(bytes, pointer + 2 * width, width, at, width, data);
        if (hasOptional()) {
            at = writePart(bytes, pointer + 3 * width, width, at, 0, optional);
            bytes[at++] = 0;
        } else if (type.isExtended()) {
            writeNumber(bytes, pointer + 3 * width, width, 0);
        }
        return at;
    }

    private static int writePart(byte[] bytes, int pointer, int width, int at, int lengthWidth, Octets part) {
        writeNumber(bytes, pointer, width, at - (pointer + width - 1));
        writeNumber(bytes, at, lengthWidth, part.length());
        return part.copyTo(bytes, at + lengthWidth);
    }

    private static void writeNumber(byte[] bytes, int at, int width, int value) {
        if (width >= 1) {
            bytes[at] = (byte) value;
        }
        if (width == 2) {
            bytes[at + 1] = (byte) (value >> 8);
        }
    }
}
