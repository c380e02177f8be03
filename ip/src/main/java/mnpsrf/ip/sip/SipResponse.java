package mnpsrf.ip.sip;

import mnpsrf.ip.server.Exchange;
import mnpsrf.ip.server.Reply;
import mnpsrf.ip.server.Source;

/** Writes the part of a response that repeats its request (RFC 3261, 8.2.6.2). For one thread. */
final class SipResponse {

    private static final String LINE_END = "\r\n";

    private final SipRequest request;
    private final TopVia via;
    private final StringBuilder scratch = new StringBuilder(64);

    SipResponse(SipRequest request, TopVia via) {
        this.request = request;
        this.via = via;
    }

    /** Starts the reply afresh. The caller adds any header of its own, and then ends it. */
    Reply begin(Exchange exchange, String status) {
        byte[] text = exchange.request();
        Reply reply = exchange.reply();
        reply.cut(0);
        reply.text("SIP/2.0 ").text(status).text(LINE_END);
        writeTopVia(text, exchange.source(), reply.text("Via: "));
        for (int i = 1; i < request.viaCount; i++) {
            header(reply, "Via: ", text, request.vias[i]);
        }
        header(reply, "From: ", text, request.from);
        if (request.to.isPresent()) {
            copy(text, request.to.start, request.to.end, reply.text("To: "));
            if (!request.hasToTag(text)) {
                writeTag(text, reply.text(";tag="));
            }
            reply.text(LINE_END);
        }
        header(reply, "Call-ID: ", text, request.callId);
        header(reply, "CSeq: ", text, request.cseq);
        return reply;
    }

    static void end(Reply reply) {
        reply.text("Content-Length: 0\r\n\r\n");
    }

    private static void header(Reply reply, String name, byte[] text, SipRequest.Span value) {
        if (value.isPresent()) {
            copy(text, value.start, value.end, reply.text(name));
            reply.text(LINE_END);
        }
    }

    /** Folded lines become one, so nothing that is copied can end a line of ours. */
    private static void copy(byte[] text, int start, int end, Reply reply) {
        int at = reply.length();
        byte[] out = reply.octets(text, start, end).array();
        for (; at < reply.length(); at++) {
            if (out[at] == '\r' || out[at] == '\n') {
                out[at] = ' ';
            }
        }
    }

    /** With received and rport as we saw them (RFC 3261, 18.2.1, and RFC 3581). */
    private void writeTopVia(byte[] text, Source source, Reply reply) {
        SipRequest.Span header = request.vias[0];
        copy(text, header.start, via.parametersStart, reply);
        boolean portWritten = false;
        for (int at = via.parametersStart; at < via.parametersEnd; at = via.afterParameter(text, at)) {
            boolean isRport = via.isParameter(text, at, "rport");
            if (isRport && !portWritten) {
                scratch.setLength(0);
                reply.text(";rport=").text(scratch.append(source.port()));
                portWritten = true;
            } else if (!isRport && !via.isParameter(text, at, "received")) {
                copy(text, at, via.afterParameter(text, at), reply);
            }
        }
        scratch.setLength(0);
        source.appendTo(scratch);
        if (via.hasRport || !Syntax.is(text, via.hostStart, via.hostEnd, scratch)) {
            reply.text(";received=").text(scratch);
        }
        copy(text, via.parametersEnd, header.end, reply);
        reply.text(LINE_END);
    }

    /** A request that is sent again gets the same tag, as does its CANCEL, from either relay of a pair (RFC 3261, 8.2.7). */
    private void writeTag(byte[] text, Reply reply) {
        long hash = hash(text, request.from, hash(text, request.callId, 0xCBF2_9CE4_8422_2325L));
        for (int shift = 60; shift >= 0; shift -= 4) {
            reply.octet(Character.forDigit((int) (hash >>> shift) & 0xF, 16));
        }
    }

    /** FNV-1a. */
    private static long hash(byte[] text, SipRequest.Span span, long seed) {
        long hash = seed;
        for (int at = span.start; span.isPresent() && at < span.end; at++) {
            hash = (hash ^ (text[at] & 0xFF)) * 0x100_0000_01B3L;
        }
        return hash;
    }
}
