package mnpsrf.npdb;

import java.util.HashMap;
import java.util.Map;

/** Gives each pair of network and HLR one {@link Assignment}, across generations. For the writer's thread. */
final class Assignments {
    private final Map<Server, Assignment> interned = new HashMap<>();

    Assignment intern(Server server) throws NpdbException {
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

    static NpdbException tooMany() {
        return new NpdbException("the NPDB holds at most " + Assignment.MAX_IDS + " pairs of network and HLR");
    }
}
