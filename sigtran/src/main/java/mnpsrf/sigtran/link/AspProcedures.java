package mnpsrf.sigtran.link;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import mnpsrf.sigtran.m3ua.M3uaError;
import mnpsrf.sigtran.m3ua.M3uaMessage;
import mnpsrf.sigtran.m3ua.M3uaTag;
import org.jspecify.annotations.Nullable;

/** One side of the ASP state and traffic maintenance of an association (RFC 4666, 4.3.4). */
abstract sealed class AspProcedures permits ClientProcedures, ServerProcedures {
    final Association association;
    final Link link;

    AspProcedures(Association association) {
        this.association = association;
        link = association.link;
    }

    abstract void opened();

    abstract void closed();

    /** Lets timers run out. */
    abstract void tick();

    /** Handles a NTFY, or a message of the ASP state or traffic class. Returns the error to answer with, if any. */
    abstract @Nullable M3uaError receive(M3uaMessage message);

    abstract boolean isUp();

    /** Goes inactive if the link is now blocked, and lets traffic come again if it is not. */
    abstract void blockingChanged();

    /** Takes leave of the peer, before the connection closes. */
    abstract void goDown();

    /** The servers that a message names and that we have; all of the link's if it names none. */
    final List<ApplicationServer> serversOf(M3uaMessage message) {
        long[] contexts = message.integers(M3uaTag.ROUTING_CONTEXT);
        if (contexts.length == 0) {
            return link.servers;
        }
        return Arrays.stream(contexts)
                .distinct()
                .mapToObj(link::server)
                .filter(Objects::nonNull)
                .toList();
    }

    static long[] contextsOf(List<ApplicationServer> servers) {
        return servers.stream().mapToLong(server -> server.routingContext).toArray();
    }
}
