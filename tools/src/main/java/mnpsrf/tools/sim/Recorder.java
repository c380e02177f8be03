package mnpsrf.tools.sim;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import mnpsrf.tools.jss7.Unitdata;

/** Keeps what reaches it, in order, and answers nothing: a stand-in for another network, or a tap. */
public final class Recorder implements Consumer<Unitdata> {
    private static final int CAPACITY = 10_000;

    private final BlockingQueue<Unitdata> received = new LinkedBlockingQueue<>(CAPACITY);

    /** Throws when 10,000 messages wait unread. */
    @Override
    public void accept(Unitdata unitdata) {
        received.add(unitdata);
    }

    public Optional<Unitdata> next(Duration limit) throws InterruptedException {
        return Optional.ofNullable(received.poll(limit.toNanos(), TimeUnit.NANOSECONDS));
    }

    public void clear() {
        received.clear();
    }
}
