package mnpsrf.linux;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectableChannel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The socket calls that the JDK lacks, for 64-bit Linux. JNA's direct mapping makes them without allocating. */
public final class Libc {
    public static final int IPPROTO_SCTP = 132;

    public static final int EINTR = 4;
    public static final int EAGAIN = 11;
    public static final int EACCES = 13;
    public static final int SOL_SOCKET = 1;
    public static final int MSG_TRUNC = 0x20;
    public static final int MSG_DONTWAIT = 0x40;

    private static final @Nullable Method DESCRIPTOR;
    private static final @Nullable String OBSTACLE;

    static {
        Method descriptor = null;
        String obstacle = null;
        try {
            // Other processors have other constants.
            if (Platform.isLinux() && Platform.is64Bit() && (Platform.isIntel() || Platform.isARM())) {
                descriptor = Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal");
                descriptor.setAccessible(true);
                Native.register(Libc.class, Platform.C_LIBRARY_NAME);
            } else {
                obstacle = "they are only for Linux on x86-64 and AArch64";
            }
        } catch (ReflectiveOperationException | RuntimeException e) {
            obstacle = "the JVM lacks --add-opens=java.base/sun.nio.ch=ALL-UNNAMED";
        } catch (LinkageError e) {
            obstacle = "JNA's native library did not load. Name a directory that may be written and run from, with"
                    + " SRF_JAVA_OPTS=-Djna.tmpdir=DIR";
        }
        DESCRIPTOR = descriptor;
        OBSTACLE = obstacle;
    }

    private Libc() {}

    /** Why the calls cannot be made here. */
    public static Optional<String> obstacle() {
        return Optional.ofNullable(OBSTACLE);
    }

    public static native int recvmmsg(int socket, long messages, int count, int flags, long timeout);

    public static native int sendmmsg(int socket, long messages, int count, int flags);

    public static native int setsockopt(int socket, int level, int option, byte[] value, int length);

    public static native int getsockopt(int socket, int level, int option, byte[] value, int[] length);

    private static native String strerror(int errno);

    /** Of this thread's last call. */
    public static int errno() {
        return Native.getLastError();
    }

    public static IOException failure(int errno) {
        return new IOException(strerror(errno));
    }

    /** It is the channel's only while that is open. */
    public static int descriptor(SelectableChannel channel) throws IOException {
        try {
            if (DESCRIPTOR == null) {
                throw new IOException(OBSTACLE);
            }
            return (Integer) DESCRIPTOR.invoke(channel);
        } catch (ReflectiveOperationException e) {
            throw new IOException("the socket's descriptor is out of reach", e);
        }
    }

    /** Memory that the kernel may be given the {@link #address} of. */
    public static ByteBuffer memory(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }

    public static long address(ByteBuffer memory) {
        return Pointer.nativeValue(Native.getDirectBufferPointer(memory));
    }
}
