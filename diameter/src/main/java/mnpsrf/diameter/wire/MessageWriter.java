package mnpsrf.diameter.wire;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes one message after another into the same array. */
public final class MessageWriter {
    private static final byte[] SCHEME = ascii("aaa://");

    private final byte[] bytes = new byte[1 << 16];
    private int length;

    public static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    public MessageWriter begin(int flags, int command, int application, int hopByHop, int endToEnd) {
        length = 0;
        return word(0).word(flags << 24 | command)
                .word(application)
                .word(hopByHop)
                .word(endToEnd);
    }

    /** Starts the answer to a request with what RFC 6733, 6.2 has it repeat. A protocol error gets the E flag. */
    public MessageWriter beginAnswer(DiameterMessage request, int result, byte[] host, byte[] realm) {
        begin(
                (request.flags() & Diameter.PROXIABLE) | (Diameter.isProtocolError(result) ? Diameter.ERROR : 0),
                request.command(),
                request.application(),
                request.hopByHop(),
                request.endToEnd());
        int session = request.find(Avp.SESSION_ID);
        if (session != DiameterMessage.NONE) {
            copy(request, session);
        }
        add(Avp.RESULT_CODE, result).add(Avp.ORIGIN_HOST, host).add(Avp.ORIGIN_REALM, realm);
        for (int at = request.find(Avp.PROXY_INFO);
                at != DiameterMessage.NONE;
                at = request.findAfter(at, Avp.PROXY_INFO)) {
            copy(request, at);
        }
        return this;
    }

    /** The same message, with another hop-by-hop id. */
    public MessageWriter repeat(DiameterMessage message, int hopByHop) {
        length = message.length();
        System.arraycopy(message.array(), message.start(), bytes, 0, length);
        set(12, hopByHop);
        return this;
    }

    public MessageWriter add(Avp avp, int value) {
        int at = open(avp);
        return word(value).close(at);
    }

    public MessageWriter add(Avp avp, byte[] value) {
        int at = open(avp);
        return octets(value, 0, value.length).close(at);
    }

    /** The DiameterURI of a host. */
    public MessageWriter addUri(Avp avp, byte[] host) {
        int at = open(avp);
        return octets(SCHEME, 0, SCHEME.length).octets(host, 0, host.length).close(at);
    }

    /** Starts an AVP, such as a group, and returns what {@link #close} takes. */
    public int open(Avp avp) {
        int at = length;
        word(avp.code).word(avp.flags << 24);
        if (avp.vendor != 0) {
            word(avp.vendor);
        }
        return at;
    }

    public MessageWriter close(int at) {
        set(at + 4, bytes[at + 4] << 24 | (length - at));
        return pad();
    }

    /** An AVP of another message, as it is. */
    public MessageWriter copy(DiameterMessage message, int at) {
        return octets(message.array(), at, message.dataEnd(at)).pad();
    }

    /** Of an AVP whose length is wrong, only the header, with a length that is right for that (RFC 6733, 7.1.5). */
    public MessageWriter copyHeader(DiameterMessage message, int at) {
        int own = length;
        word(0).word(0).word(0);
        System.arraycopy(
                message.array(), at, bytes, own, Math.min(length - own, message.start() + message.length() - at));
        length -= (bytes[own + 4] & Avp.VENDOR_FLAG) == 0 ? 4 : 0;
        return close(own);
    }

    private MessageWriter octets(byte[] from, int start, int end) {
        System.arraycopy(from, start, bytes, length, end - start);
        length += end - start;
        return this;
    }

    private MessageWriter pad() {
        while (length % 4 != 0) {
            bytes[length++] = 0;
        }
        return this;
    }

    private MessageWriter word(int value) {
        set(length, value);
        length += 4;
        return this;
    }

    private void set(int at, int value) {
        for (int i = 0; i < 4; i++) {
            bytes[at + i] = (byte) (value >>> (24 - 8 * i));
        }
    }

    /** Ends the message, and gives the array that it starts. */
    public byte[] finish() {
        set(0, Diameter.VERSION << 24 | length);
        return bytes;
    }

    public int length() {
        return length;
    }

    public byte[] toArray() {
        return Arrays.copyOf(finish(), length);
    }
}
