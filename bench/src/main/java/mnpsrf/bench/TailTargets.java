package mnpsrf.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.bench.process.Child;
import mnpsrf.bench.process.Heap;
import mnpsrf.bench.process.Installation;
import mnpsrf.bench.process.Pauses;
import org.HdrHistogram.Histogram;

/**
 * Measures the relay's tail while its NPDB changes. The forwarder runs beside it and takes turns with it, so both have the
 * same neighbour on the same cores, and the ratio shows what the relay adds.
 */
record TailTargets(Testbed testbed, Placement placement, Targets.Plan plan, Consumer<Targets.Row> rows) {
    private static final Duration LONGEST_IMPORT = Duration.ofMinutes(30);
    private static final Duration JVM_START = Duration.ofSeconds(4);

    private interface Disturbance {
        /** Returns the latencies of the relay and of the forwarder. */
        List<Histogram> measure(Turns both, Pauses pauses) throws IOException, InterruptedException;
    }

    void underChanges() throws IOException, InterruptedException {
        Installation relay = testbed.changeable(plan.numbers());
        compare(relay, "under_changes", (both, pauses) -> {
            // The API has to warm up too, at both ends.
            Instant from = Instant.now().plus(JVM_START).plus(plan.warmUp());
            Instant until = from.plus(plan.time().multipliedBy(2));
            Child work = placement.apart(() -> testbed.startChanges(relay, plan.changeRate(), from, until));
            try (Heap heap = new Heap(both.trials().get(0).child())) {
                heap.read();
                pace(both, LONGEST_IMPORT, () -> Instant.now().isAfter(from) || work.hasEnded());
                Heap.Reading before = heap.read();
                Instant start = Instant.now();
                pauses.take();
                List<Histogram> latencies =
                        pace(both, LONGEST_IMPORT, () -> Instant.now().isAfter(until) || work.hasEnded());
                work.awaitSuccess();
                double achieved = Double.parseDouble(work.lastLine());
                double share = achieved / plan.changeRate();
                double bytes = heap.read().since(before).total()
                        / (achieved * Math.max(1, Duration.between(start, until).toMillis()) / 1e3);
                rows.accept(Targets.Row.atLeast(
                        "changes_achieved",
                        share,
                        0.95,
                        String.format(
                                Locale.ROOT,
                                "%,.0f a second of %,d, which allocate %,.0f bytes each",
                                achieved,
                                plan.changeRate(),
                                bytes)));
                return latencies;
            }
        });
    }

    void duringImport() throws IOException, InterruptedException {
        Installation relay = testbed.changeable(plan.numbers());
        Path snapshot = relay.writeSnapshot(plan.numbers());
        compare(relay, "during_import", (both, pauses) -> {
            long before = generation(relay);
            pauses.take();
            Child work = placement.apart(() -> relay.startImport(snapshot));
            List<Histogram> latencies = pace(both, LONGEST_IMPORT, work::hasEnded);
            work.awaitSuccess();
            if (generation(relay) == before) {
                throw new IOException("the import made no new generation" + work.lastWords());
            }
            return latencies;
        });
    }

    private void compare(Installation relay, String name, Disturbance disturbance)
            throws IOException, InterruptedException {
        Pauses pauses = relay.withSmallHeap().withPauses();
        testbed.with(
                relay,
                plan.job(),
                plan.numbers(),
                ours -> testbed.with(Contender.FLOOR, plan.job(), plan.numbers(), floor -> {
                    Turns both = new Turns(List.of(ours, floor));
                    both.trials().forEach(trial -> trial.sender().sleeping());
                    both.warmUp(plan.warmUp());
                    both.settle(plan.tailRate(), plan.warmUp());
                    List<Histogram> quiet = pace(both, plan.time().dividedBy(2), () -> false);
                    List<Histogram> disturbed = disturbance.measure(both, pauses);
                    report(name, quiet, disturbed, pauses.take());
                    return true;
                }));
    }

    private List<Histogram> pace(Turns both, Duration time, BooleanSupplier done) throws IOException {
        return placement.withTraffic(() -> both.paced(plan.tailRate(), time, done)).stream()
                .map(CurvePoint::latencies)
                .toList();
    }

    private void report(String name, List<Histogram> quiet, List<Histogram> disturbed, DoubleSummaryStatistics pauses) {
        double ours = Latencies.micros(disturbed.get(0), 99);
        double floor = Latencies.micros(disturbed.get(1), 99);
        rows.accept(new Targets.Row(
                "p99_" + name,
                ours / floor,
                "at most 2.0",
                ours <= 2 * floor,
                String.format(
                        Locale.ROOT,
                        "%,.0f us against the forwarder's %,.0f us; undisturbed, %,.0f us and %,.0f us",
                        ours,
                        floor,
                        Latencies.micros(quiet.get(0), 99),
                        Latencies.micros(quiet.get(1), 99))));
        double longest = Math.max(0, pauses.getMax());
        rows.accept(new Targets.Row(
                "pause_ms_" + name,
                longest,
                "at most 5",
                longest <= 5,
                String.format(
                        Locale.ROOT,
                        "the longest of %d, which took %.1f ms in all",
                        pauses.getCount(),
                        pauses.getSum())));
    }

    private static long generation(Installation relay) throws IOException {
        return AdminClient.require(relay.data())
                .get("/v1/npdb", JsonNode.class)
                .path("generation")
                .asLong();
    }
}
