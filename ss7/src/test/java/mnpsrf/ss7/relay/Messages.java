package mnpsrf.ss7.relay;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Writes messages in hex, without the codecs that are under test. */
public final class Messages {
    public static final int UDT = 0x09;
    public static final int XUDT = 0x11;
    public static final int LUDT = 0x13;

    /** Class 1, return on error. */
    public static final int RETURN = 0x81;

    /** One of our switches, at point code 101. */
    public static final String GMSC = title(8, "61400000101");

    private Messages() {}

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    /** Octets that differ from their neighbours, so that one lost or moved shows. */
    public static String filling(int length) {
        StringBuilder hex = new StringBuilder();
        for (int i = 0; i < length; i++) {
            hex.append(octet(1 + i % 251));
        }
        return hex.toString();
    }

    public static String bcd(String digits, char filler) {
        String even = digits.length() % 2 == 0 ? digits : digits + filler;
        return hex(bytes(even.replaceAll("(.)(.)", "$2$1")));
    }

    /** An international E.164 title of GTI 4. */
    public static String title(int ssn, String digits) {
        return title(ssn, 1, 4, digits);
    }

    public static String title(int ssn, int plan, int nature, String digits) {
        return "12" + octet(ssn) + "00" + octet(plan << 4 | (2 - digits.length() % 2)) + octet(nature)
                + bcd(digits, '0');
    }

    public static String udt(String called, String data) {
        return sccp(UDT, RETURN, called, GMSC, data, "");
    }

    /** Any connectionless message. One that has a hop counter has 10 hops left. */
    public static String sccp(int type, int classOrCause, String called, String calling, String data, String optional) {
        int width = type >= LUDT ? 2 : 1;
        int pointers = type >= XUDT ? 4 : 3;
        List<String> parts = List.of(
                counted(called, 1),
                counted(calling, 1),
                counted(data, width),
                optional.isEmpty() ? "" : optional + "00");
        StringBuilder hex = new StringBuilder(octet(type) + octet(classOrCause) + (type >= XUDT ? "0a" : ""));
        int before = 0;
        for (int i = 0; i < pointers; i++) {
            hex.append(number(parts.get(i).isEmpty() ? 0 : (pointers - i - 1) * width + 1 + before, width));
            before += bytes(parts.get(i)).length;
        }
        return hex(bytes(hex + String.join("", parts)));
    }

    /** XUDT segments that all ask to be returned, each with at most a number of octets of the data. */
    public static List<String> segments(String called, String data, int size, int reference) {
        int count = (data.length() / 2 + size - 1) / size;
        List<String> segments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String piece = data.substring(2 * i * size, Math.min(data.length(), 2 * (i + 1) * size));
            String segmentation = "1004" + octet((i == 0 ? 0xC0 : 0x40) | (count - 1 - i)) + number(reference, 3);
            segments.add(sccp(XUDT, RETURN, called, GMSC, piece, segmentation));
        }
        return segments;
    }

    public static String ber(String tag, String... contents) {
        String value = String.join("", contents).replace(" ", "");
        int length = value.length() / 2;
        return tag + (length < 0x80 ? octet(length) : "82%04x".formatted(length)) + value;
    }

    public static String msisdn(String tag, String digits) {
        return ber(tag, "91", bcd(digits, 'f'));
    }

    /** The dialogue portion that asks for a MAP context; none in version 1. */
    public static String dialogue(int context, int version) {
        String name = ber("a1", ber("06", "0400000100", octet(context), octet(version)));
        return version == 1 ? "" : ber("6b", ber("28", "0607 00118605010101", ber("a0", ber("60", "80020780", name))));
    }

    public static String begin(int context, int version, int operation, String argument) {
        String invoke = ber("a1", "020101", ber("02", octet(operation)), argument);
        return ber("62", "4804 01020304", dialogue(context, version), ber("6c", invoke));
    }

    public static String sri(int version, String number, String moreFields) {
        return begin(
                5, version, 22, ber("30", msisdn("80", number), "830100", msisdn("86", "61400000101"), moreFields));
    }

    public static String sriForSm(String number, String moreFields) {
        return begin(20, 3, 45, ber("30", msisdn("80", number), "8101ff", msisdn("82", "61400000102"), moreFields));
    }

    /** The context is its seven octets, or empty for none. */
    public static String inContext(String context, int operation, String... fields) {
        String dialogue = context.isEmpty()
                ? ""
                : ber(
                        "6b",
                        ber(
                                "28",
                                "0607 00118605010101",
                                ber("a0", ber("60", "80020780", ber("a1", ber("06", context))))));
        return shortest("62", "480401020304" + dialogue + components(operation, fields));
    }

    /** With the lengths that TCAP asks for, unlike {@link #ber}. */
    public static String shortest(String tag, String value) {
        int length = bytes(value).length;
        return tag
                + (length < 0x80 ? "%02x" : length < 0x100 ? "81%02x" : "82%04x").formatted(length)
                + value.replace(" ", "");
    }

    public static String components(int operation, String... fields) {
        return shortest(
                "6c", shortest("a1", "020101" + ber("02", octet(operation)) + shortest("30", String.join("", fields))));
    }

    /** A calledPartyNumber, with the flag INN set. */
    public static String isup(int nature, String digits) {
        return ber("82", octet(digits.length() % 2 << 7 | nature), "90", bcd(digits, '0'));
    }

    /** A TP-DA. The type is in hex, as 91 for international. */
    public static String tpAddress(String type, String digits) {
        return octet(digits.length()) + type + bcd(digits, 'f');
    }

    /** The argument's fields of a short message to our SMSC, with so many octets of text. */
    public static String submit(String sender, String destination, int text) {
        return msisdn("84", "61400000160")
                + msisdn("82", sender)
                + shortest("04", "1107" + destination + "0004aa" + octet(text) + filling(text));
    }

    /** Frames an M3UA message's class, type and parameters. */
    public static byte[] m3ua(byte[] body) {
        int length = Math.max(body.length, 2) + 6;
        ByteBuffer message = ByteBuffer.allocate(length).put((byte) 1).putInt(4, length);
        for (int i = 0; i < body.length; i++) {
            message.put(i < 2 ? i + 2 : i + 6, body[i]);
        }
        return message.array();
    }

    /** DATA with SLS 5, whose last parameter lacks its padding. */
    public static byte[] data(int opc, int dpc, int indicator, byte[] sccp) {
        return m3ua(ByteBuffer.allocate(18 + sccp.length)
                .putShort((short) 0x0101)
                .putInt(0x0210 << 16 | (16 + sccp.length))
                .putInt(opc)
                .putInt(dpc)
                .putInt(3 << 24 | indicator << 16 | 5)
                .put(sccp)
                .array());
    }

    private static String counted(String hex, int width) {
        return number(bytes(hex).length, width) + hex;
    }

    private static String number(int value, int width) {
        return width == 0 ? "" : octet(value) + number(value >> 8, width - 1);
    }

    private static String octet(int value) {
        return HexFormat.of().toHexDigits((byte) value);
    }
}
