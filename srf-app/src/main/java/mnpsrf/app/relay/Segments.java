package mnpsrf.app.relay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.Segmenter;
import mnpsrf.sigtran.sccp.Unitdata;
import org.agrona.collections.Long2ObjectHashMap;

/**
 * Keeps the segments of a message together. The first one decides, and the rest follow it even if the NPDB changes in
 * between. The message is put together first only if the decision needs its argument, or if the segments would not fit
 * with their new address; the link then cuts it again. The I/O thread's.
 */
public final class Segments {
    static final int MAX_MESSAGES = 1024;

    /** T(reassembly). */
    static final long TIMEOUT = TimeUnit.SECONDS.toNanos(10);

    /** A message of which more segments are to come. */
    private static final class Open {
        final Slot first = new Slot();
        final byte[] data = new byte[Segmenter.MAX_SEGMENTS * 0xFF];
        long key;
        int length;
        int remaining;
        long deadline;
        boolean collecting;
    }

    private final Outlet outlet;
    private final Long2ObjectHashMap<Open> open = new Long2ObjectHashMap<>(2 * MAX_MESSAGES, 0.55f, true);
    private final ArrayDeque<Open> spare = new ArrayDeque<>(MAX_MESSAGES);
    private final List<Open> expired = new ArrayList<>(MAX_MESSAGES);
    private final Octets allData = new Octets();
    private final byte[] optional = new byte[Unitdata.MAX_LENGTH];
    private RelayPlan plan;
    private Relay relay;
    private Responder responder;
    private long now;

    public Segments(RelayPlan plan, Relay relay, Outlet outlet, long now) {
        this.plan = plan;
        this.relay = relay;
        this.outlet = outlet;
        this.now = now;
        responder = new Responder(plan);
    }

    /** Messages that are incomplete stay so. */
    public void use(RelayPlan next, Relay nextRelay) {
        plan = next;
        relay = nextRelay;
        responder = new Responder(next);
    }

    /** Call it between the enter and exit of the relay's NPDB reader. */
    public void accept(Slot slot) {
        long key = keyOf(slot);
        Open message = open.get(key);
        boolean same = message != null && message.first.in.calling.sameAs(slot.in.calling);
        if (slot.in.isFirstSegment()) {
            if (message != null) {
                fail(message, Reason.REASSEMBLY_FAILED);
            }
            start(slot, key);
        } else if (message == null || !same) {
            // Its first segment never came, or found no room. The called address is all there is to go by.
            relay.route(slot);
            if (slot.needsArgument && slot.outcome != Outcome.RELAYED) {
                slot.drop(Reason.REASSEMBLY_FAILED);
            }
            outlet.complete(slot);
        } else if (message.collecting) {
            collect(message, slot);
        } else {
            follow(message, slot);
        }
    }

    private static long keyOf(Slot slot) {
        int calling = 0;
        for (int i = 0; i < slot.in.calling.length(); i++) {
            calling = 31 * calling + slot.in.calling.at(i);
        }
        return (long) (31 * calling + slot.label.opc) << 32 | slot.in.segmentationReference();
    }

    private void start(Slot slot, long key) {
        relay.route(slot);
        boolean collecting = slot.needsArgument || (slot.outcome == Outcome.RELAYED && !outlet.carriesWhole(slot));
        if (open.size() == MAX_MESSAGES) {
            if (collecting) {
                responder.refuse(slot, Reason.REASSEMBLY_FULL);
            }
            outlet.complete(slot);
            return;
        }
        Open message = spare.isEmpty() ? new Open() : spare.pop();
        message.key = key;
        message.collecting = collecting;
        message.remaining = slot.in.remainingSegments();
        message.deadline = now + TIMEOUT;
        message.first.copyArrival(slot);
        open.put(key, message);
        if (collecting) {
            message.length = 0;
            append(message, slot);
        } else {
            relay.route(message.first);
            outlet.complete(message.first);
        }
    }

    private void collect(Open message, Slot slot) {
        message.first.messages++;
        if (slot.in.remainingSegments() != --message.remaining || !append(message, slot)) {
            fail(message, Reason.REASSEMBLY_FAILED);
        } else if (message.remaining == 0) {
            Slot whole = message.first;
            whole.in.becomeWhole(allData.wrap(message.data, 0, message.length), optional);
            relay.route(whole);
            outlet.complete(whole);
            close(message);
        }
    }

    private static boolean append(Open message, Slot slot) {
        if (message.length + slot.in.data.length() > message.data.length) {
            return false;
        }
        message.length = slot.in.data.copyTo(message.data, message.length);
        return true;
    }

    private void follow(Open message, Slot slot) {
        slot.followFirstSegment(message.first);
        plan.refreshRoute(slot);
        outlet.complete(slot);
        if (slot.in.remainingSegments() == 0) {
            close(message);
        }
    }

    private void fail(Open message, Reason reason) {
        if (message.collecting) {
            responder.refuse(message.first, reason);
            outlet.complete(message.first);
        }
        close(message);
    }

    private void close(Open message) {
        open.remove(message.key);
        message.first.source = null;
        spare.push(message);
    }

    public void tick(long time) {
        now = time;
        if (open.isEmpty()) {
            return;
        }
        for (Open message : open.values()) {
            if (now - message.deadline >= 0) {
                expired.add(message);
            }
        }
        for (int i = 0; i < expired.size(); i++) {
            fail(expired.get(i), Reason.REASSEMBLY_FAILED);
        }
        expired.clear();
    }
}
