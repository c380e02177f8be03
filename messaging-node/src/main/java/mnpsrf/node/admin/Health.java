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
import java.security.cert.X509Certificate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mnpsrf.node.Context;
import mnpsrf.node.Setup;
import mnpsrf.node.exchange.Senders;
import mnpsrf.node.http.Reply;
import mnpsrf.node.npdb.Applier;
import mnpsrf.node.pki.Chains;
import mnpsrf.node.status.Alarms.Alarm;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.status.Alarms.Topic;
import mnpsrf.node.status.Counters.Counter;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Partners;
import mnpsrf.node.store.Partners.Status;

/** Alarms and metrics. Conditions are worked out from the store, so they outlive a restart as their causes do. */
public record Health(Context node, Senders senders, Applier applier) {

    public synchronized List<Alarm> alarms() {
        Map<Topic, String> present = new LinkedHashMap<>();
        Setup setup = node.setup();
        certificates()
                .forEach(certificate -> setup.expiryWarning(certificate, node.clock.now())
                        .ifPresent(warning ->
                                present.put(new Topic(Kind.CERTIFICATE_EXPIRING, Chains.name(certificate)), warning)));
        setup.credentials()
                .revocations()
                .stale()
                .forEach((source, why) -> present.put(new Topic(Kind.CRL_STALE, source.toString()), why));
        String relay = applier.failure();
        if (relay != null) {
            present.put(new Topic(Kind.NPDB_UNREACHABLE, ""), relay);
        }
        String disk = node.database.failure();
        try {
            addStored(present);
        } catch (IOException e) {
            disk = e.getMessage();
        }
        if (disk != null) {
            present.put(new Topic(Kind.STORE_FAILURE, ""), disk);
        }
        node.alarms.conditions(present);
        return node.alarms.active();
    }

    private void addStored(Map<Topic, String> present) throws IOException {
        for (Partners.Entry entry : node.database.read(sql -> sql.partners().all())) {
            String party = entry.party();
            if (!node.config().partners().containsKey(party)) {
                if (entry.queued() > 0) {
                    present.put(
                            new Topic(Kind.PARTNER_UNKNOWN, party),
                            "messages wait for " + party + ", which is no longer a partner: " + entry.queued());
                }
            } else if (entry.status() != Status.READY) {
                String failure = senders.contact(party).lastFailure();
                present.put(
                        new Topic(Kind.PARTNER_INACTIVE, party),
                        party + (entry.status() == Status.INACTIVE ? " sent NodeInactive" : " gave no acknowledgment")
                                + (failure == null ? "" : " (" + failure + ")") + "; queued: " + entry.queued());
            }
        }
        long rejected = node.database.read(sql -> sql.messages().rejected());
        if (rejected > 0) {
            present.put(
                    new Topic(Kind.MESSAGE_REJECTED, ""),
                    "rejected by partners: " + rejected + ". See srf node set-aside");
        }
        long setAside = node.database.read(sql -> sql.changes().count(Changes.SET_ASIDE));
        if (setAside > 0) {
            present.put(
                    new Topic(Kind.CHANGE_SET_ASIDE, ""),
                    "not made in the NPDB: " + setAside + ". See srf node set-aside");
        }
    }

    private Stream<X509Certificate> certificates() {
        node.signers.keySet().retainAll(node.config().partners().keySet());
        return Stream.concat(node.setup().credentials().certificates(), node.signers.values().stream());
    }

    Reply metrics() throws IOException {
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
        for (Views.Partner partner : new Views(node, senders).partners()) {
            ready.put(Labels.of("partner", partner.partyId()), partner.reason() == null ? 1L : 0L);
            queued.put(Labels.of("partner", partner.partyId()), partner.queued());
        }
        Map<Labels, Long> alarms = new HashMap<>();
        alarms().forEach(alarm -> alarms.merge(Labels.of("kind", alarm.kind()), 1L, Long::sum));
        Map<Labels, Long> expiry = new HashMap<>();
        certificates()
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
