package mnpsrf.node.status;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What needs an operator: conditions, which last while they are true, and events, which fade. Any thread may call. */
public final class Alarms {
    private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);
    private static final Duration FADE = Duration.ofMinutes(10);
    private static final long LOG_EVERY_MILLIS = 10_000;
    private static final int MAX_SUMMARY = 500;

    public enum Kind {
        PARTNER_INACTIVE,
        PARTNER_UNKNOWN,
        MESSAGE_REJECTED,
        QUEUE_HELD,
        MESSAGE_REFUSED,
        CONNECTION_REFUSED,
        IDENTITY_REUSED,
        SENDER_NOT_ALLOWED,
        TIME_STAMP_AHEAD,
        TIME_STAMP_BEHIND,
        CHANGE_SET_ASIDE,
        CHANGE_OUTDATED,
        NPDB_UNREACHABLE,
        CERTIFICATE_EXPIRING,
        CRL_STALE,
        STORE_FAILURE,
        RELOAD_FAILED;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The relay's shape. The node's alarms have no samples. */
    public record Alarm(String kind, String summary, long count, String first, String last, List<String> samples) {}

    /** The subject tells alarms of one kind apart. It comes from the configuration, so there are few. */
    public record Topic(Kind kind, String subject) {}

    private record Entry(String summary, long count, Instant first, Instant last, long logged, Affected ports) {}

    private final NodeClock clock;
    private final Map<Topic, Entry> events = new HashMap<>();
    private final Map<Topic, Entry> conditions = new HashMap<>();

    public Alarms(NodeClock clock) {
        this.clock = clock;
    }

    public void event(Kind kind, String subject, String text) {
        event(kind, subject, text, null);
    }

    /** Repeats are logged every ten seconds, with their count. The number is that of a port that was not made. */
    public synchronized void event(Kind kind, String subject, String text, @Nullable String number) {
        fade();
        Topic key = new Topic(kind, subject);
        String summary = text.length() > MAX_SUMMARY ? text.substring(0, MAX_SUMMARY) + "..." : text;
        Entry before = events.get(key);
        long count = before == null ? 1 : before.count + 1;
        Affected ports = before == null ? Affected.NONE : before.ports;
        ports = number == null ? ports : ports.and(number);
        summary += ports.count() == 0 ? "" : ". Not made in the NPDB: " + ports.text();
        long logged = clock.ticks();
        if (before == null || logged - before.logged >= LOG_EVERY_MILLIS) {
            LOG.warn("{}: {}{}", kind.label(), summary, count == 1 ? "" : " (" + count + " so far)");
        } else {
            logged = before.logged;
        }
        Instant now = clock.now();
        events.put(key, new Entry(summary, count, before == null ? now : before.first, now, logged, ports));
    }

    public synchronized void clear(Kind kind) {
        events.keySet().removeIf(key -> key.kind == kind);
    }

    /** States all the conditions that hold now, each with its summary. */
    public synchronized void conditions(Map<Topic, String> present) {
        Instant now = clock.now();
        for (Topic key : List.copyOf(conditions.keySet())) {
            if (!present.containsKey(key)) {
                conditions.remove(key);
                LOG.info("cleared: {} {}", key.kind.label(), key.subject);
            }
        }
        present.forEach((key, summary) -> {
            Entry before = conditions.get(key);
            if (before == null) {
                LOG.warn("{}: {}", key.kind.label(), summary);
            }
            conditions.put(key, new Entry(summary, 1, before == null ? now : before.first, now, 0, Affected.NONE));
        });
    }

    public synchronized List<Alarm> active() {
        fade();
        return Stream.concat(conditions.entrySet().stream(), events.entrySet().stream())
                .sorted((a, b) -> a.getValue().first.compareTo(b.getValue().first))
                .map(each -> alarm(each.getKey().kind, each.getValue()))
                .toList();
    }

    private static Alarm alarm(Kind kind, Entry entry) {
        return new Alarm(kind.label(), entry.summary, entry.count, text(entry.first), text(entry.last), List.of());
    }

    private static String text(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).toString();
    }

    private void fade() {
        Instant oldest = clock.now().minus(FADE);
        events.values().removeIf(entry -> entry.last.isBefore(oldest));
    }
}
