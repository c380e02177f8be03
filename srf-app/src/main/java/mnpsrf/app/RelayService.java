package mnpsrf.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import mnpsrf.app.admin.AdminServer;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.admin.ConsoleRoutes;
import mnpsrf.app.admin.Routes;
import mnpsrf.app.events.EventRecorder;
import mnpsrf.app.npdb.ChangeFeedRoutes;
import mnpsrf.app.npdb.DatabaseRoutes;
import mnpsrf.app.npdb.FeedWatcher;
import mnpsrf.app.npdb.Logbook;
import mnpsrf.app.npdb.NpdbService;
import mnpsrf.app.npdb.NumberRoutes;
import mnpsrf.app.npdb.ReplicationAlarms;
import mnpsrf.app.npdb.Spool;
import mnpsrf.app.status.AlarmWatch;
import mnpsrf.app.status.Monitored;
import mnpsrf.app.status.StatusRoutes;
import mnpsrf.app.status.ThreadFaults;
import mnpsrf.app.traffic.ExplainRoutes;
import mnpsrf.app.traffic.FrontEnds;
import mnpsrf.app.traffic.LinkRoutes;
import mnpsrf.app.traffic.TraceRoutes;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Faults;
import mnpsrf.npdb.replica.ChangeLog;
import mnpsrf.npdb.replica.ReplicationStatus;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.status.AlarmGroup;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.FaultLog;
import mnpsrf.portability.status.Status;
import mnpsrf.provisioning.feed.FeedState;
import mnpsrf.ss7.Ss7FrontEnd;
import mnpsrf.ss7.links.LinkReport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A relay over an open NPDB: its front ends, its feeds and its admin server. */
public final class RelayService implements Monitored, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RelayService.class);

    /** As it was at the start. */
    private final RelayConfig config;

    private final Npdb npdb;
    private final Path dataDirectory;
    private final NpdbService numbers;
    private final FeedWatcher feeds;
    private final FrontEnds frontEnds;
    private final EventRecorder events;
    private final Reloader reloader;
    private final AuditLog audit;
    private final AlarmWatch alarmWatch = new AlarmWatch();
    private final Conditions conditions = new Conditions();
    private final ReplicationAlarms replicationAlarms = new ReplicationAlarms(conditions);
    private final AlarmGroup missedAlarms = new AlarmGroup(conditions);
    private final ThreadFaults threadFaults = new ThreadFaults(conditions);
    private final FaultLog faults = new FaultLog(LOG::warn);
    private final ScheduledExecutorService housekeeping =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "housekeeping"));
    private @Nullable AdminServer admin;

    public RelayService(Path configFile, Configuration configuration, Npdb npdb, Path dataDirectory, Logbook logbook)
            throws FrontEndException {
        this.npdb = npdb;
        this.dataDirectory = dataDirectory;
        config = configuration.config();
        audit = logbook.audit();
        numbers = new NpdbService(npdb, configuration, logbook);
        feeds = new FeedWatcher(numbers, conditions);
        frontEnds = new FrontEnds(configuration, npdb);
        events = new EventRecorder(frontEnds.tap(), conditions);
        reloader = new Reloader(configFile, frontEnds, numbers, events, conditions, audit);
    }

    /**
     * Returns once it listens. Close the service whether this succeeds or not.
     *
     * @param noWarmUp ends the warm-up early, or leaves it out if it is true from the first
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void start(BooleanSupplier noWarmUp) throws IOException, FrontEndException {
        Thread.setDefaultUncaughtExceptionHandler(threadFaults);

        Integer ioCpu = config.node().ioCpu();
        ReservedCpu reserved = ioCpu == null || !config.hasSs7() ? null : new ReservedCpu("node.io-cpu", ioCpu);
        boolean mayCarryTraffic = npdb.hasData() || config.npdb().allowEmpty();
        if (!mayCarryTraffic && npdb.log().isEmpty()) {
            conditions.raise(
                    "npdb-empty",
                    "",
                    "The NPDB has never had an import, so "
                            + (config.hasSs7() ? "the links stay down" : "no number is answered")
                            + ": every ported number would be misrouted."
                            + " Load it with \"srf npdb import FILE\", or set npdb.allow-empty.");
        }
        Spool.clear(dataDirectory);
        events.use(config.events());
        admin = new AdminServer(config.admin(), dataDirectory, audit, routes());
        LOG.info("admin API on {}", admin.url());
        // These run on the I/O thread, where loading their classes later would hold traffic up for tens of
        // milliseconds.
        keepHouse();
        var unused = links();
        if (!noWarmUp.getAsBoolean()) {
            frontEnds.warmUp(noWarmUp);
        }
        if (reserved != null) {
            // Only now, so that the warm-up has had every CPU.
            reserved.vacate();
            frontEnds.get(Ss7FrontEnd.class).ifPresent(ss7 -> ss7.onIoThread(reserved::occupy));
            LOG.info("the I/O thread runs on CPU {}, and the relay's other threads keep off it", ioCpu);
        }
        frontEnds.standBy();
        if (npdb.log().isPresent()) {
            replicationAlarms.holdLinks(npdb, config.npdb().allowEmpty(), this::startLinksLate);
        } else if (mayCarryTraffic) {
            frontEnds.start();
        } else {
            npdb.whenHasData(this::startLinksLate);
        }
        housekeeping.scheduleWithFixedDelay(this::keepHouse, 0, 1, TimeUnit.SECONDS);
        feeds.start();
    }

    /** For SIGHUP. The outcome goes to the log. */
    public void reload() {
        try {
            reloader.reload("SIGHUP", false);
        } catch (Refusal logged) {
            // Nobody waits for the answer.
        }
    }

    /** On the thread of the first import, so that the links listen by the time it is acknowledged. */
    private void startLinksLate() {
        conditions.clear("npdb-empty", "");
        frontEnds.startLate();
    }

    /** Every route of the admin API. */
    List<Routes.Group> routes() {
        return List.of(
                new ConsoleRoutes(),
                new StatusRoutes(this),
                alarmWatch,
                new LinkRoutes(frontEnds, audit),
                reloader,
                new ExplainRoutes(frontEnds),
                new TraceRoutes(frontEnds, audit),
                new NumberRoutes(numbers),
                new ChangeFeedRoutes(numbers),
                new DatabaseRoutes(numbers, dataDirectory));
    }

    private void keepHouse() {
        try {
            if (npdb.status().damage() == null) {
                numbers.orphanWatch().refresh();
            }
            Status now = status();
            faults.update(now, System.nanoTime());
            alarmWatch.update(now.alarms(), config().snmp(), System.nanoTime());
        } catch (IOException | RuntimeException | Error e) {
            Faults.report(e);
        }
    }

    @Override
    public boolean isHealthy() {
        return frontEnds.isStarted() && !threadFaults.hasLostAThread();
    }

    @Override
    public boolean isReady() {
        return frontEnds.isReady();
    }

    @Override
    public Status status() {
        NpdbStatus store = npdb.status();
        follow("npdb-writes-refused", "Changes to the NPDB are refused, and traffic goes on: ", store.writeFailure());
        follow("npdb-damaged", "Changes are refused, and traffic goes on until the relay stops: ", store.damage());
        follow("npdb-compaction-failed", "The NPDB cannot be compacted: ", store.compactionFailure());
        follow("audit-failed", "What is done now leaves no trace: ", audit.failure());
        List<String> orphans = numbers.orphanWatch().counted();
        if (orphans.isEmpty()) {
            conditions.clear("npdb-orphans", "");
        } else {
            conditions.restate(
                    "npdb-orphans", "", "Records lie outside the ranges: " + String.join("; ", orphans) + ".");
        }
        synchronized (missedAlarms) {
            numbers.missed().raiseIn(missedAlarms);
            missedAlarms.clearOthers();
        }
        replicationAlarms.update(npdb, frontEnds.configuration().numbers());
        return Status.of(conditions.alarms())
                .with(events.meters(), List.of(), List.of())
                .plus(frontEnds.status());
    }

    private void follow(String alarm, String summary, @Nullable String failure) {
        if (failure == null) {
            conditions.clear(alarm, "");
        } else {
            conditions.raise(alarm, "", summary + failure);
        }
    }

    @Override
    public RelayConfig config() {
        return frontEnds.configuration().config();
    }

    @Override
    public LinkReport links() {
        return LinkRoutes.links(frontEnds);
    }

    @Override
    public NpdbStatus npdbStatus() {
        return npdb.status();
    }

    @Override
    public Optional<ReplicationStatus> replication() {
        return npdb.log().map(ChangeLog::status);
    }

    @Override
    public long npdbSize() {
        return npdb.size();
    }

    @Override
    public List<FeedState> feeds() {
        return feeds.states();
    }

    @Override
    public Map<String, Long> fileCounts() {
        return numbers.fileCounts();
    }

    @Override
    public void close() {
        frontEnds.drain();
        housekeeping.shutdown();
        alarmWatch.close();
        feeds.close();
        if (admin != null) {
            admin.close();
        }
        frontEnds.close();
        events.close();
    }
}
