package mnpsrf.app.admin;

import mnpsrf.app.status.Status;

/** What the admin server asks of the running relay, from threads of its own. */
public interface Monitored {
    /** Whether the NPDB is loaded and the links are started. */
    boolean isHealthy();

    /** Whether a link can carry traffic. */
    boolean isReady();

    Status status();

    long npdbSize();
}
