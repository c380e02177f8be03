package mnpsrf.portability;

import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NetworkName;
import org.jspecify.annotations.Nullable;

/** Who serves a number, or why that is not known. A {@link Resolver} fills the same one for each number. */
public final class Resolution {
    /** How the lookup ended. Only {@link #FOUND} gives the networks, the class and the HLR. */
    public enum Result {
        FOUND,
        IN_NO_RANGE,
        /** Its record names a network or an HLR that the configuration does not have. */
        NOT_CONFIGURED,
        /** The NPDB could not be read. A front end gives its protocol's temporary failure, never "not ported". */
        FAILED
    }

    private final NumberPlan plan;
    private final Network[] networks;
    private Result result = Result.IN_NO_RANGE;
    private long number;
    /** By their indexes, because each reference that is stored costs a collector's barrier. */
    private int holder;

    private int serving;
    private @Nullable Hlr assigned;
    private int routingNumber;
    private String unknownNetwork = "";
    private @Nullable String unknownHlr;

    Resolution(NumberPlan plan) {
        this.plan = plan;
        networks = plan.networks().toArray(Network[]::new);
    }

    Resolution found(long msisdn, Network rangeHolder, Network network, int routingPlace, @Nullable Hlr hlr) {
        number = msisdn;
        routingNumber = routingPlace;
        holder = rangeHolder.index();
        serving = network.index();
        assigned = hlr;
        return ended(Result.FOUND);
    }

    Resolution notConfigured(String network, @Nullable String hlr) {
        unknownNetwork = network;
        unknownHlr = hlr;
        return ended(Result.NOT_CONFIGURED);
    }

    Resolution ended(Result how) {
        if (result != how) {
            result = how;
        }
        return this;
    }

    public Result result() {
        return result;
    }

    /** The number that was looked up: the one asked about, after numbering.lookup-as and numbering.extra-digits. */
    public long number() {
        return number;
    }

    /** Whether a subscriber's number can have that number's length. */
    public boolean hasUsualLength() {
        return rangeHolder().country().allowsLength(Msisdn.length(number));
    }

    /** The place, among the serving network's routing numbers, of the one that applies. */
    public int routingNumber() {
        return routingNumber;
    }

    public Network rangeHolder() {
        return networks[holder];
    }

    public Network serving() {
        return networks[serving];
    }

    public NumberClass numberClass() {
        return NumberClass.of(rangeHolder(), serving());
    }

    /** Whether a call must go elsewhere than its range says: to another network, or under another of its routing numbers. */
    public boolean isPorted() {
        return holder != serving || routingNumber != serving().routingNumberFor(number, plan.ranges());
    }

    /** The HLR of a number that we serve. */
    public Hlr hlr() {
        return assigned != null ? assigned : plan.hlrByRange(number, serving());
    }

    /** Null where the HLRs' ranges decide, and for a number that we do not serve. */
    public @Nullable Hlr assignedHlr() {
        return assigned;
    }

    /** After {@link Result#NOT_CONFIGURED}: the network that the record names, and any HLR, in words. */
    public String unknownServer() {
        return NetworkName.inWords(unknownNetwork) + (unknownHlr == null ? "" : " with the HLR " + unknownHlr);
    }
}
