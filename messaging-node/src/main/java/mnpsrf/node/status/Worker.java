package mnpsrf.node.status;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats one step, and sleeps between steps until it is woken or the step's time comes. */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final long AFTER_FAILURE_MILLIS = 1_000;

    public interface Step {
        /** Returns the ticks at which to run again, at the latest. */
        long run() throws IOException, InterruptedException;
    }

    private final Semaphore woken = new Semaphore(0);
    private final Thread thread;
    private volatile boolean closed;

    public Worker(String name, NodeClock clock, Step step) {
        thread = new Thread(() -> repeat(clock, step), name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        woken.release();
    }

    private void repeat(NodeClock clock, Step step) {
        String lastFailure = "";
        try {
            while (!closed) {
                woken.drainPermits();
                long due;
                try {
                    due = step.run();
                    lastFailure = "";
                } catch (IOException | RuntimeException e) {
                    if (!closed && !e.toString().equals(lastFailure)) {
                        LOG.error(
                                "{} failed, and will try again: {}",
                                Thread.currentThread().getName(),
                                e.toString());
                    }
                    lastFailure = e.toString();
                    due = clock.ticks() + AFTER_FAILURE_MILLIS;
                }
                sleep(clock, due);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sleep(NodeClock clock, long due) throws InterruptedException {
        for (long now = clock.ticks(); now < due && !closed; now = clock.ticks()) {
            long millis = due < now + NodeClock.GLANCE_MILLIS ? due - now : NodeClock.GLANCE_MILLIS;
            if (woken.tryAcquire(millis, TimeUnit.MILLISECONDS)) {
                return;
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(5_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
