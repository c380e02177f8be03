package mnpsrf.sigtran;

import java.util.HexFormat;

public final class Hex {
    private Hex() {}

    public static byte[] bytes(String text) {
        return HexFormat.of().parseHex(text.replaceAll("\\s", ""));
    }

    public static Octets octets(String text) {
        return Octets.of(bytes(text));
    }

    public static String of(byte[] bytes, int length) {
        return HexFormat.of().formatHex(bytes, 0, length);
    }

    public static String tidy(String text) {
        return octets(text).toString();
    }
}
