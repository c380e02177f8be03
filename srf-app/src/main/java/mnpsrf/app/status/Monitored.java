package mnpsrf.app.status;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.replica.ReplicationStatus;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.portability.status.Status;
import mnpsrf.provisioning.feed.FeedState;
import mnpsrf.ss7.links.LinkReport;

/** What the admin server asks of the running relay, from threads of its own. */
public interface Monitored {
    /** Whether the NPDB is loaded and the front ends are started. */
    boolean isHealthy();

    /** Whether a link or another front end can serve. */
    boolean isReady();

    RelayConfig config();

    Status status();

    LinkReport links();

    NpdbStatus npdbStatus();

    long npdbSize();

    List<FeedState> feeds();

    /** The files that this relay has taken since its start, by outcome. */
    Map<String, Long> fileCounts();

    /** Nothing if the relay stands alone. */
    Optional<ReplicationStatus> replication();
}
