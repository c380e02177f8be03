package mnpsrf.bench.load;

/** Up to 16 digits in a long, the first in the lowest nibble: stored low octet first, that is their wire form. */
final class Nibbles {
    private static final char[] FOUR_DIGITS = new char[10_000];

    static {
        for (int i = 0; i < FOUR_DIGITS.length; i++) {
            FOUR_DIGITS[i] = (char) (i / 1000 | (i / 100 % 10) << 4 | (i / 10 % 10) << 8 | (i % 10) << 12);
        }
    }

    private Nibbles() {}

    static long of(String digits) {
        long nibbles = 0;
        for (int i = 0; i < digits.length(); i++) {
            nibbles |= (long) Character.digit(digits.charAt(i), 16) << (4 * i);
        }
        return nibbles;
    }

    static long ofEightDigits(int value) {
        return FOUR_DIGITS[value / 10_000] | (long) FOUR_DIGITS[value % 10_000] << 16;
    }

    static String toString(long nibbles, int count) {
        char[] digits = new char[count];
        for (int i = 0; i < count; i++) {
            digits[i] = Character.forDigit((int) (nibbles >>> (4 * i)) & 0xF, 16);
        }
        return new String(digits);
    }

    /** Ends an odd count of digits as MAP does. SCCP fills with zero. */
    static long filled(long nibbles, int count) {
        return nibbles | 0xFL << (4 * count);
    }

    static int octets(int count) {
        return (count + 1) / 2;
    }

    static void put(byte[] bytes, int at, long nibbles, int count) {
        for (int i = 0; i < octets(count); i++) {
            bytes[at + i] = (byte) (nibbles >>> (8 * i));
        }
    }

    /** Reads the octets that hold {@code count} digits, filler included. */
    static long get(byte[] bytes, int at, int count) {
        long nibbles = 0;
        for (int i = 0; i < octets(count); i++) {
            nibbles |= (bytes[at + i] & 0xFFL) << (8 * i);
        }
        return nibbles;
    }
}
