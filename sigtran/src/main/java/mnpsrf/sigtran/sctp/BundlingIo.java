package mnpsrf.sigtran.sctp;

import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedChannelException;
import mnpsrf.linux.Libc;
import mnpsrf.linux.MessageVector;
import mnpsrf.linux.Sockaddr;
import mnpsrf.sigtran.m3ua.M3uaMessage;

/**
 * Reads a batch with one call, and sends one in as few packets as it fits. The kernel's work is mostly for each packet.
 * MSG_MORE makes it wait for a full one, and a batch's last message goes without that flag, so none waits for the next
 * batch.
 */
final class BundlingIo extends SctpIo {

    private static final int MSG_EOR = 0x80;
    private static final int MSG_NOSIGNAL = 0x4000;
    private static final int MSG_MORE = 0x8000;
    private static final int MSG_NOTIFICATION = 0x8000;

    private static final int SCTP_ASSOC_CHANGE = 0x8001;
    private static final int SCTP_PEER_ADDR_CHANGE = 0x8002;
    private static final int SCTP_SHUTDOWN_EVENT = 0x8005;

    private static final int SCTP_COMM_LOST = 1;
    private static final int SCTP_RESTART = 2;
    private static final int SCTP_ADDR_AVAILABLE = 0;
    private static final int SCTP_ADDR_UNREACHABLE = 1;
    private static final int SCTP_ADDR_CONFIRMED = 5;

    /** Where a notification's own fields start, after its type, flags and length. */
    private static final int NOTIFICATION_HEADER = 8;

    private static final int MESSAGES = 256;

    /** About what the kernel charges to the send buffer for a message, besides twice its length. */
    private static final int CHARGE = 1024;

    /** Each association would otherwise keep a third of a megabyte. */
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    /** The memory for the calls. A receiver may write, so each direction has its own. */
    private static final class Scratch {
        /** A {@code cmsghdr} and an {@code sctp_sndinfo}. */
        static final int SNDINFO_LENGTH = 32;

        static final int SCTP_SNDINFO = 2;

        final MessageVector in = new MessageVector(PIECES, PIECES * PIECE_LENGTH);
        final MessageVector out = new MessageVector(MESSAGES, M3uaMessage.MAX_LENGTH);
        final ByteBuffer byStream = Libc.memory(STREAMS * SNDINFO_LENGTH);
        final long byStreamAddress = Libc.address(byStream);

        /** Where each message of a batch starts, and where the last ends. */
        final int[] starts = new int[MESSAGES + 1];

        private int carried;

        Scratch() {
            for (int i = 0; i < PIECES; i++) {
                in.point(i, i * PIECE_LENGTH, PIECE_LENGTH);
            }
        }

        /** A thread hardly ever carries two protocols. */
        void carry(int protocol) {
            if (protocol == carried) {
                return;
            }
            carried = protocol;
            int ppid = byStream.order() == ByteOrder.BIG_ENDIAN ? protocol : Integer.reverseBytes(protocol);
            for (int stream = 0; stream < STREAMS; stream++) {
                byStream.position(stream * SNDINFO_LENGTH)
                        .putLong(SNDINFO_LENGTH)
                        .putInt(Libc.IPPROTO_SCTP)
                        .putInt(SCTP_SNDINFO)
                        .putShort((short) stream)
                        .putShort((short) 0)
                        .putInt(ppid);
            }
        }
    }

    private final Scratch scratch = SCRATCH.get();
    private final int socket;

    /**
     * What one batch may cost. Where the MTU is large, messages that wait for a full packet could otherwise fill the send
     * buffer, and nothing would ever leave it.
     */
    private final int budget;

    private boolean inNotification;

    BundlingIo(SctpChannel channel, Payload payload) throws IOException {
        super(channel, payload);
        socket = Libc.descriptor(channel);
        // The JDK gives half of the kernel's figure.
        budget = channel.getOption(SctpStandardSocketOptions.SO_SNDBUF);
    }

