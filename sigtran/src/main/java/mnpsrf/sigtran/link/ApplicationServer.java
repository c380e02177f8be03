package mnpsrf.sigtran.link;

import java.util.ArrayList;
import java.util.List;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import org.jspecify.annotations.Nullable;

/** One routing context of a link, and the associations that are active for it (RFC 4666, 4.3.2). */
final class ApplicationServer {
    /** The states, with the status that a NTFY gives for each. */
    enum State {
        DOWN(0),
        INACTIVE(0x1_0002),
        ACTIVE(0x1_0003),
        PENDING(0x1_0004);

        final int status;

        State(int status) {
            this.status = status;
        }
    }

    static final int ALTERNATE_ASP_ACTIVE = 0x2_0002;

    /** {@link M3uaMessage#ABSENT} on a link that has none. */
    final long routingContext;

    final List<Association> active = new ArrayList<>();

    /** These three are kept on a listening link alone; on a connecting one, the peer keeps them. */
    State state = State.DOWN;

    @Nullable
    TrafficMode mode;

    long recoveryDeadline;

    ApplicationServer(long routingContext) {
        this.routingContext = routingContext;
    }
}
