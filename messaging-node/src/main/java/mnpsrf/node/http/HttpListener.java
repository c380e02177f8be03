package mnpsrf.node.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.node.NodeConfig.Limits;
import org.jspecify.annotations.Nullable;

/** Serves HTTP/1.0 and 1.1 on one address, with bounds on connections, sizes and time. */
public final class HttpListener implements AutoCloseable {
    /** They mostly wait for the disk. The more that wait together, the more share one sync. */
    public static final int THREADS = 32;

    public interface Service {
        Limits limits();

        /** Null for plain HTTP. */
        @Nullable
        SSLEngine newEngine();

        /** Called on a thread that may block. */
        Reply answer(Call call);

        Reply error(int status, String reason);

        /** A connection or a request was turned away before {@link #answer}. */
        void refused(String reason);
    }

    private final Service service;
    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, new DefaultThreadFactory("http", true));
    private final Map<InetAddress, Integer> perAddress = new HashMap<>();
    private final ChannelGroup connections;
    private final Channel server;

    public HttpListener(EventLoopGroup loops, InetSocketAddress address, Service service) throws IOException {
        this.service = service;
        connections = new DefaultChannelGroup(loops.next(), true);
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        accept(channel);
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new IOException(
                    "cannot listen on " + SocketAddresses.format(address) + ": " + Failures.describe(bound.cause()));
        }
        server = bound.channel();
    }

    public InetSocketAddress address() {
        return (InetSocketAddress) server.localAddress();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows a close.
    private void accept(SocketChannel channel) {
        InetAddress from = channel.remoteAddress().getAddress();
        Limits limits = service.limits();
        if (!admit(channel, from, limits.connections())) {
            service.refused(from.getHostAddress() + ": too many connections");
            channel.close();
            return;
        }
        channel.closeFuture().addListener(closed -> leave(from));
        SSLEngine engine = service.newEngine();
        if (engine != null) {
            SslHandler tls = new SslHandler(engine);
            tls.setHandshakeTimeoutMillis(0); // The request's own deadline covers it.
            channel.pipeline().addLast(tls);
        }
        channel.pipeline().addLast(new HttpServerCodec(), new ServedConnection(service, limits, threads, from));
    }

    /** One address gets a quarter of the connections, so that it cannot shut the others out. */
    private synchronized boolean admit(Channel channel, InetAddress from, int limit) {
        if (connections.size() >= limit || perAddress.getOrDefault(from, 0) >= limit / 4) {
            return false;
        }
        connections.add(channel);
        perAddress.merge(from, 1, Integer::sum);
        return true;
    }

    private synchronized void leave(InetAddress from) {
        perAddress.computeIfPresent(from, (address, count) -> count == 1 ? null : count - 1);
    }

    @Override
    public void close() {
        server.close().awaitUninterruptibly();
        threads.shutdown();
        try {
            // Requests under way get a moment to be answered.
            threads.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        connections.close().awaitUninterruptibly(5_000);
    }
}
