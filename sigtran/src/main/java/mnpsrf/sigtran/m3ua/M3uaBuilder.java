package mnpsrf.sigtran.m3ua;

import java.io.ByteArrayOutputStream;
import mnpsrf.sigtran.Octets;

/** Builds a management message. It allocates; DATA has {@link DataWriter}. An empty parameter is left out. */
public final class M3uaBuilder {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public M3uaBuilder(M3uaType type) {
        write(M3uaMessage.VERSION << 24 | type.messageClass << 8 | type.type);
        write(0);
    }

    /** Adds a parameter of unsigned integers. Those that are {@link M3uaMessage#ABSENT} are left out. */
    public M3uaBuilder integers(int tag, long... values) {
        byte[] bytes = new byte[values.length * Integer.BYTES];
        int length = 0;
        for (long value : values) {
            if (value != M3uaMessage.ABSENT) {
                length = BigEndian.put(bytes, length, (int) value);
            }
        }
        return octets(tag, new Octets().wrap(bytes, 0, length));
    }

    public M3uaBuilder octets(int tag, Octets value) {
        if (!value.isEmpty()) {
            write(tag << 16 | (4 + value.length()));
            out.write(value.array(), value.offset(), value.length());
            out.writeBytes(new byte[BigEndian.padded(value.length()) - value.length()]);
        }
        return this;
    }

    public byte[] build() {
        byte[] message = out.toByteArray();
        BigEndian.put(message, 4, message.length);
        return message;
    }

    private void write(int value) {
        byte[] bytes = new byte[Integer.BYTES];
        BigEndian.put(bytes, 0, value);
        out.writeBytes(bytes);
    }
}
