package mnpsrf.ip.sip;

/** A view of a {@code sip:} or {@code tel:} Request-URI, and the digits that it dials. */
final class RequestUri {

    enum Reading {
        NUMBER,
        NO_NUMBER,
        OTHER_SCHEME,
        MALFORMED
    }

    private static final int SCHEME = "sip:".length();
    private static final String CONTEXT = ";phone-context=";
    private static final int MAX_HOST = 253;
    private static final int MAX_PORT_DIGITS = 5;

    /** More than any number has with its prefixes. */
    private static final int MAX_DIGITS = 32;

    /** Without the plus. */
    final StringBuilder digits = new StringBuilder(2 * MAX_DIGITS);

    boolean global;

    /** The digits of a phone-context that starts with a plus. */
    final StringBuilder context = new StringBuilder(MAX_DIGITS);

    boolean isTel;
    int hostStart;
    int hostEnd;
    int portEnd;

    Reading read(byte[] text, int start, int end) {
        digits.setLength(0);
        context.setLength(0);
        isTel = Syntax.startsWith(text, start, end, "tel:");
        if (!isTel && !Syntax.startsWith(text, start, end, "sip:")) {
            int colon = Syntax.afterToken(text, start, end);
            return colon > start && colon < end && text[colon] == ':' ? Reading.OTHER_SCHEME : Reading.MALFORMED;
        }
        int userEnd = isTel ? end : Syntax.find(text, start, end, '@');
        if (!isTel && userEnd == end) {
            return Reading.NO_NUMBER;
        } else if (!isTel && !readHost(text, userEnd + 1, end)) {
            return Reading.MALFORMED;
        }
        global = character(text, start + SCHEME, userEnd) == '+';
        for (int at = start; !global && (at = Syntax.find(text, at + 1, end, ';')) < end; ) {
            int value = at + CONTEXT.length();
            if (Syntax.startsWith(text, at, end, CONTEXT)
                    && character(text, value, end) == '+'
                    && !readDigits(text, value, end, context)) {
                return Reading.NO_NUMBER;
            }
        }
        return readDigits(text, start + SCHEME, userEnd, digits) ? Reading.NUMBER : Reading.NO_NUMBER;
    }

    /** It goes into the Contact, so it may hold nothing but a host's characters. */
    private boolean readHost(byte[] text, int start, int end) {
        hostStart = start;
        hostEnd = Syntax.afterHost(text, start, end);
        portEnd = hostEnd < end && text[hostEnd] == ':' ? Syntax.afterDigits(text, hostEnd + 1, end) : hostEnd;
        return hostEnd > start
                && hostEnd - start <= MAX_HOST
                && portEnd != hostEnd + 1
                && portEnd - hostEnd <= 1 + MAX_PORT_DIGITS
                && (portEnd == end || text[portEnd] == ';' || text[portEnd] == '?');
    }

    /** Up to the parameters or a password. Returns whether there are digits, and otherwise only a plus and separators. */
    private static boolean readDigits(byte[] text, int start, int end, StringBuilder into) {
        into.setLength(0);
        for (int at = start; at < end; at += text[at] == '%' ? 3 : 1) {
            int c = character(text, at, end);
            if (c == ';' || c == ':' || c == '@') {
                break;
            } else if (Syntax.isDigit(c) && into.length() < MAX_DIGITS) {
                into.append((char) c);
            } else if (c != '-' && c != '.' && c != '(' && c != ')' && c != ' ' && !(c == '+' && at == start)) {
                return false;
            }
        }
        return !into.isEmpty();
    }

    /** The character at an offset, which may be escaped. It is negative if there is none. */
    private static int character(byte[] text, int at, int end) {
        if (at < end && text[at] != '%') {
            return text[at];
        }
        return at + 2 < end ? Character.digit(text[at + 1], 16) << 4 | Character.digit(text[at + 2], 16) : -1;
    }

    /** Whether a URI is the same as one that we wrote, but for letter case and escapes. */
    static boolean isSame(byte[] text, int start, int end, byte[] ours, int ourStart, int ourEnd) {
        int at = start;
        int ourAt = ourStart;
        while (at < end
                && ourAt < ourEnd
                && Syntax.lower(character(text, at, end)) == Syntax.lower(character(ours, ourAt, ourEnd))) {
            at += text[at] == '%' ? 3 : 1;
            ourAt += ours[ourAt] == '%' ? 3 : 1;
        }
        return at == end && ourAt == ourEnd;
    }
}
