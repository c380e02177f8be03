package mnpsrf.app.ring;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import mnpsrf.app.relay.RelayPlan;
import mnpsrf.app.relay.Slot;
import mnpsrf.app.status.TrafficStats;
import mnpsrf.npdb.Npdb;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.Association;
import mnpsrf.sigtran.link.MtpUser;
import mnpsrf.sigtran.m3ua.RoutingLabel;

/**
 * Takes each batch that the links read through the rings, and sends the results in one write for each association.
 * With no shards the I/O thread decides too, since on few cores a hop between threads costs more than the work. With
 * shards, each SLS keeps to one lane, and so keeps its order.
 */
public final class Pipeline implements MtpUser, AutoCloseable {
    /** A lane that the I/O thread drains stays in the cache. */
    private static final int INLINE_SLOTS = 256;

    private static final int SHARD_SLOTS = 1024;

    private final Lane[] lanes;
    private final Shard[] shards;
    private final Dispatcher dispatcher;
    private final Executor ioThread;
    private final AtomicBoolean sendScheduled = new AtomicBoolean();

    /** Made once, since a method reference allocates each time it is evaluated. */
    private final Runnable scheduledSend = this::sendAsScheduled;

    public Pipeline(RelayPlan plan, Npdb npdb, TrafficStats stats, Executor ioThread) {
        this.ioThread = ioThread;
        dispatcher = new Dispatcher(plan, npdb.newReader(), stats);
        shards = new Shard[plan.config().node().shards()];
        lanes = new Lane[Math.max(1, shards.length)];
        for (int i = 0; i < lanes.length; i++) {
            lanes[i] = new Lane(shards.length == 0 ? INLINE_SLOTS : SHARD_SLOTS, plan, npdb.newReader(), dispatcher);
        }
        for (int i = 0; i < shards.length; i++) {
            shards[i] = new Shard(i, lanes[i], this::scheduleSend);
        }
    }

    @Override
    public void onTransfer(Association from, RoutingLabel label, Octets payload) {
        Lane lane = lanes[lanes.length == 1 ? 0 : label.sls % lanes.length];
        // While we wait we do not read, so a full ring slows the senders and loses nothing.
        while (lane.isFull()) {
            onBatchEnd();
            Thread.onSpinWait();
        }
        Slot slot = lane.claim();
        slot.source = from;
        slot.load(from.link().index(), label, payload);
    }

    @Override
    public void onBatchEnd() {
        for (int i = 0; i < lanes.length; i++) {
            if (!lanes[i].publish()) {
                continue;
            }
            if (shards.length == 0) {
                lanes[i].decide();
            } else {
                shards[i].wake();
            }
        }
        send();
    }

    @Override
    public void onUndelivered(int sender, RoutingLabel label, Octets payload, boolean expired) {
        dispatcher.giveBack(sender, label, payload, expired);
    }

    @Override
    public void onTick(long now) {
        dispatcher.tick(now);
        dispatcher.flush();
    }

    private void send() {
        for (Lane lane : lanes) {
            lane.send();
        }
        dispatcher.flush();
    }

    private void sendAsScheduled() {
        sendScheduled.set(false);
        send();
    }

    private void scheduleSend() {
        if (!sendScheduled.getAndSet(true)) {
            try {
                ioThread.execute(scheduledSend);
            } catch (RejectedExecutionException stopping) {
                // The links are closed, so there is nowhere to send to.
            }
        }
    }

    @Override
    public void close() {
        for (Shard shard : shards) {
            shard.stop();
        }
    }
}
