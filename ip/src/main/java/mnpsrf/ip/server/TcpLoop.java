package mnpsrf.ip.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Accepts the connections to one address, gives each its turn, and ends those that are idle or too slow. */
final class TcpLoop implements Runnable {

    /** For the rest of a request, or for a client to take a reply. A shorter idle-timeout counts in its place. */
    private static final Duration STALL = Duration.ofSeconds(10);

    private static final Duration TICK = Duration.ofMillis(250);

    private final Shared shared;
    private final Worker worker;
    private final ServerSocketChannel server;
    private final Selector selector;
    private final SelectionKey accepting;
    private final TcpConnection.Buffers buffers;
    private final Set<TcpConnection> connections = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    TcpLoop(Shared shared, Worker worker, ServerSocketChannel server, Selector selector) throws IOException {
        this.shared = shared;
        this.worker = worker;
        this.server = server;
        this.selector = selector;
        accepting = server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        buffers = new TcpConnection.Buffers(shared.dialect);
    }

    @Override
    public void run() {
        Consumer<SelectionKey> serve = this::serve;
        try {
            for (long lastTick = System.nanoTime(); !stopping; ) {
                selector.select(serve, TICK.toMillis());
                if (System.nanoTime() - lastTick >= TICK.toNanos()) {
                    lastTick = System.nanoTime();
                    tick(lastTick);
                }
            }
            // What has come is still answered.
            selector.selectNow(serve);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            connections.forEach(this::close);
        }
    }

    private void serve(SelectionKey key) {
        if (key.attachment() instanceof TcpConnection connection) {
            try {
                if (connection.serve(worker, shared.phase, buffers)) {
                    return;
                }
            } catch (IOException e) {
                // The client has gone, as it may at any time.
            }
            close(connection);
        } else {
            accept();
        }
    }

    private void accept() {
        try {
            SocketChannel channel = server.accept();
            if (channel != null) {
                admit(channel);
            }
        } catch (IOException e) {
            // With no descriptor left, trying again at once would only spin.
            accepting.interestOps(0);
        }
    }

    private void admit(SocketChannel channel) throws IOException {
        InetSocketAddress address = (InetSocketAddress) channel.socket().getRemoteSocketAddress();
        if (!shared.admit(address, worker)) {
            channel.close();
            return;
        }
        TcpConnection connection = new TcpConnection(channel, address);
        connections.add(connection);
        try {
            connection.register(selector);
        } catch (IOException e) {
            close(connection);
        }
    }

    private void tick(long now) {
        accepting.interestOps(SelectionKey.OP_ACCEPT);
        long idle = shared.answering.listener().idleTimeout().toNanos();
        for (TcpConnection connection : connections) {
            if (connection.waited(now) > (connection.isBetweenRequests() ? idle : Math.min(idle, STALL.toNanos()))) {
                if (connection.isStalled()) {
                    worker.countClosed(Source.of(connection.address()), Failure.STALLED);
                }
                close(connection);
            }
        }
    }

    private void close(TcpConnection connection) {
        connections.remove(connection);
        shared.disconnect(connection.address().getAddress());
        connection.close();
    }

    int connections() {
        return connections.size();
    }

    void stop() {
        stopping = true;
        selector.wakeup();
    }
}
