package mnpsrf.node.status;

import java.time.Instant;

/** The node's two kinds of time. Whoever waits looks at it again every {@link #GLANCE_MILLIS}, so a test can move it. */
public interface NodeClock {
    long GLANCE_MILLIS = 200;

    NodeClock SYSTEM = new NodeClock() {
        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        public long ticks() {
            return System.nanoTime() / 1_000_000;
        }
    };

    /** For time stamps and certificates. */
    Instant now();

    /** Milliseconds from any start, for timers. Setting the date does not move them. */
    long ticks();
}
