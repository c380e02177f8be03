package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.SctpChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;

/** An association seen as a run of messages, for a peer that is written for TCP. It never blocks. */
public final class SctpByteChannel implements ByteChannel {
    private final SctpChannel channel;
    private final SctpIo io;

    /** From its position to its limit: read, and not yet handed over. */
    private final ByteBuffer arrived =
            ByteBuffer.allocate(SctpIo.PIECES * SctpIo.PIECE_LENGTH).limit(0);

    private final SctpIo.Receiver collector = (buffer, offset, length, last) -> {
        buffer.get(offset, arrived.array(), arrived.limit(), length);
        arrived.limit(arrived.limit() + length);
    };
    private boolean ended;

    /** For M3UA. */
    public SctpByteChannel(SctpChannel channel, boolean bundling) throws IOException {
        this(channel, bundling, Payload.M3UA);
        if (!io.carriesData()) {
            throw new IOException("it allows only one SCTP stream, and M3UA needs a second for DATA");
        }
    }

    /** For a channel that is connected, on the thread that will use it. */
    public SctpByteChannel(SctpChannel channel, boolean bundling, Payload payload) throws IOException {
        this.channel = channel;
        channel.configureBlocking(false);
        io = SctpIo.on(channel, bundling, payload);
    }

    /** Whether a read would bring something of which no selector tells. */
    public boolean hasUnread() {
        return arrived.hasRemaining() || ended;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        if (!arrived.hasRemaining() && !ended) {
            arrived.limit(0);
            ended = !io.read(collector);
        }
        int count = Math.min(into.remaining(), arrived.remaining());
        into.put(arrived.array(), arrived.position(), count);
        arrived.position(arrived.position() + count);
        return count == 0 && ended ? -1 : count;
    }

    /** Takes whole messages from a buffer that has an array. */
    @Override
    public int write(ByteBuffer messages) throws IOException {
        int taken = io.write(messages.array(), messages.arrayOffset() + messages.position(), messages.remaining());
        messages.position(messages.position() + taken);
        return taken;
    }

    @Override
    public boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
