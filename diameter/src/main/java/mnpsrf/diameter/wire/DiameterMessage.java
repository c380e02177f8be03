package mnpsrf.diameter.wire;

import static mnpsrf.diameter.wire.Diameter.word;

import java.nio.charset.StandardCharsets;
import mnpsrf.npdb.model.Msisdn;

/** A view of one message in an array. An AVP is known by the offset at which it starts. */
public final class DiameterMessage {
    public static final int NONE = -1;

    private byte[] bytes = new byte[0];
    private int start;
    private int end;

    /** Looks at another message, which has at least a header. */
    public DiameterMessage wrap(byte[] array, int offset, int length) {
        bytes = array;
        start = offset;
        end = offset + length;
        return this;
    }

    public byte[] array() {
        return bytes;
    }

    public int start() {
        return start;
    }

    public int length() {
        return end - start;
    }

    public int flags() {
        return bytes[start + 4] & 0xFF;
    }

    public boolean has(int flag) {
        return (flags() & flag) != 0;
    }

    public int command() {
        return word(bytes, start + 4) & 0xFF_FFFF;
    }

    public int application() {
        return word(bytes, start + 8);
    }

    public int hopByHop() {
        return word(bytes, start + 12);
    }

    public int endToEnd() {
        return word(bytes, start + 16);
    }

    /** The first AVP whose length cannot be right, or {@link #NONE}. Groups are not looked into. */
    public int firstBroken() {
        return firstBroken(start + Diameter.HEADER, end);
    }

    public int firstBrokenIn(int group) {
        return firstBroken(dataStart(group), dataEnd(group));
    }

    private int firstBroken(int from, int to) {
        int at = from;
        while (fits(at, to)) {
            at = after(at);
        }
        return at < to ? at : NONE;
    }

    private boolean fits(int at, int to) {
        return to - at >= Avp.HEADER && dataStart(at) <= dataEnd(at) && dataEnd(at) <= to;
    }

    /** The first AVP, or {@link #NONE}. Like every search, it stops at one that is broken. */
    public int first() {
        return fits(start + Diameter.HEADER, end) ? start + Diameter.HEADER : NONE;
    }

    public int next(int at) {
        return fits(after(at), end) ? after(at) : NONE;
    }

    public int find(Avp avp) {
        return find(avp, start + Diameter.HEADER, end);
    }

    /** The next of its kind. */
    public int findAfter(int at, Avp avp) {
        return find(avp, after(at), end);
    }

    public int findIn(int group, Avp avp) {
        return find(avp, dataStart(group), dataEnd(group));
    }

    public int findAfterIn(int group, int at, Avp avp) {
        return find(avp, after(at), dataEnd(group));
    }

    private int find(Avp avp, int from, int to) {
        for (int at = from; fits(at, to); at = after(at)) {
            if (is(at, avp)) {
                return at;
            }
        }
        return NONE;
    }

    public boolean is(int at, Avp avp) {
        return word(bytes, at) == avp.code && (hasVendor(at) ? word(bytes, at + Avp.HEADER) : 0) == avp.vendor;
    }

    private boolean hasVendor(int at) {
        return (bytes[at + 4] & Avp.VENDOR_FLAG) != 0;
    }

    public int dataStart(int at) {
        return at + Avp.HEADER + (hasVendor(at) ? 4 : 0);
    }

    public int dataEnd(int at) {
        return at + Diameter.length(bytes, at + 4);
    }

    private int after(int at) {
        return at + Diameter.padded(Diameter.length(bytes, at + 4));
    }

    /** The value of an Unsigned32, or 0 if it is absent or has another length. */
    public int unsigned(int at) {
        return at != NONE && dataEnd(at) - dataStart(at) == 4 ? word(bytes, dataStart(at)) : 0;
    }

    /** An answer's Result-Code or Experimental-Result-Code, or 0. */
    public int result() {
        int experimental = find(Avp.EXPERIMENTAL_RESULT);
        return unsigned(
                experimental == NONE ? find(Avp.RESULT_CODE) : findIn(experimental, Avp.EXPERIMENTAL_RESULT_CODE));
    }

    /** An AVP's value, safe for a log, or "" if it is absent. This allocates. */
    public String text(Avp avp) {
        int at = find(avp);
        return at == NONE
                ? ""
                : new String(
                                bytes,
                                dataStart(at),
                                Math.min(255, dataEnd(at) - dataStart(at)),
                                StandardCharsets.ISO_8859_1)
                        .replaceAll("[^ -~]", "?");
    }

    /** The packed number in an AVP of TBCD digits, or {@link Msisdn#NONE} if it is no number. */
    public long msisdn(int at) {
        int from = dataStart(at);
        int digits = 2 * (dataEnd(at) - from);
        if (digits > 0 && (bytes[dataEnd(at) - 1] & 0xF0) == 0xF0) {
            digits--;
        }
        if (digits == 0 || digits > Msisdn.MAX_DIGITS) {
            return Msisdn.NONE;
        }
        long value = 0;
        for (int i = 0; i < digits; i++) {
            int digit = bytes[from + i / 2] >> (i % 2 * 4) & 0xF;
            if (digit > 9) {
                return Msisdn.NONE;
            }
            value = 10 * value + digit;
        }
        return Msisdn.of(value, digits);
    }
}
