package mnpsrf.node.pki;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mnpsrf.config.node.NodeConfig.Crls;
import mnpsrf.config.node.NodeConfig.WhenStale;
import mnpsrf.node.status.NodeClock;

/** The last good CRL from each source. Any thread may call. */
public final class Revocations {
    /** For a list that does not say when the next is due. CAs publish daily. */
    private static final Duration ASSUMED_LIFE = Duration.ofDays(2);

    private static final String DELTA_INDICATOR = "2.5.29.27";
    private static final int CRL_SIGN = 6;

    /** The certificate may well be good: the lack is ours, or the CA's. */
    public static final class StaleException extends CertificateException {
        private static final long serialVersionUID = 1;

        StaleException(X509Certificate issuer) {
            super("there is no current CRL of " + Chains.name(issuer));
        }
    }

    private record Held(X509CRL list, Map<X509Certificate, Boolean> signedBy) {
        boolean names(X509Certificate issuer) {
            return list.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
        }

        boolean isFrom(X509Certificate issuer) {
            return names(issuer) && signedBy.computeIfAbsent(issuer, this::verify);
        }

        private boolean verify(X509Certificate issuer) {
            try {
                list.verify(issuer.getPublicKey());
                return issuer.getKeyUsage() == null || issuer.getKeyUsage()[CRL_SIGN];
            } catch (GeneralSecurityException e) {
                return false;
            }
        }

        Instant due() {
            return list.getNextUpdate() == null
                    ? list.getThisUpdate().toInstant().plus(ASSUMED_LIFE)
                    : list.getNextUpdate().toInstant();
        }

        boolean forged() {
            return !signedBy.isEmpty() && !signedBy.containsValue(true);
        }
    }

    private final Crls settings;
    private final NodeClock clock;
    private final Map<URI, Held> held = new ConcurrentHashMap<>();
    private final Map<URI, String> failures = new ConcurrentHashMap<>();
    /** The trusted CAs, and the intermediate ones of chains that led to them. */
    private final Set<X509Certificate> issuers = ConcurrentHashMap.newKeySet();

    public Revocations(Crls settings, List<X509Certificate> cas, NodeClock clock) {
        this.settings = settings;
        this.clock = clock;
        issuers.addAll(cas);
    }

    /** Takes a list in DER or PEM, unless it is forged or older than the one held, which then stays. */
    public synchronized void offer(URI source, byte[] encoded) throws GeneralSecurityException {
        var lists = CertificateFactory.getInstance("X.509").generateCRLs(new ByteArrayInputStream(encoded));
        if (lists.size() != 1) {
            throw new GeneralSecurityException("it holds " + lists.size() + " CRLs, and a source must have one");
        }
        X509CRL list = (X509CRL) lists.iterator().next();
        Held offered = new Held(list, new ConcurrentHashMap<>());
        boolean verified = issuers.stream().anyMatch(offered::isFrom);
        Held before = held.get(source);
        boolean hadVerified = before != null && issuers.stream().anyMatch(before::isFrom);
        if (list.getExtensionValue(DELTA_INDICATOR) != null) {
            throw new GeneralSecurityException("it is a delta CRL, and only full ones are read");
        }
        if (offered.forged() || (hadVerified && !verified)) {
            throw new GeneralSecurityException("it is not signed by a known CA that may sign CRLs");
        }
        if (before != null
                && hadVerified
                && list.getThisUpdate()
                        .toInstant()
                        .isBefore(before.list.getThisUpdate().toInstant())) {
            throw new GeneralSecurityException("it is older than the list that we hold");
        }
        held.put(source, offered);
        failures.remove(source);
    }

    public void failed(URI source, String reason) {
        failures.put(source, reason);
    }

    void check(X509Certificate certificate, X509Certificate issuer) throws CertificateException {
        issuers.add(issuer);
        boolean covered = false;
        boolean current = false;
        boolean missing = held.size() < settings.sources().size();
        for (Held each : held.values()) {
            if (each.isFrom(issuer)) {
                if (each.list.isRevoked(certificate)) {
                    throw new CertificateException(Chains.name(certificate) + " is revoked");
                }
                covered = true;
                current |= clock.now().isBefore(each.due());
            }
            missing |= each.forged();
        }
        // A source that has given nothing yet might be this issuer's.
        if (settings.whenStale() == WhenStale.REFUSE && !current && (covered || missing)) {
            throw new StaleException(issuer);
        }
    }

    /** Sooner than the setting if a list falls due or a source has failed, but then no sooner than the pause. */
    public long millisToRefresh(long pause) {
        long now = clock.now().toEpochMilli();
        long untilDue = held.values().stream()
                .mapToLong(each -> each.due().toEpochMilli() - now - pause)
                .min()
                .orElse(Long.MAX_VALUE);
        return Math.min(settings.refresh().toMillis(), failures.isEmpty() ? Math.max(pause, untilDue) : pause);
    }

    /** The sources that have no current list, and why. */
    public Map<URI, String> stale() {
        Map<URI, String> stale = new LinkedHashMap<>();
        for (URI source : settings.sources()) {
            Held list = held.get(source);
            String why = failures.containsKey(source) ? ": " + failures.get(source) : "";
            if (list == null || list.forged()) {
                stale.put(source, "there is no usable CRL from " + source + why);
            } else if (!clock.now().isBefore(list.due())) {
                stale.put(source, "the CRL from " + source + " was to be replaced by " + list.due() + why);
            }
        }
        return stale;
    }
}
