package mnpsrf.ip.sip;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A view of a SIP message: its first line, and the few headers that a response repeats. The others are only skipped. It
 * takes folded lines, short names, any letter case and bare line feeds. Its offsets are in the request's array.
 */
final class SipRequest {

    /** Max-Forwards starts at 70, so no request passes more hops. */
    static final int MAX_VIAS = 128;

    static final int NONE = -1;

    private static final int MAX_LENGTH = 100_000_000;

    /** Where a part of the message is. */
    static final class Span {
        int start = NONE;
        int end;

        boolean isPresent() {
            return start != NONE;
        }

        void set(int from, int to) {
            start = from;
            end = to;
        }
    }

    final Span method = new Span();
    final Span uri = new Span();
    final Span version = new Span();
    final Span from = new Span();
    final Span to = new Span();
    final Span callId = new Span();
    final Span cseq = new Span();
    final Span[] vias = Stream.generate(Span::new).limit(MAX_VIAS).toArray(Span[]::new);
    int viaCount;

    /** {@link #NONE} if the headers do not end. */
    int bodyStart;

    /** {@link #NONE} if it is not stated, or not clearly. */
    int contentLength;

    private final Span length = new Span();
    private boolean faulty;
    private boolean unclearLength;

    void read(byte[] text, int start, int end) {
        from.start = NONE;
        to.start = NONE;
        callId.start = NONE;
        cseq.start = NONE;
        length.start = NONE;
        viaCount = 0;
        bodyStart = NONE;
        faulty = false;
        unclearLength = false;
        int lineEnd = Syntax.find(text, start, end, '\n');
        readFirstLine(text, start, trimmed(text, start, lineEnd));
        for (int at = lineEnd + 1; at < end && bodyStart == NONE; at = lineEnd + 1) {
            lineEnd = Syntax.find(text, at, end, '\n');
            if (lineEnd < end && (lineEnd == at || (lineEnd == at + 1 && text[at] == '\r'))) {
                bodyStart = lineEnd + 1;
            } else {
                while (lineEnd + 1 < end && (text[lineEnd + 1] == ' ' || text[lineEnd + 1] == '\t')) {
                    lineEnd = Syntax.find(text, lineEnd + 1, end, '\n');
                }
                // A header that is cut short must not be repeated.
                if (lineEnd < end) {
                    readHeader(text, at, trimmed(text, at, lineEnd));
                }
            }
        }
        unclearLength |= length.isPresent()
                && (length.start == length.end || Syntax.afterDigits(text, length.start, length.end) < length.end);
        contentLength =
                length.isPresent() && !unclearLength ? Syntax.number(text, length.start, length.end, MAX_LENGTH) : NONE;
    }

    private static int trimmed(byte[] text, int start, int end) {
        int at = end;
        while (at > start && Syntax.isSpace(text[at - 1])) {
            at--;
        }
        return at;
    }

    private void readFirstLine(byte[] text, int start, int end) {
        method.set(start, Syntax.afterToken(text, start, end));
        int uriStart = Syntax.afterSpace(text, method.end, end);
        uri.set(uriStart, Syntax.find(text, uriStart, end, ' '));
        version.set(Syntax.afterSpace(text, uri.end, end), end);
        faulty = method.end == start || uriStart == method.end || !Syntax.startsWith(text, version.start, end, "sip/");
    }

    private void readHeader(byte[] text, int start, int end) {
        int nameEnd = Syntax.afterToken(text, start, end);
        int colon = Syntax.afterSpace(text, nameEnd, end);
        if (nameEnd == start || colon == end || text[colon] != ':') {
            faulty = true;
            return;
        }
        int value = Syntax.afterSpace(text, colon + 1, end);
        if (isNamed(text, start, nameEnd, "via", "v")) {
            faulty |= viaCount == MAX_VIAS;
            if (viaCount < MAX_VIAS) {
                vias[viaCount++].set(value, end);
            }
        } else if (isNamed(text, start, nameEnd, "from", "f")) {
            once(from, value, end);
        } else if (isNamed(text, start, nameEnd, "to", "t")) {
            once(to, value, end);
        } else if (isNamed(text, start, nameEnd, "call-id", "i")) {
            once(callId, value, end);
        } else if (Syntax.is(text, start, nameEnd, "cseq")) {
            once(cseq, value, end);
        } else if (isNamed(text, start, nameEnd, "content-length", "l")) {
            unclearLength |= length.isPresent();
            length.set(value, end);
        }
    }

    private static boolean isNamed(byte[] text, int start, int end, String name, String shortName) {
        return Syntax.is(text, start, end, end - start == 1 ? shortName : name);
    }

    private void once(Span header, int start, int end) {
        if (header.isPresent() || start == end) {
            faulty = true;
        } else {
            header.set(start, end);
        }
    }

    boolean isResponse(byte[] text) {
        return Syntax.startsWith(text, method.start, version.end, "sip/");
    }

    /** Whether it has each header that a request must have, once, and all of its body. */
    boolean isWellFormed(byte[] text, int end) {
        if (faulty
                || unclearLength
                || bodyStart == NONE
                || contentLength > end - bodyStart
                || !from.isPresent()
                || !to.isPresent()
                || !callId.isPresent()
                || !cseq.isPresent()) {
            return false;
        }
        int afterNumber = Syntax.afterDigits(text, cseq.start, cseq.end);
        int cseqMethod = Syntax.afterSpace(text, afterNumber, cseq.end);
        return afterNumber > cseq.start
                && cseqMethod > afterNumber
                && Arrays.equals(text, cseqMethod, cseq.end, text, method.start, method.end);
    }

    boolean hasToTag(byte[] text) {
        int open = Syntax.findUnquoted(text, to.start, to.end, '<', '<');
        int at = open < to.end ? Syntax.find(text, open, to.end, '>') : to.start;
        while ((at = Syntax.findUnquoted(text, at, to.end, ';', ';')) < to.end) {
            at = Syntax.afterSpace(text, at + 1, to.end);
            if (Syntax.is(text, at, Syntax.afterToken(text, at, to.end), "tag")) {
                return true;
            }
        }
        return false;
    }
}
