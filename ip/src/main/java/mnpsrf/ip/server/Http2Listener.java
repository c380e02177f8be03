package mnpsrf.ip.server;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.config.tls.MutualTls;

/** One address of a front end on HTTP/2, with a thread of its own. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Http2Listener extends ChannelInitializer<SocketChannel> implements Listener {
    private final Shared shared;
    private final Worker worker;
    private final EventLoopGroup thread;
    private final ChannelGroup clients;
    private final Channel server;
    private final InetSocketAddress address;

    Http2Listener(Shared shared, InetSocketAddress wanted) throws IOException {
        this.shared = shared;
        String name = shared.dialect.name();
        worker = new Worker(shared.dialect, shared.answering, shared.core, true);
        thread = new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name), NioIoHandler.newFactory());
        clients = new DefaultChannelGroup(thread.next());
        ChannelFuture bound = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.SO_BACKLOG, ClientGroup.MAX_CONNECTIONS)
                .childHandler(this)
                .bind(wanted)
                .awaitUninterruptibly();
        server = bound.channel();
        if (!bound.isSuccess()) {
            release();
            throw new IOException(
                    name + ": cannot listen on " + SocketAddresses.format(wanted) + ": "
                            + bound.cause().getMessage(),
                    bound.cause());
        }
        address = new InetSocketAddress(wanted.getAddress(), ((InetSocketAddress) server.localAddress()).getPort());
    }

    @Override
    protected void initChannel(SocketChannel channel) {
        InetSocketAddress client = channel.remoteAddress();
        if (!shared.admit(client, worker)) {
            channel.close();
            return;
        }
        clients.add(channel);
        channel.closeFuture().addListener(closed -> shared.disconnect(client.getAddress()));
        Answering answering = shared.answering;
        SSLContext tls = answering.tls();
        if (tls != null) {
            channel.pipeline().addLast(new SslHandler(MutualTls.engine(tls, false, null, "h2")));
        }
        channel.pipeline()
                .addLast(new IdleStateHandler(
                        answering.listener().idleTimeout().toMillis(), 0, 0, TimeUnit.MILLISECONDS));
        new Http2Requests(shared, worker, Source.of(client)).addTo(channel.pipeline());
    }

    @Override
    public void start() {
        server.config().setAutoRead(true);
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public boolean isAlive() {
        return server.isActive();
    }

    @Override
    public List<Worker> workers() {
        return List.of(worker);
    }

    @Override
    public int connections() {
        return clients.size();
    }

    @Override
    public long overflowed() {
        return 0;
    }

    /** Each client gets a GOAWAY, which says which of its requests were taken. */
    @Override
    public void stop() {
        server.close().awaitUninterruptibly();
        clients.close().awaitUninterruptibly(2 * Http2Requests.LAST_ANSWERS.toMillis());
    }

    @Override
    public void release() {
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
        worker.close();
    }
}
