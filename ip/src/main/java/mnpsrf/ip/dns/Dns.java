package mnpsrf.ip.dns;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** The numbers of DNS, and its names as they are on the wire. */
final class Dns {

    static final int HEADER = 12;
    static final int MAX_NAME = 255;

    // In the header's flags.
    static final int QR = 0x8000;
    static final int OPCODE = 0x7800;
    static final int AA = 0x0400;
    static final int TC = 0x0200;
    static final int RD = 0x0100;
    static final int CD = 0x0010;

    /** In the flags of an OPT record. */
    static final int DO = 0x8000;

    /** The top bits of a name's pointer to an earlier one. */
    static final int POINTER = 0xC000;

    static final int IN = 1;

    static final int A = 1;
    static final int NS = 2;
    static final int SOA = 6;
    static final int NAPTR = 35;
    static final int OPT = 41;
    static final int IXFR = 251;
    static final int AXFR = 252;
    static final int ANY = 255;

    static final int NOERROR = 0;
    static final int FORMERR = 1;
    static final int SERVFAIL = 2;
    static final int NXDOMAIN = 3;
    static final int NOTIMP = 4;
    static final int REFUSED = 5;
    static final int BADVERS = 16;

    private Dns() {}

    static int pair(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    static byte[] name(String dotted) {
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        for (String label : dotted.split("\\.", -1)) {
            wire.writeBytes(string(label));
        }
        wire.write(0);
        return wire.toByteArray();
    }

    /** ASCII text after an octet with its length. */
    static byte[] string(String text) {
        return ByteBuffer.allocate(1 + text.length())
                .put((byte) text.length())
                .put(text.getBytes(US_ASCII))
                .array();
    }
}
