package mnpsrf.app.routing;

import java.util.List;
import java.util.Objects;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NumberForm.Nature;
import mnpsrf.config.relay.NumberForm.Part;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.sigtran.Digits;
import org.jspecify.annotations.Nullable;

/** Recognises a called address that a relay wrote, and takes the routing number out again (B.4.3). Immutable. */
public final class RoutingNumbers {
    private final PrefixTable<Network> networks = new PrefixTable<>();
    private final NumberPlan plan;
    private final Digits countryCode;
    private final boolean afterCountryCode;
    private final Numbering numbering;
    private final Nature agreedNature;
    private final Part last;

    public RoutingNumbers(RelayConfig config, NumberPlan plan, Numbering numbering) {
        this.plan = plan;
        countryCode = numbering.countryCode();
        List<Part> parts = config.routing().calledAddress().parts();
        afterCountryCode = parts.get(0) == Part.CC;
        agreedNature = config.routing().calledAddress().nature();
        this.numbering = numbering;
        last = parts.get(parts.size() - 1);
        for (NetworkConfig each : parts.contains(Part.RN) ? config.networks() : List.<NetworkConfig>of()) {
            Network network = Objects.requireNonNull(plan.network(each.name()));
            String prefix = (afterCountryCode ? countryCode.toString() : "") + each.routingNumber();
            switch (last) {
                case RN -> networks.putWhole(prefix, network);
                case MSISDN -> networks.putPrefix(prefix + countryCode, network);
                case CC, NSN -> networks.putPrefix(prefix, network);
            }
        }
    }

    /**
     * Returns the network whose routing number an address holds, or null.
     *
     * @param digits the address as it came
     * @param international the same, made international
     * @param msisdn receives the subscriber's international number; no digits if the form has none
     */
    public @Nullable Network find(Nature nature, Digits digits, Digits international, Digits msisdn) {
        Digits address = afterCountryCode && agreedNature != Nature.NATIONAL ? international : digits;
        Network network = networks.find(address);
        if (network == null) {
            return null;
        }
        msisdn.clear();
        int rest = (afterCountryCode ? countryCode.length() : 0)
                + network.routingNumber().length();
        if (last == Part.NSN && countryCode.length() + address.length() - rest <= Digits.CAPACITY) {
            msisdn.append(countryCode);
        }
        msisdn.append(address, rest);
        // An address that starts with a routing number could as well be a national number, or 1401... one in America.
        boolean certain = afterCountryCode
                || last == Part.RN
                || isSubscriber(msisdn)
                || (nature == agreedNature && !isSubscriber(international));
        return certain ? network : null;
    }

    private boolean isSubscriber(Digits msisdn) {
        return numbering.isUsualLength(msisdn.length()) && plan.rangeHolder(Numbering.pack(msisdn)) != null;
    }
}
