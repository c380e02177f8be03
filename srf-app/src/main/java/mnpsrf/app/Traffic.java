package mnpsrf.app;

import java.util.List;
import mnpsrf.app.admin.ApiException;
import mnpsrf.app.links.LinkAlarms;
import mnpsrf.app.relay.RelayPlan;
import mnpsrf.app.ring.Pipeline;
import mnpsrf.app.status.Conditions;
import mnpsrf.app.status.Status;
import mnpsrf.app.status.TrafficStats;
import mnpsrf.app.trace.Tap;
import mnpsrf.npdb.Npdb;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkException;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.M3uaStack;

/** The part of a relay that carries messages: its links and rings, under a plan that can be replaced while they run. */
final class Traffic implements AutoCloseable {
    private final M3uaStack stack = new M3uaStack();
    private final TrafficStats stats;
    private final Pipeline pipeline;
    private final Conditions conditions;
    private final LinkAlarms linkAlarms;
    private volatile RelayPlan plan;
    private volatile boolean started;
    private boolean closed;

    Traffic(RelayPlan plan, Npdb npdb, Conditions conditions) {
        this.plan = plan;
        this.conditions = conditions;
        linkAlarms = new LinkAlarms(conditions);
        stats = new TrafficStats(plan.knownLinks(), System::currentTimeMillis);
        pipeline = new Pipeline(plan, npdb, stats, stack.ioThread());
    }

    RelayPlan plan() {
        return plan;
    }

    M3uaStack stack() {
        return stack;
    }

    Tap tap() {
        return pipeline.tap();
    }

    synchronized void start() throws LinkException {
        if (!closed && !started) {
            stack.start(pipeline);
            for (Link link : plan.links()) {
                stack.add(link, pipeline);
            }
            started = true;
        }
    }

    boolean isStarted() {
        return started;
    }

    boolean isReady() {
        return !stack.isWithdrawn() && plan.links().stream().anyMatch(Link::isActive);
    }

    /** Changes to the successor of the present plan. If it throws, nothing has changed. */
    synchronized void change(RelayPlan next) throws LinkException {
        if (closed) {
            throw new ApiException(ApiException.UNAVAILABLE, "the relay is stopping");
        }
        List<Link> gone = without(plan.links(), next.links());
        List<Link> added = without(next.links(), plan.links());
        M3uaStack.checkTransports(added);
        for (Link link : added) {
            if (gone.stream().noneMatch(old -> sharePort(old.spec(), link.spec()))) {
                stack.checkAddresses(link.spec(), pipeline);
            }
        }
        Runnable changeOver = pipeline.prepare(next);
        stack.call(() -> {
            changeOver.run();
            plan = next;
            return true;
        });
        if (started) {
            replace(gone, added);
        }
    }

    /** The new plan already serves what still comes on the links that go. */
    private void replace(List<Link> gone, List<Link> added) {
        stack.remove(gone);
        gone.forEach(link -> conditions.clear("links-not-started", link.spec().name()));
        for (Link link : added) {
            try {
                stack.add(link, pipeline);
            } catch (LinkException e) {
                conditions.raise(
                        "links-not-started",
                        link.spec().name(),
                        e.getMessage() + ". Mend that, and restart the relay.");
            }
        }
    }

    static List<Link> without(List<Link> links, List<Link> others) {
        return links.stream().filter(link -> !others.contains(link)).toList();
    }

    private static boolean sharePort(LinkSpec one, LinkSpec other) {
        return one.endpoints().local().stream()
                .anyMatch(address ->
                        other.endpoints().local().stream().anyMatch(each -> each.getPort() == address.getPort()));
    }

    Status status() {
        return stack.call(() -> {
            if (started && !stack.isWithdrawn()) {
                linkAlarms.update(plan.links(), plan.routeSets(), System.nanoTime());
            }
            return Status.take(stats, plan.links(), conditions, pipeline.depth(), pipeline.times());
        });
    }

    /** Lets the peers move their traffic away. The status can still be read. */
    synchronized void withdraw() {
        closed = true;
        if (started) {
            stack.withdraw();
        }
        started = false;
    }

    @Override
    public void close() {
        stack.close();
        pipeline.close();
    }
}