    @Override
    public boolean read(Receiver receiver) throws IOException {
        requireOpen();
        MessageVector in = scratch.in;
        int count = receive();
        for (int i = 0; i < count && channel.isOpen(); i++) {
            int length = in.length(i);
            int flags = in.flags(i);
            boolean last = (flags & MSG_EOR) != 0;
            if (length == 0) {
                return false;
            } else if ((flags & MSG_NOTIFICATION) == 0) {
                receiver.onPiece(in.data, i * PIECE_LENGTH, length, last);
            } else {
                // Only the report of a failed send comes in pieces, and its rest is the message.
                if (!inNotification && !notify(receiver, in.data, i * PIECE_LENGTH)) {
                    return false;
                }
                inNotification = !last;
            }
        }
        return true;
    }

    /** The call reports a lost association before the messages that came earlier, and that were acknowledged. */
    private int receive() throws IOException {
        try {
            return orNone(Libc.recvmmsg(socket, scratch.in.address(0), PIECES, Libc.MSG_DONTWAIT, 0));
        } catch (IOException e) {
            int count = Libc.recvmmsg(socket, scratch.in.address(0), PIECES, Libc.MSG_DONTWAIT, 0);
            if (count <= 0) {
                throw e;
            }
            return count;
        }
    }

    private static boolean notify(Receiver receiver, ByteBuffer data, int at) throws IOException {
        int type = data.getChar(at);
        int fields = at + NOTIFICATION_HEADER;
        if (type == SCTP_ASSOC_CHANGE && data.getChar(fields) == SCTP_RESTART) {
            receiver.onRestart();
        } else if (type == SCTP_ASSOC_CHANGE && data.getChar(fields) == SCTP_COMM_LOST) {
            receiver.onLoss();
        } else if (type == SCTP_PEER_ADDR_CHANGE) {
            int state = data.getInt(fields + Sockaddr.STORAGE_LENGTH);
            if (state == SCTP_ADDR_AVAILABLE || state == SCTP_ADDR_CONFIRMED || state == SCTP_ADDR_UNREACHABLE) {
                receiver.onPath(Sockaddr.address(data, fields), state != SCTP_ADDR_UNREACHABLE);
            }
        }
        return type != SCTP_SHUTDOWN_EVENT;
    }

    @Override
    public int write(byte[] bytes, int offset, int length) throws IOException {
        requireOpen();
        scratch.carry(payload.ppid());
        int taken = 0;
        while (taken < length) {
            int count = gather(bytes, offset + taken, length - taken);
            int bundled = count == 1 ? 0 : send(0, count - 1, MSG_MORE);
            int last = bundled == count - 1 ? send(bundled, 1, 0) : 0;
            int sent = Math.max(0, bundled) + Math.max(0, last);
            if (taken == 0 && sent == 0) {
                return orNone(Math.min(bundled, last));
            }
            taken += scratch.starts[sent];
            if (sent < count) {
                break;
            }
        }
        return taken;
    }

    /** Puts the next batch into the vector, and returns its count of messages. */
    private int gather(byte[] bytes, int offset, int length) {
        MessageVector out = scratch.out;
        int count = 0;
        int end = 0;
        do {
            int size = payload.length(bytes, offset + end);
            if (count > 0 && (end + size > out.data.capacity() || 2 * (end + size) + count * CHARGE > budget)) {
                break;
            }
            long sendInfo = scratch.byStreamAddress + (long) stream(bytes, offset + end) * Scratch.SNDINFO_LENGTH;
            out.point(count, end, size);
            out.control(count, sendInfo, Scratch.SNDINFO_LENGTH);
            end += size;
            scratch.starts[++count] = end;
        } while (end < length && count < MESSAGES);
        out.data.put(0, bytes, offset, end);
        return count;
    }

    /** Returns how many it sent, or -1. */
    private int send(int first, int count, int flags) {
        return Libc.sendmmsg(socket, scratch.out.address(first), count, flags | Libc.MSG_DONTWAIT | MSG_NOSIGNAL);
    }

    private static int orNone(int count) throws IOException {
        int errno = count < 0 ? Libc.errno() : 0;
        if (errno != 0 && errno != Libc.EAGAIN && errno != Libc.EINTR) {
            throw Libc.failure(errno);
        }
        return Math.max(0, count);
    }

    /** The descriptor of a closed channel may be another's by now. */
    private void requireOpen() throws ClosedChannelException {
        if (!channel.isOpen()) {
            throw new ClosedChannelException();
        }
    }
}
