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
    /** Shorter than any country's mobile numbers. */
    private static final int TOO_SHORT = 7;

    private final PrefixTable<Network> networks = new PrefixTable<>();
    private final NumberPlan plan;
    private final Digits countryCode;
    private final boolean afterCountryCode;
    private final boolean networksAgreeOnNational;
    private final Part last;

    public RoutingNumbers(RelayConfig config, NumberPlan plan, Numbering numbering) {
        this.plan = plan;
        countryCode = numbering.countryCode();
        List<Part> parts = config.routing().calledAddress().parts();
        afterCountryCode = parts.get(0) == Part.CC;
        networksAgreeOnNational = config.routing().calledAddress().nature() == Nature.NATIONAL;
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
        Digits address = afterCountryCode && !networksAgreeOnNational ? international : digits;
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
        // 1401 61... marked international could as well be a number in America.
        boolean doubtful = !afterCountryCode && last != Part.RN && nature == Nature.INTERNATIONAL;
        return doubtful && !isSubscriber(msisdn) ? null : network;
    }

    private boolean isSubscriber(Digits msisdn) {
        return msisdn.length() > TOO_SHORT && plan.rangeHolder(Numbering.pack(msisdn)) != null;
    }
}
