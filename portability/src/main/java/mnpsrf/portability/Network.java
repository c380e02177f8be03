package mnpsrf.portability;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.Problems;
import mnpsrf.npdb.model.RangeTable;
import org.jspecify.annotations.Nullable;

/** A carrier, as every front end sees it. Immutable, and equal only to itself. */
public final class Network {
    private final int index;
    private final NetworkConfig config;
    private final Country country;
    private final boolean ours;

    /** Places among its routing numbers. Null for the many networks that choose none by range. */
    private final @Nullable RangeTable<Integer> byRange;

    private final Map<String, Integer> byRegion;

    Network(int index, NetworkConfig config, Country country) {
        this.index = index;
        this.config = config;
        this.country = country;
        ours = config.isOurs();
        Map<String, Integer> ranges = new HashMap<>();
        Map<String, Integer> regions = new HashMap<>();
        for (NetworkConfig.RoutingByRange rule : config.routingByRange()) {
            int place = routingNumbers().indexOf(rule.routingNumber());
            rule.ranges().forEach(range -> ranges.put(range, place));
            rule.regions().forEach(region -> regions.put(Holding.regionKey(region), place));
        }
        byRange = config.routingByRange().isEmpty() ? null : RangeTable.of(ranges);
        byRegion = Map.copyOf(regions);
    }

    /** Its place among the plan's networks. A front end keeps its own addresses for it in an array. */
    public int index() {
        return index;
    }

    public NetworkConfig config() {
        return config;
    }

    public String name() {
        return config.name();
    }

    public Country country() {
        return country;
    }

    public boolean isOurs() {
        return ours;
    }

    public List<String> routingNumbers() {
        return config.routingNumbers();
    }

    /** The place of the routing number for a number whose record names none. */
    int routingNumberFor(long msisdn, RangeTable<Holding> ranges) {
        if (byRange == null) {
            return 0;
        }
        Integer place = byRange.find(msisdn);
        Holding holding = place == null ? ranges.find(msisdn) : null;
        place = holding == null ? place : byRegion.get(holding.region());
        return place != null ? place : 0;
    }

    /**
     * How a record names this network with a routing number. Where it has only one, the record leaves it out, so
     * that it follows a change of the configuration.
     */
    public String inRecord(@Nullable String routingNumber) throws BadValueException {
        String number = routingNumber == null ? null : routingNumber.toUpperCase(Locale.ROOT);
        if (number != null && !routingNumbers().contains(number)) {
            throw new BadValueException(name() + " has no routing number " + Problems.quote(number) + "; it has "
                    + Problems.some(routingNumbers()));
        }
        return NetworkName.of(name(), routingNumbers().size() > 1 ? number : null);
    }

    @Override
    public String toString() {
        return name();
    }
}
