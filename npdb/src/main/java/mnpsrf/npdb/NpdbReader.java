package mnpsrf.npdb;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into the NPDB. Lookups between {@link #enter} and {@link #exit} see one state, never wait, and
 * allocate nothing. Do not stay inside while idle: it keeps a replaced
 * generation mapped.
 */
public final class NpdbReader implements AutoCloseable {
    public static final int MAX_PREFETCH = 64;

    private final long[] prefetchScratch = new long[MAX_PREFETCH];
    private final Views views;
    private final AtomicReference<@Nullable Generation> pin;
    private @Nullable View view;
    private boolean closed;

    NpdbReader(Views views) {
        this.views = views;
        pin = views.newPin();
    }

    /** Begins a batch. Throws IllegalStateException if this reader or its NPDB is closed. */
    public void enter() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
        view = null;
        view = views.pin(pin);
    }

    public void exit() {
        view = null;
        pin.setRelease(null);
    }

    /** Returns null for a number with no record or a tombstone. A failure throws. */
    public @Nullable Assignment lookup(long msisdn) {
        return inside().lookup(msisdn);
    }

    /**
     * Makes the coming lookups of up to {@link #MAX_PREFETCH} numbers faster, by overlapping their cache misses. It
     * overwrites the array, and changes no result.
     */
    public void prefetch(long[] numbers, int count) {
        Generation generation = inside().generation();
        if (generation != null) {
            // Stored, or the compiler would remove the loads.
            prefetchScratch[0] = generation.prefetch(numbers, count, prefetchScratch);
        }
    }

    /** Visits every ported number, those of blocks included, in the order of their digits. */
    public void forEach(Consumer<Port> action) {
        inside().forEachPort(action);
    }

    private View inside() {
        if (view == null) {
            throw new IllegalStateException("call enter() before reading the NPDB");
        }
        return view;
    }

    @Override
    public void close() {
        exit();
        closed = true;
        views.dropPin(pin);
    }
}
