package mnpsrf.linux;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.nio.channels.DatagramChannel;

/** A datagram at a time, where the native calls cannot be made. */
final class JdkDatagrams implements Datagrams {

    private final DatagramSocket socket;
    private final DatagramPacket packet;
    private final int maxIn;
    private int unsent;

    JdkDatagrams(DatagramChannel channel, int maxIn) throws IOException {
        this.maxIn = maxIn;
        socket = channel.socket();
        if (socket.getLocalAddress().isAnyLocalAddress()) {
            throw new IOException(
                    "a reply could leave from another address than was asked, since there are no native socket calls ("
                            + Libc.obstacle().orElse("they are turned off")
                            + "). List each address in place of the wildcard");
        }
        socket.setSoTimeout((int) WAIT.toMillis());
        // The octet more shows that a datagram was too long.
        packet = new DatagramPacket(new byte[maxIn + 1], maxIn + 1);
    }

    @Override
    public int receive() throws IOException {
        packet.setLength(maxIn + 1);
        try {
            socket.receive(packet);
            return 1;
        } catch (SocketTimeoutException e) {
            return 0;
        }
    }

    @Override
    public int read(int index, byte[] into) {
        System.arraycopy(packet.getData(), 0, into, 0, Math.min(packet.getLength(), maxIn));
        return packet.getLength();
    }

    @Override
    public long sourceHigh(int index) {
        return Sockaddr.high(packet.getAddress());
    }

    @Override
    public long sourceLow(int index) {
        return Sockaddr.low(packet.getAddress());
    }

    @Override
    public int sourcePort(int index) {
        return packet.getPort();
    }

    @Override
    public void reply(int index, int port, byte[] bytes, int length) {
        try {
            socket.send(new DatagramPacket(bytes, length, packet.getAddress(), port));
        } catch (IOException e) {
            unsent++;
        }
    }

    @Override
    public int flush() {
        int count = unsent;
        unsent = 0;
        return count;
    }

    @Override
    public long overflowed() {
        return 0;
    }
}
