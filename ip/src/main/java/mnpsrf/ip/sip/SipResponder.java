package mnpsrf.ip.sip;

import java.util.List;
import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Failure;
import mnpsrf.ip.server.Phase;
import mnpsrf.ip.server.Reply;
import mnpsrf.ip.server.Responder;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.NumberReader;
import mnpsrf.portability.Resolution;

/** A stateless redirect server (RFC 3261, 8.2.7 and 8.3). It sends no provisional response, and repeats nothing. */
final class SipResponder implements Responder {

    static final List<String> OPERATIONS = List.of("sip", "sip-options", "sip-other");
    static final int MAX_REQUEST = 32 << 10;

    private static final int REDIRECT_OPERATION = 0;
    private static final int OPTIONS_OPERATION = 1;

    /** No redirect can serve these. Any other method is redirected, known or not. */
    private static final List<String> REFUSED_METHODS =
            List.of("register", "bye", "prack", "update", "info", "notify", "subscribe", "publish", "refer");

    private static final String ALLOW = "Allow: INVITE, ACK, CANCEL, OPTIONS, MESSAGE\r\n";
    private static final String UNAVAILABLE = "503 Service Unavailable";
    private static final String BAD_REQUEST = "400 Bad Request";
    private static final String NOT_FOUND = "404 Not Found";

    /** A client's keep-alive on a connection, which is answered with half of it (RFC 5626). */
    private static final String PING = "\r\n\r\n";

    private final Contacts contacts;
    private final SipRequest request = new SipRequest();
    private final TopVia via = new TopVia();
    private final RequestUri uri = new RequestUri();
    private final SipResponse response = new SipResponse(request, via);

    SipResponder(Contacts contacts) {
        this.contacts = contacts;
    }

    @Override
    public int frame(byte[] stream, int from, int to) {
        int blank = Syntax.afterSpace(stream, from, to) - from;
        if (blank > 0) {
            return Syntax.startsWith(stream, from, to, PING) ? PING.length() : blank;
        }
        request.read(stream, from, to);
        if (request.bodyStart == SipRequest.NONE) {
            return to - from >= MAX_REQUEST ? TOO_LARGE : INCOMPLETE;
        }
        int length = request.bodyStart - from + Math.max(0, request.contentLength);
        if (length > MAX_REQUEST) {
            return TOO_LARGE;
        }
        return length > to - from ? INCOMPLETE : length;
    }

    @Override
    public void respond(Exchange exchange) {
        byte[] text = exchange.request();
        int end = exchange.end();
        int start = Syntax.afterSpace(text, exchange.start(), end);
        if (start == end) {
            if (exchange.isOnStream() && Syntax.is(text, exchange.start(), end, PING)) {
                exchange.reply().text("\r\n");
            }
            return;
        }
        request.read(text, start, end);
        boolean unframed = exchange.isOnStream() && request.contentLength == SipRequest.NONE;
        if (unframed) {
            exchange.endStream();
        }
        if (request.isResponse(text)
                || request.viaCount == 0
                || !via.read(text, request.vias[0].start, request.vias[0].end)) {
            exchange.fail(Failure.MALFORMED);
        } else if (!isMethod(text, "ack")) {
            // A Via's host and its maddr are never followed, or a sender could aim our responses at anyone.
            exchange.setReplyPort(via.hasRport ? exchange.source().port() : via.port);
            SipResponse.end(answer(exchange, !unframed && request.isWellFormed(text, end)));
        }
    }

    private Reply answer(Exchange exchange, boolean wellFormed) {
        byte[] text = exchange.request();
        if (exchange.failure() == Failure.TOO_LARGE) {
            return response.begin(exchange, "513 Message Too Large");
        } else if (!wellFormed) {
            return refuse(exchange, Failure.MALFORMED, BAD_REQUEST);
        } else if (!Syntax.is(text, request.version.start, request.version.end, "sip/2.0")) {
            return refuse(exchange, Failure.UNSUPPORTED, "505 Version Not Supported");
        } else if (isMethod(text, "options")) {
            exchange.setOperation(OPTIONS_OPERATION);
            return exchange.phase() == Phase.SERVING && exchange.failure() == null
                    ? response.begin(exchange, "200 OK").text(ALLOW)
                    : refuse(exchange, Failure.NOT_READY, UNAVAILABLE);
        } else if (isMethod(text, "cancel")) {
            return response.begin(exchange, "200 OK");
        }
        for (int i = 0; i < REFUSED_METHODS.size(); i++) {
            if (isMethod(text, REFUSED_METHODS.get(i))) {
                return refuse(exchange, Failure.UNSUPPORTED, "405 Method Not Allowed")
                        .text(ALLOW);
            }
        }
        exchange.setOperation(REDIRECT_OPERATION);
        return switch (uri.read(text, request.uri.start, request.uri.end)) {
            case MALFORMED -> refuse(exchange, Failure.MALFORMED, BAD_REQUEST);
            case OTHER_SCHEME -> refuse(exchange, Failure.UNSUPPORTED, "416 Unsupported URI Scheme");
            case NO_NUMBER -> redirect(exchange, Msisdn.NONE);
            case NUMBER -> redirect(exchange, contacts.number(uri, exchange.group()));
        };
    }

    private Reply redirect(Exchange exchange, long dialled) {
        exchange.setNumber(Msisdn.isValid(dialled) ? dialled : contacts.firstDigits(uri, exchange.group()));
        if (exchange.failure() == Failure.OVER_RATE || exchange.phase() == Phase.WAITING) {
            return refuse(exchange, Failure.NOT_READY, UNAVAILABLE);
        } else if (dialled == Msisdn.NONE) {
            return refuse(exchange, Failure.UNKNOWN_NUMBER, NOT_FOUND);
        } else if (dialled == NumberReader.AMBIGUOUS) {
            return refuse(exchange, Failure.AMBIGUOUS, "485 Ambiguous");
        }
        Resolution found = exchange.lookUp();
        if (found == null) {
            return response.begin(exchange, UNAVAILABLE);
        }
        Reply reply = response.begin(exchange, "302 Moved Temporarily").text("Contact: <");
        int contact = reply.length();
        contacts.write(exchange, uri, dialled, found);
        // RFC 3261 suggests 404, which an SBC would take for an unallocated number.
        if (RequestUri.isSame(
                exchange.request(), request.uri.start, request.uri.end, reply.array(), contact, reply.length())) {
            return refuse(exchange, Failure.LOOP, "482 Loop Detected");
        }
        return reply.text(">\r\n");
    }

    private Reply refuse(Exchange exchange, Failure why, String status) {
        exchange.fail(why);
        return response.begin(exchange, status);
    }

    private boolean isMethod(byte[] text, String method) {
        return Syntax.is(text, request.method.start, request.method.end, method);
    }
}
