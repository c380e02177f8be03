package mnpsrf.node.admin;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import mnpsrf.node.context.Context;
import mnpsrf.node.http.Reply;
import mnpsrf.node.pki.Chains;
import mnpsrf.node.status.Counters.Counter;
import mnpsrf.node.store.Changes;

/** What /metrics answers. */
record Metrics(Context node, Health health, Waiters waiters) {
    Reply scrape() throws IOException {
        MetricSnapshots.Builder all = MetricSnapshots.builder();
        for (Counter counter : Counter.values()) {
            CounterSnapshot.Builder series =
                    CounterSnapshot.builder().name(counter.metric).help(counter.help);
            node.counters.forEach(
                    counter,
                    (values, count) -> series.dataPoint(new CounterDataPointSnapshot(
                            (double) count, Labels.of(counter.labels(), values), null, 0)));
            all.metricSnapshot(series.build());
        }
        Map<Labels, Long> ready = new HashMap<>();
        Map<Labels, Long> queued = new HashMap<>();
        for (Views.Partner partner : new Views(node, health.senders()).partners()) {
            ready.put(Labels.of("partner", partner.partyId()), partner.reason() == null ? 1L : 0L);
            queued.put(Labels.of("partner", partner.partyId()), partner.queued());
        }
        Map<Labels, Long> alarms = new HashMap<>();
        health.alarms().forEach(alarm -> alarms.merge(Labels.of("kind", alarm.kind()), 1L, Long::sum));
        Map<Labels, Long> expiry = new HashMap<>();
        health.certificates()
                .forEach(each -> expiry.merge(
                        Labels.of("subject", Chains.name(each)),
                        each.getNotAfter().toInstant().getEpochSecond(),
                        Math::min));
        long pending = node.database.read(sql -> sql.changes().count(Changes.PENDING));
        all.metricSnapshot(gauge("srf_node_partner_ready", "1 while the partner is Ready.", ready))
                .metricSnapshot(gauge("srf_node_queued", "Messages that wait for the partner.", queued))
                .metricSnapshot(gauge(
                        "srf_node_pending_changes", "Changes that wait for the relay.", Map.of(Labels.EMPTY, pending)))
                .metricSnapshot(
                        gauge("srf_node_certificate_expiry_seconds", "When a certificate ends, since 1970.", expiry))
                .metricSnapshot(
                        gauge("srf_node_waiting_reads", "Requests that wait for news.", Map.of(Labels.EMPTY, (long)
                                waiters.count())))
                .metricSnapshot(gauge("srf_alarms", "Active alarms, by kind.", alarms));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, all.build());
        return new Reply(200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }

    private static GaugeSnapshot gauge(String name, String help, Map<Labels, Long> values) {
        GaugeSnapshot.Builder series = GaugeSnapshot.builder().name(name).help(help);
        values.forEach(
                (labels, value) -> series.dataPoint(new GaugeDataPointSnapshot(value.doubleValue(), labels, null)));
        return series.build();
    }
}
