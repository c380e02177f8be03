package mnpsrf.app.routing;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** Who holds which ranges, and which HLR serves which of ours. Immutable. */
public final class NumberPlan {
    private final Map<String, Network> networks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Hlr> hlrs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final PrefixTable<Network> holders = new PrefixTable<>();
    private final PrefixTable<Hlr> hlrRanges = new PrefixTable<>();
    private final PrefixTable<Boolean> notPortable = new PrefixTable<>();
    private final Network own;

    public NumberPlan(RelayConfig config) {
        for (NetworkConfig each : config.networks()) {
            Network network = Network.of(each);
            networks.put(network.name(), network);
            each.ranges().forEach(range -> holders.putPrefix(range, network));
        }
        HlrConfig forTheRest = HlrConfig.defaults(config.hlrs()).get(0);
        for (HlrConfig each : config.hlrs()) {
            Hlr hlr = new Hlr(each.name(), Digits.of(each.globalTitle()), each.mate(), each.destination());
            hlrs.put(hlr.name(), hlr);
            each.ranges().forEach(range -> hlrRanges.putPrefix(range, hlr));
            if (each.equals(forTheRest)) {
                hlrRanges.putPrefix("", hlr);
            }
        }
        config.numbering().notPortable().forEach(range -> notPortable.putPrefix(range, true));
        own = Objects.requireNonNull(networks.get(config.node().network()));
    }

    public Network own() {
        return own;
    }

    public @Nullable Network network(String name) {
        return networks.get(name);
    }

    public @Nullable Hlr hlr(String name) {
        return hlrs.get(name);
    }

    public @Nullable Network rangeHolder(long msisdn) {
        return holders.find(msisdn);
    }

    /** GSM 03.66, A.1.2. */
    public boolean isPortable(long msisdn) {
        return notPortable.find(msisdn) == null;
    }

    /** The HLR for a number that we serve and whose record names none. */
    public Hlr hlrByRange(long msisdn) {
        return Objects.requireNonNull(hlrRanges.find(msisdn));
    }

    public NumberClass classify(Network holder, Network serving) {
        if (holder.isOurs()) {
            return serving.isOurs() ? NumberClass.OWN_NOT_PORTED : NumberClass.OWN_PORTED_OUT;
        }
        if (serving.isOurs()) {
            return NumberClass.FOREIGN_PORTED_IN;
        }
        return serving.name().equals(holder.name())
                ? NumberClass.FOREIGN_NOT_KNOWN_PORTED
                : NumberClass.FOREIGN_PORTED_TO_FOREIGN;
    }
}
