package mnpsrf.sigtran;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** A reusable view of a run of bytes in an array that someone else owns. */
public final class Octets {
    private static final byte[] NONE = {};

    /** An address is a few octets long, and two words that overlap cover it sooner than a call to the library starts. */
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] array = NONE;
    private int offset;
    private int length;

    public static Octets of(byte[] array) {
        return new Octets().wrap(array, 0, array.length);
    }

    public Octets wrap(byte[] array, int offset, int length) {
        // The array is nearly always the same one, and storing a reference costs a collector's barrier.
        if (this.array != array) {
            this.array = array;
        }
        this.offset = offset;
        this.length = length;
        return this;
    }

    public Octets wrap(Octets other) {
        return wrap(other.array, other.offset, other.length);
    }

    public void clear() {
        length = 0;
    }

    public byte[] array() {
        return array;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return length;
    }

    public int end() {
        return offset + length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    /** The unsigned octet at an index, which the caller has checked against the length. */
    public int at(int index) {
        return array[offset + index] & 0xFF;
    }

    /** The same for eight octets, the first on top. */
    public long eight(int index) {
        return (long) LONG.get(array, offset + index);
    }

    /** All of one to eight octets as a number, the first on top. */
    public long number() {
        if (offset + Long.BYTES <= array.length) {
            return eight(0) >>> (Long.SIZE - Byte.SIZE * length);
        }
        long number = 0;
        for (int i = 0; i < length; i++) {
            number = number << Byte.SIZE | at(i);
        }
        return number;
    }

    /** Copies these bytes out, and returns the offset after them. */
    public int copyTo(byte[] target, int at) {
        if (isTwoWords()) {
            long last = eight(length - Long.BYTES);
            LONG.set(target, at, eight(0));
            LONG.set(target, at + length - Long.BYTES, last);
        } else {
            System.arraycopy(array, offset, target, at, length);
        }
        return at + length;
    }

    public boolean sameAs(Octets other) {
        if (length != other.length) {
            return false;
        }
        return isTwoWords()
                ? eight(0) == other.eight(0) && eight(length - Long.BYTES) == other.eight(length - Long.BYTES)
                : Arrays.equals(array, offset, end(), other.array, other.offset, other.end());
    }

    private boolean isTwoWords() {
        return length >= Long.BYTES && length <= 2 * Long.BYTES;
    }

    public boolean startsWith(byte[] prefix) {
        return length >= prefix.length
                && Arrays.equals(array, offset, offset + prefix.length, prefix, 0, prefix.length);
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(array, offset, end());
    }
}
