package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.Association;
import com.sun.nio.sctp.SctpChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import mnpsrf.linux.Libc;
import mnpsrf.sigtran.m3ua.DataWriter;
import mnpsrf.sigtran.m3ua.M3uaMessage;

/**
 * Moves M3UA messages over one association: management on stream 0, and DATA on the stream of its SLS (RFC 4666, 1.4.7).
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

    private final int dataStreams;

    SctpIo(SctpChannel channel) throws IOException {
        this.channel = channel;
        Association negotiated = channel.association();
        dataStreams = negotiated == null ? 0 : Math.min(negotiated.maxOutboundStreams(), STREAMS) - 1;
    }

    /** For a channel that is connected, and does not block. */
    public static SctpIo on(SctpChannel channel, boolean bundling) throws IOException {
        return bundling && Libc.obstacle().isEmpty() ? new BundlingIo(channel) : new JdkIo(channel);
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
        return M3uaMessage.isData(bytes, offset) ? 1 + DataWriter.sls(bytes, offset) % dataStreams : 0;
    }
}
