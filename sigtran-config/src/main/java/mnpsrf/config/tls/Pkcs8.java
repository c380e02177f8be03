package mnpsrf.config.tls;

import java.io.ByteArrayOutputStream;
import java.security.PublicKey;

/** Turns the older "RSA PRIVATE KEY" and "EC PRIVATE KEY" into the only form that the JDK reads. */
final class Pkcs8 {
    private static final int OCTET_STRING = 0x04;
    private static final int SEQUENCE = 0x30;
    private static final byte[] VERSION = {0x02, 0x01, 0x00};

    private Pkcs8() {}

    /** SEQUENCE { version, algorithm, OCTET STRING key }, with the algorithm and curve of the public key. */
    static byte[] wrap(byte[] key, PublicKey certified) {
        byte[] info = certified.getEncoded();
        int algorithm = info[1] < 0 ? 2 + (info[1] & 0x7F) : 2;
        var content = new ByteArrayOutputStream();
        content.writeBytes(VERSION);
        content.write(info, algorithm, 2 + (info[algorithm + 1] & 0x7F));
        content.writeBytes(der(OCTET_STRING, key));
        return der(SEQUENCE, content.toByteArray());
    }

    private static byte[] der(int tag, byte[] content) {
        var out = new ByteArrayOutputStream();
        out.write(tag);
        if (content.length > 0xFF) {
            out.write(0x82);
            out.write(content.length >> 8);
        } else if (content.length > 0x7F) {
            out.write(0x81);
        }
        out.write(content.length);
        out.writeBytes(content);
        return out.toByteArray();
    }
}
