package mnpsrf.ip.sip;

/** Scans SIP's text in place. Each method looks no further than its end, and returns that if it finds nothing. */
final class Syntax {

    private static final boolean[] TOKEN = new boolean[256];

    static {
        for (char c = 0; c < 128; c++) {
            TOKEN[c] = Character.isLetterOrDigit(c) || "-.!%*_+`'~".indexOf(c) >= 0;
        }
    }

    private Syntax() {}

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Inside a header's value, a line end is that of a folded line. */
    static boolean isSpace(int c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n';
    }

    static int afterSpace(byte[] text, int from, int end) {
        int at = from;
        while (at < end && isSpace(text[at])) {
            at++;
        }
        return at;
    }

    static int afterToken(byte[] text, int from, int end) {
        int at = from;
        while (at < end && TOKEN[text[at] & 0xFF]) {
            at++;
        }
        return at;
    }

    static int afterDigits(byte[] text, int from, int end) {
        int at = from;
        while (at < end && isDigit(text[at])) {
            at++;
        }
        return at;
    }

    /** After a name, an IPv4 address or an IPv6 address in brackets. It gives its start if there is none. */
    static int afterHost(byte[] text, int from, int end) {
        boolean bracketed = from < end && text[from] == '[';
        int at = bracketed ? from + 1 : from;
        while (at < end
                && (isDigit(text[at])
                        || isLetter(text[at])
                        || text[at] == '.'
                        || (bracketed ? text[at] == ':' : text[at] == '-' || text[at] == '_'))) {
            at++;
        }
        if (bracketed) {
            return at < end && text[at] == ']' ? at + 1 : from;
        }
        return at;
    }

    private static boolean isLetter(int c) {
        return lower(c) >= 'a' && lower(c) <= 'z';
    }

    static int lower(int c) {
        return c >= 'A' && c <= 'Z' ? c | 0x20 : c;
    }

    static int find(byte[] text, int from, int end, char wanted) {
        int at = from;
        while (at < end && text[at] != wanted) {
            at++;
        }
        return at;
    }

    /** The first of two characters that is not inside a quoted string. */
    static int findUnquoted(byte[] text, int from, int end, char one, char other) {
        boolean quoted = false;
        for (int at = from; at < end; at++) {
            if (quoted && text[at] == '\\') {
                at++;
            } else if (text[at] == '"') {
                quoted = !quoted;
            } else if (!quoted && (text[at] == one || text[at] == other)) {
                return at;
            }
        }
        return end;
    }

    /** Whether the text is a word, which is given in lower case, in any letter case. */
    static boolean is(byte[] text, int from, int end, CharSequence word) {
        return end - from == word.length() && startsWith(text, from, end, word);
    }

    static boolean startsWith(byte[] text, int from, int end, CharSequence word) {
        boolean same = end - from >= word.length();
        for (int i = 0; same && i < word.length(); i++) {
            same = lower(text[from + i]) == word.charAt(i);
        }
        return same;
    }

    /** The value of decimal digits, which is the limit if it is more. */
    static int number(byte[] text, int from, int end, int limit) {
        int value = 0;
        for (int at = from; at < end; at++) {
            value = Math.min(limit, 10 * value + text[at] - '0');
        }
        return value;
    }
}
