package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A carrier, with what it has from its host filled in. In a relay with links, only our own have no destination.
 *
 * @param routingNumbers the first applies unless a record or a range chooses another
 * @param domain where its SIP servers are found
 * @param realm its Diameter realm
 * @param calledAddress the form in which it takes its routing number
 */
public record NetworkConfig(
        String name,
        String country,
        boolean isOurs,
        @Nullable String host,
        List<String> fullNames,
        List<String> routingNumbers,
        List<RoutingByRange> routingByRange,
        String mcc,
        String mnc,
        String genericImsi,
        String domain,
        String realm,
        List<String> ranges,
        List<String> partyIds,
        NumberForm calledAddress,
        @Nullable Destination destination,
        @Nullable Integer callTranslationType,
        @Nullable Integer ccbsTranslationType) {
    /** The routing number for the numbers that start with some prefixes, or that a range file puts in some regions. */
    public record RoutingByRange(String routingNumber, List<String> ranges, List<String> regions) {}

    public String routingNumber() {
        return routingNumbers.get(0);
    }
}
