package mnpsrf.app.events;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mnpsrf.config.events.EventsConfig;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.EventRing;
import mnpsrf.portability.status.Meter;
import mnpsrf.portability.status.Tap;
import org.jspecify.annotations.Nullable;

/** Takes the traffic's event records to their files, on threads of its own. What it cannot write, it counts. */
public final class EventRecorder implements AutoCloseable {
    private static final String ALARM = "events-lost";
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration SYNC = Duration.ofSeconds(1);

    /** The alarm clears when no record has been lost for this long. */
    private static final Duration QUIET = Duration.ofMinutes(10);

    private final Tap tap;
    private final Conditions conditions;
    private final EventLines lines = new EventLines();
    private final ScheduledExecutorService writer = thread("events");
    private final ScheduledExecutorService keeper = thread("events-sync");
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private volatile @Nullable EventFiles files;

    // The writer's.
    private @Nullable EventsConfig config;
    private @Nullable EventRing ring;
    private long quietAfter = System.nanoTime();

    public EventRecorder(Tap tap, Conditions conditions) {
        this.tap = tap;
        this.conditions = conditions;
    }

    private static ScheduledExecutorService thread(String name) {
        return Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, name));
    }

    /** Returns once messages are recorded as a block says. Null turns the records off. */
    public void use(@Nullable EventsConfig next) {
        CompletableFuture.runAsync(() -> change(next), writer).join();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void change(@Nullable EventsConfig next) {
        if (Objects.equals(next, config)) {
            return;
        }
        if (ring == null) {
            ring = new EventRing();
            writer.scheduleWithFixedDelay(this::write, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
            keeper.scheduleWithFixedDelay(this::keepHouse, SYNC.toMillis(), SYNC.toMillis(), TimeUnit.MILLISECONDS);
        }
        tap.recordInto(next == null ? null : ring);
        write();
        EventFiles old = files;
        if (old != null) {
            old.end();
            keeper.execute(() -> attempt(old::sync));
        }
        config = next;
        files = next == null ? null : new EventFiles(next, Clock.systemUTC());
        conditions.clear(ALARM, "");
    }

    /** Writes what waits, but little more than the ring holds, so that a reload or a stop gets its turn. */
    private void write() {
        EventFiles to = files;
        EventRing from = ring;
        if (to == null || from == null) {
            return;
        }
        boolean more = true;
        for (int taken = 0; more && taken < EventRing.SLOTS; ) {
            more = from.drain(lines::add);
            int count = lines.count();
            taken += count;
            try {
                to.write(lines.take());
                written.addAndGet(count);
            } catch (IOException e) {
                lose(count, Problems.failure("cannot write them", e).getMessage());
            }
        }
        long overflowed = from.takeOverflowed();
        if (overflowed > 0) {
            lose(overflowed, "they come faster than they can be written");
        } else if (System.nanoTime() - quietAfter > 0) {
            conditions.clear(ALARM, "");
        }
    }

    private void lose(long count, @Nullable String why) {
        lost.addAndGet(count);
        quietAfter = System.nanoTime() + QUIET.toNanos();
        conditions.restate(ALARM, "", "Event records are lost, and traffic goes on: " + why + ".");
    }

    private void keepHouse() {
        EventFiles now = files;
        if (now != null) {
            attempt(now::sync);
            attempt(now::expire);
        }
    }

    private interface Chore {
        void run() throws IOException;
    }

    private void attempt(Chore chore) {
        try {
            chore.run();
        } catch (IOException e) {
            writer.execute(
                    () -> lose(0, Problems.failure("cannot keep their files", e).getMessage()));
        }
    }

    /** Nothing until the records have been on. */
    public List<Meter> meters() {
        return files == null && written.get() + lost.get() == 0
                ? List.of()
                : List.of(new Meter(
                        "srf_event_records",
                        "Event records, by whether they were written or lost.",
                        Meter.Kind.COUNTER,
                        List.of(
                                Meter.point((double) written.get(), "outcome", "written"),
                                Meter.point((double) lost.get(), "outcome", "lost"))));
    }

    /** Call it when traffic has ended. It returns once the last records are on disk. */
    @Override
    public void close() {
        if (!writer.isShutdown()) {
            use(null);
            CompletableFuture.runAsync(keeper::shutdown, keeper).join();
            writer.shutdown();
        }
    }
}
