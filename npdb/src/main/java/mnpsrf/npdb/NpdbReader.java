package mnpsrf.npdb;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into the NPDB. Lookups between {@link #enter} and {@link #exit} see one generation, never wait, and
 * allocate nothing once the thread has met that generation. Do not stay inside while idle: it keeps a replaced
 * generation mapped.
 */
public final class NpdbReader implements AutoCloseable {
    public static final int MAX_PREFETCH = 64;

    private final long[] prefetchScratch = new long[MAX_PREFETCH];
    private final CurrentGeneration current;
    private final AtomicReference<@Nullable Generation> pin;
    private final Cell scratch = new Cell();
    private @Nullable Generation generation;
    private boolean inside;
    private boolean closed;

    NpdbReader(CurrentGeneration current) {
        this.current = current;
        pin = current.newPin();
    }

    /** Begins a batch. Throws IllegalStateException if this reader or its NPDB is closed. */
    public void enter() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
        inside = false;
        generation = current.pin(pin);
        inside = true;
    }

    public void exit() {
        inside = false;
        generation = null;
        pin.setRelease(null);
    }

    /** Returns null for a number with no record or a tombstone, and before the first import. A failure throws. */
    public @Nullable Assignment lookup(long msisdn) {
        requireInside();
        return generation == null ? null : generation.lookup(msisdn, scratch);
    }

    /**
     * Makes the coming lookups of up to {@link #MAX_PREFETCH} numbers faster, by overlapping their cache misses. It
     * overwrites the array, and changes no result.
     */
    public void prefetch(long[] numbers, int count) {
        requireInside();
        if (generation != null) {
            // Stored, or the compiler would remove the loads.
            prefetchScratch[0] = generation.prefetch(numbers, count, prefetchScratch);
        }
    }

    /** Visits the numbers that have a record of their own, in the order of their digits. */
    public void forEach(Consumer<Port> action) {
        requireInside();
        if (generation != null) {
            generation.forEach(action);
        }
    }

    private void requireInside() {
        if (!inside) {
            throw new IllegalStateException("call enter() before reading the NPDB");
        }
    }

    @Override
    public void close() {
        exit();
        closed = true;
        current.dropPin(pin);
    }
}
