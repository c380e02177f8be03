package mnpsrf.sigtran.tcap;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.Octets;

/** Writes nested BER with definite lengths in their shortest form. The caller gives it an array with room enough. */
public final class BerWriter {
    private static final int MAX_DEPTH = 12;
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final int[] lengthOffsets = new int[MAX_DEPTH];
    private byte[] bytes = {};
    private int start;
    private int position;
    private int depth;

    public BerWriter wrap(byte[] target, int offset) {
        if (bytes != target) {
            bytes = target;
        }
        start = offset;
        position = offset;
        depth = 0;
        return this;
    }

    /** Starts an element with a tag of one octet. Its length follows from {@link #close}. */
    public BerWriter open(int tag) {
        int at = position;
        bytes[at] = (byte) tag;
        lengthOffsets[depth++] = at + 1;
        position = at + 2;
        return this;
    }

    public BerWriter close() {
        int at = lengthOffsets[--depth];
        int length = position - at - 1;
        if (length < 0x80) {
            bytes[at] = (byte) length;
        } else {
            lengthen(at, length);
        }
        return this;
    }

    private void lengthen(int at, int length) {
        int extra = length <= 0xFF ? 1 : 2;
        System.arraycopy(bytes, at + 1, bytes, at + 1 + extra, length);
        bytes[at] = (byte) (0x80 | extra);
        bytes[at + 1] = (byte) (length >> 8);
        bytes[at + extra] = (byte) length;
        position += extra;
    }

    /** Closes all that is open, and views what was written. */
    public Octets finish(Octets view) {
        while (depth > 0) {
            close();
        }
        return view.wrap(bytes, start, position - start);
    }

    public BerWriter octet(int value) {
        bytes[position++] = (byte) value;
        return this;
    }

    /** Eight octets, the first on top. */
    BerWriter eight(long octets) {
        LONG.set(bytes, position, octets);
        position += Long.BYTES;
        return this;
    }

    public BerWriter raw(byte[] encoded) {
        System.arraycopy(encoded, 0, bytes, position, encoded.length);
        position += encoded.length;
        return this;
    }

    public BerWriter raw(Octets encoded) {
        position = encoded.copyTo(bytes, position);
        return this;
    }

    public BerWriter tbcd(Digits digits) {
        position = digits.writeTbcd(bytes, position);
        return this;
    }

    public BerWriter bcd(Digits digits) {
        position = digits.writeBcd(bytes, position);
        return this;
    }

    public BerWriter element(int tag, Octets value) {
        return open(tag).raw(value).close();
    }

    public BerWriter integer(int tag, int value) {
        if (value == (byte) value) {
            int at = position;
            bytes[at] = (byte) tag;
            bytes[at + 1] = 1;
            bytes[at + 2] = (byte) value;
            position = at + 3;
            return this;
        }
        int octets = 2;
        while (octets < Integer.BYTES && value >> (8 * octets - 1) != value >> 31) {
            octets++;
        }
        octet(tag).octet(octets);
        while (octets-- > 0) {
            octet(value >> (8 * octets));
        }
        return this;
    }
}
