package mnpsrf.ss7.stateful;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.sccp.Segmenter;
import mnpsrf.sigtran.sccp.Unitdata;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.relay.Relay;
import mnpsrf.ss7.relay.Responder;
import org.agrona.collections.Long2ObjectHashMap;

/**
 * Keeps the segments of a message together. The first one decides, and the rest follow it even if the NPDB changes in
 * between. The message is put together first only if the decision or an edit needs its argument, or if the segments would not fit
 * with their new address; the link then cuts it again. The I/O thread's.
 */
final class Segments {
    static final int MAX_MESSAGES = 1024;

    /** T(reassembly). */
    static final long TIMEOUT = TimeUnit.SECONDS.toNanos(10);

    /** A message of which more segments are to come. */
    private static final class Partial {
        final Message first = new Message();
        final byte[] data = new byte[Segmenter.MAX_SEGMENTS * 0xFF];
        long key;
        int length;
        int remaining;
        long deadline;
        boolean collecting;
    }

    private final NpdbReader npdb;
    private final Outlet outlet;

    /** Takes what has been routed here. It may be handed over again, as a Begin that was put together is. */
    private final Consumer<Message> routed;

    private final Long2ObjectHashMap<Partial> open = new Long2ObjectHashMap<>(2 * MAX_MESSAGES, 0.55f, true);
    private final ArrayDeque<Partial> spare = new ArrayDeque<>(MAX_MESSAGES);
    private final List<Partial> expired = new ArrayList<>(MAX_MESSAGES);
    private final Octets allData = new Octets();
    private final byte[] optional = new byte[Unitdata.MAX_LENGTH];
    private LiveRoutes routes;
    private Relay relay;
    private Responder responder;
    private long now;

    Segments(LiveRoutes routes, NpdbReader npdb, Outlet outlet, Consumer<Message> routed, long now) {
        this.npdb = npdb;
        this.outlet = outlet;
        this.routed = routed;
        this.now = now;
        use(routes);
    }

    /** Messages that are incomplete stay so. */
    void use(LiveRoutes next) {
        routes = next;
        relay = new Relay(next, npdb);
        responder = new Responder(next);
    }

    /** Call it between the enter and exit of the relay's NPDB reader. */
    void accept(Message message) {
        long key = keyOf(message);
        Partial partial = open.get(key);
        boolean same = partial != null
                && partial.first
                        .arrival()
                        .sccp()
                        .calling
                        .sameAs(message.arrival().sccp().calling);
        if (message.arrival().sccp().isFirstSegment()) {
            if (partial != null) {
                fail(partial, Reason.REASSEMBLY_FAILED);
            }
            start(message, key);
        } else if (partial == null || !same) {
            // Its first segment never came, or found no room. The called address is all there is to go by.
            relay.route(message);
            if (message.verdict().needsWholeMessage() && message.verdict().outcome() != Outcome.RELAYED) {
                message.verdict().drop(Reason.REASSEMBLY_FAILED);
            }
            outlet.complete(message);
        } else if (partial.collecting) {
            collect(partial, message);
        } else {
            follow(partial, message);
        }
    }

    private static long keyOf(Message message) {
        int calling = 0;
        for (int i = 0; i < message.arrival().sccp().calling.length(); i++) {
            calling = 31 * calling + message.arrival().sccp().calling.at(i);
        }
        return (long) (31 * calling + message.arrival().label().opc) << 32
                | message.arrival().sccp().segmentationReference();
    }

    private void start(Message message, long key) {
        relay.route(message);
        boolean needed = message.verdict().needsWholeMessage()
                || (message.verdict().outcome() == Outcome.RELAYED && !outlet.carriesWhole(message));
        boolean collecting = needed || message.verdict().wantsWholeMessage();
        if (open.size() == MAX_MESSAGES) {
            if (needed) {
                responder.refuse(message, Reason.REASSEMBLY_FULL);
            } else if (collecting) {
                message.verdict().noteIfRelayed(Reason.NOT_EDITED_UNREADABLE);
            }
            outlet.complete(message);
            return;
        }
        Partial partial = spare.isEmpty() ? new Partial() : spare.pop();
        partial.key = key;
        partial.collecting = collecting;
        partial.remaining = message.arrival().sccp().remainingSegments();
        partial.deadline = now + TIMEOUT;
        partial.first.arrival().copy(message.arrival());
        partial.first.begin();
        open.put(key, partial);
        if (collecting) {
            partial.length = 0;
            append(partial, message);
        } else {
            relay.route(partial.first);
            outlet.complete(partial.first);
        }
    }

    private void collect(Partial partial, Message message) {
        partial.first.arrival().setCount(partial.first.arrival().count() + 1);
        if (message.arrival().sccp().remainingSegments() != --partial.remaining || !append(partial, message)) {
            fail(partial, Reason.REASSEMBLY_FAILED);
        } else if (partial.remaining == 0) {
            Message whole = partial.first;
            whole.arrival().sccp().becomeWhole(allData.wrap(partial.data, 0, partial.length), optional);
            relay.route(whole);
            routed.accept(whole);
            close(partial);
        }
    }

    private static boolean append(Partial partial, Message message) {
        if (partial.length + message.arrival().sccp().data.length() > partial.data.length) {
            return false;
        }
        partial.length = message.arrival().sccp().data.copyTo(partial.data, partial.length);
        return true;
    }

    private void follow(Partial partial, Message message) {
        message.followFirstSegment(partial.first);
        routes.refreshRoute(message);
        outlet.complete(message);
        if (message.arrival().sccp().remainingSegments() == 0) {
            close(partial);
        }
    }

    private void fail(Partial partial, Reason reason) {
        if (partial.collecting) {
            responder.refuse(partial.first, reason);
            outlet.complete(partial.first);
        }
        close(partial);
    }

    private void close(Partial partial) {
        open.remove(partial.key);
        partial.first.arrival().forgetSource();
        spare.push(partial);
    }

    void tick(long time) {
        now = time;
        if (open.isEmpty()) {
            return;
        }
        for (Partial partial : open.values()) {
            if (now - partial.deadline >= 0) {
                expired.add(partial);
            }
        }
        for (int i = 0; i < expired.size(); i++) {
            fail(expired.get(i), Reason.REASSEMBLY_FAILED);
        }
        expired.clear();
    }
}
