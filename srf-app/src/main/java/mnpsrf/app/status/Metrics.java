package mnpsrf.app.status;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.ClassicHistogramBuckets;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.HistogramSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mnpsrf.app.admin.MemoryBudget;
import mnpsrf.npdb.replica.ReplicationStatus;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.portability.status.Alarm;
import mnpsrf.portability.status.Meter;
import mnpsrf.portability.status.ProcessingTimes;
import mnpsrf.portability.status.Status;
import mnpsrf.provisioning.feed.FeedState;

/** The relay's state in Prometheus's text format. No label holds a subscriber's number. */
@SuppressWarnings("LongDoubleConversion") // Prometheus has only doubles.
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private Metrics() {}

    static void write(Monitored relay, OutputStream out) throws IOException {
        Status status = relay.status();
        CounterSnapshot.Builder messages = counter("srf_messages", "Messages by how they ended.");
        status.messages()
                .forEach(each -> add(
                        messages,
                        each.count(),
                        Labels.of(
                                "operation", each.operation(),
                                "class", each.numberClass(),
                                "outcome", each.outcome().label())));
        CounterSnapshot.Builder lookups = counter(
                "srf_looked_up_messages",
                "Messages whose number was looked up, by its country and by the network of ours that serves it.");
        status.lookups()
                .forEach(each -> add(
                        lookups,
                        each.count(),
                        Labels.of(
                                "country",
                                each.country(),
                                "own_network",
                                each.network(),
                                "outcome",
                                each.outcome().label())));
        CounterSnapshot.Builder between = counter(
                "srf_network_messages", "Messages by the network that sent them and the one that serves their number.");
        status.betweenNetworks()
                .forEach(each -> add(between, each.count(), Labels.of("from", each.from(), "to", each.to())));
        CounterSnapshot.Builder unserved =
                counter("srf_unserved_messages", "Messages returned, dropped or answered with an error, by reason.");
        status.reasons()
                .forEach(each -> add(
                        unserved,
                        each.count(),
                        Labels.of("reason", each.reason().label())));
        GaugeSnapshot.Builder alarms = gauge("srf_alarms", "Active alarms, by kind.");
        status.alarms().stream()
                .collect(Collectors.groupingBy(Alarm::kind, TreeMap::new, Collectors.counting()))
                .forEach((kind, count) -> add(alarms, count, Labels.of("kind", kind)));
        GaugeSnapshot.Builder build = gauge("srf_build_info", "Always 1. The labels give the versions.");
        add(
                build,
                1,
                Labels.of("version", Summary.VERSION, "java", Runtime.version().toString()));
        NpdbStatus npdb = relay.npdbStatus();
        GaugeSnapshot.Builder records = gauge("srf_npdb_records", "Records in the NPDB.");
        add(records, relay.npdbSize(), Labels.EMPTY);

        List<MetricSnapshot> all = new ArrayList<>(List.of(
                messages.build(),
                lookups.build(),
                between.build(),
                unserved.build(),
                build.build(),
                time("srf_npdb_last_import_timestamp_seconds", "When the last import ended.", npdb.importedMillis()),
                time("srf_npdb_last_change_timestamp_seconds", "When the records last changed.", npdb.changedMillis()),
                alarms.build(),
                processingTimes(status.processingTimes()),
                records.build()));
        status.meters().forEach(meter -> all.add(snapshot(meter)));
        all.addAll(files(relay));
        CounterSnapshot.Builder refused = counter("srf_memory_refusals", "Work that was refused for want of heap.");
        add(refused, MemoryBudget.REQUESTS.refused(), Labels.of("work", "request"));
        add(refused, MemoryBudget.JOBS.refused(), Labels.of("work", "job"));
        all.add(refused.build());
        relay.replication().ifPresent(replica -> all.addAll(replication(replica)));
        PrometheusTextFormatWriter.create().write(out, new MetricSnapshots(all));
    }

    private static MetricSnapshot snapshot(Meter meter) {
        if (meter.kind() == Meter.Kind.COUNTER) {
            CounterSnapshot.Builder counter = counter(meter.name(), meter.help());
            meter.points().forEach(point -> add(counter, point.value(), labels(point)));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge = gauge(meter.name(), meter.help());
        meter.points().forEach(point -> add(gauge, point.value(), labels(point)));
        return gauge.build();
    }

    private static Labels labels(Meter.Point point) {
        return Labels.of(point.labels().toArray(String[]::new));
    }

    private static List<MetricSnapshot> files(Monitored relay) {
        CounterSnapshot.Builder files = counter(
                "srf_npdb_files", "Snapshots, deltas and files of assignments that this relay took, by outcome.");
        relay.fileCounts().forEach((outcome, count) -> add(files, count, Labels.of("outcome", outcome)));
        GaugeSnapshot.Builder waiting =
                gauge("srf_feed_waiting_files", "Files in a feed's directory that are not yet taken.");
        GaugeSnapshot.Builder last =
                gauge("srf_feed_last_file_timestamp_seconds", "When a feed's last file was applied.");
        for (FeedState feed : relay.feeds()) {
            add(waiting, feed.waiting(), Labels.of("feed", feed.name()));
            if (feed.lastFile() != null) {
                add(last, Instant.parse(feed.lastFile()).getEpochSecond(), Labels.of("feed", feed.name()));
            }
        }
        return List.of(files.build(), waiting.build(), last.build());
    }

    private static List<MetricSnapshot> replication(ReplicationStatus replica) {
        return List.of(
                single("srf_replication_lag_records", "Records of the log that are not yet applied.", (double)
                        replica.lagRecords()),
                single(
                        "srf_replication_lag_seconds",
                        "How long the relay has been behind, or without Kafka.",
                        replica.lagSeconds()),
                single(
                        "srf_replication_current",
                        "1 while the relay follows the log and takes writes.",
                        replica.current() ? 1 : 0));
    }

    private static MetricSnapshot single(String name, String help, double value) {
        return gauge(name, help)
                .dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                        .value(value)
                        .build())
                .build();
    }

    private static HistogramSnapshot processingTimes(ProcessingTimes.Snapshot times) {
        return HistogramSnapshot.builder()
                .name("srf_processing_seconds")
                .help("From reading a message to queueing its result.")
                .dataPoint(HistogramSnapshot.HistogramDataPointSnapshot.builder()
                        .classicHistogramBuckets(ClassicHistogramBuckets.of(times.boundsInSeconds(), times.counts()))
                        .sum(times.sumInSeconds())
                        .build())
                .build();
    }

    private static CounterSnapshot.Builder counter(String name, String help) {
        return CounterSnapshot.builder().name(name).help(help);
    }

    /** A time that is not known has no sample, so that it cannot pass for 1970. */
    private static GaugeSnapshot time(String name, String help, long millis) {
        GaugeSnapshot.Builder gauge = gauge(name, help);
        if (millis != 0) {
            gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                    .value((double) millis / 1000)
                    .build());
        }
        return gauge.build();
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name(name).help(help);
    }

    private static void add(CounterSnapshot.Builder counter, double value, Labels labels) {
        counter.dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build());
    }

    private static void add(GaugeSnapshot.Builder gauge, double value, Labels labels) {
        gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value(value)
                .build());
    }
}
