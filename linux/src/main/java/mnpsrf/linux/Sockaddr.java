package mnpsrf.linux;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** The kernel's {@code sockaddr_in} and {@code sockaddr_in6}, in a buffer in the machine's byte order. */
public final class Sockaddr {
    public static final int STORAGE_LENGTH = 128;

    private static final char AF_INET = 2;
    private static final char AF_INET6 = 10;

    /** The low half of an IPv6 address in which IPv4 is mapped, without those four octets. The high half is 0. */
    public static final long MAPPED = 0xFFFF_0000_0000L;

    private Sockaddr() {}

    public static void put(ByteBuffer memory, int at, InetSocketAddress socket) {
        byte[] address = socket.getAddress().getAddress();
        boolean four = address.length == 4;
        memory.putChar(at, four ? AF_INET : AF_INET6).put(at + (four ? 4 : 8), address);
        putPort(memory, at, socket.getPort());
    }

    public static InetAddress address(ByteBuffer memory, int at) throws UnknownHostException {
        boolean four = memory.getChar(at) == AF_INET;
        byte[] address = new byte[four ? 4 : 16];
        memory.get(at + (four ? 4 : 8), address);
        return InetAddress.getByAddress(address);
    }

    static void putPort(ByteBuffer memory, int at, int port) {
        memory.put(at + 2, (byte) (port >>> 8)).put(at + 3, (byte) port);
    }

    // The processors that Libc accepts are all little-endian.
    static int port(ByteBuffer memory, int at) {
        return Character.reverseBytes(memory.getChar(at + 2));
    }

    static long high(ByteBuffer memory, int at) {
        return memory.getChar(at) == AF_INET ? 0 : Long.reverseBytes(memory.getLong(at + 8));
    }

    static long low(ByteBuffer memory, int at) {
        return memory.getChar(at) == AF_INET
                ? MAPPED | Integer.toUnsignedLong(Integer.reverseBytes(memory.getInt(at + 4)))
                : Long.reverseBytes(memory.getLong(at + 16));
    }

    /** The first half of an address as IPv6. */
    public static long high(InetAddress address) {
        return address instanceof Inet4Address
                ? 0
                : ByteBuffer.wrap(address.getAddress()).getLong();
    }

    public static long low(InetAddress address) {
        ByteBuffer octets = ByteBuffer.wrap(address.getAddress());
        return address instanceof Inet4Address
                ? MAPPED | Integer.toUnsignedLong(octets.getInt())
                : octets.getLong(Long.BYTES);
    }
}
