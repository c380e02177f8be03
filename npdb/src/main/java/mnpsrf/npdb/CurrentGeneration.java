package mnpsrf.npdb;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands the current generation to readers, and closes a replaced one once they have left it.
 *
 * <p>A reader writes the generation into its pin, then checks that it is still current. The writer replaces the
 * generation, then reads the pins. All four accesses are volatile, so either the reader sees the replacement and tries
 * again, or the writer sees the pin. Only the writer ever waits.
 */
final class CurrentGeneration {
    private static final Logger LOG = LoggerFactory.getLogger(CurrentGeneration.class);
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(100);

    private final List<AtomicReference<@Nullable Generation>> pins = new CopyOnWriteArrayList<>();
    private final List<Generation> retired = new ArrayList<>();
    private volatile @Nullable Generation generation;
    private volatile boolean closed;

    /** Without a pin, only what is on the heap may be read from it. */
    @Nullable
    Generation peek() {
        return generation;
    }

    AtomicReference<@Nullable Generation> newPin() {
        AtomicReference<@Nullable Generation> pin = new AtomicReference<>();
        pins.add(pin);
        return pin;
    }

    void dropPin(AtomicReference<@Nullable Generation> pin) {
        pins.remove(pin);
    }

    /** Returns null before the first import. */
    @Nullable
    Generation pin(AtomicReference<@Nullable Generation> pin) {
        Generation pinned;
        do {
            pinned = generation;
            pin.set(pinned);
        } while (pinned != generation);
        if (pinned == null && closed) {
            throw new IllegalStateException("the NPDB is closed");
        }
        return pinned;
    }

    boolean isClosed() {
        return closed;
    }

    /** For the writer. */
    void replace(@Nullable Generation next) {
        Generation old = generation;
        generation = next;
        if (old != null) {
            retired.add(old);
        }
        long start = System.nanoTime();
        while (!closeUnpinned()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                LOG.warn("A reader is still inside a replaced generation of the NPDB, which stays mapped");
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** For the writer. */
    void close() {
        closed = true;
        replace(null);
    }

    private boolean closeUnpinned() {
        for (Generation old : List.copyOf(retired)) {
            if (pins.stream().noneMatch(pin -> pin.get() == old)) {
                retired.remove(old);
                old.close();
            }
        }
        return retired.isEmpty();
    }
}
