package mnpsrf.tools.query;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mnpsrf.tools.jss7.Unitdata;
import mnpsrf.tools.sim.Answer;
import mnpsrf.tools.sim.Outgoing;
import mnpsrf.tools.sim.SocketAsp;
import org.jspecify.annotations.Nullable;

/** One question to a relay, over an association that is up for no longer than it takes. */
final class TestCall implements AutoCloseable {
    /** Past the usual T(r) of 2 s, for which a link waits for the peer that it just lost. */
    private static final Duration RECOVERY = Duration.ofSeconds(3);

    sealed interface Outcome {}

    record Answered(Answer answer) implements Outcome {}

    /** The relay sent the question on, and its route was our own link. */
    record Relayed(Unitdata message) implements Outcome {}

    record Unanswered() implements Outcome {}

    private final SocketAsp asp;
    private final Duration limit;

    TestCall(SocketAsp asp, Duration limit) {
        this.asp = asp;
        this.limit = limit;
    }

    /** Comes up without going active, and so without taking traffic. Returns whether another ASP carries the link. */
    boolean linkIsInUse() throws IOException {
        asp.send(SocketAsp.ASP_UP);
        asp.receive(SocketAsp.ASP_UP_ACK, limit);
        // Each routing context of the link gets a Notify. The heartbeat's acknowledgement comes after the last.
        Map<Integer, Integer> states = new HashMap<>();
        asp.send(SocketAsp.BEAT);
        long deadline = System.nanoTime() + limit.toNanos();
        SocketAsp.Message message;
        do {
            if (System.nanoTime() - deadline > 0) {
                throw new SocketTimeoutException();
            }
            message = asp.receive(limit);
            note(message, states);
        } while (message.kind() != SocketAsp.BEAT_ACK);
        if (states.isEmpty()) {
            // A peer that does not say may well be in use.
            return true;
        }
        while (states.containsValue(SocketAsp.AS_PENDING) && !states.containsValue(SocketAsp.AS_ACTIVE)) {
            try {
                note(asp.receive(SocketAsp.NTFY, RECOVERY), states);
            } catch (SocketTimeoutException e) {
                break;
            }
        }
        return states.containsValue(SocketAsp.AS_ACTIVE);
    }

    private static void note(SocketAsp.Message message, Map<Integer, Integer> states) {
        if (message.kind() == SocketAsp.NTFY) {
            states.put(message.number(SocketAsp.ROUTING_CONTEXT), message.number(SocketAsp.STATUS));
        }
    }

    /** It is opened before, since starting jSS7 takes longer than all the rest, and need not happen on an active link. */
    Outcome ask(Outgoing dialogue) throws Exception {
        Unitdata sent = dialogue.begin();
        CompletableFuture<Answer> answer = dialogue.answer();
        asp.send(SocketAsp.ASP_ACTIVE);
        asp.receive(SocketAsp.ASP_ACTIVE_ACK, limit);
        asp.send(sent.encode());
        long deadline = System.nanoTime() + limit.toNanos();
        while (!answer.isDone()) {
            Unitdata received = next(deadline);
            if (received == null) {
                return new Unanswered();
            } else if (dialogue.isRelayedAs(received)) {
                return new Relayed(received);
            } else if (received.called().digits().equals(sent.calling().digits())) {
                dialogue.deliver(received);
            }
        }
        return new Answered(answer.get());
    }

    private @Nullable Unitdata next(long deadline) throws IOException {
        while (deadline - System.nanoTime() > 0) {
            SocketAsp.Message data;
            try {
                data = asp.receive(SocketAsp.DATA, Duration.ofNanos(deadline - System.nanoTime()));
            } catch (SocketTimeoutException e) {
                return null;
            }
            try {
                return Unitdata.decode(data.transfer());
            } catch (IOException e) {
                // Someone else's traffic, which can be anything.
            }
        }
        return null;
    }

    /** Waits until the relay has let go, so that the next query does not find the link in use. */
    @Override
    public void close() throws IOException {
        try {
            asp.send(SocketAsp.ASP_DOWN);
            asp.receive(SocketAsp.ASP_DOWN_ACK, Duration.ofSeconds(1));
        } catch (IOException e) {
            // Closing the socket takes the ASP down as well.
        } finally {
            asp.close();
        }
    }
}
