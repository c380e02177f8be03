package mnpsrf.portability.status;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** How urgent an alarm is. */
public enum Severity {
    /** Traffic fails or may be misrouted unnoticed, or the NPDB has stopped taking ports and will not mend itself. */
    CRITICAL(
            "links-not-started",
            "listener-down",
            "route-unavailable",
            "npdb-failure",
            "npdb-empty",
            "npdb-damaged",
            "npdb-writes-refused",
            "internal-error",
            "replication-stalled",
            "replication-conflict",
            "replication-diverged"),
    /** Some traffic fails, redundancy is lost, or the NPDB is falling behind. It is that of every kind not named here. */
    MAJOR,
    MINOR(
            "path-down",
            "npdb-compaction-failed",
            "npdb-orphans",
            "feed-late",
            "replication-lag",
            "replication-catching-up",
            "reload-failed"),
    /** Someone did it on purpose, or it is over. */
    WARNING("link-blocked", "client-not-listed", "npdb-changes-undone", "replication-rebuilt");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of cannot be changed.
    private final Set<String> kinds;

    Severity(String... kinds) {
        this.kinds = Set.of(kinds);
    }

    public static Severity of(String kind) {
        return Stream.of(values())
                .filter(each -> each.kinds.contains(kind))
                .findFirst()
                .orElse(MAJOR);
    }

    public Set<String> kinds() {
        return kinds;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
