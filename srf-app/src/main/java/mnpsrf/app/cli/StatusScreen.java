package mnpsrf.app.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.summingLong;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import mnpsrf.app.status.Summary;
import mnpsrf.app.status.Summary.MessageCount;
import mnpsrf.app.status.Summary.UnservedCount;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.provisioning.feed.FeedState;
import mnpsrf.ss7.links.LinkReport;
import mnpsrf.ss7.links.LinkReport.LinkState;
import mnpsrf.ss7.links.LinkReport.RouteState;
import org.jspecify.annotations.Nullable;

/** Two readings of a relay, in words. Each list is cut short, with trouble first, so that it all fits a screen. */
record StatusScreen(Summary before, Summary now) {
    private static final int MAX_LISTED = 5;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        section(lines, "State", Stream.of(state()));
        section(
                lines,
                "Relay",
                Stream.of(format(
                        "%s%s, version %s, up %s",
                        now.ownNetworks() == null
                                ? now.network()
                                : now.ownNetworks().isEmpty() ? "hub" : Problems.some(now.ownNetworks()),
                        now.pointCode() == null ? "" : ", point code " + now.pointCode(),
                        now.version(),
                        words(uptime()))));
        if (!now.links().isEmpty()) {
            section(lines, "Links", links());
            section(lines, "Routes", Stream.of(routes()));
        }
        // An older relay tells of no listeners.
        if (now.listeners() != null && !now.listeners().isEmpty()) {
            section(lines, "Listens", listeners());
        }
        section(lines, "Traffic", traffic());
        section(lines, "NPDB", Stream.of(npdb()));
        if (!now.feeds().isEmpty()) {
            section(
                    lines,
                    "Feeds",
                    now.feeds().stream()
                            .sorted(Comparator.comparing(feed -> feed.state().equals("ok")))
                            .map(StatusScreen::feed));
        }
        section(
                lines,
                "Alarms",
                now.alarms().stream()
                        .map(alarm -> alarm.kind() + ": " + alarm.summary()
                                + (alarm.samples().isEmpty()
                                        ? ""
                                        : " One was " + alarm.samples().get(0) + ".")));
        return lines;
    }

    private static void section(List<String> lines, String heading, Stream<String> content) {
        List<String> all = content.toList();
        lines.add(format("%-9s%s", heading, all.isEmpty() ? "none" : all.get(0)));
        all.stream().limit(MAX_LISTED).skip(1).forEach(line -> lines.add(format("%9s%s", "", line)));
        if (all.size() > MAX_LISTED) {
            lines.add(format("%9sand %d more; see --json", "", all.size() - MAX_LISTED));
        }
    }

    private String state() {
        if (now.ready()) {
            return now.routes().stream().allMatch(LinkReport.RouteState::available)
                    ? "ready"
                    : "ready, but some point codes cannot be reached";
        }
        if (now.links().isEmpty()) {
            return "NOT READY: no listener serves";
        }
        return "NOT READY: " + (now.healthy() ? "no link is active" : "the links are not started");
    }

    private Stream<String> links() {
        int width = now.links().stream()
                .mapToInt(link -> link.name().length())
                .max()
                .orElse(1);
        return now.links().stream()
                .sorted(Comparator.comparing(link -> state(link).equals("active")))
                .map(link -> format(
                        "%-" + width + "s  %-8s  %,d received, %,d sent%s",
                        link.name(),
                        state(link),
                        link.counters().getOrDefault("received", 0L),
                        link.counters().getOrDefault("sent", 0L),
                        sctp(link)));
    }

    private Stream<String> listeners() {
        int protocolWidth = now.listeners().stream()
                .mapToInt(each -> each.protocol().length())
                .max()
                .orElse(1);
        int width = now.listeners().stream()
                .mapToInt(each -> each.address().length())
                .max()
                .orElse(1);
        return now.listeners().stream()
                .sorted(Comparator.comparing(each ->
                        List.of(ListenerState.SERVING, ListenerState.IDLE).indexOf(each.state())))
                .map(each -> format(
                        "%-" + protocolWidth + "s  %-" + width + "s  %-8s  %,d received, %,d connections%s",
                        each.protocol(),
                        each.address(),
                        each.state(),
                        each.received(),
                        each.connections(),
                        each.batching() ? "" : "; a system call for each datagram"));
    }

    private static String sctp(LinkState link) {
        if (link.sctp() == null) {
            return "";
        }
        return link.sctp().equals("bundling")
                ? "; SCTP, bundling"
                : "; SCTP on the JDK's channel, a packet for each message";
    }

    private static String state(LinkState link) {
        return link.blocked() ? "blocked" : link.state();
    }

    private String routes() {
        List<RouteState> down =
                now.routes().stream().filter(route -> !route.available()).toList();
        String named = down.stream()
                .limit(MAX_LISTED)
                .map(route -> String.valueOf(route.pointCode()))
                .collect(joining(", ", "; not ", down.size() > MAX_LISTED ? ", ..." : ""));
        return format(
                        "%d of %d available",
                        now.routes().size() - down.size(), now.routes().size())
                + (down.isEmpty() ? "" : named);
    }

    private Stream<String> traffic() {
        double rate = (double) (total(now) - total(before)) / (now.uptimeSeconds() - before.uptimeSeconds());
        String outcomes = now.messages().stream()
                .collect(groupingBy(MessageCount::outcome, TreeMap::new, summingLong(MessageCount::count)))
                .entrySet()
                .stream()
                .map(each -> format("%,d %s", each.getValue(), each.getKey()))
                .collect(joining(", "));
        return Stream.concat(
                Stream.of(format(
                        "%,.0f messages a second; since the start %s", rate, outcomes.isEmpty() ? "none" : outcomes)),
                now.unserved().stream()
                        .sorted(Comparator.comparingLong(UnservedCount::count).reversed())
                        .map(each -> format("%,d not served: %s", each.count(), each.reason())));
    }

    private static long total(Summary summary) {
        return summary.messages().stream().mapToLong(MessageCount::count).sum();
    }

    private String npdb() {
        return format(
                "%,d records, %,d changes scheduled; last import %s, last change %s",
                now.npdb().records(),
                now.npdb().scheduled(),
                age(now.npdb().lastImport()),
                age(now.npdb().lastChange()));
    }

    private static String feed(FeedState feed) {
        String last = Stream.of(feed.lastSnapshot(), feed.lastDelta())
                .filter(Objects::nonNull)
                .collect(joining(" and "));
        return feed.name() + " " + feed.state() + ": "
                + (last.isEmpty() ? "no file yet" : "at " + last + ", " + age(feed.lastFile()))
                + (feed.nextDelta() == null ? "" : "; next is delta " + feed.nextDelta())
                + (feed.waiting() == 0 ? "" : format("; %,d waiting", feed.waiting()))
                + (feed.unrecognised() == 0 ? "" : format("; %,d with names that fit no pattern", feed.unrecognised()));
    }

    private Duration uptime() {
        return Duration.ofMillis(Math.round(now.uptimeSeconds() * 1000));
    }

    private static String age(@Nullable String time) {
        return time == null ? "not known" : words(Duration.between(Instant.parse(time), Instant.now())) + " ago";
    }

    private static String words(Duration span) {
        if (span.toDays() >= 2) {
            return span.toDays() + " d";
        }
        if (span.toHours() >= 2) {
            return span.toHours() + " h";
        }
        return span.toMinutes() >= 2 ? span.toMinutes() + " min" : Math.max(0, span.toSeconds()) + " s";
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
