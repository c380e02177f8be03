package mnpsrf.app.admin;

import java.util.List;
import mnpsrf.app.status.Status;
import mnpsrf.sigtran.link.RouteSet;

/** What the admin server asks of the running relay, from threads of its own. */
public interface Monitored {
    /** Whether the NPDB is loaded and the links are started. */
    boolean isHealthy();

    /** Whether a link can carry traffic. */
    boolean isReady();

    Status status();

    List<RouteSet> routeSets();

    long npdbSize();
}
