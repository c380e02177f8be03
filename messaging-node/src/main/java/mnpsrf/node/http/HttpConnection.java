package mnpsrf.node.http;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.channels.ClosedChannelException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLEngine;
import mnpsrf.node.status.NodeClock;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP/1.0 client for one server and one thread. It keeps its connection if the server agrees, and follows no redirect.
 * Its requests must be safe to repeat. With a proxy, https goes through a CONNECT tunnel. Plain http is handed to the proxy
 * as a whole URL, since proxies commonly refuse a tunnel to port 80.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach the caller through the pending reply.
public final class HttpConnection implements AutoCloseable {
    /** The server was reached, but TLS was not agreed. */
    public static final class HandshakeException extends IOException {
        private static final long serialVersionUID = 1;

        HandshakeException(IOException cause) {
            super("TLS failed: " + Failures.describe(cause), cause);
        }
    }

    private final EventLoopGroup loops;
    private final NodeClock clock;
    private final URI url;
    private final Supplier<SSLEngine> engines;
    private final int maxBytes;
    private @Nullable HttpProxy proxy;
    private @Nullable Channel channel;
    private Inbound inbound = new Inbound();
    private List<X509Certificate> peer = List.of();

    /** The engines are asked for only if the URL is https. */
    public HttpConnection(EventLoopGroup loops, NodeClock clock, URI url, Supplier<SSLEngine> engines, int maxBytes) {
        this.loops = loops;
        this.clock = clock;
        this.url = URI.create(url.toASCIIString());
        this.engines = engines;
        this.maxBytes = maxBytes;
    }

    /** Call it before the first request. With null, the server is reached directly. */
    public HttpConnection through(@Nullable HttpProxy proxy) {
        this.proxy = proxy;
        return this;
    }

    private boolean secure() {
        return url.getScheme().equals("https");
    }

    public static String host(URI url) {
        return url.getHost().replace("[", "").replace("]", "");
    }

    public static int port(URI url) {
        return url.getPort() >= 0 ? url.getPort() : url.getScheme().equals("https") ? 443 : 80;
    }

    /** Connects unless it is connected, and returns the server's certificates. The deadline is in the clock's ticks. */
    public List<X509Certificate> connect(long deadline) throws IOException, InterruptedException {
        if (channel == null || !channel.isActive()) {
            open(deadline);
        }
        return peer;
    }

    public Reply send(String method, Map<String, String> headers, byte[] body, long deadline)
            throws IOException, InterruptedException {
        return send(method, url, headers, body, deadline);
    }

    /** Asks the same server for the target's path and query. */
    public Reply send(String method, URI target, Map<String, String> headers, byte[] body, long deadline)
            throws IOException, InterruptedException {
        if (channel != null && channel.isActive()) {
            boolean used = inbound.reply.isDone();
            try {
                return exchange(channel, method, target, headers, body, deadline);
            } catch (IOException e) {
                // The server may have closed an idle connection just as we wrote.
                if (!used || e instanceof SocketTimeoutException) {
                    throw e;
                }
            }
        }
        return exchange(open(deadline), method, target, headers, body, deadline);
    }

    private Reply exchange(
            Channel open, String method, URI target, Map<String, String> headers, byte[] body, long deadline)
            throws IOException, InterruptedException {
        String path = target.getRawPath().isEmpty() ? "/" : target.getRawPath();
        HttpProxy forwarder = secure() ? null : proxy;
        if (forwarder != null) {
            path = "http://" + url.getRawAuthority() + path;
        }
        var request = new DefaultFullHttpRequest(
                HttpVersion.HTTP_1_0,
                HttpMethod.valueOf(method),
                target.getRawQuery() == null ? path : path + "?" + target.getRawQuery(),
                Unpooled.wrappedBuffer(body));
        request.headers()
                .set("Host", url.getRawAuthority())
                .set("Connection", "keep-alive")
                .setInt("Content-Length", body.length);
        headers.forEach(request.headers()::set);
        if (forwarder != null) {
            forwarder.authorize(request.headers());
            request.headers().set("Cache-Control", "no-cache").set("Pragma", "no-cache");
        }
        Reply answer = ask(open, request, deadline);
        if (!inbound.keptAlive) {
            close();
        }
        if (forwarder != null && answer.status() == 407) {
            throw forwarder.refusal(answer.status());
        }
        return answer;
    }

    private Reply ask(Channel open, FullHttpRequest request, long deadline) throws IOException, InterruptedException {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        inbound.reply = reply;
        open.writeAndFlush(request).addListener(written -> {
            if (!written.isSuccess()) {
                reply.completeExceptionally(written.cause());
            }
        });
        return await(reply, deadline);
    }

