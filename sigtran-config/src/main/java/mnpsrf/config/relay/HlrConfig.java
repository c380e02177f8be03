package mnpsrf.config.relay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of our HLRs. Its mate takes its traffic while it cannot be reached. */
public record HlrConfig(
        String name,
        String globalTitle,
        List<String> ranges,
        @Nullable String mate,
        Destination destination) {

    /** Whether it only stands by: it has no ranges, and is the mate of an HLR that has, or that is listed before it. */
    private boolean standsBy(List<HlrConfig> all) {
        int place = all.indexOf(this);
        return ranges.isEmpty()
                && all.stream()
                        .anyMatch(other ->
                                name.equals(other.mate) && (!other.ranges.isEmpty() || all.indexOf(other) < place));
    }

    /** The HLRs that would serve whatever no range covers. A valid configuration has exactly one. */
    public static List<HlrConfig> defaults(List<HlrConfig> all) {
        List<HlrConfig> rangeless =
                all.stream().filter(hlr -> hlr.ranges.isEmpty()).toList();
        List<HlrConfig> inService =
                rangeless.stream().filter(hlr -> !hlr.standsBy(all)).toList();
        return inService.isEmpty() ? rangeless : inService;
    }
}
