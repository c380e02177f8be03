package mnpsrf.portability.status;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.EventPoller;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

/** Carries a record of each message from the front ends' threads to one reader. Traffic never waits for that reader. */
public final class EventRing {
    public static final int SLOTS = 1 << 16;

    private final RingBuffer<EventRecord> ring;
    private final EventPoller<EventRecord> poller;
    private final AtomicLong overflowed = new AtomicLong();

    public EventRing() {
        Vocabulary none = new Vocabulary(List.of(), List.of());
        // The reader polls, so the wait strategy is there only to signal nothing.
        ring = RingBuffer.createMultiProducer(() -> new EventRecord(none), SLOTS, new BusySpinWaitStrategy());
        poller = ring.newPoller();
        ring.addGatingSequences(poller.getSequence());
    }

    void add(MessageReport report, Vocabulary names, Parties parties, long nowMillis) {
        // Asked first, since even an exception that is made in advance is slow to catch.
        if (!ring.hasAvailableCapacity(1)) {
            overflowed.incrementAndGet();
            return;
        }
        try {
            long place = ring.tryNext();
            ring.get(place).fill(report, names, parties, nowMillis);
            ring.publish(place);
        } catch (InsufficientCapacityException filledMeanwhile) {
            overflowed.incrementAndGet();
        }
    }

    /** Shows the oldest records to a reader for as long as it returns true, and tells whether there were any. */
    public boolean drain(Predicate<EventRecord> reader) {
        try {
            return poller.poll((event, place, last) -> reader.test(event)) == EventPoller.PollState.PROCESSING;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** How many records have found the ring full since this was last asked. */
    public long takeOverflowed() {
        return overflowed.getAndSet(0);
    }
}