    private Channel open(long deadline) throws IOException, InterruptedException {
        Channel opened = proxy == null ? dial(url, deadline) : dialThrough(proxy, deadline);
        if (secure()) {
            SslHandler tls = new SslHandler(engines.get());
            tls.setHandshakeTimeoutMillis(0);
            try {
                change(opened, pipeline -> pipeline.addFirst(tls), deadline);
                await(tls.handshakeFuture(), deadline);
            } catch (IOException e) {
                throw new HandshakeException(e);
            }
        }
        peer = Call.peerOf(opened);
        return opened;
    }

    /** The proxy resolves the server's name, which a host behind it often cannot. */
    private Channel dialThrough(HttpProxy via, long deadline) throws IOException, InterruptedException {
        Channel opened;
        Reply answer;
        try {
            opened = dial(via.url, deadline);
            if (!secure()) {
                return opened;
            }
            String server = url.getHost() + ":" + port(url);
            var request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.CONNECT, server);
            via.authorize(request.headers().set("Host", server));
            answer = ask(opened, request, deadline);
        } catch (IOException e) {
            throw new IOException(via + ": " + Failures.describe(e));
        }
        if (answer.status() / 100 != 2) {
            close();
            throw via.refusal(answer.status());
        }
        // A codec that has seen a CONNECT succeed reads no more HTTP.
        change(
                opened,
                pipeline -> pipeline.replace(HttpClientCodec.class, "tunnelled", new HttpClientCodec()),
                deadline);
        inbound.reply = new CompletableFuture<>();
        return opened;
    }

    private Channel dial(URI server, long deadline) throws IOException, InterruptedException {
        IOException failure = new IOException(server.getHost() + " has no address");
        // Resolved here, since a slow name server must not hold up an event loop.
        for (InetAddress address : InetAddress.getAllByName(host(server))) {
            try {
                return dial(address, port(server), deadline);
            } catch (SocketTimeoutException e) {
                throw e;
            } catch (IOException e) {
                failure = e;
            }
        }
        throw failure;
    }

    private Channel dial(InetAddress address, int port, long deadline) throws IOException, InterruptedException {
        close();
        Inbound handler = new Inbound();
        inbound = handler;
        ChannelFuture connected = new Bootstrap()
                .group(loops)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 20_000)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel created) {
                        created.pipeline().addLast(new HttpClientCodec(), new HttpObjectAggregator(maxBytes), handler);
                    }
                })
                .connect(address, port);
        Channel opened = connected.channel();
        channel = opened;
        await(connected, deadline);
        return opened;
    }

    /** On the channel's own thread, so that a handler is never added too late to learn of a close. */
    private void change(Channel open, Consumer<ChannelPipeline> change, long deadline)
            throws IOException, InterruptedException {
        Callable<Boolean> task = () -> {
            if (!open.isActive()) {
                throw new ClosedChannelException();
            }
            change.accept(open.pipeline());
            return true;
        };
        await(open.eventLoop().submit(task), deadline);
    }

    private <T> T await(Future<T> result, long deadline) throws IOException, InterruptedException {
        do {
            try {
                return result.get(
                        Math.max(1, Math.min(deadline - clock.ticks(), NodeClock.GLANCE_MILLIS)),
                        TimeUnit.MILLISECONDS);
            } catch (ExecutionException e) {
                close();
                throw new IOException(Failures.describe(e), e);
            } catch (TimeoutException e) {
                // The clock decides, below.
            }
        } while (clock.ticks() < deadline);
        close();
        throw new SocketTimeoutException("no answer in time");
    }

    @Override
    public void close() {
        if (channel != null) {
            channel.close();
            channel = null;
        }
    }

    private static final class Inbound extends SimpleChannelInboundHandler<FullHttpResponse> {
        volatile CompletableFuture<Reply> reply = new CompletableFuture<>();
        volatile boolean keptAlive;

        @Override
        protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
            if (response.decoderResult().isFailure()) {
                exceptionCaught(context, new IOException("the answer is not HTTP, or was cut short"));
            } else if (response.status().code() >= 200) {
                keptAlive = HttpUtil.isKeepAlive(response);
                reply.complete(new Reply(
                        response.status().code(),
                        response.headers().get("Content-Type", ""),
                        ByteBufUtil.getBytes(response.content())));
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            reply.completeExceptionally(new ClosedChannelException());
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            reply.completeExceptionally(cause);
            context.close();
        }
    }
}
