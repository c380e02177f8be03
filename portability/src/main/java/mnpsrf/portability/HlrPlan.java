package mnpsrf.portability;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mnpsrf.config.ValueType;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.RangeTable;
import org.jspecify.annotations.Nullable;

/** Which HLR holds which of our subscribers. Immutable. */
final class HlrPlan {
    private static final Pattern NAME = Pattern.compile(ValueType.NAME_PATTERN);

    private final List<Hlr> all = new ArrayList<>();
    private final Map<String, Hlr> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final RangeTable<Hlr> ranges;
    private final List<Network> own;
    /** By the index of a network. */
    private final @Nullable Hlr[] defaults;

    HlrPlan(List<HlrConfig> hlrs, List<Network> networks, RangeTable<Holding> holdings) {
        Map<Network, HlrConfig> forTheRest = new LinkedHashMap<>();
        own = networks.stream().filter(Network::isOurs).toList();
        own.forEach(
                network -> HlrConfig.defaultFor(hlrs, network.config()).ifPresent(hlr -> forTheRest.put(network, hlr)));
        Map<String, Hlr> byPrefix = new HashMap<>();
        for (HlrConfig each : hlrs) {
            List<HlrConfig> pair = hlrs.stream()
                    .filter(other -> other.equals(each) || each.name().equals(other.mate()))
                    .toList();
            List<Network> served = new ArrayList<>();
            forTheRest.forEach((network, usual) -> {
                if (pair.stream().anyMatch(hlr -> serves(hlr, network, usual, holdings))) {
                    served.add(network);
                }
            });
            Hlr hlr = new Hlr(all.size(), each.name(), served);
            all.add(hlr);
            byName.put(hlr.name(), hlr);
            each.ranges().forEach(range -> byPrefix.put(range, hlr));
        }
        ranges = RangeTable.of(byPrefix);
        defaults = new Hlr[networks.size()];
        forTheRest.forEach((network, usual) -> defaults[network.index()] = byName.get(usual.name()));
    }

    /** One that names no network serves those with no HLR of their own, and the holders of its ranges. */
    private static boolean serves(HlrConfig hlr, Network network, HlrConfig usual, RangeTable<Holding> holdings) {
        if (hlr.networks().isEmpty()) {
            return usual.networks().isEmpty()
                    || hlr.ranges().stream()
                            .map(range -> holdings.find(Msisdn.parse(range)))
                            .anyMatch(holding ->
                                    holding != null && holding.holder().equals(network));
        }
        String host = network.config().host();
        return hlr.networks().contains(network.name())
                || (host != null
                        && hlr.networks().contains(host)
                        && !usual.networks().contains(network.name()));
    }

    List<Hlr> all() {
        return all;
    }

    @Nullable
    Hlr named(String name) {
        return all.isEmpty() && !own.isEmpty() && NAME.matcher(name).matches()
                ? new Hlr(0, name, own)
                : byName.get(name);
    }

    /** For a number that a network of ours serves, and whose record names no HLR. */
    Hlr byRange(long msisdn, Network serving) {
        Hlr hlr = ranges.find(msisdn);
        return hlr != null && hlr.serves(serving) ? hlr : Objects.requireNonNull(defaults[serving.index()]);
    }
}
