package mnpsrf.sigtran.tcap;

import mnpsrf.sigtran.Octets;

/**
 * Copies BER with a run of octets in one primitive value replaced, and mends the lengths around it. Every other octet stays as
 * it was. An indefinite length stays indefinite. A definite one that was as short as it could be is so again, and a padded one
 * keeps its width if that is enough. For one thread, and it allocates nothing.
 */
public final class BerEditor {

    /** An InitialDP's number is at depth 5. */
    public static final int MAX_DEPTH = 16;

    /** The most that the lengths can grow by together, in a message of under 64 KiB. */
    public static final int MAX_GROWTH = 2 * MAX_DEPTH;

    private static final int INDEFINITE = 0x80;

    private final BerReader reader = new BerReader();

    // For each definite length around the run, the outermost first.
    private final int[] offsets = new int[MAX_DEPTH];
    private final int[] widths = new int[MAX_DEPTH];
    private final int[] lengths = new int[MAX_DEPTH];
    private final int[] newWidths = new int[MAX_DEPTH];
    private int count;

    /**
     * Writes the edited message from the start of an array, which must have room for it.
     *
     * @param run a view into the message, which is not empty
     * @return its length, or -1 if the run does not lie inside one primitive value
     */
    public int replace(Octets message, Octets run, Octets replacement, byte[] out) {
        if (!findLengthsAround(message, run)) {
            return -1;
        }
        int growth = replacement.length() - run.length();
        for (int i = count - 1; i >= 0; i--) {
            int needed = shortestWidth(lengths[i] + growth);
            newWidths[i] = widths[i] == shortestWidth(lengths[i]) ? needed : Math.max(widths[i], needed);
            lengths[i] += growth;
            growth += newWidths[i] - widths[i];
        }
        byte[] bytes = message.array();
        int from = message.offset();
        int at = 0;
        for (int i = 0; i < count; i++) {
            at = writeLength(lengths[i], newWidths[i], out, copy(bytes, from, offsets[i], out, at));
            from = offsets[i] + widths[i];
        }
        at = replacement.copyTo(out, copy(bytes, from, run.offset(), out, at));
        return copy(bytes, run.end(), message.end(), out, at);
    }

    private boolean findLengthsAround(Octets message, Octets run) {
        count = 0;
        reader.wrap(message);
        for (int depth = 0; depth < MAX_DEPTH && reader.next(); ) {
            int value = reader.valueOffset();
            if (value + reader.length() <= run.offset()) {
                continue;
            } else if (value > run.offset() || value + reader.length() < run.end()) {
                return false;
            }
            int offset = reader.lengthOffset();
            if ((message.array()[offset] & 0xFF) != INDEFINITE) {
                offsets[count] = offset;
                widths[count] = value - offset;
                lengths[count++] = reader.length();
            }
            if (!reader.isConstructed()) {
                return true;
            }
            reader.enter();
            depth++;
        }
        return false;
    }

    private static int shortestWidth(int length) {
        return length < 0x80 ? 1 : length <= 0xFF ? 2 : 3;
    }

    private static int writeLength(int length, int width, byte[] out, int at) {
        out[at] = (byte) (width == 1 ? length : 0x80 | (width - 1));
        for (int i = 1; i < width; i++) {
            out[at + width - i] = (byte) (i <= 2 ? length >>> (Byte.SIZE * (i - 1)) : 0);
        }
        return at + width;
    }

    private static int copy(byte[] bytes, int from, int to, byte[] out, int at) {
        System.arraycopy(bytes, from, out, at, to - from);
        return at + to - from;
    }
}
