package mnpsrf.tools.sim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import mnpsrf.tools.jss7.Jss7Link;
import mnpsrf.tools.jss7.Unitdata;

/** A transfer point that routes on point codes, among simulated nodes and any number of relays on jSS7's M3UA. */
public final class Stp implements AutoCloseable {
    private final Map<Integer, Consumer<Unitdata>> nodes = new ConcurrentHashMap<>();
    private final List<Jss7Link> links = new CopyOnWriteArrayList<>();
    /** One thread keeps the order, and keeps a node from being called back while it sends. */
    private final ExecutorService switching = Executors.newSingleThreadExecutor();

    private final Consumer<Unitdata> tap;

    /** The tap sees each message before its destination does, also one for a point code that has no node. */
    public Stp(Consumer<Unitdata> tap) {
        this.tap = tap;
    }

    public void attach(int pointCode, Consumer<Unitdata> node) {
        nodes.put(pointCode, node);
    }

    /** Takes over a link to a relay, and waits until it is active. */
    public void attachRelay(int pointCode, Jss7Link link) throws IOException, InterruptedException {
        links.add(link);
        link.onTransfer(transfer -> switching.execute(() -> {
            try {
                route(Unitdata.decode(transfer));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        attach(pointCode, unitdata -> {
            try {
                link.send(unitdata.encode());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        link.awaitActive(Duration.ofSeconds(30));
    }

    public void send(Unitdata unitdata) {
        switching.execute(() -> route(unitdata));
    }

    private void route(Unitdata unitdata) {
        tap.accept(unitdata);
        Consumer<Unitdata> node = nodes.get(unitdata.label().dpc());
        if (node != null) {
            node.accept(unitdata);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            for (Jss7Link link : links) {
                link.close();
            }
        } finally {
            switching.shutdownNow();
        }
    }
}
