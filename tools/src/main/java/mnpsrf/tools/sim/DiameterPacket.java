package mnpsrf.tools.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Diameter message as a simulated peer has it. Nothing here is the relay's code. */
public record DiameterPacket(int flags, int command, int application, int hopByHop, int endToEnd, List<Avp> avps) {
    public static final int REQUEST = 0x80;
    public static final int PROXIABLE = 0x40;
    public static final int S6C = 16_777_312;
    public static final int SRR = 8_388_647;
    public static final int CER = 257;
    public static final int DWR = 280;
    public static final int DPR = 282;

    public static final int SESSION_ID = 263;
    public static final int ORIGIN_HOST = 264;
    public static final int RESULT_CODE = 268;
    public static final int ERROR_MESSAGE = 281;
    public static final int ROUTE_RECORD = 282;
    public static final int DESTINATION_REALM = 283;
    public static final int REDIRECT_HOST = 292;
    public static final int DESTINATION_HOST = 293;
    public static final int ORIGIN_REALM = 296;
    public static final int REDIRECT_REALM = 620;

    private static final int EXPERIMENTAL_RESULT = 297;
    private static final int EXPERIMENTAL_RESULT_CODE = 298;
    private static final int VENDOR_SPECIFIC = 0x80;
    private static final int MANDATORY = 0x40;

    /** Its data is Latin-1 text, with a character for each octet. */
    public record Avp(int code, int flags, int vendor, String data) {
        public static Avp of(int code, String data) {
            return new Avp(code, MANDATORY, 0, data);
        }

        public static Avp of(int code, int value) {
            return of(code, new String(ByteBuffer.allocate(4).putInt(value).array(), ISO_8859_1));
        }

        public static Avp of3gpp(int code, String data) {
            return new Avp(code, VENDOR_SPECIFIC | MANDATORY, 10_415, data);
        }

        public static Avp msisdn(String digits) {
            String swapped = (digits.length() % 2 == 0 ? digits : digits + "f").replaceAll("(.)(.)", "$2$1");
            return of3gpp(701, new String(HexFormat.of().parseHex(swapped), ISO_8859_1));
        }

        /** As the data of a group has it. */
        public String encoded() {
            int header = (flags & VENDOR_SPECIFIC) == 0 ? 8 : 12;
            ByteBuffer out = ByteBuffer.allocate((header + data.length() + 3) / 4 * 4)
                    .putInt(code)
                    .putInt(flags << 24 | (header + data.length()));
            if (header > 8) {
                out.putInt(vendor);
            }
            return new String(out.put(data.getBytes(ISO_8859_1)).array(), ISO_8859_1);
        }

        private static List<Avp> decodeAll(ByteBuffer in) {
            List<Avp> all = new ArrayList<>();
            while (in.hasRemaining()) {
                int start = in.position();
                int code = in.getInt();
                int flagsAndLength = in.getInt();
                int vendor = flagsAndLength < 0 ? in.getInt() : 0;
                byte[] data = new byte[start + (flagsAndLength & 0xFF_FFFF) - in.position()];
                in.get(data).position(Math.min(in.limit(), (in.position() + 3) / 4 * 4));
                all.add(new Avp(code, flagsAndLength >>> 24, vendor, new String(data, ISO_8859_1)));
            }
            return all;
        }
    }

    public static DiameterPacket decode(byte[] bytes) throws IOException {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes).position(4);
            int flagsAndCommand = in.getInt();
            return new DiameterPacket(
                    flagsAndCommand >>> 24,
                    flagsAndCommand & 0xFF_FFFF,
                    in.getInt(),
                    in.getInt(),
                    in.getInt(),
                    Avp.decodeAll(in));
        } catch (RuntimeException e) {
            throw new IOException("a message has a length that is wrong", e);
        }
    }

    public byte[] encode() {
        byte[] body =
                avps.stream().map(Avp::encoded).collect(Collectors.joining()).getBytes(ISO_8859_1);
        return ByteBuffer.allocate(20 + body.length)
                .putInt(1 << 24 | (20 + body.length))
                .putInt(flags << 24 | command)
                .putInt(application)
                .putInt(hopByHop)
                .putInt(endToEnd)
                .put(body)
                .array();
    }

    public boolean isRequest() {
        return (flags & REQUEST) != 0;
    }

    /** With more AVPs at its end. */
    public DiameterPacket with(Avp... more) {
        return new DiameterPacket(
                flags,
                command,
                application,
                hopByHop,
                endToEnd,
                Stream.concat(avps.stream(), Stream.of(more)).toList());
    }

    public List<String> all(int code) {
        return avps.stream().filter(avp -> avp.code == code).map(Avp::data).toList();
    }

    /** The first of its kind, safe for a terminal, or "". */
    public String text(int code) {
        return all(code).stream().findFirst().orElse("").replaceAll("[^ -~]", "?");
    }

    /** The Result-Code or the Experimental-Result-Code, or 0. */
    public int result() {
        Stream<Avp> experimental = all(EXPERIMENTAL_RESULT).stream()
                .flatMap(group -> Avp.decodeAll(ByteBuffer.wrap(group.getBytes(ISO_8859_1))).stream());
        return Stream.concat(avps.stream(), experimental)
                .filter(avp ->
                        (avp.code == RESULT_CODE || avp.code == EXPERIMENTAL_RESULT_CODE) && avp.data.length() == 4)
                .mapToInt(avp -> ByteBuffer.wrap(avp.data.getBytes(ISO_8859_1)).getInt())
                .findFirst()
                .orElse(0);
    }
}
