package mnpsrf.sigtran.link;

import java.util.ArrayList;
import java.util.List;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A configured link: its associations, which of them carry traffic, and its counters. */
public final class Link {
    private static final Logger LOG = LoggerFactory.getLogger(Link.class);

    final List<Association> associations = new ArrayList<>();
    final List<ApplicationServer> servers;

    private final LinkSpec spec;
    private final int index;
    private final long[] counts = new long[LinkCounter.values().length];
    private final @Nullable String[] details = new String[counts.length];
    private volatile boolean active;

    public Link(LinkSpec spec, int index) {
        this.spec = spec;
        this.index = index;
        List<Long> contexts = spec.routingContexts().isEmpty() ? List.of(M3uaMessage.ABSENT) : spec.routingContexts();
        servers = contexts.stream().map(ApplicationServer::new).toList();
    }

    public LinkSpec spec() {
        return spec;
    }

    /** Its place in the configuration. */
    public int index() {
        return index;
    }

    /** Whether it can carry traffic. Any thread may ask. */
    public boolean isActive() {
        return active;
    }

    public long count(LinkCounter counter) {
        return counts[counter.ordinal()];
    }

    /** What is known of the latest fault of a kind. */
    public @Nullable String detail(LinkCounter counter) {
        return details[counter.ordinal()];
    }

    /** Queues a message on the association that a selector picks: always the same one, while the set stays. */
    public SendResult send(int selector, RoutingLabel label, Unitdata message) {
        for (int i = 0; i < servers.size(); i++) {
            ApplicationServer server = servers.get(i);
            int count = server.active.size();
            if (count > 0) {
                return server.active.get(count == 1 ? 0 : selector % count).send(server, label, message);
            }
        }
        return SendResult.UNAVAILABLE;
    }

    /** Hands what is queued to the transport: one write for each association. */
    public void flush() {
        for (int i = 0; i < associations.size(); i++) {
            associations.get(i).flush();
        }
    }

    void add(LinkCounter counter, long count) {
        counts[counter.ordinal()] += count;
    }

    void fault(LinkCounter counter, String detail) {
        add(counter, 1);
        details[counter.ordinal()] = detail;
    }

    @Nullable
    ApplicationServer server(long routingContext) {
        for (int i = 0; i < servers.size(); i++) {
            if (servers.get(i).routingContext == routingContext) {
                return servers.get(i);
            }
        }
        return null;
    }

    void activate(ApplicationServer server, Association association) {
        if (!server.active.contains(association)) {
            server.active.add(association);
        }
        update(association);
    }

    void deactivate(ApplicationServer server, Association association) {
        server.active.remove(association);
        update(association);
    }

    void deactivate(Association association) {
        servers.forEach(server -> deactivate(server, association));
    }

    private void update(Association cause) {
        boolean now = servers.stream().anyMatch(server -> !server.active.isEmpty());
        if (now != active) {
            active = now;
            LOG.info("link {} is {} (peer {})", spec.name(), now ? "active" : "no longer active", cause.peer());
        }
    }
}
