package mnpsrf.config;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ITU signalling point codes, which have 14 bits. */
public final class PointCodes {

    private static final int MAX = (1 << 14) - 1;
    private static final Pattern PLAIN = Pattern.compile("[0-9]{1,9}");
    private static final Pattern STRUCTURED = Pattern.compile("([0-9]{1,3})([-.])([0-9]{1,3})\\2([0-9]{1,3})");

    private PointCodes() {}

    /**
     * Reads a decimal number, or zone, area and point of 3, 8 and 3 bits, as in 2-100-5 or 2.100.5.
     *
     * @throws BadValueException if it is neither
     */
    public static int parse(String text) {
        if (PLAIN.matcher(text).matches() && Integer.parseInt(text) <= MAX) {
            return Integer.parseInt(text);
        }
        Matcher parts = STRUCTURED.matcher(text);
        if (parts.matches()) {
            int zone = Integer.parseInt(parts.group(1));
            int area = Integer.parseInt(parts.group(3));
            int point = Integer.parseInt(parts.group(4));
            if (zone <= 7 && area <= 255 && point <= 7) {
                return zone << 11 | area << 3 | point;
            }
        }
        throw new BadValueException(
                text, "is not an ITU point code", "Write 0 to " + MAX + ", or 0-0-0 to 7-255-7 in the 3-8-3 form");
    }
}
