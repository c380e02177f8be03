package mnpsrf.ip.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream of requests. It works in buffers that all connections share, and keeps only what is left over. While
 * the client does not take its replies, nothing more is read from it.
 */
final class TcpConnection {

    /** Replies are written once they are this long together. */
    private static final int ENOUGH = 16 << 10;

    /** The kernel's own limit would let a client that does not read hold megabytes. */
    private static final int SEND_BUFFER = 128 << 10;

    static final class Buffers {
        private final int lengthOctets;
        private final byte[] requests;
        private final ByteBuffer in;
        private final ByteBuffer out;

        Buffers(Dialect dialect) {
            lengthOctets = dialect.lengthOctets();
            requests = new byte[lengthOctets + dialect.maxRequest()];
            in = ByteBuffer.wrap(requests);
            out = ByteBuffer.allocateDirect(ENOUGH + lengthOctets + dialect.maxReply());
        }
    }

    private final SocketChannel channel;
    private final InetSocketAddress address;
    private final Source source;
    private @Nullable SelectionKey key;
    private byte[] unread = new byte[0];
    private int unreadLength;
    private @Nullable ByteBuffer unsent;

    /** When it last got on. Octets that complete no request do not count. */
    private long since = System.nanoTime();

    /** No more requests are read. Closing with octets unread would reset the connection, and could lose the last reply. */
    private boolean ending;

    TcpConnection(SocketChannel channel, InetSocketAddress address) {
        this.channel = channel;
        this.address = address;
        source = Source.of(address);
    }

    void register(Selector selector) throws IOException {
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                .setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER);
        key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
    }

    /** Reads once, so that no client keeps the thread. Returns false when the connection is over. */
    boolean serve(Worker worker, Phase phase, Buffers buffers) throws IOException {
        if (unsent != null && !write(unsent)) {
            return true;
        }
        ByteBuffer in = buffers.in.clear();
        if (ending) {
            return channel.read(in) >= 0;
        }
        if (isBetweenRequests()) {
            since = System.nanoTime();
        }
        boolean open = channel.read(in.put(unread, 0, unreadLength)) >= 0;
        in.flip();
        boolean more = true;
        while (more) {
            ByteBuffer out = buffers.out.clear();
            synchronized (worker) {
                worker.beginBatch(phase);
                do {
                    more = answerNext(worker, buffers);
                } while (more && out.position() < ENOUGH);
                worker.endBatch();
            }
            more &= write(out.flip());
        }
        keepUnread(in);
        return open || unsent != null;
    }

    /** Returns whether there may be another. */
    private boolean answerNext(Worker worker, Buffers buffers) {
        ByteBuffer in = buffers.in;
        int from = in.position();
        int length = in.hasRemaining() ? worker.frame(buffers.requests, from, in.limit()) : Responder.INCOMPLETE;
        if (length == Responder.INCOMPLETE) {
            return false;
        }
        in.position(length == Responder.TOO_LARGE ? in.limit() : from + length);
        Exchange exchange = worker.exchange();
        exchange.source().set(source);
        worker.handle(buffers.requests, from + buffers.lengthOctets, in.position(), length != Responder.TOO_LARGE);
        Reply reply = exchange.reply();
        if (reply.length() > 0 && buffers.lengthOctets > 0) {
            buffers.out.putShort((short) reply.length());
        }
        buffers.out.put(reply.array(), 0, reply.length());
        since = worker.batchTime();
        ending = exchange.endsStream();
        return !ending;
    }

    /** Returns whether all has left. Otherwise it keeps the rest, and waits for room. */
    private boolean write(ByteBuffer replies) throws IOException {
        if (replies.hasRemaining()) {
            channel.write(replies);
        }
        boolean done = !replies.hasRemaining();
        if (done == (unsent != null)) {
            unsent = done
                    ? null
                    : ByteBuffer.allocate(replies.remaining()).put(replies).flip();
            Objects.requireNonNull(key).interestOps(done ? SelectionKey.OP_READ : SelectionKey.OP_WRITE);
        }
        if (done && ending) {
            channel.shutdownOutput();
        }
        return done;
    }

    private void keepUnread(ByteBuffer in) {
        unreadLength = ending ? 0 : in.remaining();
        if (unreadLength > unread.length) {
            unread = new byte[Math.min(2 * unreadLength, in.capacity())];
        }
        in.get(unread, 0, unreadLength);
    }

    InetSocketAddress address() {
        return address;
    }

    boolean isStalled() {
        return unreadLength > 0 || unsent != null;
    }

    boolean isBetweenRequests() {
        return !isStalled() && !ending;
    }

    /** In nanoseconds. */
    long waited(long now) {
        return now - since;
    }

    void close() {
        try {
            channel.close();
        } catch (IOException e) {
            // It is closed all the same.
        }
    }
}
