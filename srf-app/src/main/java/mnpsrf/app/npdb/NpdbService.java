package mnpsrf.app.npdb;

import java.nio.file.Path;
import mnpsrf.app.admin.ApiException;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.routing.NumberPlan;
import mnpsrf.app.routing.Subscription;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.ReplicationConfig;
import mnpsrf.npdb.Assignment;
import mnpsrf.npdb.ImportStart;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.NpdbReader;
import mnpsrf.npdb.NpdbSettings;
import mnpsrf.npdb.Numbering;
import mnpsrf.npdb.replication.Replica;

/** An open NPDB seen through a configuration. Any thread may call. Closing it leaves the NPDB open. */
public final class NpdbService implements AutoCloseable {
    /** Whoever may write the data directory may read admin.token too, and so acts in that token's name. */
    public static final String OWNER = "admin";

    private final Npdb npdb;
    private final AuditLog audit;
    private final NpdbReader reader;
    private final NameGuard guard;
    private volatile ChangeReader changes;
    private Subscription subscription;

    public NpdbService(Npdb npdb, RelayConfig config, AuditLog audit) {
        this.npdb = npdb;
        this.audit = audit;
        reader = npdb.newReader();
        guard = new NameGuard(npdb, config);
        use(config);
    }

    /** Requests that are under way finish by the configuration that they began with. */
    public synchronized void use(RelayConfig config) {
        changes = new ChangeReader(numbering(config), config.node().network());
        subscription = new Subscription(new NumberPlan(config), reader);
        guard.use(config);
    }

    public NameGuard guard() {
        return guard;
    }

    ChangeReader changes() {
        return changes;
    }

    AuditLog audit() {
        return audit;
    }

    /** Opens as the directory's writer, and as a replica if the configuration says so. */
    public static Npdb open(Path data, RelayConfig config) throws NpdbException {
        ReplicationConfig replication = config.replication();
        return replication == null
                ? Npdb.open(data, settings(config))
                : Replica.open(data, settings(config), KafkaConfiguration.of(replication, data));
    }

    public static NpdbSettings settings(RelayConfig config) {
        return NpdbSettings.DEFAULT
                .withHistoryRetention(config.npdb().historyRetention())
                .withMaxRemovedShare(config.npdb().maxRemovalPercent() / 100.0);
    }

    /** What the NPDB needs to know of a configuration to read numbers and networks. */
    public static Numbering numbering(RelayConfig config) {
        return new Numbering(
                config.numbering().countryCode(),
                config.numbering().trunkPrefix(),
                config.numbering().lengths(),
                config.networks().stream().map(NpdbService::network).toList(),
                config.hlrs().stream().map(HlrConfig::name).toList(),
                config.numbering().internationalPrefix(),
                config.numbering().notPortable());
    }

    private static Numbering.Network network(NetworkConfig network) {
        return new Numbering.Network(
                network.name(),
                network.routingNumber(),
                network.mcc(),
                network.mnc(),
                network.partyIds(),
                network.ranges());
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
    synchronized NumberState lookup(long msisdn) {
        String number = Msisdn.toString(msisdn);
        reader.enter();
        try {
            Assignment record = reader.lookup(msisdn);
            String hlr = record == null ? null : record.hlr();
            if (subscription.lookUp(msisdn) != Subscription.Result.FOUND) {
                throw new ApiException(
                        ApiException.CONFLICT,
                        number + " is ported to " + (record == null ? "a network" : record.network())
                                + (hlr == null ? "" : " with the HLR " + hlr) + ", which is not in the configuration");
            }
            return new NumberState(
                    number,
                    subscription.serving().name(),
                    subscription.numberClass().label(),
                    hlr);
        } finally {
            reader.exit();
        }
    }

    @Override
    public synchronized void close() {
        reader.close();
    }
}
