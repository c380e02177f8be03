package mnpsrf.sigtran.tcap;

import mnpsrf.sigtran.Octets;

/**
 * A cursor over BER elements: definite and indefinite lengths, and tags of several octets. It walks one level at a time
 * without recursion, so no depth of nesting can exhaust the stack.
 */
public final class BerReader {
    private static final int CONSTRUCTED = 0x20;
    private static final int INDEFINITE = -1;
    private static final int BAD = -2;
    private static final int MAX_TAG_OCTETS = 4;

    private byte[] bytes = {};
    private int first;
    private int position;
    private int limit;
    private boolean malformed;
    private int tag;
    private int start;
    private int valueOffset;
    private int valueLength;

    /** What {@link #header} read last. */
    private int headerTag;

    private int headerEnd;

    public BerReader wrap(Octets elements) {
        if (bytes != elements.array()) {
            bytes = elements.array();
        }
        first = elements.offset();
        position = first;
        limit = elements.end();
        malformed = false;
        return this;
    }

    /** Moves to the next element of this level. Returns false at its end, or if it is {@link #malformed}. */
    public boolean next() {
        if (position >= limit) {
            return false;
        }
        start = position;
        return nextIsShort() || nextInAnyForm();
    }

    private boolean nextInAnyForm() {
        int length = header(position);
        tag = headerTag;
        valueOffset = headerEnd;
        int after = length == INDEFINITE ? skipIndefinite(valueOffset) : valueOffset + length;
        if (length == BAD || after == BAD) {
            malformed = true;
            position = limit;
            return false;
        }
        valueLength = length == INDEFINITE ? after - 2 - valueOffset : length;
        position = after;
        return true;
    }

    /** The usual element, with one octet each for its tag and its length. Returns false, having done nothing, for any other. */
    private boolean nextIsShort() {
        int value = position + 2;
        if (value > limit) {
            return false;
        }
        int leading = bytes[position] & 0xFF;
        int length = bytes[position + 1];
        if ((leading & 0x1F) == 0x1F || length < 0 || length > limit - value) {
            return false;
        }
        tag = leading;
        valueOffset = value;
        valueLength = length;
        position = value + length;
        return true;
    }

    /** Moves on to the next element of this level that has a tag. */
    public boolean find(int wanted) {
        while (next()) {
            if (tag == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Goes down into the current element. The rest of its level is left behind. */
    public BerReader enter() {
        first = valueOffset;
        position = first;
        limit = valueOffset + valueLength;
        return this;
    }

    /** Goes back to before the first element of this level. */
    public BerReader restart() {
        position = first;
        return this;
    }

    public boolean malformed() {
        return malformed;
    }

    /** The tag's octets as they stand, such as 0x80 or 0x9F38. */
    public int tag() {
        return tag;
    }

    public int length() {
        return valueLength;
    }

    public Octets value(Octets view) {
        return view.wrap(bytes, valueOffset, valueLength);
    }

    /** The current element with its tag and length. */
    public Octets element(Octets view) {
        return view.wrap(bytes, start, position - start);
    }

    /** Whether the value is short enough for {@link #integer}. */
    public boolean isInteger() {
        return valueLength >= 1 && valueLength <= Integer.BYTES;
    }

    public int integer() {
        int value = bytes[valueOffset];
        for (int i = 1; i < valueLength; i++) {
            value = value << 8 | (bytes[valueOffset + i] & 0xFF);
        }
        return value;
    }

    /** Reads a tag and a length. Returns the length, which lies within the level, or INDEFINITE or BAD. */
    private int header(int from) {
        int at = from;
        int leading = bytes[at++] & 0xFF;
        int read = leading;
        if ((leading & 0x1F) == 0x1F) {
            do {
                if (at == limit || at - from == MAX_TAG_OCTETS) {
                    return BAD;
                }
                read = read << 8 | (bytes[at++] & 0xFF);
            } while ((read & 0x80) != 0);
        }
        if (at == limit) {
            return BAD;
        }
        headerTag = read;
        int length = bytes[at++] & 0xFF;
        if (length == 0x80) {
            headerEnd = at;
            return (leading & CONSTRUCTED) != 0 ? INDEFINITE : BAD;
        }
        if (length > 0x80) {
            int octets = length & 0x7F;
            for (length = 0; octets > 0; octets--) {
                if (at == limit || length > limit) {
                    return BAD;
                }
                length = length << 8 | (bytes[at++] & 0xFF);
            }
        }
        headerEnd = at;
        return length <= limit - at ? length : BAD;
    }

    /** Returns the offset after the two zeros that close an indefinite length, or BAD. */
    private int skipIndefinite(int from) {
        int at = from;
        for (int open = 1; open > 0; ) {
            int length = at < limit ? header(at) : BAD;
            if (length == BAD) {
                return BAD;
            }
            if (length == INDEFINITE) {
                open++;
            } else if (headerTag == 0 && headerEnd == at + 2 && length == 0) {
                open--;
            }
            at = headerEnd + Math.max(length, 0);
        }
        return at;
    }

    /** Where the current element's length starts. */
    int lengthOffset() {
        return start + Math.max(1, Integer.BYTES - Integer.numberOfLeadingZeros(tag) / Byte.SIZE);
    }

    int valueOffset() {
        return valueOffset;
    }

    boolean isConstructed() {
        return (bytes[start] & CONSTRUCTED) != 0;
    }
}
