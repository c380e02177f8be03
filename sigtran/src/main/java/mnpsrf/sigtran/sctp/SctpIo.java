package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.Association;
import com.sun.nio.sctp.SctpChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import mnpsrf.linux.Libc;

/**
 * Moves messages over one association.
 * It never blocks. Only the thread that calls it may close the channel.
 */
public abstract sealed class SctpIo permits BundlingIo, JdkIo {
    /** Stream 0, and one for each ITU SLS. */
    public static final int STREAMS = 17;

    public static final int PPID = 3;

    /** The most that one {@link #read} brings, so that a busy peer cannot keep the others waiting. */
    static final int PIECES = 128;

    static final int PIECE_LENGTH = 2048;

    /** Hears what a read brings, in order. */
    public interface Receiver {
        /** A message, or a piece of one. The buffer is used again. */
        void onPiece(ByteBuffer buffer, int offset, int length, boolean last);

        /** The socket lives on, but the peer has forgotten all that it knew of us. */
        default void onRestart() {}

        default void onLoss() {}

        default void onPath(InetAddress address, boolean works) {}
    }

    final SctpChannel channel;
    final Payload payload;

    private final int dataStreams;

    SctpIo(SctpChannel channel, Payload payload) throws IOException {
        this.channel = channel;
        this.payload = payload;
        Association negotiated = channel.association();
        dataStreams = negotiated == null ? 0 : Math.min(negotiated.maxOutboundStreams(), STREAMS) - 1;
    }

    /** For M3UA on a channel that is connected, and does not block. */
    public static SctpIo on(SctpChannel channel, boolean bundling) throws IOException {
        return on(channel, bundling, Payload.M3UA);
    }

    static SctpIo on(SctpChannel channel, boolean bundling, Payload payload) throws IOException {
        return bundling && Libc.obstacle().isEmpty() ? new BundlingIo(channel, payload) : new JdkIo(channel, payload);
    }

    /** Whether the peer allows a second stream, without which M3UA cannot send DATA. */
    public final boolean carriesData() {
        return dataStreams > 0;
    }

    /** Hands over a batch of what has arrived. False once the peer has shut the association down. */
    public abstract boolean read(Receiver receiver) throws IOException;

    /**
     * Sends whole messages that lie back to back, until the socket has no room. Returns how many bytes it took. If those
     * are not all, the caller must send at least the next message once there is room: the kernel may hold the last few
     * back until then. It throws only if it has sent nothing.
     */
    public abstract int write(byte[] bytes, int offset, int length) throws IOException;

    final int stream(byte[] bytes, int offset) {
        return payload.stream(bytes, offset, dataStreams);
    }
}
