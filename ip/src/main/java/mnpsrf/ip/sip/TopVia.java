package mnpsrf.ip.sip;

/** A view of a request's first Via, which says where the response goes: {@code SIP/2.0/UDP host:port;parameters}. */
final class TopVia {

    private static final int USUAL_PORT = 5060;
    private static final int MAX_PORT = 65_535;

    int hostStart;
    int hostEnd;
    int port;

    /** From the first semicolon to the comma before the next Via, or the header's end. */
    int parametersStart;

    int parametersEnd;

    /** Whether the client asks to be answered at the port that it sent from (RFC 3581). */
    boolean hasRport;

    /** Returns whether it can be read. */
    boolean read(byte[] text, int start, int end) {
        int at = start;
        for (int part = 0; part < 3; part++) {
            int tokenEnd = Syntax.afterToken(text, at, end);
            int next = Syntax.afterSpace(text, tokenEnd, end);
            if (tokenEnd == at || next == end || (part < 2 && text[next] != '/')) {
                return false;
            }
            at = part < 2 ? Syntax.afterSpace(text, next + 1, end) : next;
        }
        hostStart = at;
        hostEnd = Syntax.afterHost(text, at, end);
        at = Syntax.afterSpace(text, hostEnd, end);
        port = USUAL_PORT;
        if (at < end && text[at] == ':') {
            int digits = Syntax.afterSpace(text, at + 1, end);
            at = Syntax.afterDigits(text, digits, end);
            port = Syntax.number(text, digits, at, MAX_PORT + 1);
            at = Syntax.afterSpace(text, at, end);
        }
        parametersStart = at;
        parametersEnd = Syntax.findUnquoted(text, at, end, ',', ',');
        hasRport = false;
        for (int each = at; each < parametersEnd; each = afterParameter(text, each)) {
            hasRport |= isParameter(text, each, "rport");
        }
        return hostEnd > hostStart && port > 0 && port <= MAX_PORT && (at == parametersEnd || text[at] == ';');
    }

    /** Both take the offset of a parameter's semicolon. */
    int afterParameter(byte[] text, int semicolon) {
        return Syntax.findUnquoted(text, semicolon + 1, parametersEnd, ';', ';');
    }

    boolean isParameter(byte[] text, int semicolon, String name) {
        int start = Syntax.afterSpace(text, semicolon + 1, parametersEnd);
        return Syntax.is(text, start, Syntax.afterToken(text, start, parametersEnd), name);
    }
}
