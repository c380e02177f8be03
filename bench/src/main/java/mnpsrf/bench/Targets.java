package mnpsrf.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import mnpsrf.bench.Testbed.Entrant;
import mnpsrf.bench.load.Association;
import mnpsrf.bench.load.Job;
import mnpsrf.bench.load.ManyCarriers;
import mnpsrf.bench.load.Numbers;
import mnpsrf.bench.load.Subscriber;
import mnpsrf.bench.load.Transport;
import mnpsrf.bench.process.Heap;
import mnpsrf.bench.process.Installation;
import org.HdrHistogram.Histogram;

/** Measures the targets that the comparison leaves out. Each is held against a figure of the same run. */
final class Targets {
    private static final int LAUNCHES = 7;

    /** In the order in which they run: those that change the NPDB come last. */
    enum Name {
        LATENCY,
        START,
        IDLE,
        SOAK,
        SCTP,
        SCALE,
        CARRIERS,
        REALISTIC,
        EDIT,
        EVENTS,
        COMMANDS,
        CHANGES,
        IMPORT
    }

    record Plan(
            Job job,
            Numbers numbers,
            Numbers large,
            ManyCarriers carriers,
            int rate,
            int tailRate,
            int changeRate,
            Duration warmUp,
            Duration time,
            Duration idle,
            Duration soak) {}

    /** A figure and its bound, with what it was worked out from. */
    record Row(String name, double value, String bound, boolean met, String detail) {
        static Row atLeast(String name, double value, double least, String detail) {
            return new Row(name, value, "at least " + least, value >= least, detail);
        }
    }

    private final Testbed testbed;
    private final Placement placement;
    private final Plan plan;
    private final Consumer<Row> rows;

    Targets(Testbed testbed, Placement placement, Plan plan, Consumer<Row> rows) {
        this.testbed = testbed;
        this.placement = placement;
        this.plan = plan;
        this.rows = rows;
    }

    void measure(Name target) throws IOException, InterruptedException {
        switch (target) {
            case LATENCY -> latency();
            case START -> start();
            case IDLE -> rows.accept(testbed.with(Contender.SRF, plan.job, plan.numbers, this::idle));
            case SOAK ->
                testbed.with(Contender.SRF, plan.job, plan.numbers, this::soak).forEach(rows);
            case SCTP -> sctp();
            case SCALE -> scale();
            case CARRIERS -> new CarrierTargets(testbed, plan, rows).measure(plan.carriers);
            case REALISTIC -> jobAgainst(Job.REALISTIC, Job.MIXED);
            case EDIT -> {
                jobAgainst(Job.EDIT, Job.RELAY);
                rows.accept(testbed.with(Contender.SRF, Job.EDIT, plan.numbers, this::editAllocation));
            }
            case EVENTS -> new EventTargets(testbed, plan, rows).measure();
            case COMMANDS -> commands();
            case CHANGES -> new TailTargets(testbed, placement, plan, rows).underChanges();
            case IMPORT -> new TailTargets(testbed, placement, plan, rows).duringImport();
        }
    }

    private void latency() throws IOException, InterruptedException {
        List<Histogram> both = testbed.compare(
                List.of(new Entrant(Contender.SRF, plan.numbers), new Entrant(Contender.FLOOR, plan.numbers)),
                plan.job,
                turns -> placement.withTraffic(() -> {
                    turns.warmUp(plan.warmUp);
                    turns.settle(plan.rate, plan.warmUp);
                    return turns.latencies(plan.rate, plan.time);
                }));
        tail("p99_to_floor", both.get(0), both.get(1), 99, 1.5);
    }

    private Histogram undisturbed(Trial trial) throws IOException {
        return placement.withTraffic(() -> {
            warmUp(trial);
            return trial.sender().pace(plan.rate, plan.time);
        });
    }

    private void warmUp(Trial trial) throws IOException {
        trial.warmUp(plan.warmUp);
        trial.settle(plan.rate, plan.warmUp);
    }

    /** The steady figure comes first, so that the sender is warm and only the relay is new. */
    private void start() throws IOException, InterruptedException {
        Histogram usual = testbed.with(Contender.SRF, plan.job, plan.numbers, this::undisturbed);
        Histogram first = testbed.with(
                Contender.SRF,
                plan.job,
                plan.numbers,
                trial -> placement.withTraffic(() -> trial.sender().pace(plan.rate, Duration.ofSeconds(1))));
        tail("first_second_p99", first, usual, 99, 5);
        tail("first_second_p999", first, usual, 99.9, 5);
    }

    private Row idle(Trial trial) throws IOException {
        trial.sender().pace(plan.rate, Duration.ofSeconds(1));
        trial.sender().idle(plan.warmUp.dividedBy(4));
        Duration before = trial.child().cpuTime();
        long start = System.nanoTime();
        trial.sender().idle(plan.idle);
        long used = trial.child().cpuTime().minus(before).toNanos();
        double passed = (double) (System.nanoTime() - start);
        double percent = 100 * (used / passed);
        return new Row(
                "idle_cpu_percent",
                percent,
                "under 2",
                percent < 2,
                format("%.0f ms in %.1f s", used / 1e6, passed / 1e9));
    }

    private List<Row> soak(Trial trial) throws IOException {
        try (Heap heap = new Heap(trial.child())) {
            // The first reading loads classes in the relay.
            heap.read();
            warmUp(trial);
            Heap.Reading before = heap.read();
            long messages = trial.sender().pace(plan.rate, plan.soak).getTotalCount();
            Heap.Reading added = heap.read().since(before);
            double each = (double) added.total() / messages;
            String detail = format("%,d bytes for %,d messages; by thread: %s", added.total(), messages, added.bytes());
            return List.of(
                    new Row("bytes_per_message", each, "under 1", each < 1, detail),
                    new Row(
                            "collections",
                            (double) added.collections(),
                            "none",
                            added.collections() == 0,
                            format("in %.1f s", plan.soak.toMillis() / 1e3)));
        }
    }

