package mnpsrf.sigtran.sctp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectableChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import mnpsrf.linux.Libc;
import mnpsrf.sigtran.transport.SctpSettings;
import org.jspecify.annotations.Nullable;

/** Sets what the JDK cannot. The structures are those of RFC 6458, 8.1, as Linux packs them. In each, zero changes nothing. */
public final class SocketOptions {
    private static final int SOL_SOCKET = 1;
    private static final int SO_RCVBUF = 8;

    private static final int SCTP_RTOINFO = 0;
    private static final int SCTP_ASSOCINFO = 1;
    private static final int SCTP_PEER_ADDR_PARAMS = 9;
    private static final int SCTP_PEER_ADDR_THLDS = 31;

    private static final int SPP_HB_ENABLE = 1;
    private static final int SPP_SACKDELAY_ENABLE = 1 << 5;
    private static final int SPP_DSCP = 1 << 9;

    private SocketOptions() {}

    /** Why the native calls cannot be made here. */
    public static Optional<String> obstacle() {
        return Libc.obstacle();
    }

    /** Whether a link with these settings runs on the bundling transport here. */
    public static boolean bundles(SctpSettings settings) {
        return settings.bundling() && obstacle().isEmpty();
    }

    public static boolean needNativeCalls(SctpSettings settings) {
        return any(
                settings.rtoInitial(),
                settings.rtoMin(),
                settings.rtoMax(),
                settings.sackDelay(),
                settings.heartbeatInterval(),
                settings.failoverRetransmissions(),
                settings.pathRetransmissions(),
                settings.associationRetransmissions(),
                settings.receiveBuffer(),
                settings.dscp());
    }

    /** For a socket that has no association yet. Those that it makes or accepts inherit the values. */
    public static void apply(SelectableChannel socket, SctpSettings settings) throws IOException {
        if (any(settings.rtoInitial(), settings.rtoMin(), settings.rtoMax())) {
            ByteBuffer timeouts = structure(16)
                    .putInt(4, millis(settings.rtoInitial()))
                    .putInt(8, millis(settings.rtoMax()))
                    .putInt(12, millis(settings.rtoMin()));
            set(
                    socket,
                    SCTP_RTOINFO,
                    timeouts,
                    "an rto-min above rto-max. Set both, since the one that is left out has its sysctl's value");
        }
        if (settings.associationRetransmissions() != null) {
            ByteBuffer limit = structure(20).putShort(4, count(settings.associationRetransmissions()));
            set(socket, SCTP_ASSOCINFO, limit, "association-max-retransmissions");
        }
        if (any(settings.heartbeatInterval(), settings.pathRetransmissions(), settings.sackDelay(), settings.dscp())) {
            set(socket, SCTP_PEER_ADDR_PARAMS, pathParameters(settings), "the values for its paths");
        }
        if (settings.receiveBuffer() != null) {
            // The JDK cannot set it on a listening socket, and the handshake announces it.
            set(socket, SOL_SOCKET, SO_RCVBUF, structure(4).putInt(0, settings.receiveBuffer()), "receive-buffer");
        }
        if (settings.failoverRetransmissions() != null) {
            ByteBuffer threshold = structure(144).putShort(138, count(settings.failoverRetransmissions()));
            set(socket, SCTP_PEER_ADDR_THLDS, threshold, "failover-retransmissions, as older kernels do");
        }
    }

    private static ByteBuffer pathParameters(SctpSettings settings) {
        Integer dscp = settings.dscp();
        int flags = (settings.heartbeatInterval() == null ? 0 : SPP_HB_ENABLE)
                | (settings.sackDelay() == null ? 0 : SPP_SACKDELAY_ENABLE)
                | (dscp == null ? 0 : SPP_DSCP);
        return structure(156)
                .putInt(132, millis(settings.heartbeatInterval()))
                .putShort(136, count(settings.pathRetransmissions()))
                .putInt(142, millis(settings.sackDelay()))
                .putInt(146, flags)
                // The kernel takes the whole octet of the IP header.
                .put(154, (byte) (dscp == null ? 0 : dscp << 2));
    }

    private static void set(SelectableChannel socket, int option, ByteBuffer value, String what) throws IOException {
        set(socket, Libc.IPPROTO_SCTP, option, value, what);
    }

    @SuppressWarnings("ByteBufferBackingArray") // A structure has an array of its own.
    private static void set(SelectableChannel socket, int level, int option, ByteBuffer value, String what)
            throws IOException {
        if (Libc.setsockopt(Libc.descriptor(socket), level, option, value.array(), value.capacity()) < 0) {
            throw new IOException(
                    "the kernel says \"" + Libc.failure(Libc.errno()).getMessage() + "\" to " + what);
        }
    }

    static ByteBuffer structure(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    private static boolean any(@Nullable Object... values) {
        return Stream.of(values).anyMatch(Objects::nonNull);
    }

    private static int millis(@Nullable Duration time) {
        return time == null ? 0 : (int) time.toMillis();
    }

    private static short count(@Nullable Integer count) {
        return count == null ? 0 : count.shortValue();
    }
}
