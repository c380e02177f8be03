package mnpsrf.portability.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import mnpsrf.portability.NumberPlan;
import org.jspecify.annotations.Nullable;

/** Counts every message by how it ended, and keeps the alarms that messages raise. It belongs to one thread of one front end. */
public final class TrafficStats {
    /** An alarm clears when nothing has raised it for this long. */
    static final Duration QUIET = Duration.ofMinutes(10);

    private static final int CLASSES = MessageReport.NO_CLASS + 1;
    private static final List<Outcome> OUTCOMES = List.of(Outcome.values());

    /** How many messages of a kind there were. */
    public record MessageCount(String operation, String numberClass, Outcome outcome, long count) {}

    /** How many messages were not served for a reason, and the latest if there was one. */
    public record ReasonCount(FailureReason reason, long count, List<Sample> latest) {}

    private static final class Raised {
        final SampleRing samples = new SampleRing(Alarm.MAX_SAMPLES);
        long count;
        long first;
        long last;
    }

    private final LongSupplier wallClock;
    private final List<String> operations;
    private final List<FailureReason> allReasons;
    private final long[] messages;
    private final long[] reasons;
    private final SampleRing[] latest;
    private final Raised[] alarms = new Raised[AlarmKind.values().length];
    private final Parties parties = new Parties();
    private final NetworkStats networks = new NetworkStats();
    private final NetworkPairs pairs = new NetworkPairs();
    private Vocabulary names;

    /** Takes the names of the front end's operations, and its reasons in order. The clock gives milliseconds since 1970. */
    public TrafficStats(List<String> operations, List<FailureReason> allReasons, LongSupplier wallClock) {
        this.operations = operations;
        this.allReasons = allReasons;
        this.wallClock = wallClock;
        names = new Vocabulary(operations, List.of());
        messages = new long[(operations.size() + 1) * CLASSES * OUTCOMES.size()];
        reasons = new long[allReasons.size()];
        latest = new SampleRing[reasons.length];
        Arrays.setAll(latest, i -> new SampleRing(1));
        Arrays.setAll(alarms, i -> new Raised());
    }

    /** Counts a message, and gives it to the event records if they are on. */
    public void record(MessageReport report, @Nullable EventRing events) {
        record(report);
        if (events != null && report.messages > 0) {
            report.details.readSender(parties);
            events.add(report, names, parties, wallClock.getAsLong());
        }
    }

    public void record(MessageReport report) {
        int operation = report.operation == MessageReport.OTHER_OPERATION ? operations.size() : report.operation;

        messages[(operation * CLASSES + report.numberClass) * OUTCOMES.size() + report.outcome] += report.messages;
        networks.record(report.to, report.outcome, report.messages);
        pairs.record(report.from, report.to, report.messages);
        FailureReason reason = report.reason;
        if (reason != null) {
            // A dialogue that times out is a failure, but no message.
            reasons[reason.ordinal()] += Math.max(1, report.messages);
            report.readParties(parties);
            latest[reason.ordinal()].add(report.number, parties);
            AlarmKind kind = reason.alarm();
            if (kind != null) {
                raise(alarms[kind.ordinal()], report);
            }
        }
    }

    private void raise(Raised alarm, MessageReport report) {
        long now = wallClock.getAsLong();
        if (!isActive(alarm, now)) {
            alarm.count = 0;
            alarm.first = now;
            alarm.samples.clear();
        }
        alarm.count++;
        alarm.last = now;
        alarm.samples.add(report.number, parties);
    }

    private static boolean isActive(Raised alarm, long now) {
        return alarm.count > 0 && now - alarm.last < QUIET.toMillis();
    }

    /** Those that are not zero. */
    public List<MessageCount> messages() {
        List<MessageCount> counts = new ArrayList<>();
        for (int i = 0; i < messages.length; i++) {
            int numberClass = i / OUTCOMES.size() % CLASSES;
            int operation = i / OUTCOMES.size() / CLASSES;
            if (messages[i] > 0) {
                counts.add(new MessageCount(
                        names.operation(operation),
                        Vocabulary.numberClass(numberClass),
                        OUTCOMES.get(i % OUTCOMES.size()),
                        messages[i]));
            }
        }
        return counts;
    }

    /** Reports name networks by their indexes in this plan from now on. */
    public void use(NumberPlan plan) {
        names = new Vocabulary(operations, plan.networks());
        networks.use(plan);
        pairs.use(names);
    }

    NetworkPairs pairs() {
        return pairs;
    }

    NetworkStats networks() {
        return networks;
    }

    public List<ReasonCount> reasons() {
        return allReasons.stream()
                .map(each -> new ReasonCount(each, reasons[each.ordinal()], latest[each.ordinal()].samples()))
                .toList();
    }

    public List<Alarm> alarms() {
        List<Alarm> active = new ArrayList<>();
        for (AlarmKind kind : AlarmKind.values()) {
            Raised alarm = alarms[kind.ordinal()];
            if (isActive(alarm, wallClock.getAsLong())) {
                active.add(new Alarm(
                        kind.label(),
                        kind.summary(),
                        alarm.count,
                        Instant.ofEpochMilli(alarm.first).toString(),
                        Instant.ofEpochMilli(alarm.last).toString(),
                        alarm.samples.samples()));
            }
        }
        return active;
    }
}
