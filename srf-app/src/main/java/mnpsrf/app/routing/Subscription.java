package mnpsrf.app.routing;

import java.util.Objects;
import mnpsrf.npdb.Assignment;
import mnpsrf.npdb.NpdbReader;
import org.jspecify.annotations.Nullable;

/** Looks a number up and holds the result until the next: its range holder, its network and its class. One thread's. */
public final class Subscription {
    /** What {@link #lookUp} found. */
    public enum Result {
        FOUND,
        IN_NO_RANGE,
        /** Its record names a network or an HLR that the configuration does not have. */
        NOT_CONFIGURED
    }

    private final NumberPlan plan;
    private final NpdbReader npdb;

    /** By the assignment's id, so that a name is looked up once. */
    private final @Nullable Network[] networks = new Network[Assignment.MAX_IDS];

    private final @Nullable Hlr[] hlrs = new Hlr[Assignment.MAX_IDS];

    private long number;
    private Network holder;
    private Network serving;
    private @Nullable Assignment assignment;

    public Subscription(NumberPlan plan, NpdbReader npdb) {
        this.plan = plan;
        this.npdb = npdb;
        holder = plan.own();
        serving = plan.own();
    }

    /** Call it between the reader's enter and exit. */
    public Result lookUp(long msisdn) {
        Network rangeHolder = plan.rangeHolder(msisdn);
        if (rangeHolder == null) {
            return Result.IN_NO_RANGE;
        }
        Assignment record = npdb.lookup(msisdn);
        if (record != null && !plan.isPortable(msisdn) && !record.network().equalsIgnoreCase(rangeHolder.name())) {
            record = null;
        }
        Network network = record == null ? rangeHolder : networkOf(record);
        if (network == null) {
            return Result.NOT_CONFIGURED;
        }
        number = msisdn;
        holder = rangeHolder;
        serving = network;
        assignment = record;
        return Result.FOUND;
    }

    private @Nullable Network networkOf(Assignment record) {
        int id = record.id();
        if (networks[id] == null) {
            String hlr = record.hlr();
            hlrs[id] = hlr == null ? null : plan.hlr(hlr);
            networks[id] = hlr != null && hlrs[id] == null ? null : plan.network(record.network());
        }
        return networks[id];
    }

    public Network rangeHolder() {
        return holder;
    }

    public Network serving() {
        return serving;
    }

    public NumberClass numberClass() {
        return plan.classify(holder, serving);
    }

    /** The HLR of a number that we serve. */
    public Hlr hlr() {
        return assignment != null && assignment.hlr() != null
                ? Objects.requireNonNull(hlrs[assignment.id()])
                : plan.hlrByRange(number);
    }
}
