package mnpsrf.bench.baseline;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.io.IOException;
import mnpsrf.app.ReservedCpu;

/** The floor: Netty frames each M3UA message and writes it back unread, with one flush for each batch of reads. */
public final class Forwarder extends ChannelInboundHandlerAdapter {
    private static final int MAX_MESSAGE = 8192;

    private Forwarder() {}

    /** Takes the port to listen on and, optionally, a CPU to keep for its I/O thread. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Parent.reportFailure();
        EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        if (args.length > 1) {
            ReservedCpu cpu = new ReservedCpu("--io-cpu", Integer.parseInt(args[1]));
            cpu.vacate();
            group.submit(cpu::occupy).sync();
        }
        new ServerBootstrap()
                .group(group)
                .channel(NioServerSocketChannel.class)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        // The length is the header's second word, and counts the header's 8 octets.
                        channel.pipeline()
                                .addLast(new LengthFieldBasedFrameDecoder(MAX_MESSAGE, 4, 4, -8, 0), new Forwarder());
                    }
                })
                .bind("127.0.0.1", Integer.parseInt(args[0]))
                .sync();
        Parent.exitWith();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The void promise reports a failure to the pipeline.
    public void channelRead(ChannelHandlerContext context, Object frame) {
        context.write(frame, context.voidPromise());
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        context.flush();
    }
}
