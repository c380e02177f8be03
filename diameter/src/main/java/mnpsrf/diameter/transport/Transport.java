package mnpsrf.diameter.transport;

import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLContext;
import mnpsrf.config.tls.MutualTls;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.sigtran.sctp.Payload;
import mnpsrf.sigtran.sctp.SctpByteChannel;
import org.jspecify.annotations.Nullable;

/** One connection, which carries whole messages. What is sent waits for {@link #flush}, so a batch costs one call. */
public final class Transport {
    /** Beyond this many octets unsent, the peer is given no more requests. */
    private static final int CONGESTED = 256 << 10;

    /** A peer that leaves this much unread is cut off. */
    private static final int MAX_BACKLOG = 1 << 20;

    private static final int FIRST_BACKLOG = 16 << 10;

    /** A message that is all but whole, and two records of TLS. */
    private static final int INBOUND = Diameter.MAX_LENGTH + 36_000;

    private static final Payload DIAMETER = new Payload() {
        @Override
        public int ppid() {
            return 46;
        }

        @Override
        public int length(byte[] bytes, int offset) {
            return Diameter.length(bytes, offset);
        }

        @Override
        public int stream(byte[] bytes, int offset, int dataStreams) {
            return 0;
        }
    };

    /** Hears each message. The array is used again. */
    public interface Receiver {
        void receive(byte[] bytes, int offset, int length);
    }

    private final SelectableChannel socket;
    private final InetSocketAddress remote;
    private final SelectionKey key;
    private final ByteBuffer inbound = ByteBuffer.allocate(INBOUND);
    private ByteBuffer outbound = ByteBuffer.allocate(FIRST_BACKLOG);

    /** Null until it is connected. */
    private @Nullable Pipe pipe;

    private boolean needsFlush;
    private @Nullable IOException failure;

    /** For a socket that was accepted, or is connecting. */
    public Transport(SelectableChannel socket, InetSocketAddress remote, Selector selector) throws IOException {
        this.socket = socket;
        this.remote = remote;
        key = socket.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
    }

    public static Transport dial(boolean sctp, InetSocketAddress remote, Selector selector) throws IOException {
        SelectableChannel socket = sctp ? SctpChannel.open() : SocketChannel.open();
        try {
            Transport transport = new Transport(socket, remote, selector);
            boolean connected =
                    sctp ? ((SctpChannel) socket).connect(remote) : ((SocketChannel) socket).connect(remote);
            if (connected) {
                transport.key.interestOps(SelectionKey.OP_WRITE);
            }
            return transport;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** On SCTP it is the address of the handshake, and none that the peer merely claims. */
    public static InetSocketAddress remoteOf(SelectableChannel accepted) throws IOException {
        SocketAddress address = accepted instanceof SctpChannel association
                ? association.getOption(SctpStandardSocketOptions.SCTP_PRIMARY_ADDR)
                : ((SocketChannel) accepted).getRemoteAddress();
        if (address instanceof InetSocketAddress inet) {
            return inet;
        }
        throw new EOFException("the peer has gone");
    }

    /** What the selector's key gives back. */
    public void attach(Object owner) {
        key.attach(owner);
    }

    /** Returns false while a dialled connection is still being made. The context is null for no TLS. */
    public boolean start(@Nullable SSLContext tls, boolean dialled) throws IOException {
        if (dialled
                && !(socket instanceof SctpChannel association
                        ? association.finishConnect()
                        : ((SocketChannel) socket).finishConnect())) {
            return false;
        }
        if (socket instanceof SctpChannel association) {
            pipe = new Pipe.Plain(new SctpByteChannel(
                    association.setOption(SctpStandardSocketOptions.SCTP_NODELAY, true), true, DIAMETER));
        } else {
            SocketChannel stream = ((SocketChannel) socket).setOption(StandardSocketOptions.TCP_NODELAY, true);
            pipe = tls == null ? new Pipe.Plain(stream) : new TlsPipe(stream, MutualTls.engine(tls, dialled, null));
        }
        key.interestOps(SelectionKey.OP_READ);
        return true;
    }

    public InetSocketAddress remote() {
        return remote;
    }

    public List<InetAddress> localAddresses() throws IOException {
        Set<SocketAddress> local = socket instanceof SctpChannel association
                ? association.getAllLocalAddresses()
                : Set.of(((SocketChannel) socket).getLocalAddress());
        return local.stream()
                .map(address -> ((InetSocketAddress) address).getAddress())
                .toList();
    }

    /** Always true with no TLS. */
    public boolean certifies(String identity) {
        return !(pipe instanceof TlsPipe tls) || tls.certifies(identity);
    }

    /** Hands over one batch, so that a busy peer cannot keep the others waiting. It throws at the end of the stream. */
    public void read(Receiver receiver) throws IOException {
        Pipe open = Objects.requireNonNull(pipe);
        // The socket may have room again, or TLS may have finished its handshake.
        needsFlush = true;
        do {
            boolean more = open.read(inbound);
            deliver(receiver);
            if (!more) {
                throw new EOFException("the peer closed it");
            }
        } while (open.hasUnread() && socket.isOpen());
    }

    private void deliver(Receiver receiver) throws IOException {
        byte[] bytes = inbound.array();
        int at = 0;
        while (inbound.position() - at >= Integer.BYTES && socket.isOpen()) {
            int length = Diameter.length(bytes, at);
            // Nothing marks where the next message starts, so only a new connection helps.
            if (bytes[at] != Diameter.VERSION) {
                throw new IOException("it sent something other than Diameter, such as TLS");
            } else if (length < Diameter.HEADER || length > Diameter.MAX_LENGTH) {
                throw new IOException(
                        "it announced a message of " + length + " octets, and we take 20 to " + Diameter.MAX_LENGTH);
            } else if (length > inbound.position() - at) {
                break;
            }
            receiver.receive(bytes, at, length);
            at += length;
        }
        inbound.flip().position(at).compact();
    }

    /** A failure shows at the next flush, so that the caller's batch goes on undisturbed. */
    public void send(MessageWriter message) {
        needsFlush = true;
        if (outbound.remaining() < message.length() && !makeRoom(message.length())) {
            return;
        }
        outbound.put(message.finish(), 0, message.length());
    }

    private boolean makeRoom(int length) {
        int needed = outbound.position() + length;
        if (needed > MAX_BACKLOG) {
            failure = failure != null ? failure : new IOException("it does not read what we send");
            return false;
        }
        outbound = ByteBuffer.allocate(Math.min(MAX_BACKLOG, 2 * Integer.highestOneBit(needed)))
                .put(outbound.flip());
        return true;
    }

    public boolean isCongested() {
        return outbound.position() > CONGESTED;
    }

    public void flush() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (needsFlush && pipe != null) {
            needsFlush = false;
            boolean sent = pipe.write(outbound.flip());
            outbound.compact();
            key.interestOps(SelectionKey.OP_READ | (sent ? 0 : SelectionKey.OP_WRITE));
        }
    }

    /** Last words leave first, if the socket has room for them. */
    public void close() {
        try (socket) {
            flush();
            if (pipe != null) {
                pipe.end();
            }
        } catch (IOException e) {
            // It is closed all the same.
        }
    }
}
