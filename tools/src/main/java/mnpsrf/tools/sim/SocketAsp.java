package mnpsrf.tools.sim;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import mnpsrf.tools.jss7.Octets;
import mnpsrf.tools.jss7.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * An M3UA ASP on a blocking TCP socket, which takes each step only when told. jSS7's goes active on its own, and hides
 * the peer's Notify and errors. One thread may receive while others send.
 */
public final class SocketAsp implements AutoCloseable {
    // Message class in the high octet, type in the low (RFC 4666, 3.1.2).
    public static final int ERR = 0x0000;
    public static final int NTFY = 0x0001;
    public static final int DATA = 0x0101;
    public static final int ASP_UP = 0x0301;
    public static final int ASP_DOWN = 0x0302;
    public static final int BEAT = 0x0303;
    public static final int ASP_UP_ACK = 0x0304;
    public static final int ASP_DOWN_ACK = 0x0305;
    public static final int BEAT_ACK = 0x0306;
    public static final int ASP_ACTIVE = 0x0401;
    public static final int ASP_INACTIVE = 0x0402;
    public static final int ASP_ACTIVE_ACK = 0x0403;
    public static final int ASP_INACTIVE_ACK = 0x0404;

    public static final int ROUTING_CONTEXT = 0x0006;
    public static final int HEARTBEAT_DATA = 0x0009;
    public static final int ERROR_CODE = 0x000C;
    public static final int STATUS = 0x000D;
    public static final int PROTOCOL_DATA = 0x0210;

    // Status type 1, a change of AS state, in the high half.
    public static final int AS_INACTIVE = 0x0001_0002;
    public static final int AS_ACTIVE = 0x0001_0003;
    public static final int AS_PENDING = 0x0001_0004;

    private static final int HEADER = 8;
    private static final int MAX_LENGTH = 65_536;
    private static final byte SCCP = 3;

    public record Message(int kind, Map<Integer, Octets> parameters, Octets whole) {
        /** A parameter of 32 bits, or -1 if it is absent. */
        public int number(int tag) {
            Octets value = parameters.get(tag);
            return value == null || value.hex().length() < 8
                    ? -1
                    : ByteBuffer.wrap(value.toArray()).getInt();
        }

        public Transfer transfer() throws IOException {
            byte[] bytes =
                    parameters.getOrDefault(PROTOCOL_DATA, new Octets("")).toArray();
            if (bytes.length <= 12 || bytes[8] != SCCP) {
                throw new IOException("not DATA for SCCP: " + whole);
            }
            ByteBuffer label = ByteBuffer.wrap(bytes);
            return new Transfer(
                    label.getInt(0),
                    label.getInt(4),
                    bytes[9],
                    bytes[11] & 0xFF,
                    Octets.of(Arrays.copyOfRange(bytes, 12, bytes.length)));
        }
    }

    private final Socket socket;
    private final DataInputStream in;
    private final Map<Integer, Octets> routingContext;

    public SocketAsp(InetSocketAddress peer, @Nullable Long routingContext, Duration limit) throws IOException {
        this(connected(peer, limit), routingContext);
    }

    /** On a socket that is connected already. With one that was accepted, a test can play the server. */
    public SocketAsp(Socket socket, @Nullable Long routingContext) throws IOException {
        this.socket = socket;
        this.routingContext = routingContext == null
                ? Map.of()
                : Map.of(ROUTING_CONTEXT, new Octets("%08x".formatted(routingContext)));
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    private static Socket connected(InetSocketAddress peer, Duration limit) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(peer, (int) limit.toMillis());
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Sends a message with no parameters but the routing context, where it takes one. */
    public void send(int kind) throws IOException {
        send(kind, kind == ASP_ACTIVE || kind == ASP_INACTIVE ? routingContext : Map.of());
    }

    public void send(Transfer transfer) throws IOException {
        byte[] sccp = transfer.sccp().toArray();
        ByteBuffer data = ByteBuffer.allocate(12 + sccp.length)
                .putInt(transfer.opc())
                .putInt(transfer.dpc())
                .put(SCCP)
                .put((byte) transfer.networkIndicator())
                .put((byte) 0)
                .put((byte) transfer.sls())
                .put(sccp);
        Map<Integer, Octets> parameters = new LinkedHashMap<>(routingContext);
        parameters.put(PROTOCOL_DATA, Octets.of(data.array()));
        send(DATA, parameters);
    }

    public synchronized void send(int kind, Map<Integer, Octets> parameters) throws IOException {
        ByteBuffer message =
                ByteBuffer.allocate(MAX_LENGTH).putInt(0x0100_0000 | kind).putInt(0);
        parameters.forEach((tag, value) -> {
            byte[] bytes = value.toArray();
            message.putInt(tag << 16 | (4 + bytes.length)).put(bytes).position(padded(message.position()));
        });
        socket.getOutputStream().write(message.putInt(4, message.position()).array(), 0, message.position());
    }

    /** Throws {@link SocketTimeoutException} if nothing comes in time. */
    public Message receive(Duration limit) throws IOException {
        socket.setSoTimeout((int) Math.max(1, limit.toMillis()));
        int start = in.readInt();
        int length = in.readInt();
        if (start >>> 24 != 1 || length < HEADER || length > MAX_LENGTH) {
            throw new IOException("the peer does not speak M3UA");
        }
        ByteBuffer message = ByteBuffer.allocate(length).putInt(start).putInt(length);
        in.readFully(message.array(), HEADER, length - HEADER);
        Map<Integer, Octets> parameters = new LinkedHashMap<>();
        for (int at = HEADER; at + 4 <= length; ) {
            int end = at + message.getChar(at + 2);
            if (end < at + 4 || end > length) {
                throw new IOException("a parameter overruns its M3UA message: " + Octets.of(message.array()));
            }
            parameters.put((int) message.getChar(at), Octets.of(Arrays.copyOfRange(message.array(), at + 4, end)));
            at = padded(end);
        }
        return new Message(start & 0xFFFF, parameters, Octets.of(message.array()));
    }

    /** Skips to the next message of a kind, answering heartbeats on the way. An ERR that is not awaited is thrown. */
    public Message receive(int kind, Duration limit) throws IOException {
        long deadline = System.nanoTime() + limit.toNanos();
        do {
            Message message = receive(Duration.ofNanos(deadline - System.nanoTime()));
            if (message.kind == kind) {
                return message;
            } else if (message.kind == BEAT) {
                send(BEAT_ACK, message.parameters);
            } else if (message.kind == ERR) {
                throw new IOException("the peer sent M3UA error " + errorName(message.number(ERROR_CODE)));
            }
        } while (deadline - System.nanoTime() > 0);
        throw new SocketTimeoutException();
    }

    private static String errorName(int code) {
        return code
                + switch (code) {
                    case 0x05 -> " (unsupported traffic mode)";
                    case 0x06 -> " (unexpected message)";
                    case 0x0D -> " (refused, management blocking)";
                    case 0x19 -> " (invalid routing context)";
                    case 0x1A -> " (no configured AS for this ASP)";
                    default -> "";
                };
    }

    private static int padded(int length) {
        return (length + 3) & ~3;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
