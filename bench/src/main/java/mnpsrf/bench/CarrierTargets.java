package mnpsrf.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import mnpsrf.bench.load.ManyCarriers;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Heap;
import mnpsrf.bench.process.Installation;
import org.HdrHistogram.Histogram;

/** Measures a relay with many countries, networks and ranges against one with three networks. */
record CarrierTargets(Testbed testbed, Targets.Plan plan, Consumer<Targets.Row> rows) {
    private static final Duration LONGEST_RELOAD = Duration.ofMinutes(2);

    void measure(ManyCarriers many) throws IOException, InterruptedException {
        // Both have the same heap, since its size bears on the cost of the collector's barriers.
        Installation plain = testbed.first(plan.numbers()).withSmallHeap();
        Installation relay = testbed.second(plan.numbers()).withSmallHeap();
        double start = secondsOfCheck(relay);
        double tenth = secondsOfCheck(relay.with(new ManyCarriers(many.ranges() / 10)));
        double whole = secondsOfCheck(relay.with(many));
        rows.accept(new Targets.Row(
                "check_seconds",
                whole,
                "under 10",
                whole < 10,
                String.format(
                        Locale.ROOT,
                        "%,d countries, %,d networks, %,d ranges; %.1f s at a tenth, %.1f s with three networks",
                        many.countries(),
                        many.networks(),
                        many.ranges(),
                        tenth,
                        start)));
        testbed.with(
                relay,
                plan.job(),
                plan.numbers(),
                large -> testbed.with(plain, plan.job(), plan.numbers(), usual -> {
                    compareRates(new Turns(List.of(large, usual)));
                    countAllocation(large);
                    reload(relay, large);
                    return true;
                }));
    }

    private static double secondsOfCheck(Installation relay) throws IOException, InterruptedException {
        long start = System.nanoTime();
        relay.command("check").awaitSuccess();
        return (System.nanoTime() - start) / 1e9;
    }

    private void compareRates(Turns turns) throws IOException {
        turns.warmUp(plan.warmUp());
        List<Turns.Rate> both = turns.rates(plan.time());
        double ratio = both.get(0).perSecond() / both.get(1).perSecond();
        rows.accept(Targets.Row.atLeast(
                "rate_with_carriers",
                ratio,
                0.9,
                String.format(
                        Locale.ROOT,
                        "%,.0f a second, and %,.0f with three networks",
                        both.get(0).perSecond(),
                        both.get(1).perSecond())));
    }

    private void countAllocation(Trial trial) throws IOException {
        try (Heap heap = new Heap(trial.child())) {
            // The first reading loads classes in the relay.
            heap.read();
            Heap.Reading before = heap.read();
            long messages = trial.sender().saturate(plan.time());
            Heap.Reading added = heap.read().since(before);
            double each = (double) added.total() / messages;
            rows.accept(new Targets.Row(
                    "carriers_bytes",
                    each,
                    "under 1",
                    each < 1,
                    String.format(Locale.ROOT, "for each of %,d messages; by thread: %s", messages, added.bytes())));
        }
    }

    /** A reply that is lost or wrong ends the run. */
    private void reload(Installation relay, Trial trial) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Child work = relay.command("reload");
        Histogram latencies = trial.sender().pace(plan.rate(), LONGEST_RELOAD, work::hasEnded);
        work.awaitSuccess();
        double millis = Latencies.micros(latencies, 100) / 1e3;
        rows.accept(new Targets.Row(
                "reload_longest_ms",
                millis,
                "under 1000",
                millis < 1000,
                String.format(
                        Locale.ROOT,
                        "all %,d messages answered in the %.1f s of a reload",
                        latencies.getTotalCount(),
                        (System.nanoTime() - start) / 1e9)));
    }
}
