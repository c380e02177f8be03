package mnpsrf.diameter.agent;

import java.util.Arrays;
import java.util.Objects;
import mnpsrf.diameter.transport.Transport;
import mnpsrf.diameter.wire.Diameter;
import org.jspecify.annotations.Nullable;

/** A transport, and how far the base protocol has come on it. */
final class Connection {
    enum State {
        CONNECTING,
        AWAITS_CEA,
        AWAITS_CER,
        /** The peer has won the election, so this one waits to see whether ours gets through. */
        IN_RESERVE,
        OPEN,
        /** We are about to disconnect, once its open requests are answered. */
        LEAVING,
        /** A DPR has been sent or answered. */
        CLOSING,
        CLOSED
    }

    final Transport transport;
    State state;

    /** Null until an accepted connection has said whose it is. */
    @Nullable
    Peer peer;

    /** Times are in nanoseconds. When the state must have changed, or a watchdog must have been answered. */
    long deadline;

    long opened;
    long lastHeard;
    long watchdogJitter;
    boolean isProbed;

    /** The requests that it has sent us, and those that we have sent it, with no answer yet. */
    int awaited;

    int owed;

    /** Its CER, while it is in reserve. */
    byte[] capabilities = new byte[0];

    /** Sorted. */
    int[] applications = new int[0];

    Connection(Transport transport, State state, long deadline) {
        this.transport = transport;
        this.state = state;
        this.deadline = deadline;
        transport.attach(this);
    }

    Peer peer() {
        return Objects.requireNonNull(peer);
    }

    boolean carriesMessages() {
        return state == State.OPEN || state == State.LEAVING || state == State.CLOSING;
    }

    boolean supports(int application) {
        return Arrays.binarySearch(applications, Diameter.RELAY) >= 0
                || Arrays.binarySearch(applications, application) >= 0;
    }
}
