package mnpsrf.ip.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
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

    /** Counts a new connection in, or has the worker count why it is turned away. */
    boolean admit(InetSocketAddress client, Worker worker) {
        Source source = Source.of(client);
        Clients clients = answering.clients();
        int group = clients.find(source);
        if (group == Clients.NOT_LISTED || !connect(client.getAddress(), clients.group(group))) {
            worker.countClosed(source, group == Clients.NOT_LISTED ? Failure.NOT_LISTED : Failure.TOO_MANY_CONNECTIONS);
            return false;
        }
        return true;
    }

    /** False if that would pass a limit. */
    private synchronized boolean connect(InetAddress client, ClientGroup group) {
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
