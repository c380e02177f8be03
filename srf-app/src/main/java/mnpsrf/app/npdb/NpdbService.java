package mnpsrf.app.npdb;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.config.relay.FeedConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ReplicationConfig;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.Problems;
import mnpsrf.npdb.replication.Replica;
import mnpsrf.npdb.store.ImportStart;
import mnpsrf.npdb.store.NpdbSettings;
import mnpsrf.npdb.view.NpdbReader;
import mnpsrf.portability.Hlr;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.Resolver;
import mnpsrf.portability.frontend.Configuration;
import org.jspecify.annotations.Nullable;

/** An open NPDB seen through a configuration. Any thread may call.  */
public final class NpdbService {
    /** Whoever may write the data directory may read admin.token too, and so acts in that token's name. */
    public static final String OWNER = "admin";

    private static final int AUDITED_LOOKUPS = 1_000;

    private final Npdb npdb;
    private final Map<String, Long> singleLookups = new ConcurrentHashMap<>();
    private final Logbook logbook;
    private final OrphanWatch orphans;
    private final Map<String, Long> files = new ConcurrentSkipListMap<>(Map.of("applied", 0L, "refused", 0L));

    private final NameGuard guard;
    private volatile ChangeReader changes;
    private volatile RelayConfig config;

    public NpdbService(Npdb npdb, Configuration configuration, Logbook logbook) {
        this.npdb = npdb;
        this.logbook = logbook;
        orphans = new OrphanWatch(npdb);

        guard = new NameGuard(npdb, configuration.numbers());
        use(configuration);
    }

    /** Requests that are under way finish by the configuration that they began with. */
    public synchronized void use(Configuration configuration) {
        config = configuration.config();
        changes = new ChangeReader(configuration.numbers());
        npdb.use(changes.home());
        orphans.use(configuration.numbers());
        guard.use(configuration.numbers());
    }

    public NameGuard guard() {
        return guard;
    }

    ChangeReader changes() {
        return changes;
    }

    AuditLog audit() {
        return logbook.audit();
    }

    public MissedChanges missed() {
        return logbook.missed();
    }

    Npdb npdb() {
        return npdb;
    }

    public OrphanWatch orphanWatch() {
        return orphans;
    }

    List<String> orphans() {
        return orphans.under(changes.plan());
    }

    List<FeedConfig> feeds() {
        return config.feeds();
    }

    FeedConfig feed(String name) {
        return feeds().stream()
                .filter(feed -> feed.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                        () -> Refusal.notFound("there is no feed " + Problems.quote(name) + "; the configuration has "
                                + (feeds().isEmpty()
                                        ? "none"
                                        : feeds().stream().map(FeedConfig::name).collect(Collectors.joining(", ")))));
    }

    void countFile(String outcome) {
        files.merge(outcome, 1L, Long::sum);
    }

    /** The files that this process has applied and refused. */
    public Map<String, Long> fileCounts() {
        return Collections.unmodifiableMap(files);
    }

    /** Opens as the directory's writer, and as a replica if the configuration says so. */
    public static Npdb open(Path data, Configuration config, Logbook logbook) throws NpdbException {
        ReplicationConfig replication = config.config().replication();
        return replication == null
                ? Npdb.open(data, settings(config, logbook))
                : Replica.open(data, settings(config, logbook), KafkaConfiguration.of(replication, data));
    }

    public static NpdbSettings settings(Configuration config, Logbook logbook) {
        return settings(config)
                .withMissedWhenDue(missed -> logbook.missed().report("schedule", "a scheduled change", missed));
    }

    public static NpdbSettings settings(Configuration configuration) {
        RelayConfig config = configuration.config();
        return NpdbSettings.DEFAULT
                .withHome(configuration.numbers().home())
                .withHistoryRetention(config.npdb().historyRetention())
                .withMaxRemovedShare(config.npdb().maxRemovalPercent() / 100.0);
    }

    /** The operations, in the name of a token. */
    public NpdbOperations as(String actor) {
        return new LocalNpdb(this, npdb, actor, null);
    }

    NpdbOperations as(String actor, ImportStart start) {
        return new LocalNpdb(this, npdb, actor, start);
    }

    ImportStart beginImport() {
        return npdb.beginImport();
    }

    /** By the code that routes, so that the two cannot disagree. */
    NumberState lookup(long msisdn) {
        NumberPlan plan = changes.plan();
        return state(plan, msisdn, Resolver.once(plan, npdb, msisdn));
    }

    /** The waiting changes of a number and of blocks that hold it, soonest first. */
    List<Messages.Entry> scheduledFor(String number, @Nullable String country, int limit) {
        long msisdn = changes.plan().lookedUpAs(changes.dialled(number, country));
        return npdb.scheduled().stream()
                .filter(each -> Msisdn.compareByLength(each.change().first(), msisdn) <= 0
                        && Msisdn.compareByLength(msisdn, each.change().last()) <= 0)
                .limit(limit)
                .map(Entries::of)
                .toList();
    }

    /** One number at a time, a token could still take them all. */
    void countLookup(String token) {
        if (singleLookups.merge(token, 1L, Long::sum) % AUDITED_LOOKUPS == 0) {
            audit().record(token, "single-lookups", Map.of("count", AUDITED_LOOKUPS));
        }
    }

    NumberState lookupAt(long msisdn, long millis) throws NpdbException {
        NumberPlan plan = changes.plan();
        return state(
                plan,
                msisdn,
                Resolver.withRecord(
                        plan,
                        msisdn,
                        npdb.networkAt(plan.lookedUpAs(msisdn), millis).orElse(null)));
    }

    List<NumberState> lookups(List<String> numbers, @Nullable String country) {
        NumberPlan plan = changes.plan();
        List<NumberState> states = new ArrayList<>();
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            Resolver resolver = new Resolver(plan, reader);
            for (String number : numbers) {
                try {
                    long msisdn = changes.dialled(number, country);
                    states.add(state(plan, msisdn, resolver.resolve(msisdn)));
                } catch (Refusal e) {
                    states.add(NumberState.failed(number, e.getMessage()));
                }
            }
        }
        return states;
    }

    private static NumberState state(NumberPlan plan, long msisdn, Resolution found) {
        String number = Msisdn.toString(msisdn);
        Hlr hlr = found.assignedHlr();
        return switch (found.result()) {
            case FOUND ->
                new NumberState(
                        number,
                        found.serving().name(),
                        found.numberClass().label(),
                        hlr == null ? null : hlr.name(),
                        found.serving().routingNumbers().get(found.routingNumber()),
                        found.serving().config().mcc(),
                        found.serving().config().mnc(),
                        found.rangeHolder().name(),
                        plan.countries().size() > 1 ? found.serving().country().name() : null,
                        found.number() == msisdn ? null : Msisdn.toString(found.number()),
                        null);
            case IN_NO_RANGE -> throw Refusal.notFound(number + " is in no known range");
            case NOT_CONFIGURED ->
                throw Refusal.conflict(
                        number + " is ported to " + found.unknownServer() + ", which is not in the configuration"
                                + (plan.countries().size() > 1 ? " of its country" : ""));
            case FAILED -> throw Refusal.unavailable("the NPDB could not be read");
        };
    }
}
