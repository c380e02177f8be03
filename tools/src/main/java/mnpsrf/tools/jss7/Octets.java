package mnpsrf.tools.jss7;

import java.util.HexFormat;
import java.util.Locale;

/** Bytes as a value, so that the records that hold them compare and print well. */
public record Octets(String hex) {
    public Octets {
        hex = hex.replace(" ", "").toLowerCase(Locale.ROOT);
    }

    public static Octets of(byte[] bytes) {
        return new Octets(HexFormat.of().formatHex(bytes));
    }

    public byte[] toArray() {
        return HexFormat.of().parseHex(hex);
    }

    @Override
    public String toString() {
        return hex;
    }
}
