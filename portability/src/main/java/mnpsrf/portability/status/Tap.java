package mnpsrf.portability.status;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where traces and event records listen to the traffic of every front end. With neither, a message costs two comparisons. Any thread may call. */
public final class Tap {
    public static final int MAX_TRACES = 4;

    private volatile List<Trace> traces = List.of();
    private volatile @Nullable EventRing events;

    /** Null turns the event records off. */
    public void recordInto(@Nullable EventRing ring) {
        events = ring;
    }

    public @Nullable EventRing events() {
        return events;
    }

    /** Returns false if too many are running. */
    public synchronized boolean add(Trace trace) {
        if (traces.size() == MAX_TRACES) {
            return false;
        }
        traces = Stream.concat(traces.stream(), Stream.of(trace)).toList();
        return true;
    }

    public synchronized void remove(Trace trace) {
        traces = traces.stream().filter(each -> each != trace).toList();
    }

    public boolean isListening() {
        return !traces.isEmpty();
    }

    /** Shows a message that has come, or has just been sent, or both. */
    public void see(MessageReport report) {
        List<Trace> now = traces;
        for (int i = 0; i < now.size(); i++) {
            now.get(i).see(report);
        }
    }
}
