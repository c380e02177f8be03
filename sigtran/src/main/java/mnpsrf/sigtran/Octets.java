package mnpsrf.sigtran;

import java.util.Arrays;
import java.util.HexFormat;

/** A reusable view of a run of bytes in an array that someone else owns. */
public final class Octets {
    private static final byte[] NONE = {};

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

    /** Copies these bytes out, and returns the offset after them. */
    public int copyTo(byte[] target, int at) {
        System.arraycopy(array, offset, target, at, length);
        return at + length;
    }

    public boolean sameAs(Octets other) {
        return Arrays.equals(array, offset, end(), other.array, other.offset, other.end());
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
