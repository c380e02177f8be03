package mnpsrf.portability.status;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Picks out the selected messages on the front ends' threads, and hands them to one reader. Traffic never waits for that reader. */
public final class Trace {
    /** Describing a message costs far more than routing it, so a trace of a busy prefix is a sample. */
    public static final int MAX_PER_SECOND = 1_000;

    private final TraceSelector selector;
    private final BlockingQueue<TraceEvent> events = new ArrayBlockingQueue<>(MAX_PER_SECOND);
    private long secondStart = System.nanoTime();
    private int inThisSecond;
    private long missed;

    public Trace(TraceSelector selector) {
        this.selector = selector;
    }

    void see(MessageReport report) {
        if (selector.matches(report)) {
            take(report);
        }
    }

    private synchronized void take(MessageReport report) {
        long now = System.nanoTime();
        if (now - secondStart >= TimeUnit.SECONDS.toNanos(1)) {
            secondStart = now;
            inThisSecond = 0;
        }
        if (++inThisSecond > MAX_PER_SECOND || !events.offer(report.details.traceEvent(TraceEvent.now()))) {
            missed++;
        }
    }

    public @Nullable TraceEvent next(Duration wait) throws InterruptedException {
        return events.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** How many messages came too fast to be taken. */
    public synchronized long missed() {
        return missed;
    }
}
