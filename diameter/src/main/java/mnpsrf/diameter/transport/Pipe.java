package mnpsrf.diameter.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import mnpsrf.sigtran.sctp.SctpByteChannel;

/** A connected socket's octets. It never blocks. */
interface Pipe {
    /** False at the end of the stream. The buffer has room for two records of TLS. */
    boolean read(ByteBuffer into) throws IOException;

    /** Takes what it can of whole messages. Returns false if it waits for room in the socket. */
    boolean write(ByteBuffer from) throws IOException;

    /** Says goodbye, where the protocol has a way to. */
    default void end() throws IOException {}

    /** Whether a read would bring something of which no selector tells. */
    default boolean hasUnread() {
        return false;
    }

    /** TCP or SCTP with no TLS. */
    record Plain(ByteChannel channel) implements Pipe {
        @Override
        public boolean read(ByteBuffer into) throws IOException {
            return channel.read(into) >= 0;
        }

        @Override
        public boolean write(ByteBuffer from) throws IOException {
            if (from.hasRemaining()) {
                channel.write(from);
            }
            return !from.hasRemaining();
        }

        @Override
        public boolean hasUnread() {
            return channel instanceof SctpByteChannel sctp && sctp.hasUnread();
        }
    }
}
