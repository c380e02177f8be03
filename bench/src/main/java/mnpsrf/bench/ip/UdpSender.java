package mnpsrf.bench.ip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import java.util.function.BiFunction;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.linux.Libc;
import mnpsrf.linux.MessageVector;
import org.jspecify.annotations.Nullable;

/** Sends requests from one socket in batches. */
final class UdpSender extends WindowSender {

    private static final int MAX_LENGTH = 2_048;

    private final IpJob job;
    private final Numbers numbers;
    private final BiFunction<Subscriber, String, String> expecting;
    private final DatagramChannel channel;
    private final int socket;
    private final MessageVector out = new MessageVector(WINDOW, WINDOW * MAX_LENGTH);
    private final MessageVector in = new MessageVector(WINDOW, WINDOW * MAX_LENGTH);
    private final Subscriber subscriber = new Subscriber();
    private final byte[] reply = new byte[MAX_LENGTH];

    /** By the id of an open request. */
    private final @Nullable String[] expected = new String[1 << 16];

    private int sequence;

    /** The function gives what the reply must hold, from the subscriber and the request. */
    UdpSender(IpJob job, Numbers numbers, InetSocketAddress server, BiFunction<Subscriber, String, String> expecting)
            throws IOException {
        this.job = job;
        this.numbers = numbers;
        this.expecting = expecting;
        channel = DatagramChannel.open(StandardProtocolFamily.INET).connect(server);
        socket = Libc.descriptor(channel);
        for (int i = 0; i < WINDOW; i++) {
            in.point(i, i * MAX_LENGTH, MAX_LENGTH);
        }
    }

    /** It has a socket of its own, so a late reply disturbs nothing. */
    @Override
    boolean isAnswered() throws IOException {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(channel.getRemoteAddress());
            probe.setSoTimeout(200);
            numbers.get(0, true, subscriber);
            String request = job.request(0, subscriber.msisdn());
            probe.send(new DatagramPacket(request.getBytes(ISO_8859_1), request.length()));
            DatagramPacket packet = new DatagramPacket(reply, reply.length);
            probe.receive(packet);
            return new String(reply, 0, packet.getLength(), ISO_8859_1).contains(expecting.apply(subscriber, request));
        } catch (SocketTimeoutException | PortUnreachableException e) {
            return false;
        }
    }

    @Override
    void send(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            numbers.pickPorted(sequence, subscriber);
            int id = sequence++ & 0xFFFF;
            if (expected[id] != null) {
                throw new IOException("a request got no reply");
            }
            String request = job.request(id, subscriber.msisdn());
            expected[id] = expecting.apply(subscriber, request);
            out.data.put(i * MAX_LENGTH, request.getBytes(ISO_8859_1));
            out.point(i, i * MAX_LENGTH, request.length());
        }
        if (Libc.sendmmsg(socket, out.address(0), count, 0) != count) {
            throw Libc.failure(Libc.errno());
        }
    }

    @Override
    int receive() throws IOException {
        int count = Libc.recvmmsg(socket, in.address(0), WINDOW, Libc.MSG_DONTWAIT, 0);
        for (int i = 0; i < count; i++) {
            in.data.get(i * MAX_LENGTH, reply, 0, in.length(i));
            String text = new String(reply, 0, in.length(i), ISO_8859_1);
            int id = job.id(text);
            String wanted = expected[id];
            if (wanted == null || !text.contains(wanted)) {
                throw new IOException("a reply lacks " + wanted + ": " + text.replaceAll("[^ -~]", "."));
            }
            expected[id] = null;
        }
        return Math.max(0, count);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
