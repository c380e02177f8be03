package mnpsrf.config.events;

import java.nio.file.Path;
import java.time.Duration;
import mnpsrf.config.Section;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Where event records go, and for how long they stay.
 *
 * @param rotate a file ends at each multiple of this time, or when it has the most bytes
 * @param minFreeBytes with less room on the disk, records are lost instead, so that the NPDB can still be written
 */
public record EventsConfig(Path directory, Duration rotate, long maxFileBytes, Duration retention, long minFreeBytes) {
    private static final long MEGABYTE = 1_000_000;

    /** Null if the file has no such block. */
    public static @Nullable EventsConfig read(Section top) {
        Section s = top.section("events");
        if (top.has("events")) {
            s.require("directory", "events");
        }
        Path directory = s.optional("directory", s.pathType());
        Duration rotate = s.optional(
                "rotate",
                TimeTypes.span(Duration.ofSeconds(1), Duration.ofDays(1), "1s to 1d"),
                Duration.ofMinutes(15));
        long maxFile = s.optional("max-file-megabytes", ValueType.number(1, 100_000), 256L);
        Duration retention = s.optional(
                "retention",
                TimeTypes.span(Duration.ofSeconds(1), Duration.ofDays(3_650), "1s to 3650d"),
                Duration.ofDays(7));
        if (retention.compareTo(Duration.ofHours(1)) < 0) {
            s.at("retention")
                    .warn(
                            "event records are deleted within the hour, collected or not",
                            "If you meant days, write them like 7d");
        }
        long minFree = s.optional("min-free-megabytes", ValueType.number(0, 1_000_000_000), 1_000L);
        return directory == null
                ? null
                : new EventsConfig(directory, rotate, maxFile * MEGABYTE, retention, minFree * MEGABYTE);
    }
}
