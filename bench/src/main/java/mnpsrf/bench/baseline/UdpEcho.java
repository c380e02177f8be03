package mnpsrf.bench.baseline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.DatagramChannel;
import mnpsrf.linux.Datagrams;

/** The floor on UDP: it reads a batch with one call, and sends it back unread with another. */
public final class UdpEcho {

    private static final int MAX_LENGTH = 2_048;

    private UdpEcho() {}

    /** Takes the port to listen on. */
    public static void main(String[] args) throws IOException {
        Parent.reportFailure();
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET)
                .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0])));
        new Thread(() -> echo(channel)).start();
        Parent.exitWith();
    }

    private static void echo(DatagramChannel channel) {
        Parent.reportFailure();
        byte[] bytes = new byte[MAX_LENGTH];
        try (channel) {
            Datagrams datagrams = Datagrams.on(channel, MAX_LENGTH, MAX_LENGTH);
            while (channel.isOpen()) {
                int count = datagrams.receive();
                for (int i = 0; i < count; i++) {
                    datagrams.reply(i, datagrams.sourcePort(i), bytes, Math.min(MAX_LENGTH, datagrams.read(i, bytes)));
                }
                datagrams.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
