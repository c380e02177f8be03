package mnpsrf.bench.baseline;

import com.sun.nio.sctp.MessageInfo;
import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpServerChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** The floor over SCTP: the JDK's channel alone, which sends each message back. */
public final class SctpEcho {
    private static final int MAX_MESSAGE = 8192;

    private SctpEcho() {}

    /** Takes the port to listen on. */
    @SuppressWarnings("AddressSelection") // The sender connects to this very address.
    public static void main(String[] args) throws IOException {
        Parent.reportFailure();
        var server = SctpServerChannel.open().bind(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])));
        // Named like the relay's thread, whose allocation it is compared with.
        new Thread(() -> echo(server), "io").start();
        Parent.exitWith();
    }

    private static void echo(SctpServerChannel server) {
        Parent.reportFailure();
        ByteBuffer message = ByteBuffer.allocateDirect(MAX_MESSAGE);
        MessageInfo onStreamOne = MessageInfo.createOutgoing(null, 1);
        try (SctpChannel channel = server.accept().setOption(SctpStandardSocketOptions.SCTP_NODELAY, true)) {
            while (channel.receive(message.clear(), null, null).bytes() >= 0) {
                channel.send(message.flip(), onStreamOne);
            }
        } catch (IOException e) {
            // The sender has gone.
        }
    }
}
