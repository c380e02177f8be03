package mnpsrf.config.relay.file;

import static mnpsrf.config.Problem.quote;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import mnpsrf.config.ConfigException;
import mnpsrf.config.Place;
import mnpsrf.config.Problem;
import mnpsrf.config.Section;
import mnpsrf.config.feed.Mapping;
import mnpsrf.config.feed.MappingFile;
import mnpsrf.config.pattern.FilePattern;
import mnpsrf.config.relay.FeedConfig;
import org.jspecify.annotations.Nullable;

/** Checks that each file belongs to one feed and is of one kind, and that the feeds' mappings can be used. */
final class FeedChecks {

    /** The files that one pattern takes. */
    private record Watch(String owner, Path directory, FilePattern pattern, Place place) {}

    private final UncheckedConfig draft;
    private final Claims names = Claims.names();
    private final List<Watch> watches = new ArrayList<>();

    private FeedChecks(UncheckedConfig draft) {
        this.draft = draft;
    }

    static void check(UncheckedConfig draft) {
        draft.feeds().forEach(new FeedChecks(draft)::checkFeed);
    }

    private void checkFeed(Block<FeedConfig> block) {
        FeedConfig feed = block.value();
        Section s = block.section();
        if (s.valid("name")) {
            names.claim(feed.name(), "another feed", s.at("name"));
        }
        if (feed.snapshots() == null && feed.deltas() == null && s.valid("snapshots", "deltas")) {
            s.at().error(
                            "this feed has neither snapshots nor deltas",
                            "Add a line like snapshots: \"full-{time}.csv\" or deltas: \"delta-{sequence}.csv\"");
            return;
        }
        checkKind(block, "snapshots", feed.snapshots(), "snapshot-mapping", feed.snapshotMapping());
        checkKind(block, "deltas", feed.deltas(), "delta-mapping", feed.deltaMapping());
    }

    private void checkKind(
            Block<FeedConfig> feed, String kind, @Nullable FilePattern pattern, String ownKey, @Nullable Path mapping) {
        Section s = feed.section();
        if (pattern == null) {
            if (s.has(ownKey) && s.valid(kind)) {
                s.at(ownKey).error(ownKey + " is set, but the feed has no " + kind, "Add " + kind + ", or remove it");
            }
            return;
        }
        if (s.valid("directory", "time-format")) {
            FeedConfig config = feed.value();
            claim(new Watch("the " + kind + " of " + config.name(), real(config.directory()), pattern, s.at(kind)));
        }
        if (mapping != null && s.valid(ownKey)) {
            checkMapping(feed.value(), mapping, kind.equals("snapshots"), s.at(s.has(ownKey) ? ownKey : "mapping"));
        }
    }

    private void claim(Watch watch) {
        for (Watch other : watches) {
            String name = other.directory().equals(watch.directory())
                    ? watch.pattern().sharedName(other.pattern())
                    : null;
            if (name != null) {
                watch.place()
                        .error(
                                "a name like " + quote(name) + " fits both " + watch.owner() + " and " + other.owner()
                                        + " (line " + other.place().line() + ")",
                                "Make the patterns differ, or use two feeds with a directory each");
                break;
            }
        }
        watches.add(watch);
    }

    /** A directory need not exist yet. If it does, a link to it is the same directory. */
    private static Path real(Path directory) {
        try {
            return directory.toRealPath();
        } catch (IOException e) {
            return directory.normalize();
        }
    }

    private void checkMapping(FeedConfig feed, Path file, boolean forSnapshots, Place place) {
        Mapping mapping;
        try {
            mapping = MappingFile.load(file);
        } catch (ConfigException e) {
            for (Problem problem : e.problems()) {
                String line = problem.line() > 0 ? ":" + problem.line() : "";
                place.error("the mapping " + problem.file() + line + ": " + problem.what(), problem.fix());
            }
            return;
        }
        String subject = "the mapping " + file;
        if (forSnapshots && mapping.isForDeltas()) {
            place.error(
                    subject + " describes changes, so every snapshot would be refused",
                    "Name it as delta-mapping, and give the snapshots a snapshot-mapping");
        }
        UncheckedConfig.Country country = draft.countries().stream()
                .filter(each -> each.name().equals(feed.country() != null ? feed.country() : mapping.country())
                        || each.code().equals(mapping.country()))
                .findFirst()
                .orElse(draft.home());
        if (mapping.needsLengths()
                && country.numbering().valid("lengths")
                && country.lengths().isEmpty()) {
            place.error(
                    subject + " has prefixes or joined columns, which need numbering.lengths",
                    "Set " + country.config().key("numbering.lengths"));
        }
        List<String> networks = draft.networkNames();
        for (String name : new TreeSet<>(mapping.aliases().values())) {
            if (draft.top().valid("networks") && networks.stream().noneMatch(name::equalsIgnoreCase)) {
                place.unknown(subject + " has codes for " + quote(name) + ", which is not a network", name, networks);
            }
        }
    }
}
