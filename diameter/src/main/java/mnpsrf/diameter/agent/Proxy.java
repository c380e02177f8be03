package mnpsrf.diameter.agent;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import mnpsrf.diameter.agent.Connection.State;
import mnpsrf.diameter.agent.OpenRequests.Request;
import mnpsrf.diameter.routing.Composer;
import mnpsrf.diameter.routing.Reason;
import mnpsrf.diameter.routing.Router;
import mnpsrf.diameter.routing.Router.Availability;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.npdb.model.Faults;
import mnpsrf.npdb.view.NpdbReader;
import org.jspecify.annotations.Nullable;

/** Sends requests on and answers back. Every request that it takes is answered: by a next hop, or with an error. */
final class Proxy implements Router.Peers {
    private final NpdbReader reader;
    private final Accounts accounts;
    private final OpenRequests open = new OpenRequests();
    private final MessageWriter writer = new MessageWriter();
    private final DiameterMessage kept = new DiameterMessage();

    private Router router;
    private List<Peer> peers = List.of();
    private long timeout;
    private boolean hasNumbers;

    /** Whether a request waits for another next hop, or for room for its error. */
    private boolean unfinished;

    private long resent;

    /** It needs {@link #use} before the first message. */
    Proxy(RoutingTable table, NpdbReader reader, Accounts accounts) {
        this.reader = reader;
        this.accounts = accounts;
        router = new Router(table, reader, this);
    }

    void use(RoutingTable table, List<Peer> inOrder) {
        router = new Router(table, reader, this);
        peers = inOrder;
        timeout = table.config().timers().request().toNanos();
        accounts.use(table.numbers());
    }

    void serveNumbers() {
        hasNumbers = true;
    }

    boolean hasNumbers() {
        return hasNumbers;
    }

    @Override
    public Availability availability(int peer, int application) {
        Connection connection = peers.get(peer).current;
        if (connection == null || !connection.supports(application)) {
            return Availability.UNUSABLE;
        }
        return connection.owed >= router.table().config().maxOpenRequests() || connection.transport.isCongested()
                ? Availability.BUSY
                : Availability.READY;
    }

    /** Between the reader's enter and exit. */
    void onRequest(Connection from, DiameterMessage message, long now) {
        Peer sender = from.peer();
        sender.received++;
        Reason refusal = router.read(message);
        if (refusal == null) {
            refusal = from.state != State.OPEN
                    ? Reason.NOT_READY
                    : sender.admitsRequest(now) ? route(message, sender) : Reason.OVER_RATE;
        }
        Request request = refusal == null && !router.redirects() ? open.add(message, from, now + timeout) : null;
        if (request != null) {
            forward(request, message, from, false);
        } else {
            answer(from, message, refusal != null || router.redirects() ? refusal : Reason.BUSY, 1);
        }
    }

    private @Nullable Reason route(DiameterMessage message, Peer sender) {
        try {
            return router.route(message, sender.index, sender.config.origin(), hasNumbers);
        } catch (RuntimeException e) {
            Faults.report(e);
            return Reason.INTERNAL_ERROR;
        }
    }

    private void forward(Request request, DiameterMessage message, Connection from, boolean again) {
        Peer next = peers.get(router.nextHop());
        Connection to = Objects.requireNonNull(next.current);
        OpenRequests.assign(request, to);
        to.transport.send(Composer.forward(writer, message, router, from.peer().name, request.id, again));
        accounts.request(router, message, from.peer().identity(), writer, next.identity(), null, again ? 0 : 1);
    }

    /** With no reason, it is a redirect. */
    private void answer(Connection to, DiameterMessage message, @Nullable Reason reason, int messages) {
        to.transport.send(
                reason == null
                        ? Composer.redirect(writer, message, router)
                        : Composer.error(writer, message, router, reason));
        accounts.request(router, message, to.peer().identity(), writer, "", reason, messages);
    }

    void onAnswer(Connection from, DiameterMessage answer) {
        Request request = open.answeredBy(answer, from);
        if (request == null) {
            accounts.fault(Reason.STRAY_ANSWER, from.peer().identity());
            return;
        }
        Connection origin = Objects.requireNonNull(request.from);
        if (origin.state == State.CLOSED) {
            accounts.fault(Reason.SENDER_GONE, origin.peer().identity());
        } else {
            origin.transport.send(writer.repeat(
                    answer, kept.wrap(request.bytes, 0, request.length).hopByHop()));
            if (accounts.isTraced()) {
                router.read(kept);
                accounts.traceAnswer(
                        router,
                        answer,
                        from.peer().identity(),
                        writer,
                        origin.peer().identity());
            }
        }
        open.remove(request);
    }

    /** What a lost connection owed is sent again by the next {@link #sweep}. */
    void onLost(Connection connection, long now) {
        for (int i = 0; i < open.places() && connection.owed > 0; i++) {
            Request request = open.at(i);
            if (connection.equals(request.to)) {
                OpenRequests.assign(request, null);
                request.deadline = request.hasFailedOver ? request.deadline : now + timeout;
                request.hasFailedOver = true;
                unfinished = true;
            }
        }
    }

    boolean needsSweep() {
        return unfinished;
    }

    /**
     * Ends the requests whose time is up, and finds next hops for those that have lost theirs.
     *
     * @param silent hears of a next hop that has sent nothing since it got a request that has now timed out
     */
    void sweep(long now, Consumer<Connection> silent) {
        unfinished = false;
        reader.enter();
        try {
            for (int i = 0; i < open.places() && open.count() > 0; i++) {
                Request request = open.at(i);
                Connection from = request.from;
                Connection to = request.to;
                if (from != null && (to == null || now - request.deadline >= 0)) {
                    if (to != null && now - to.lastHeard >= timeout) {
                        silent.accept(to);
                    }
                    unfinished |= !settle(request, from, now);
                }
            }
        } finally {
            reader.exit();
        }
    }

    /** Returns false if it has to wait, since thousands at once would overrun a connection. */
    private boolean settle(Request request, Connection from, long now) {
        if (from.state == State.CLOSED) {
            accounts.fault(Reason.SENDER_GONE, from.peer().identity());
            open.remove(request);
            return true;
        }
        router.read(kept.wrap(request.bytes, 0, request.length));
        Reason refusal = now - request.deadline >= 0 ? Reason.TIMEOUT : route(kept, from.peer());
        if (refusal == null && !router.redirects()) {
            forward(request, kept, from, true);
            resent++;
        } else if (refusal == Reason.BUSY || from.transport.isCongested()) {
            return false;
        } else {
            answer(from, kept, refusal, 0);
            open.remove(request);
        }
        return true;
    }

    long resent() {
        return resent;
    }
}
