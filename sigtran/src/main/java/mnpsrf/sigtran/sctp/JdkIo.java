package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.AbstractNotificationHandler;
import com.sun.nio.sctp.AssociationChangeNotification;
import com.sun.nio.sctp.HandlerResult;
import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.PeerAddressChangeNotification;
import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.ShutdownNotification;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import mnpsrf.sigtran.m3ua.M3uaMessage;

/** The JDK's channel alone: a call and a packet for each message. */
final class JdkIo extends SctpIo {
    private static final ThreadLocal<ByteBuffer> INBOUND =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(PIECE_LENGTH));
    private static final ThreadLocal<ByteBuffer> OUTBOUND =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(M3uaMessage.MAX_LENGTH));

    private final ByteBuffer inbound = INBOUND.get();
    private final ByteBuffer outbound = OUTBOUND.get();
    private final MessageInfo[] byStream = IntStream.range(0, STREAMS)
            .mapToObj(stream -> MessageInfo.createOutgoing(null, stream).payloadProtocolID(payload.ppid()))
            .toArray(MessageInfo[]::new);
    private final Notifications notifications = new Notifications();
    private boolean shutDown;

    JdkIo(SctpChannel channel, Payload payload) throws IOException {
        super(channel, payload);
    }

    @Override
    public boolean read(Receiver receiver) throws IOException {
        for (int i = 0; i < PIECES && channel.isOpen(); i++) {
            MessageInfo info = channel.receive(inbound.clear(), receiver, notifications);
            if (info == null) {
                break;
            }
            if (info.bytes() < 0) {
                return false;
            }
            receiver.onPiece(inbound, 0, inbound.position(), info.isComplete());
        }
        return !shutDown;
    }

    @Override
    public int write(byte[] bytes, int offset, int length) throws IOException {
        int at = offset;
        try {
            while (at < offset + length) {
                int size = payload.length(bytes, at);
                if (channel.send(outbound.clear().put(bytes, at, size).flip(), byStream[stream(bytes, at)]) == 0) {
                    break;
                }
                at += size;
            }
        } catch (IOException e) {
            if (at == offset) {
                throw e;
            }
        }
        return at - offset;
    }

    private final class Notifications extends AbstractNotificationHandler<Receiver> {
        @Override
        public HandlerResult handleNotification(AssociationChangeNotification change, Receiver receiver) {
            switch (change.event()) {
                case RESTART -> receiver.onRestart();
                case COMM_LOST -> receiver.onLoss();
                default -> {}
            }
            return channel.isOpen() ? HandlerResult.CONTINUE : HandlerResult.RETURN;
        }

        @Override
        public HandlerResult handleNotification(PeerAddressChangeNotification change, Receiver receiver) {
            if (change.address() instanceof InetSocketAddress path) {
                switch (change.event()) {
                    case ADDR_UNREACHABLE -> receiver.onPath(path.getAddress(), false);
                    case ADDR_AVAILABLE, ADDR_CONFIRMED -> receiver.onPath(path.getAddress(), true);
                    default -> {}
                }
            }
            return HandlerResult.CONTINUE;
        }

        @Override
        public HandlerResult handleNotification(ShutdownNotification notification, Receiver receiver) {
            shutDown = true;
            return HandlerResult.RETURN;
        }
    }
}
