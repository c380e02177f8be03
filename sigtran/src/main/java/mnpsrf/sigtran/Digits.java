package mnpsrf.sigtran;

/**
 * A reusable string of address digits. They are nibbles, not a number: routing numbers use A to F, and leading zeros
 * count.
 */
public final class Digits {
    /** Twice what any numbering plan needs. Longer input is refused where it is read. */
    public static final int CAPACITY = 64;

    private static final int FILLER = 0xF;

    private final byte[] nibbles = new byte[CAPACITY];
    private int length;

    /** Reads 0-9 and A-F. Not for the hot path. */
    public static Digits of(CharSequence text) {
        Digits digits = new Digits();
        text.chars().forEach(c -> {
            int nibble = Character.digit(c, 16);
            if (nibble < 0) {
                throw new IllegalArgumentException("not an address digit: " + (char) c);
            }
            digits.append(nibble);
        });
        return digits;
    }

    public int length() {
        return length;
    }

    public int at(int index) {
        return nibbles[index];
    }

    public Digits clear() {
        length = 0;
        return this;
    }

    public void truncate(int newLength) {
        length = Math.min(length, newLength);
    }

    public Digits append(int nibble) {
        nibbles[length++] = (byte) nibble;
        return this;
    }

    public Digits append(Digits other) {
        return append(other, 0);
    }

    /** Appends the digits of other from an index on. */
    public Digits append(Digits other, int from) {
        int count = other.length - from;
        System.arraycopy(other.nibbles, from, nibbles, length, count);
        length += count;
        return this;
    }

    public boolean startsWith(Digits prefix) {
        if (prefix.length > length) {
            return false;
        }
        for (int i = 0; i < prefix.length; i++) {
            if (nibbles[i] != prefix.nibbles[i]) {
                return false;
            }
        }
        return true;
    }

    public boolean sameAs(Digits other) {
        return length == other.length && startsWith(other);
    }

    /**
     * Reads a count of digits, the first in the low nibble, as SCCP and ISUP pack them. The caller takes the count from
     * the odd/even flag, since a final 0 can be a digit.
     *
     * @return false, and no digits, if there are too many
     */
    public boolean readBcd(byte[] bytes, int offset, int count) {
        if (count > CAPACITY) {
            length = 0;
            return false;
        }
        for (int i = 0, at = offset; i < count; i += 2, at++) {
            nibbles[i] = (byte) (bytes[at] & 0xF);
            nibbles[i + 1] = (byte) ((bytes[at] >> 4) & 0xF);
        }
        length = count;
        return true;
    }

    /** Reads MAP's packing, which has no flag and ends an odd count with F. */
    public boolean readTbcd(byte[] bytes, int offset, int octets) {
        if (!readBcd(bytes, offset, 2 * octets)) {
            return false;
        }
        dropStopDigits();
        return true;
    }

    /** Drops the F that fills a MAP number or ends an SCCP or ISUP one. */
    public void dropStopDigits() {
        while (length > 0 && nibbles[length - 1] == FILLER) {
            length--;
        }
    }

    /** Writes two digits an octet, filled with 0, and returns the offset after them. */
    public int writeBcd(byte[] bytes, int offset) {
        return write(bytes, offset, 0);
    }

    /** Writes two digits an octet, filled with F, and returns the offset after them. */
    public int writeTbcd(byte[] bytes, int offset) {
        return write(bytes, offset, FILLER);
    }

    private int write(byte[] bytes, int offset, int filler) {
        int at = offset;
        int i = 0;
        for (; i + 1 < length; i += 2) {
            bytes[at++] = (byte) (nibbles[i] | nibbles[i + 1] << 4);
        }
        if (i < length) {
            bytes[at++] = (byte) (nibbles[i] | filler << 4);
        }
        return at;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(length);
        for (int i = 0; i < length; i++) {
            text.append("0123456789ABCDEF".charAt(nibbles[i]));
        }
        return text.toString();
    }
}
