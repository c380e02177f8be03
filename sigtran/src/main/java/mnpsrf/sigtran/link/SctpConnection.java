package mnpsrf.sigtran.link;

import com.sun.nio.sctp.SctpChannel;
import com.sun.nio.sctp.SctpStandardSocketOptions;
import io.netty.channel.Channel;
import io.netty.channel.sctp.nio.NioSctpChannel;
import io.netty.channel.sctp.nio.NioSctpServerChannel;
import java.io.IOException;
import java.net.SocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Netty's SCTP channel, with two socket options that its configuration does not pass on. */
final class SctpConnection extends NioSctpChannel {
    static final class Acceptor extends NioSctpServerChannel {
        @Override
        protected int doReadMessages(List<Object> accepted) throws IOException {
            SctpChannel socket = javaChannel().accept();
            if (socket == null) {
                return 0;
            }
            accepted.add(new SctpConnection(this, socket));
            return 1;
        }
    }

    SctpConnection() {}

    private SctpConnection(Channel parent, SctpChannel socket) {
        super(parent, socket);
    }

    /** The address that the handshake was made with. Netty would take any that the peer merely claims to have. */
    @Override
    protected @Nullable SocketAddress remoteAddress0() {
        try {
            return javaChannel().getOption(SctpStandardSocketOptions.SCTP_PRIMARY_ADDR);
        } catch (IOException e) {
            return null;
        }
    }

    void abortOnClose() {
        try {
            javaChannel().setOption(SctpStandardSocketOptions.SO_LINGER, 0);
        } catch (IOException e) {
            // It is closed already.
        }
    }
}
