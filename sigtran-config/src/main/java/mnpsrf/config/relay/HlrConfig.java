package mnpsrf.config.relay;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of our HLRs. Its mate takes its traffic while it cannot be reached. With no networks, it serves those that have no HLR of their own. */
public record HlrConfig(
        String name,
        String globalTitle,
        List<String> networks,
        List<String> ranges,
        @Nullable String mate,
        Destination destination,
        @Nullable String diameterHost) {

    /** Whether it only stands by: it has no ranges, and is the mate of an HLR that has, or that is listed before it. */
    private boolean standsBy(List<HlrConfig> all) {
        int place = all.indexOf(this);
        return ranges.isEmpty()
                && all.stream()
                        .anyMatch(other ->
                                name.equals(other.mate) && (!other.ranges.isEmpty() || all.indexOf(other) < place));
    }

    /**
     * The HLRs that would serve whatever no range covers, among those that name a network, or for null that name none. A
     * valid configuration has at most one.
     */
    public static List<HlrConfig> defaults(List<HlrConfig> all, @Nullable String network) {
        List<HlrConfig> group = all.stream()
                .filter(hlr -> network == null ? hlr.networks.isEmpty() : hlr.networks.contains(network))
                .toList();
        List<HlrConfig> rangeless =
                group.stream().filter(hlr -> hlr.ranges.isEmpty()).toList();
        List<HlrConfig> inService =
                rangeless.stream().filter(hlr -> !hlr.standsBy(all)).toList();
        return inService.isEmpty() && rangeless.stream().allMatch(hlr -> hlr.standsBy(group)) ? rangeless : inService;
    }

    /** The HLR for a network's numbers that no range covers: its own, else its host's, else the one for all. */
    public static Optional<HlrConfig> defaultFor(List<HlrConfig> all, NetworkConfig network) {
        return Stream.of(network.name(), network.host(), null)
                .flatMap(name -> defaults(all, name).stream())
                .findFirst();
    }
}
