package mnpsrf.linux;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatagramsTest {

    @ParameterizedTest
    @CsvSource({
        "true, 127.0.0.1, 0, ffff7f000001",
        "false, 127.0.0.1, 0, ffff7f000001",
        "true, ::1, 0, 1",
        "false, ::1, 0, 1"
    })
    void bothKindsReadAndReplyAlike(boolean batched, String host, long high, String low) throws Exception {
        InetAddress address = InetAddress.getAllByName(host)[0];
        try (DatagramChannel channel = open(address);
                DatagramSocket client = new DatagramSocket(0, address)) {
            Datagrams datagrams = batched ? new BatchedDatagrams(channel, 4, 8) : new JdkDatagrams(channel, 4);
            assertThat(datagrams.receive()).isZero();
            client.connect(channel.getLocalAddress());
            client.setSoTimeout(10_000);
            client.send(new DatagramPacket(new byte[] {1, 2, 3, 4, 5}, 5));

            assertThat(datagrams.receive()).isEqualTo(1);
            byte[] read = new byte[4];
            assertThat(datagrams.read(0, read)).isEqualTo(5);
            assertThat(read).containsExactly(1, 2, 3, 4);
            assertThat(List.of(datagrams.sourceHigh(0), datagrams.sourceLow(0)))
                    .containsExactly(high, Long.parseLong(low, 16));
            datagrams.reply(0, datagrams.sourcePort(0), new byte[] {7, 8, 9}, 2);
            assertThat(datagrams.flush()).isZero();

            DatagramPacket reply = new DatagramPacket(new byte[8], 8);
            client.receive(reply);
            assertThat(Arrays.copyOf(reply.getData(), reply.getLength())).containsExactly(7, 8);
        }
    }

    @Test
    void aReplyThatCannotLeaveHoldsNoOtherBackAndOverflowIsCounted() throws Exception {
        try (DatagramChannel channel =
                        open(InetAddress.getLoopbackAddress()).setOption(StandardSocketOptions.SO_RCVBUF, 8_192);
                DatagramSocket client = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Datagrams datagrams = new BatchedDatagrams(channel, 4, 8);
            client.connect(channel.getLocalAddress());
            client.setSoTimeout(10_000);
            for (int i = 0; i < 60; i++) {
                client.send(new DatagramPacket(new byte[1], 1));
            }
            assertThat(datagrams.receive() + datagrams.overflowed()).isEqualTo(60);
            assertThat(datagrams.overflowed()).isPositive();
            datagrams.reply(0, 0, new byte[1], 1);
            datagrams.reply(1, client.getLocalPort(), new byte[] {2}, 1);
            assertThat(datagrams.flush()).isEqualTo(1);
            DatagramPacket reply = new DatagramPacket(new byte[1], 1);
            client.receive(reply);
            assertThat(reply.getData()).containsExactly(2);
        }
    }

    private static DatagramChannel open(InetAddress address) throws IOException {
        return DatagramChannel.open(
                        address instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6)
                .bind(new InetSocketAddress(address, 0));
    }
}
