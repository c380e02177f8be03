package mnpsrf.npdb;

import java.util.HashMap;
import java.util.Map;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.RefusedException;
import org.jspecify.annotations.Nullable;

/** Gives each pair of network and HLR one {@link Assignment}, across generations. Any thread may call it. */
final class Assignments {
    private final Map<Server, Assignment> interned = new HashMap<>();

    synchronized Assignment intern(Server server) throws NpdbException {
        Assignment assignment = interned.get(server);
        if (assignment == null) {
            if (interned.size() == Assignment.MAX_IDS) {
                throw tooMany();
            }
            assignment = new Assignment(interned.size(), server.network(), server.hlr());
            interned.put(server, assignment);
        }
        return assignment;
    }

    /** Null for a tombstone. */
    @Nullable
    Assignment of(Change change) throws NpdbException {
        return change.network() == null ? null : intern(new Server(change.network(), change.hlr()));
    }

    static NpdbException tooMany() {
        return new RefusedException(
                RefusedException.Reason.TOO_LARGE,
                "the NPDB holds at most " + Assignment.MAX_IDS + " pairs of network and HLR");
    }
}
