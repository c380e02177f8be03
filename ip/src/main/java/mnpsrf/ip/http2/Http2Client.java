package mnpsrf.ip.http2;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http2.Http2FrameCodecBuilder;
import io.netty.handler.codec.http2.Http2MultiplexHandler;
import io.netty.handler.codec.http2.Http2Settings;
import io.netty.handler.codec.http2.Http2StreamChannelBootstrap;
import io.netty.handler.codec.http2.Http2StreamFrameToHttpObjectCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLContext;
import mnpsrf.config.tls.MutualTls;
import org.jspecify.annotations.Nullable;

/** One connection. Its calls wait for their answers. */
@SuppressWarnings("FutureReturnValueIgnored")
public final class Http2Client implements AutoCloseable {
    private static final int MAX_BODY = 1 << 20;

    public record Response(int status, String contentType, String body) {}

    private final EventLoopGroup thread = new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("http2-client", true), NioIoHandler.newFactory());
    private final String authority;
    private final Duration timeout;
    private final Channel channel;

    /** Why the connection has ended, if a fault ended it. */
    private volatile @Nullable Throwable failure;

    /**
     * With TLS, the server's certificate must have the host of its address.
     *
     * @param from the local address, or null for any
     */
    public Http2Client(InetSocketAddress server, @Nullable InetAddress from, @Nullable SSLContext tls, Duration timeout)
            throws IOException {
        this.timeout = timeout;
        String host = server.getHostString();
        authority = (host.contains(":") ? "[" + host + "]" : host) + ":" + server.getPort();
        ChannelFuture connected = new Bootstrap()
                .group(thread)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis())
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel opened) {
                        if (tls != null) {
                            opened.pipeline().addLast(new SslHandler(MutualTls.engine(tls, true, host, "h2")));
                        }
                        opened.pipeline()
                                .addLast(
                                        Http2FrameCodecBuilder.forClient()
                                                .initialSettings(Http2Settings.defaultSettings()
                                                        .pushEnabled(false))
                                                .build(),
                                        new Http2MultiplexHandler(new ChannelInboundHandlerAdapter()),
                                        new Tail());
                    }
                })
                .connect(server, from == null ? null : new InetSocketAddress(from, 0))
                .awaitUninterruptibly();
        channel = connected.channel();
        if (!connected.isSuccess()) {
            close();
            throw asIo(connected.cause());
        }
    }

    /** With no body, the type is not sent. */
    public Response send(String method, String path, String contentType, String body) throws IOException {
        return await(start(method, path, contentType, body));
    }

    /** All at the same time. */
    public List<Response> getAll(List<String> paths) throws IOException {
        List<Response> responses = new ArrayList<>();
        for (CompletableFuture<Response> each :
                paths.stream().map(path -> start("GET", path, "", "")).toList()) {
            responses.add(await(each));
        }
        return responses;
    }

    private CompletableFuture<Response> start(String method, String path, String contentType, String body) {
        CompletableFuture<Response> response = new CompletableFuture<>();
        var opening = new Http2StreamChannelBootstrap(channel).open();
        opening.addListener(done -> {
            if (!done.isSuccess()) {
                response.completeExceptionally(new EOFException("the connection has ended"));
                return;
            }
            FullHttpRequest request = new DefaultFullHttpRequest(
                    HttpVersion.HTTP_1_1,
                    HttpMethod.valueOf(method),
                    path,
                    Unpooled.wrappedBuffer(body.getBytes(StandardCharsets.UTF_8)));
            request.headers().set(HttpHeaderNames.HOST, authority).set(HttpHeaderNames.USER_AGENT, "MNPF");
            if (!body.isEmpty()) {
                request.headers()
                        .set(HttpHeaderNames.CONTENT_TYPE, contentType)
                        .setInt(
                                HttpHeaderNames.CONTENT_LENGTH,
                                request.content().readableBytes());
            }
            opening.getNow()
                    .pipeline()
                    .addLast(
                            new Http2StreamFrameToHttpObjectCodec(false),
                            new HttpObjectAggregator(MAX_BODY),
                            new Collector(response))
                    .writeAndFlush(request);
        });
        return response;
    }

    private Response await(CompletableFuture<Response> response) throws IOException {
        try {
            return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw asIo(Objects.requireNonNullElse(failure, e));
        } catch (TimeoutException e) {
            throw new SocketTimeoutException("no answer within " + timeout.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private static IOException asIo(Throwable fault) {
        return fault instanceof IOException io
                ? io
                : fault.getCause() instanceof IOException io ? io : new IOException(fault.getMessage(), fault);
    }

    @Override
    public void close() {
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    private static final class Collector extends SimpleChannelInboundHandler<FullHttpResponse> {
        private final CompletableFuture<Response> response;

        Collector(CompletableFuture<Response> response) {
            this.response = response;
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse whole) {
            response.complete(new Response(
                    whole.status().code(),
                    whole.headers().get(HttpHeaderNames.CONTENT_TYPE, ""),
                    whole.content().toString(StandardCharsets.UTF_8)));
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            response.completeExceptionally(cause);
        }

        @Override
        public void channelUnregistered(ChannelHandlerContext context) {
            if (!response.isDone()) {
                response.completeExceptionally(
                        new EOFException("it closed the connection or the stream with no answer"));
            }
        }
    }

    /** Takes the frames and the faults of the connection itself. */
    private final class Tail extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object frame) {
            ReferenceCountUtil.release(frame);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            failure = failure != null ? failure : cause;
            context.close();
        }
    }
}
