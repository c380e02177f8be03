package mnpsrf.config.relay;

import java.nio.file.Path;
import java.time.Duration;
import mnpsrf.config.pattern.FilePattern;
import org.jspecify.annotations.Nullable;

/**
 * A directory in which porting files arrive. It has at least one of the two patterns, and its paths are absolute.
 *
 * @param snapshots has a time
 * @param deltas has a sequence number, a time or both
 * @param settle a file that changed more recently is still arriving
 * @param expectEvery the longest time without a file that is no fault
 * @param maxRemovalPercent the share of the records that a delta may remove
 */
public record FeedConfig(
        String name,
        Path directory,
        @Nullable FilePattern snapshots,
        @Nullable FilePattern deltas,
        @Nullable Path snapshotMapping,
        @Nullable Path deltaMapping,
        Duration settle,
        @Nullable Duration expectEvery,
        boolean skipBadRows,
        int maxRemovalPercent,
        @Nullable String country) {}
