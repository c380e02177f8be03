package mnpsrf.sigtran.link;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The I/O thread and the links that it serves. Its methods are for other threads. */
public final class M3uaStack implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(M3uaStack.class);

    /** The grain of every link timer. */
    private static final long TICK_MILLIS = 100;

    private final EventLoopGroup group =
            new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory("io"), NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final List<Link> links;
    private final List<Connector> connectors = new ArrayList<>();
    private volatile boolean withdrawn;

    public M3uaStack(List<Link> links) {
        this.links = List.copyOf(links);
    }

    /** Refuses links that this machine cannot carry. */
    public static void checkTransports(List<Link> links) throws LinkException {
        for (Link link : links) {
            if (link.spec().endpoints().sctp()) {
                Channels.requireSctp(link.spec());
            }
        }
    }

    /** Returns once the listening links listen. The others connect in their own time. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void start(MtpUser user) throws LinkException {
        for (Link link : links) {
            if (link.spec().listens()) {
                Listener.open(loop, link, user);
            } else {
                connectors.add(new Connector(loop, link, user));
            }
        }
        loop.scheduleWithFixedDelay(() -> tick(user), 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    public Executor ioThread() {
        return loop;
    }

    /** Runs a short task on the I/O thread and returns its result. This is how others read the links' state. */
    public <T> T call(Callable<T> task) {
        return loop.submit(task).syncUninterruptibly().getNow();
    }

    private void tick(MtpUser user) {
        try {
            for (int i = 0; i < connectors.size(); i++) {
                connectors.get(i).tick(System.nanoTime());
            }
            for (int i = 0; i < links.size(); i++) {
                List<Association> associations = links.get(i).associations;
                for (int j = 0; j < associations.size(); j++) {
                    associations.get(j).tick();
                }
            }
            user.onTick(System.nanoTime());
        } catch (RuntimeException e) {
            // If it escaped, the timers would stop for good.
            LOG.error("internal error in a link's timers", e);
        }
    }

    /**
     * Takes every link out of service in order: inactive, so that the peers send elsewhere; then drained; then down. A
     * peer that does not answer delays it by three seconds at most.
     */
    public void withdraw() {
        withdrawn = true;
        call(() -> {
            connectors.clear();
            links.forEach(link -> link.setBlocked(true));
            return true;
        });
        awaitAll(Association::isDrained, Duration.ofSeconds(2));
        call(() -> {
            associations().forEach(Association::goDown);
            return true;
        });
        awaitAll(association -> !association.isUp(), Duration.ofSeconds(1));
    }

    public boolean isWithdrawn() {
        return withdrawn;
    }

    private List<Association> associations() {
        return links.stream().flatMap(link -> link.associations.stream()).toList();
    }

    private void awaitAll(Predicate<Association> condition, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!call(() -> associations().stream().allMatch(condition)) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
