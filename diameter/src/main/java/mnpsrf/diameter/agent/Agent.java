package mnpsrf.diameter.agent;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.diameter.agent.Connection.State;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.transport.Endpoint;
import mnpsrf.diameter.transport.Transport;
import mnpsrf.diameter.wire.Diameter;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.npdb.model.Faults;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.FrontEnd.Changes;
import mnpsrf.portability.status.AlarmGroup;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.portability.status.Status;
import org.jspecify.annotations.Nullable;

/** The thread that serves every Diameter connection. Its public methods are for other threads, and run on that one. */
public final class Agent implements AutoCloseable {
    /** The grain of every timer. */
    private static final Duration TICK = Duration.ofMillis(100);

    private final Selector selector;
    private final NpdbReader reader;
    private final Accounts accounts;
    private final Proxy proxy;
    private final PeerTable peers;
    private final Listeners listeners;
    private final AgentStatus status;
    private final Thread thread = new Thread(this::run, "diameter");
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();

    private final DiameterMessage message = new DiameterMessage();
    private final Transport.Receiver receiver = this::receive;
    private @Nullable Connection reading;
    private int inBatch;
    private long now = System.nanoTime();

    private RoutingTable table;
    private boolean draining;
    private volatile boolean stopping;
    private volatile boolean ready;

    /** It listens nowhere and dials nobody yet. The context is null for no TLS. */
    public Agent(RoutingTable table, @Nullable SSLContext tls, Core core, boolean logs) throws IOException {
        this.table = table;
        selector = Selector.open();
        reader = core.npdb().newReader();
        accounts = new Accounts(core.tap());
        proxy = new Proxy(table, reader, accounts);
        peers = new PeerTable(table, selector, proxy, accounts, logs);
        listeners = new Listeners(selector);
        status = new AgentStatus(listeners, peers, proxy, new AlarmGroup(core.conditions()));
        peers.use(table, tls, now);
        thread.start();
    }

    private void run() {
        Consumer<SelectionKey> serve = this::serve;
        Consumer<Connection> probe = silent ->
                peers.probe(silent, now, table.config().timers().request().toNanos());
        try (selector;
                reader) {
            for (long lastTick = now; !stopping; ) {
                selector.select(serve, TICK.toMillis());
                now = System.nanoTime();
                for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
                    task.run();
                }
                boolean ticks = now - lastTick >= TICK.toNanos();
                if (ticks) {
                    lastTick = now;
                    peers.tick(now);
                    listeners.resume();
                }
                if (ticks || proxy.needsSweep()) {
                    proxy.sweep(now, probe);
                }
                peers.flush(now);
            }
            peers.connections().forEach(connection -> connection.transport.close());
            listeners.listen(List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void serve(SelectionKey key) {
        now = System.nanoTime();
        if (!(key.attachment() instanceof Connection connection)) {
            accept(key);
            return;
        }
        try {
            if (connection.state == State.CONNECTING) {
                peers.onConnectable(connection);
            } else if (connection.state != State.CLOSED) {
                read(connection);
            }
        } catch (IOException | UncheckedIOException e) {
            peers.close(connection, String.valueOf(e.getMessage()), now);
        } catch (RuntimeException e) {
            Faults.report(e);
            peers.close(connection, "the relay failed on one of its messages", now);
        }
    }

    private void accept(SelectionKey key) {
        try {
            SelectableChannel socket = Endpoint.accept(key.channel());
            try {
                if (socket != null) {
                    peers.accept(socket, now);
                }
            } catch (IOException e) {
                Objects.requireNonNull(socket).close();
            }
        } catch (IOException e) {
            // With no descriptor left, trying again at once would only spin.
            key.interestOps(0);
        }
    }

    private void read(Connection connection) throws IOException {
        reading = connection;
        inBatch = 0;
        reader.enter();
        try {
            connection.transport.read(receiver);
        } finally {
            reader.exit();
            accounts.batch(System.nanoTime() - now, inBatch);
        }
    }

    private void receive(byte[] bytes, int offset, int length) {
        Connection from = Objects.requireNonNull(reading);
        try {
            if (peers.take(from, message.wrap(bytes, offset, length), now)) {
                return;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        if (message.has(Diameter.REQUEST)) {
            inBatch++;
            proxy.onRequest(from, message, now);
        } else {
            proxy.onAnswer(from, message);
        }
    }

    /** Once the thread has ended, the task runs on the caller's. */
    private <T> T call(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        tasks.add(task);
        while (true) {
            if (thread.isAlive()) {
                selector.wakeup();
            } else {
                task.run();
            }
            try {
                return task.get(TICK.toMillis(), TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                // The thread is busy, or has just ended.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("interrupted", e);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof IOException cause
                        ? new UncheckedIOException(cause.getMessage(), cause)
                        : new IllegalStateException(e);
            }
        }
    }

    /** Refuses addresses that it could not listen on. */
    public void check(DiameterConfig next) throws IOException {
        try {
            call(() -> {
                listeners.check(Endpoint.of(next));
                return true;
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** From its return on, requests follow it. The addresses change with {@link #listen}. */
    public void use(RoutingTable next, @Nullable SSLContext tls) {
        call(() -> {
            peers.use(next, tls, now);
            table = next;
            return true;
        });
    }

    /** Listens on the configured addresses and no others, and dials. Until it has numbers, a lookup gets "too busy". */
    public Changes listen(boolean hasNumbers) {
        return call(() -> {
            if (hasNumbers) {
                proxy.serveNumbers();
            }
            peers.startDialling();
            Changes changes = listeners.listen(Endpoint.of(table.config()));
            ready = proxy.hasNumbers()
                    && (!listeners.endpoints().isEmpty()
                            || table.config().listen().isEmpty());
            return changes;
        });
    }

    /** The port that its first listener on TCP got. */
    public int port() {
        return call(listeners::port);
    }

    /** One that only dials needs an open peer. */
    public boolean isReady() {
        return ready
                && thread.isAlive()
                && call(() -> !listeners.endpoints().isEmpty()
                        || peers.peers().stream().anyMatch(peer -> peer.current != null));
    }

    public Status status() {
        return call(() -> status.take(
                accounts.status(),
                table,
                draining ? "draining" : proxy.hasNumbers() ? ListenerState.SERVING : "waiting",
                now));
    }

    /** The routing at one moment, as far as it concerns S6c. */
    public record View(RoutingTable table, boolean hasNumbers, List<Router.Availability> peers) {}

    public View view() {
        return call(() -> new View(
                table,
                proxy.hasNumbers(),
                peers.peers().stream()
                        .map(peer -> proxy.availability(peer.index, Diameter.S6C))
                        .toList()));
    }

    /** Returns once the open requests are answered and every peer has been told, or has had its time. */
    public Changes drain() {
        ready = false;
        Changes changes = call(() -> {
            draining = true;
            peers.leaveAll(now);
            return listeners.listen(List.of());
        });
        while (thread.isAlive() && !call(peers.connections()::isEmpty)) {
            LockSupport.parkNanos(TICK.toNanos() / 10);
        }
        return changes;
    }

    @Override
    public void close() {
        stopping = true;
        selector.wakeup();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
