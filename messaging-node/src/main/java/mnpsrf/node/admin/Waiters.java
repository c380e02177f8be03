package mnpsrf.node.admin;

import java.io.IOException;
import java.util.concurrent.Semaphore;
import mnpsrf.node.context.Context;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.http.Call;
import mnpsrf.node.http.HttpListener;
import mnpsrf.node.status.NodeClock;
import mnpsrf.node.store.Database;

/** The reads that wait for news in the store. Any thread may call. */
final class Waiters {
    static final int MAX_SECONDS = 60;

    /** Each holds one of the listener's threads, and the other half stays free for other requests. */
    private static final int MAX_WAITING = HttpListener.THREADS / 2;

    private final Context node;
    private final Semaphore places = new Semaphore(MAX_WAITING);
    private volatile boolean stopping;

    Waiters(Context node) {
        this.node = node;
    }

    /** Returns once there is news, the time is up, the client has gone or the node stops. */
    void await(Call call, long seconds, Database.Work<Boolean> news) throws IOException {
        long deadline = node.clock.ticks() + seconds * 1_000;
        long seen = node.database.commits();
        if (node.database.read(news)) {
            return;
        } else if (!places.tryAcquire()) {
            throw new Refusal(
                    503, MAX_WAITING + " requests wait already, which is the limit. Ask again, or without wait.");
        }
        try {
            while (!stopping && call.connected().getAsBoolean() && node.clock.ticks() < deadline) {
                if (node.database.awaitCommit(seen, NodeClock.GLANCE_MILLIS)) {
                    seen = node.database.commits();
                    if (node.database.read(news)) {
                        return;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            places.release();
        }
    }

    int count() {
        return MAX_WAITING - places.availablePermits();
    }

    void stop() {
        stopping = true;
    }
}
