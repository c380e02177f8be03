package mnpsrf.ss7.replay;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.status.Outcome;
import mnpsrf.sigtran.Octets;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.link.Transfer;
import mnpsrf.ss7.links.LiveRoutes;
import mnpsrf.ss7.message.Message;
import mnpsrf.ss7.message.Reason;
import mnpsrf.ss7.relay.Relay;
import mnpsrf.ss7.relay.Responder;
import mnpsrf.ss7.replay.capture.Signal;
import mnpsrf.ss7.stateful.Outlet;
import mnpsrf.ss7.stateful.StatefulServices;
import org.jspecify.annotations.Nullable;

/** The relay with no sockets, on the capture's clock. Every route counts as available, and nothing is congested. */
final class OfflineRelay implements Outlet {
    private static final long TICK = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int MAX_FIRST_SEGMENTS = 4096;

    private final NpdbReader npdb;
    private final BiConsumer<Signal, Message> decided;
    private final Relay relay;
    private final Responder responder;
    private final StatefulServices stateful;
    private final Message arrived = new Message();
    private final Transfer transfer = new Transfer();

    /** So that a message whose segments never all come is reported at its own frame. */
    private final Map<String, Signal> firstSegments = new LinkedHashMap<>();

    private @Nullable Signal current;
    private long ticked;

    OfflineRelay(LiveRoutes routes, NpdbReader npdb, BiConsumer<Signal, Message> decided) {
        this.npdb = npdb;
        this.decided = decided;
        routes.routeSets().forEach(RouteSet::assumeAvailable);
        relay = new Relay(routes, npdb);
        responder = new Responder(routes);
        stateful = new StatefulServices(routes, npdb, this, 0);
    }

    /** Takes a message as if it had come on a link, for that link's point code. */
    void accept(Signal signal, int link, int ownPointCode) {
        current = signal;
        arrived.arrival().load(link, signal.label(), signal.sccp());
        arrived.arrival().label().dpc = ownPointCode;
        npdb.enter();
        try {
            relay.handle(arrived);
        } finally {
            npdb.exit();
        }
        switch (arrived.verdict().handover()) {
            case MANAGEMENT -> manage(signal.label().dpc, ownPointCode);
            case SEGMENT -> segment(signal);
            default -> stateful.accept(arrived);
        }
    }

    /** A test of a subsystem at the old relay's point code stands for a test of ours. */
    private void manage(int capturedPointCode, int ownPointCode) {
        Octets data = arrived.arrival().sccp().data;
        if (data.length() >= 4 && (data.at(2) | data.at(3) << 8) == capturedPointCode) {
            data.array()[data.offset() + 2] = (byte) ownPointCode;
            data.array()[data.offset() + 3] = (byte) (ownPointCode >> 8);
        }
        stateful.accept(arrived);
    }

    private void segment(Signal signal) {
        String key = arrived.arrival().sccp().isFirstSegment() ? keyOf(arrived) : null;
        stateful.accept(arrived);
        if (key != null) {
            firstSegments.remove(key);
            firstSegments.put(key, signal);
            if (firstSegments.size() > MAX_FIRST_SEGMENTS) {
                firstSegments.remove(firstSegments.keySet().iterator().next());
            }
        }
    }

    private static String keyOf(Message message) {
        return message.arrival().label().opc + " " + message.arrival().sccp().calling + " "
                + message.arrival().sccp().segmentationReference();
    }

    /** The time is in nanoseconds since the first frame, and never goes back. */
    void tick(long now) {
        if (now - ticked >= TICK) {
            ticked = now;
            stateful.tick(now);
        }
    }

    /** Gives up the messages that still wait for segments. */
    void finish() {
        stateful.abandonSegments(ticked);
    }

    @Override
    public void complete(Message message) {
        RouteSet route = message.departure().route();
        while (message.verdict().outcome() == Outcome.RELAYED
                && route != null
                && !route.carries(message.fill(transfer))) {
            if (!message.takeEditBack()) {
                responder.refuse(message, Reason.TOO_LONG);
            }
        }
        count(message);
    }

    @Override
    public void count(Message message) {
        Signal signal = Objects.requireNonNull(current);
        if (message != arrived
                && message.arrival().isDecoded()
                && message.arrival().sccp().isSegment()
                && message.verdict().reason() == Reason.REASSEMBLY_FAILED) {
            signal = firstSegments.getOrDefault(keyOf(message), signal);
        }
        decided.accept(signal, message);
    }

    @Override
    public boolean originate(Message message) {
        return true;
    }

    @Override
    public boolean carriesWhole(Message message) {
        RouteSet route = message.departure().route();
        return route == null || route.carriesWhole(message.fill(transfer));
    }
}
