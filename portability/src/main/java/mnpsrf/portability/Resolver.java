package mnpsrf.portability;

import java.util.Objects;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.ServedBy;
import mnpsrf.npdb.view.NpdbReader;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds who serves a number. Every front end, command and route asks here, so that none can disagree with another. A
 * resolver belongs to one thread. Once it has met each network, a lookup allocates nothing.
 */
public final class Resolver {
    private static final Logger LOG = LoggerFactory.getLogger(Resolver.class);

    /** Later failures are only counted, so that a damaged file cannot fill the log. */
    private static final int MAX_LOGGED_FAILURES = 10;

    private final NumberPlan plan;
    private final NpdbReader npdb;
    private final Resolution resolution;

    /** By the id of a {@link ServedBy}, so that each name is looked up once. */
    private final @Nullable Network[] networks = new Network[ServedBy.MAX_IDS];

    /** The place of the routing number that goes with each of them, or -1. */
    private final int[] routingNumbers = new int[ServedBy.MAX_IDS];

    private final @Nullable Hlr[] hlrs = new Hlr[ServedBy.MAX_IDS];
    private int loggedFailures;

    public Resolver(NumberPlan plan, NpdbReader npdb) {
        this.plan = plan;
        this.npdb = npdb;
        resolution = new Resolution(plan);
    }

    /** A single lookup, from any thread. */
    public static Resolution once(NumberPlan plan, Npdb npdb, long msisdn) {
        try (NpdbReader reader = npdb.newReader()) {
            reader.enter();
            return new Resolver(plan, reader).resolve(msisdn);
        }
    }

    /** What a lookup would give if the record named this network, or none. It gives no HLR. */
    public static Resolution withRecord(NumberPlan plan, long dialled, @Nullable String inRecord) {
        Resolution resolution = new Resolution(plan);
        long msisdn = plan.lookedUpAs(dialled);
        Network holder = plan.rangeHolder(plan.ownerOf(dialled));
        if (holder == null) {
            return resolution.ended(Resolution.Result.IN_NO_RANGE);
        }
        if (inRecord == null || !plan.isPortable(msisdn)) {
            return resolution.found(msisdn, holder, holder, holder.routingNumberFor(msisdn, plan.ranges()), null);
        }
        if (!plan.isConfigured(inRecord)) {
            return resolution.notConfigured(inRecord, null);
        }
        Network serving = Objects.requireNonNull(plan.network(NetworkName.network(inRecord)));
        String named = NetworkName.routingNumber(inRecord);
        return resolution.found(
                msisdn,
                holder,
                serving,
                named == null
                        ? serving.routingNumberFor(msisdn, plan.ranges())
                        : serving.routingNumbers().indexOf(named),
                null);
    }

    /** Call it between the reader's enter and exit. It never throws, and its result holds until the next call. */
    public Resolution resolve(long msisdn) {
        try {
            return lookUp(msisdn);
        } catch (RuntimeException | InternalError e) {
            // An InternalError is how Java reports a mapped file that can no longer be read.
            if (loggedFailures < MAX_LOGGED_FAILURES) {
                loggedFailures++;
                LOG.error("the NPDB could not be read", e);
            }
            return resolution.ended(Resolution.Result.FAILED);
        }
    }

    private Resolution lookUp(long dialled) {
        long owner = plan.ownerOf(dialled);
        Network holder = plan.rangeHolder(owner);
        if (holder == null) {
            return resolution.ended(Resolution.Result.IN_NO_RANGE);
        }

        long msisdn = holder.country().withoutExtraDigits(owner);
        ServedBy port = npdb.lookup(msisdn);
        Network serving = port == null ? holder : networkOf(port);
        if (port != null && !holder.equals(serving) && !plan.isPortable(msisdn)) {
            port = null;
            serving = holder;
        }
        // A range may have moved to another country since the record was made.
        if (serving == null || !serving.country().equals(holder.country())) {
            return resolution.notConfigured(Objects.requireNonNull(port).network(), null);
        }
        int named = port == null ? -1 : routingNumbers[port.id()];
        ServedBy assignment = serving.isOurs() ? npdb.assignment(msisdn, port) : null;
        Hlr hlr = assignment == null ? null : hlrOf(assignment);
        if (assignment != null && hlr == null) {
            return resolution.notConfigured(serving.name(), assignment.hlr());
        }
        // An assignment outlives a port to another network of ours, whose subscribers that HLR may not hold.
        return resolution.found(
                msisdn,
                holder,
                serving,
                named >= 0 ? named : serving.routingNumberFor(msisdn, plan.ranges()),
                hlr != null && hlr.serves(serving) ? hlr : null);
    }

    private @Nullable Network networkOf(ServedBy port) {
        if (networks[port.id()] == null && plan.isConfigured(port.network())) {
            Network network = Objects.requireNonNull(plan.network(NetworkName.network(port.network())));
            String routingNumber = NetworkName.routingNumber(port.network());
            routingNumbers[port.id()] =
                    routingNumber == null ? -1 : network.routingNumbers().indexOf(routingNumber);
            networks[port.id()] = network;
        }
        return networks[port.id()];
    }

    private @Nullable Hlr hlrOf(ServedBy assignment) {
        String name = assignment.hlr();
        if (hlrs[assignment.id()] == null && name != null) {
            hlrs[assignment.id()] = plan.hlr(name);
        }
        return hlrs[assignment.id()];
    }
}
