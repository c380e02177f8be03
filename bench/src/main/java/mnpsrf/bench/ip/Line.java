package mnpsrf.bench.ip;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A sender's TCP connection, which never blocks. */
final class Line implements AutoCloseable {
    /** From its position to its limit: what has come, and is not yet taken. */
    final ByteBuffer in = ByteBuffer.allocate(1 << 17).limit(0);

    /** Up to its position: what is to go. */
    final ByteBuffer out = ByteBuffer.allocate(1 << 17);

    private final SocketChannel channel;

    Line(InetSocketAddress server) throws IOException {
        channel = SocketChannel.open(server).setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.configureBlocking(false);
    }

    void read() throws IOException {
        if (channel.read(in.compact()) < 0) {
            throw new EOFException("the server closed the connection");
        }
        in.flip();
    }

    void flush() throws IOException {
        if (out.position() > 0) {
            channel.write(out.flip());
            out.compact();
        }
    }

    /** Whether the octets lie somewhere in a part of what has come. */
    boolean holds(byte[] wanted, int from, int to) {
        for (int at = to - wanted.length; at >= from; at--) {
            if (in.get(at) == wanted[0]
                    && Arrays.equals(in.array(), at, at + wanted.length, wanted, 0, wanted.length)) {
                return true;
            }
        }
        return false;
    }

    byte[] copy(int from, int to) {
        return Arrays.copyOfRange(in.array(), from, to);
    }

    /** For a message that tells of a wrong reply. */
    String text(int from, int to) {
        return new String(copy(from, to), StandardCharsets.ISO_8859_1).replaceAll("[^ -~]+", ".");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
