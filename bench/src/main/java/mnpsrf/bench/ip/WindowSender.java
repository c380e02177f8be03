package mnpsrf.bench.ip;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Keeps some requests open, and checks every reply. It polls, so no server pays for waking it. */
public abstract class WindowSender implements AutoCloseable {
    /** Requests that are open at full load. */
    static final int WINDOW = 64;

    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

    /** Whether the server, which may still be starting, gives one request its right reply. */
    abstract boolean isAnswered() throws IOException;

    abstract void send(int count) throws IOException;

    /** Returns how many replies have come. It throws at a wrong one. */
    abstract int receive() throws IOException;

    @Override
    public abstract void close() throws IOException;

    /** Sends so many a second, or with 0 as many as the server takes. Returns how many, once all are answered. */
    final long run(Duration time, int perSecond) throws IOException {
        long start = System.nanoTime();
        long lastReply = start;
        long sent = 0;
        long answered = 0;
        for (long now = start; now - start < time.toNanos() || answered < sent; now = System.nanoTime()) {
            long room = WINDOW - (sent - answered);
            long due = perSecond == 0 ? room : Math.min(room, (long) ((double) (now - start) / 1e9 * perSecond) - sent);
            if (now - start < time.toNanos() && due > 0) {
                send((int) due);
                sent += due;
            }
            int received = receive();
            answered += received;
            if (received > 0 || answered == sent) {
                lastReply = now;
            } else if (now - lastReply > PATIENCE) {
                throw new IOException((sent - answered) + " requests got no reply");
            }
        }
        return sent;
    }

    /** Polls for the reply to one request. */
    final boolean answersOne() throws IOException {
        send(1);
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE; ) {
            if (receive() > 0) {
                return true;
            }
        }
        return false;
    }
}
