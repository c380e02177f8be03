package mnpsrf.node.pki;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import mnpsrf.config.node.Subject;
import mnpsrf.node.status.NodeClock;

/** Decides whether a certificate is good now (G573.2, 5.4). Any thread may call. */
public final class Trust {
    private static final Set<String> MAY_BE_CRITICAL = Set.of("2.5.29.15", "2.5.29.19");
    private static final int MAX_REMEMBERED = 2_000;
    private static final int DIGITAL_SIGNATURE = 0;
    private static final int NON_REPUDIATION = 1;
    private static final int KEY_ENCIPHERMENT = 2;
    private static final int KEY_CERT_SIGN = 5;

    /** Extended key usage plays no part: one certificate may serve as server, client and signer. */
    public enum Use {
        SIGNING,
        TLS_CLIENT,
        TLS_SERVER
    }

    /** A chain from its leaf to a trusted CA. If it is weak, only the 2009 profile admits it. */
    public record Trusted(List<X509Certificate> chain, Subject subject, boolean weak) {
        public String name() {
            return Chains.name(chain.get(0));
        }
    }

    private final List<X509Certificate> cas;
    private final Revocations revocations;
    private final NodeClock clock;
    /** What does not change with time is worked out once for a set of certificates. */
    private final Map<List<X509Certificate>, Trusted> known = new ConcurrentHashMap<>();

    public Trust(List<X509Certificate> cas, Revocations revocations, NodeClock clock) {
        this.cas = List.copyOf(cas);
        this.revocations = revocations;
        this.clock = clock;
    }

    public List<X509Certificate> cas() {
        return cas;
    }

    /** The first certificate is the one in question. The others may be in any order. */
    public Trusted check(List<X509Certificate> presented, Use use) throws CertificateException {
        if (presented.isEmpty() || presented.size() > Chains.MAX_CERTIFICATES) {
            throw new CertificateException("a chain has 1 to " + Chains.MAX_CERTIFICATES + " certificates");
        }
        Instant now = clock.now();
        Trusted trusted = known.get(presented);
        if (trusted == null) {
            trusted = validate(presented, now);
            if (known.size() >= MAX_REMEMBERED) {
                known.clear();
            }
            known.put(presented, trusted);
        }
        requireInDate(trusted.chain, now);
        requireUsage(trusted, use);
        for (int i = 0; i + 1 < trusted.chain.size(); i++) {
            revocations.check(trusted.chain.get(i), trusted.chain.get(i + 1));
        }
        return trusted;
    }

    private Trusted validate(List<X509Certificate> presented, Instant now) throws CertificateException {
        X509Certificate leaf = presented.get(0);
        List<X509Certificate> chain = Chains.climb(leaf, presented, cas);
        X509Certificate top = chain.get(chain.size() - 1);
        if (chain.size() < 2 || !cas.contains(top)) {
            throw new CertificateException(Chains.name(leaf) + " does not chain to a trusted CA: it leads to "
                    + top.getIssuerX500Principal().getName());
        }
        requireInDate(chain, now);
        List<X509Certificate> issued = chain.subList(0, chain.size() - 1);
        for (X509Certificate each : issued) {
            Set<String> critical = each.getCriticalExtensionOIDs();
            if (critical != null && !MAY_BE_CRITICAL.containsAll(critical)) {
                throw new CertificateException(
                        Chains.name(each) + " has a critical extension other than key usage and basic constraints");
            }
        }
        // PKIX takes an anchor's word for everything, so its own constraints are ours to respect.
        boolean[] usage = top.getKeyUsage();
        if ((top.getVersion() >= 3 && top.getBasicConstraints() < issued.size() - 1)
                || (usage != null && !usage[KEY_CERT_SIGN])) {
            throw new CertificateException(
                    "the constraints of " + Chains.name(top) + " do not let it issue this chain");
        }
        try {
            PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(top, null)));
            parameters.setRevocationEnabled(false);
            parameters.setDate(Date.from(now));
            CertPathValidator.getInstance("PKIX")
                    .validate(CertificateFactory.getInstance("X.509").generateCertPath(issued), parameters);
            return new Trusted(chain, Chains.subject(leaf), Chains.weak(chain));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new CertificateException("the chain of " + Chains.name(leaf) + " is not valid: " + e.getMessage(), e);
        }
    }

    static void requireInDate(List<X509Certificate> chain, Instant now) throws CertificateException {
        for (X509Certificate each : chain) {
            Instant from = each.getNotBefore().toInstant();
            Instant until = each.getNotAfter().toInstant();
            if (now.isBefore(from) || now.isAfter(until)) {
                throw new CertificateException(Chains.name(each)
                        + (now.isAfter(until) ? " expired at " + until : " is not valid until " + from));
            }
        }
    }

    private static void requireUsage(Trusted trusted, Use use) throws CertificateException {
        boolean[] usage = trusted.chain.get(0).getKeyUsage();
        boolean allowed = usage == null
                || usage[DIGITAL_SIGNATURE]
                || (use == Use.SIGNING && usage[NON_REPUDIATION])
                || (use == Use.TLS_SERVER && usage[KEY_ENCIPHERMENT]);
        if (!allowed) {
            throw new CertificateException("the key usage of " + trusted.name() + " does not allow signatures");
        }
    }
}
