package mnpsrf.npdb.model;

/**
 * A number of 1 to 15 decimal digits packed in a long: the first digit in the top nibble, the count of digits in the
 * lowest, and zeros between. Compared as unsigned longs, numbers sort as their digits do as text.
 */
public final class Msisdn {
    public static final long NONE = 0;
    public static final int MAX_DIGITS = 15;

    private Msisdn() {}

    /** Returns {@link #NONE} unless the text is 1 to 15 decimal digits. */
    public static long parse(CharSequence digits) {
        return parse(digits, 0);
    }

    /** The same for the text from an index on. */
    public static long parse(CharSequence digits, int from) {
        int length = digits.length() - from;
        if (length > MAX_DIGITS) {
            return NONE;
        }
        long msisdn = length;
        for (int i = 0; i < length; i++) {
            int digit = digits.charAt(from + i) - '0';
            if (digit < 0 || digit > 9) {
                return NONE;
            }
            msisdn |= (long) digit << shift(i);
        }
        return msisdn;
    }

    public static String toString(long msisdn) {
        char[] digits = new char[length(msisdn)];
        for (int i = 0; i < digits.length; i++) {
            digits[i] = Character.forDigit(digit(msisdn, i), 16);
        }
        return new String(digits);
    }

    public static int length(long msisdn) {
        return (int) msisdn & 0xF;
    }

    public static int digit(long msisdn, int index) {
        return (int) (msisdn >>> shift(index)) & 0xF;
    }

    /** The first digits of a number that has at least that many, and at least one. */
    public static long prefix(long msisdn, int length) {
        return (msisdn & (-1L << shift(length - 1))) | length;
    }

    /** The order of blocks. With the length first, no number of another length falls between a block's ends. */
    public static int compareByLength(long a, long b) {
        return Long.compareUnsigned(Long.rotateRight(a, 4), Long.rotateRight(b, 4));
    }

    /** The next number of the same length. The number must not be all nines. */
    public static long next(long msisdn) {
        long result = msisdn;
        int index = length(msisdn) - 1;
        for (; digit(msisdn, index) == 9; index--) {
            result -= 9L << shift(index);
        }
        return result + (1L << shift(index));
    }

    /** The number before, of the same length. The number must not be all zeros. */
    public static long previous(long msisdn) {
        long result = msisdn;
        int index = length(msisdn) - 1;
        for (; digit(msisdn, index) == 0; index--) {
            result += 9L << shift(index);
        }
        return result - (1L << shift(index));
    }

    /** How many numbers a block has, both ends included. */
    public static long count(long first, long last) {
        return first == last ? 1 : value(last) - value(first) + 1;
    }

    public static long value(long msisdn) {
        long value = 0;
        for (int i = 0; i < length(msisdn); i++) {
            value = 10 * value + digit(msisdn, i);
        }
        return value;
    }

    /** Whether {@link #parse} could have made it. */
    public static boolean isValid(long msisdn) {
        long overNine = msisdn & ((msisdn << 1) | (msisdn << 2)) & 0x8888_8888_8888_8880L;
        return length(msisdn) > 0 && overNine == 0 && prefix(msisdn, length(msisdn)) == msisdn;
    }

    private static int shift(int index) {
        return 60 - 4 * index;
    }

    /** The number with a value, and zeros in front up to a length. */
    public static long of(long value, int length) {
        long msisdn = length;
        long rest = value;
        for (int i = length - 1; i >= 0; i--) {
            msisdn |= rest % 10 << shift(i);
            rest /= 10;
        }
        return msisdn;
    }

    /** A number with its first digits replaced by others, or {@link #NONE} if that makes it too long. */
    public static long replaceStart(long msisdn, int dropped, long start) {
        int total = length(start) + length(msisdn) - dropped;
        long rest = (msisdn & ~0xFL) << (4 * dropped) >>> (4 * length(start));
        return total > MAX_DIGITS ? NONE : (start & ~0xFL) | rest | total;
    }
}
