package mnpsrf.linux;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;

/** One recvmmsg and one sendmmsg for a whole batch, with no allocation. */
final class BatchedDatagrams implements Datagrams {

    private static final int BATCH = 64;

    private static final int MSG_WAITFORONE = 0x10000;
    private static final int SO_RCVTIMEO = 20;
    private static final int SO_MEMINFO = 55;
    private static final int SK_MEMINFO_DROPS = 8;
    private static final int IPPROTO_IP = 0;
    private static final int IP_PKTINFO = 8;
    private static final int IPPROTO_IPV6 = 41;
    private static final int IPV6_RECVPKTINFO = 49;

    /** Room for a sockaddr_in6, and for a cmsghdr with an in6_pktinfo. */
    private static final int NAME = 32;

    private static final int CONTROL = 40;
    private static final int CMSG_HEADER = 16;

    private final int socket;
    private final int maxIn;
    private final int nameLength;

    /** On a wildcard address, each reply names the address that its request came to. Otherwise this is 0. */
    private final int controlLength;

    private final int interfaceOffset;
    private final MessageVector in;
    private final MessageVector out;
    private final ByteBuffer names = Libc.memory(BATCH * NAME);
    private final ByteBuffer controls = Libc.memory(BATCH * CONTROL);
    private final long namesAddress = Libc.address(names);
    private final long controlsAddress = Libc.address(controls);
    private final int stride;
    private int received = BATCH;
    private int queued;
    private int queuedBytes;

    BatchedDatagrams(DatagramChannel channel, int maxIn, int maxOut) throws IOException {
        this.maxIn = maxIn;
        socket = Libc.descriptor(channel);
        InetAddress local = ((InetSocketAddress) channel.getLocalAddress()).getAddress();
        boolean four = local instanceof Inet4Address;
        nameLength = four ? 16 : 28;
        controlLength = local.isAnyLocalAddress() ? CONTROL : 0;
        interfaceOffset = CMSG_HEADER + (four ? 0 : 16);
        // With a power of two between them, the datagrams would compete for the same few cache lines.
        stride = maxIn + 192;
        in = new MessageVector(BATCH, BATCH * stride);
        out = new MessageVector(BATCH, BATCH * maxOut);
        for (int i = 0; i < BATCH; i++) {
            in.point(i, i * stride, maxIn);
        }
        set(Libc.SOL_SOCKET, SO_RCVTIMEO, option(16).putLong(0).putLong(WAIT.toNanos() / 1_000));
        if (controlLength > 0) {
            set(
                    four ? IPPROTO_IP : IPPROTO_IPV6,
                    four ? IP_PKTINFO : IPV6_RECVPKTINFO,
                    option(4).putInt(1));
        }
    }

    private static ByteBuffer option(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    @SuppressWarnings("ByteBufferBackingArray") // It is one of option's, and whole.
    private void set(int level, int name, ByteBuffer value) throws IOException {
        if (Libc.setsockopt(socket, level, name, value.array(), value.capacity()) < 0) {
            throw Libc.failure(Libc.errno());
        }
    }

    @Override
    public int receive() throws IOException {
        // The kernel has written over the lengths of those that it filled.
        for (int i = 0; i < received; i++) {
            in.name(i, namesAddress + (long) i * NAME, nameLength);
            in.control(i, controlsAddress + (long) i * CONTROL, controlLength);
        }
        received = Libc.recvmmsg(socket, in.address(0), BATCH, MSG_WAITFORONE | Libc.MSG_TRUNC, 0);
        if (received < 0) {
            received = 0;
            int errno = Libc.errno();
            if (errno != Libc.EAGAIN && errno != Libc.EINTR) {
                throw Libc.failure(errno);
            }
        }
        return received;
    }

    @Override
    public int read(int index, byte[] into) {
        int length = in.length(index);
        in.data.get(index * stride, into, 0, Math.min(length, maxIn));
        return length;
    }

    @Override
    public long sourceHigh(int index) {
        return Sockaddr.high(names, index * NAME);
    }

    @Override
    public long sourceLow(int index) {
        return Sockaddr.low(names, index * NAME);
    }

    @Override
    public int sourcePort(int index) {
        return Sockaddr.port(names, index * NAME);
    }

    @Override
    public void reply(int index, int port, byte[] bytes, int length) {
        Sockaddr.putPort(names, index * NAME, port);
        out.name(queued, namesAddress + (long) index * NAME, nameLength);
        if (controlLength > 0) {
            // With no interface named, the routes choose the way back.
            controls.putInt(index * CONTROL + interfaceOffset, 0);
            out.control(queued, controlsAddress + (long) index * CONTROL, in.controlLength(index));
        }
        out.data.put(queuedBytes, bytes, 0, length);
        out.point(queued++, queuedBytes, length);
        queuedBytes += length;
    }

    @Override
    public int flush() {
        int unsent = 0;
        for (int at = 0; at < queued; ) {
            int sent = Libc.sendmmsg(socket, out.address(at), queued - at, Libc.MSG_DONTWAIT);
            // It stops at a reply that cannot leave, which must not hold the others back.
            unsent += sent > 0 ? 0 : 1;
            at += Math.max(1, sent);
        }
        queued = 0;
        queuedBytes = 0;
        return unsent;
    }

    @Override
    public long overflowed() {
        byte[] counters = new byte[Integer.BYTES * (SK_MEMINFO_DROPS + 1)];
        Libc.getsockopt(socket, Libc.SOL_SOCKET, SO_MEMINFO, counters, new int[] {counters.length});
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(counters).order(ByteOrder.nativeOrder()).getInt(Integer.BYTES * SK_MEMINFO_DROPS));
    }
}
