package mnpsrf.sigtran.m3ua;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** M3UA's integers. */
final class BigEndian {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private BigEndian() {}

    static int get(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    /** Returns the offset after the value. */
    static int put(byte[] bytes, int at, int value) {
        INT.set(bytes, at, value);
        return at + Integer.BYTES;
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
