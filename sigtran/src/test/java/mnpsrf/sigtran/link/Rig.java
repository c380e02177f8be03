package mnpsrf.sigtran.link;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.sigtran.Hex;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;

/** One link on channels without sockets, and a clock that the test moves. Messages are hex: class, type, parameters. */
final class Rig implements MtpUser {
    static final String RC_20 = " 00060008 00000014";
    static final String RC_21 = " 00060008 00000015";
    static final String LOADSHARE = " 000b0008 00000002";
    static final String UP = "0301";
    static final String UP_ACK = "0304";
    static final String ACTIVE = "0401";
    static final String ACTIVE_ACK = "0403";
    static final String AS_INACTIVE = "0001 000d0008 00010002";
    static final String AS_ACTIVE = "0001 000d0008 00010003";
    static final String AS_PENDING = "0001 000d0008 00010004";
    static final String ALTERNATE = "0001 000d0008 00020002";
    static final String PROTOCOL_DATA = " 02100011 00000065 00000066 03020005 aa";

    final Link link;
    final List<String> received = new ArrayList<>();
    private long now;

    Rig(boolean listens, TrafficMode mode, Long... contexts) {
        List<InetSocketAddress> address = List.of(InetSocketAddress.createUnresolved("peer", 2905));
        link = new Link(
                new LinkSpec("test", false, address, listens ? List.of() : address, List.of(contexts), mode, -1, 102),
                0);
    }

    @Override
    public void onTransfer(Association from, RoutingLabel label, Octets payload) {
        received.add(payload.toString());
    }

    @Override
    public void onBatchEnd() {}

    void pass(Duration time) {
        now += time.toNanos();
        List.copyOf(link.associations).forEach(Association::tick);
    }

    SendResult send(int sls) {
        byte[] udt = Hex.bytes("09 00 03 05 07 024206 024208 01aa");
        Unitdata message = new Unitdata();
        message.decode(udt, 0, udt.length);
        RoutingLabel label = new RoutingLabel();
        label.sls = sls;
        SendResult result = link.send(sls, label, message);
        link.flush();
        return result;
    }

    static String framed(String message) {
        String hex = Hex.tidy(message);
        return "0100" + hex.substring(0, 4) + "%08x".formatted(hex.length() / 2 + 6) + hex.substring(4);
    }

    static String[] tidy(String... messages) {
        return List.of(messages).stream().map(Hex::tidy).toArray(String[]::new);
    }

    static String error(int code) {
        return "0000000c0008%08x".formatted(code);
    }

    Peer connect() {
        return new Peer();
    }

    final class Peer {
        final EmbeddedChannel channel = new EmbeddedChannel();

        Peer() {
            channel.pipeline().addLast(new TcpTransport(channel, link, Rig.this, () -> now));
            channel.pipeline().fireChannelActive();
        }

        /** Sends messages, and returns all that has come for this peer. */
        List<String> say(String... messages) {
            for (String message : messages) {
                raw(framed(message));
            }
            return heard();
        }

        void raw(String hex) {
            channel.writeInbound(Unpooled.wrappedBuffer(Hex.bytes(hex)));
        }

        List<String> heard() {
            List<String> messages = new ArrayList<>();
            for (ByteBuf out = channel.readOutbound(); out != null; out = channel.readOutbound()) {
                while (out.isReadable()) {
                    String hex = ByteBufUtil.hexDump(out.readSlice(out.getInt(out.readerIndex() + 4)));
                    messages.add(hex.substring(4, 8) + hex.substring(16));
                }
                out.release();
            }
            return messages;
        }

        void stall(boolean stalled) {
            channel.unsafe().outboundBuffer().setUserDefinedWritability(1, !stalled);
            channel.runPendingTasks();
        }

        void hangUp() {
            channel.close().syncUninterruptibly();
        }
    }
}
