package mnpsrf.ip.server;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import mnpsrf.config.relay.ip.ClientGroup;
import mnpsrf.portability.frontend.Core;

/** What the threads of one front end have in common. */
final class Shared {

    final Dialect dialect;
    final Core core;

    /** Replies on UDP that the kernel did not take. */
    final AtomicLong unsent = new AtomicLong();

    volatile Answering answering;
    volatile Phase phase = Phase.WAITING;

    private final Map<InetAddress, Integer> connections = new HashMap<>();
    private int allConnections;

    Shared(Dialect dialect, Answering answering, Core core) {
        this.dialect = dialect;
        this.answering = answering;
        this.core = core;
    }

    /** Counts a connection in, unless that would pass a limit. */
    synchronized boolean connect(InetAddress client, ClientGroup group) {
        if (allConnections >= ClientGroup.MAX_CONNECTIONS
                || connections.getOrDefault(client, 0) >= group.maxConnections()) {
            return false;
        }
        allConnections++;
        connections.merge(client, 1, Integer::sum);
        return true;
    }

    synchronized void disconnect(InetAddress client) {
        allConnections--;
        connections.computeIfPresent(client, (address, count) -> count == 1 ? null : count - 1);
    }
}
