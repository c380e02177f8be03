package mnpsrf.config.relay.file;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import mnpsrf.config.Section;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import mnpsrf.config.pattern.FilePattern;
import mnpsrf.config.pattern.NameTime;
import mnpsrf.config.relay.FeedConfig;
import mnpsrf.config.relay.RelayConfig;

/** Reads the list feeds. */
final class FeedReader {
    static final int MAX_FEEDS = 32;

    private static final ValueType<String> NAME = ValueType.matching(
            "clearing-house",
            "[A-Za-z0-9][A-Za-z0-9_.-]{0,31}",
            "a feed's name",
            "Use 1 to 32 letters, digits, '-', '_' and '.', and start with a letter or a digit");
    private static final ValueType<Duration> INTERVAL =
            ValueType.DURATION.where(time -> !time.isZero(), "is no time at all", "Write a time such as 1d");

    private FeedReader() {}

    static List<Block<FeedConfig>> read(Section top, RelayConfig.Npdb npdb) {
        return top.sections("feeds", MAX_FEEDS, s -> feed(s, npdb));
    }

    private static Block<FeedConfig> feed(Section s, RelayConfig.Npdb npdb) {
        String format = s.optional("time-format", NameTime.FORMAT, NameTime.USUAL_FORMAT);
        ZoneId zone = s.optional("time-zone", TimeTypes.ZONE, ZoneId.of("UTC"));
        var pattern = new ValueType<>("full-{time}.csv", text -> FilePattern.of(text, format, zone));
        var snapshots = pattern.where(
                FilePattern::hasTime,
                "has no {time}, so nothing says which changes are newer than a snapshot",
                "Write a pattern like \"full-{time}.csv\"");
        var deltas = pattern.where(
                names -> names.hasSequence() || names.hasTime(),
                "has neither {sequence} nor {time}, so nothing gives the deltas an order",
                "Write a pattern like \"delta-{sequence}.csv\"");
        Path mapping = s.optional("mapping", s.pathType());
        Path snapshotMapping = s.optional("snapshot-mapping", s.pathType());
        Path deltaMapping = s.optional("delta-mapping", s.pathType());
        var feed = new FeedConfig(
                s.required("name", NAME),
                s.required("directory", new ValueType<>("inbox", s.pathType().parser())),
                s.optional("snapshots", snapshots),
                s.optional("deltas", deltas),
                snapshotMapping == null ? mapping : snapshotMapping,
                deltaMapping == null ? mapping : deltaMapping,
                s.optional("settle", ValueType.DURATION, Duration.ofSeconds(30)),
                s.optional("expect-every", INTERVAL),
                s.optional("skip-bad-rows", ValueType.BOOLEAN, false),
                s.optional("max-removal-percent", ValueType.integer(0, 100), npdb.maxRemovalPercent()),
                s.optional("country", ValueType.NAME));
        return new Block<>(feed, s);
    }
}
