package mnpsrf.bench.baseline;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http2.Http2ConnectionHandler;
import io.netty.handler.codec.http2.Http2ConnectionHandlerBuilder;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.ReadOnlyHttp2Headers;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;

/** Netty's HTTP/2 on one thread, at the level that the MNPF uses, with one answer for every request. */
public final class FixedHttp2 extends Http2FrameAdapter {
    public static final String BODY = "{\"subscriptionNetwork\":{\"mcc\":\"001\",\"mnc\":\"99\"}}";

    private static final ByteBuf ANSWER = Unpooled.directBuffer().writeBytes(BODY.getBytes(StandardCharsets.US_ASCII));
    private static final Http2Headers HEADERS = ReadOnlyHttp2Headers.serverHeaders(
            false, HttpResponseStatus.OK.codeAsText(), HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON);

    private final Http2ConnectionHandler handler =
            new Http2ConnectionHandlerBuilder().frameListener(this).build();

    private FixedHttp2() {}

    /** Takes the port to listen on. */
    public static void main(String[] args) throws IOException {
        Parent.reportFailure();
        new ServerBootstrap()
                .group(new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory()))
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(new FixedHttp2().handler);
                    }
                })
                .bind(InetAddress.getLoopbackAddress(), Integer.parseInt(args[0]))
                .syncUninterruptibly();
        Parent.exitWith();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void onHeadersRead(
            ChannelHandlerContext context,
            int stream,
            Http2Headers headers,
            int dependency,
            short weight,
            boolean exclusive,
            int padding,
            boolean last) {
        handler.encoder().writeHeaders(context, stream, HEADERS, 0, false, context.newPromise());
        handler.encoder().writeData(context, stream, ANSWER.retainedDuplicate(), 0, true, context.newPromise());
    }
}
