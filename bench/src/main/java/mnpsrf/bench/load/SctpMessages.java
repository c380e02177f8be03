package mnpsrf.bench.load;

import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.SctpChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.util.stream.IntStream;
import mnpsrf.sigtran.m3ua.DataWriter;

/** An SCTP association seen as a run of M3UA messages: management on stream 0, and DATA on the stream of its SLS. */
final class SctpMessages implements ByteChannel {
    private static final int PPID = 3;

    private final SctpChannel channel;
    private final MessageInfo[] byStream;

    SctpMessages(SctpChannel channel) throws IOException {
        this.channel = channel;
        int streams = Math.min(channel.association().maxOutboundStreams(), 1 + Requests.SLS_VALUES);
        if (streams < 2) {
            throw new IOException("it allows only one SCTP stream, and M3UA needs a second for DATA");
        }
        byStream = IntStream.range(0, streams)
                .mapToObj(stream -> MessageInfo.createOutgoing(null, stream).payloadProtocolID(PPID))
                .toArray(MessageInfo[]::new);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        while (into.hasRemaining()) {
            MessageInfo info = channel.receive(into, null, null);
            if (info == null || info.bytes() < 0) {
                return info != null && into.position() == start ? -1 : into.position() - start;
            }
        }
        return into.position() - start;
    }

    /** Takes whole messages from a buffer that has an array. */
    @Override
    public int write(ByteBuffer messages) throws IOException {
        byte[] bytes = messages.array();
        int start = messages.position();
        int end = messages.limit();
        for (boolean room = true; room && messages.hasRemaining(); messages.limit(end)) {
            int at = messages.arrayOffset() + messages.position();
            boolean data = Wire.getShort(bytes, at + 2) == Wire.DATA;
            int stream = data ? 1 + DataWriter.sls(bytes, at) % (byStream.length - 1) : 0;
            room = channel.send(messages.limit(messages.position() + Wire.getInt(bytes, at + 4)), byStream[stream]) > 0;
        }
        return messages.position() - start;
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
