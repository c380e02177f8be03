package mnpsrf.diameter.agent;

import java.io.IOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import mnpsrf.diameter.transport.Endpoint;
import mnpsrf.portability.frontend.FrontEnd.Changes;

/** The sockets at which peers connect to us. */
final class Listeners {
    private final Selector selector;
    private final Map<Endpoint, SelectionKey> open = new LinkedHashMap<>();
    private final Map<Endpoint, String> failures = new LinkedHashMap<>();

    Listeners(Selector selector) {
        this.selector = selector;
    }

    /** Refuses endpoints that it could not listen on, as far as that can be told while the present ones are open. */
    void check(List<Endpoint> wanted) throws IOException {
        for (Endpoint endpoint : wanted) {
            if (open.keySet().stream()
                    .noneMatch(present -> present.addresses().get(0).getPort()
                            == endpoint.addresses().get(0).getPort())) {
                endpoint.listen().close();
            }
        }
    }

    /** Listens on these and no others. One that fails is tried again the next time. */
    Changes listen(List<Endpoint> wanted) throws IOException {
        List<String> stopped = new ArrayList<>();
        for (Endpoint endpoint : List.copyOf(open.keySet())) {
            if (!wanted.contains(endpoint)) {
                Objects.requireNonNull(open.remove(endpoint)).channel().close();
                stopped.add("diameter " + endpoint);
            }
        }
        // The selector lets go of a closed socket only on its next turn.
        selector.selectNow(key -> {});
        failures.clear();
        List<String> started = new ArrayList<>();
        for (Endpoint endpoint : wanted) {
            try {
                if (!open.containsKey(endpoint)) {
                    open.put(endpoint, endpoint.listen().register(selector, SelectionKey.OP_ACCEPT));
                    started.add("diameter " + endpoint);
                }
            } catch (IOException e) {
                failures.put(endpoint, String.valueOf(e.getMessage()));
            }
        }
        return Changes.ofListeners(started, stopped, List.copyOf(failures.values()));
    }

    /** Undoes the pause after a failed accept. */
    void resume() {
        open.values().forEach(key -> key.interestOps(SelectionKey.OP_ACCEPT));
    }

    Set<Endpoint> endpoints() {
        return open.keySet();
    }

    Map<Endpoint, String> failures() {
        return failures;
    }

    /** The port that the first listener on TCP got. */
    int port() {
        SelectableChannel first = open.values().iterator().next().channel();
        return ((ServerSocketChannel) first).socket().getLocalPort();
    }
}