    /** The I/O thread's, less what it allocates when idle: an emulated machine is so slow that the timers would count. */
    private void sctp() throws IOException, InterruptedException {
        Association.openSctp().close();
        Testbed.Measurement<Double> bytes = trial -> {
            try (Heap heap = new Heap(trial.child())) {
                heap.read();
                trial.warmUp(plan.warmUp);
                Heap.Reading before = heap.read();
                long start = System.nanoTime();
                long messages = trial.sender().saturate(plan.time);
                Heap.Reading after = heap.read();
                trial.sender().idle(Duration.ofNanos(System.nanoTime() - start));
                long idle = heap.read().since(after).ofThreads("io");
                // The timers may run more often while it is idle.
                return (double) Math.max(0, after.since(before).ofThreads("io") - idle) / messages;
            }
        };
        double relay = testbed.with(Transport.SCTP, Contender.SRF, plan.job, plan.numbers, bytes);
        double forced = testbed.with(Transport.SCTP, Contender.FLOOR, plan.job, plan.numbers, bytes);
        String detail = format("%.1f bytes a message, and %.1f in the echo", relay, forced);
        rows.accept(new Row("sctp_bytes", relay, "under 1", relay < 1, detail));
        rows.accept(new Row("sctp_extra_bytes", relay - forced, "under 1", relay - forced < 1, detail));
    }

    private void scale() throws IOException, InterruptedException {
        List<Turns.Rate> both = testbed.compare(
                List.of(new Entrant(Contender.SRF, plan.large), new Entrant(Contender.SRF, plan.numbers)),
                plan.job,
                turns -> {
                    turns.warmUp(plan.warmUp);
                    return turns.rates(plan.time);
                });
        double large = both.get(0).perSecond();
        double usual = both.get(1).perSecond();
        String detail = format(
                "%,.0f a second at %,d numbers, %,.0f at %,d", large, plan.large.count(), usual, plan.numbers.count());
        rows.accept(Row.atLeast("rate_at_scale", large / usual, 0.8, detail));
    }

    private Row editAllocation(Trial trial) throws IOException {
        trial.warmUp(plan.warmUp);
        try (Heap heap = new Heap(trial.child())) {
            Heap.Reading before = heap.read();
            long messages = new Turns(List.of(trial)).rates(plan.time).get(0).messages();
            double bytes = (double) heap.read().since(before).total() / (double) messages;
            return new Row(
                    "edit_bytes_per_message",
                    bytes,
                    "under 1",
                    bytes < 1,
                    format("over %,d messages, by all threads", messages));
        }
    }

    private void jobAgainst(Job job, Job usual) throws IOException, InterruptedException {
        Installation first = testbed.first(plan.numbers);
        Installation second = testbed.second(plan.numbers);
        List<Turns.Rate> both = testbed.with(
                first,
                job,
                plan.numbers,
                measured -> testbed.with(second, usual, plan.numbers, baseline -> {
                    Turns turns = new Turns(List.of(measured, baseline));
                    turns.warmUp(plan.warmUp);
                    return turns.rates(plan.time);
                }));
        double ratio = both.get(0).perSecond() / both.get(1).perSecond();
        rows.accept(Row.atLeast(
                job.label() + "_to_" + usual.label(),
                ratio,
                0.7,
                format(
                        "%,.0f a second against %,.0f; %,.0f ns of CPU each against %,.0f",
                        both.get(0).perSecond(),
                        both.get(1).perSecond(),
                        both.get(0).cpuNanosPerMessage(),
                        both.get(1).cpuNanosPerMessage())));
    }

    /** At a running relay, against the same commands on a JVM with nothing done for a quick start. */
    private void commands() throws IOException, InterruptedException {
        Installation relay = testbed.first(plan.numbers);
        Subscriber ported = new Subscriber();
        plan.numbers.get(0, true, ported);
        testbed.with(relay, plan.job, plan.numbers, trial -> {
            launches(relay, "lookup_start", "npdb", "lookup", ported.msisdn());
            launches(relay, "explain_start", "explain", ported.msisdn());
            return true;
        });
    }

    private void launches(Installation relay, String name, String... words) throws IOException, InterruptedException {
        double[][] seconds = new double[2][LAUNCHES];
        for (int i = 0; i < LAUNCHES; i++) {
            for (int plain = 0; plain < 2; plain++) {
                long start = System.nanoTime();
                relay.command(plain == 0 ? Map.of() : Map.of("SRF_QUICK_START", "off"), words)
                        .awaitSuccess();
                seconds[plain][i] = (System.nanoTime() - start) / 1e9;
            }
        }
        Arrays.sort(seconds[0]);
        Arrays.sort(seconds[1]);
        double quick = seconds[0][LAUNCHES / 2];
        double plain = seconds[1][LAUNCHES / 2];
        rows.accept(new Row(
                name, quick / plain, "at most 0.5", quick <= plain / 2, format("%.2f s against %.2f s", quick, plain)));
    }

    private void tail(String name, Histogram measured, Histogram base, double percentile, double most) {
        double micros = Latencies.micros(measured, percentile);
        double baseMicros = Latencies.micros(base, percentile);
        double ratio = micros / baseMicros;
        rows.accept(new Row(
                name,
                ratio,
                "at most " + most,
                ratio <= most,
                format("%,.1f us against %,.1f us", micros, baseMicros)));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
