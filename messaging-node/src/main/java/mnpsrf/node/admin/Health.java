package mnpsrf.node.admin;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.exchange.Senders;
import mnpsrf.node.npdb.Applier;
import mnpsrf.node.pki.Chains;
import mnpsrf.node.status.Affected;
import mnpsrf.node.status.Alarms.Alarm;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.status.Alarms.Topic;
import mnpsrf.node.store.Partners;
import mnpsrf.node.store.Partners.Status;
import mnpsrf.node.store.Stored;

/** The alarms. Conditions are worked out from the store, so they outlive a restart as their causes do. */
public record Health(Context node, Senders senders, Applier applier) {
    private static final Duration OUTDATED_FOR = Duration.ofHours(1);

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
            Stored head = node.database.read(sql -> sql.messages().head(party)).orElse(null);
            if (head != null && head.detail() != null) {
                present.put(
                        new Topic(Kind.QUEUE_HELD, party),
                        party + " answers message " + head.id() + " with " + head.detail() + "; queued: "
                                + entry.queued());
            }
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
        Affected setAside = node.database.read(sql -> sql.changes().setAside());
        if (setAside.count() > 0) {
            present.put(
                    new Topic(Kind.CHANGE_SET_ASIDE, ""),
                    "not made in the NPDB, or in doubt: " + setAside.text() + ". See srf node set-aside");
        }
        Affected outdated = node.database.read(
                sql -> sql.changes().outdatedAfter(node.clock.now().minus(OUTDATED_FOR)));
        if (outdated.count() > 0) {
            present.put(
                    new Topic(Kind.CHANGE_OUTDATED, ""),
                    "not made in the NPDB, which has a newer port: " + outdated.text() + ". See srf node show ID");
        }
    }

    Stream<X509Certificate> certificates() {
        node.signers.keySet().retainAll(node.config().partners().keySet());
        return Stream.concat(node.setup().certificates(), node.signers.values().stream());
    }
}
