package mnpsrf.node.pki;

import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mnpsrf.config.node.Subject;

/** Puts certificates in order, and tells what they are. It decides nothing about trust. */
public final class Chains {
    static final int MAX_CERTIFICATES = 16;
    static final Comparator<X509Certificate> BY_EXPIRY = Comparator.comparing(X509Certificate::getNotAfter);

    private Chains() {}

    /**
     * From a certificate upward, until a root or a missing link. Above an anchor only other anchors count, so that a
     * trusted root can revoke an intermediate CA that is trusted too.
     */
    static List<X509Certificate> climb(
            X509Certificate leaf, List<X509Certificate> pool, List<X509Certificate> anchors) {
        List<X509Certificate> chain = new ArrayList<>(List.of(leaf));
        X509Certificate top = leaf;
        boolean anchored = false;
        while (chain.size() < MAX_CERTIFICATES) {
            Optional<X509Certificate> anchor = issuer(top, anchors);
            if (anchor.isPresent() && !anchored) {
                anchored = true;
                top = anchor.get();
                chain.add(top);
                continue;
            }
            Optional<X509Certificate> next = anchored ? anchor : issuer(top, pool);
            if (next.isEmpty() || next.get().getPublicKey().equals(top.getPublicKey()) || chain.contains(next.get())) {
                break;
            }
            top = next.get();
            chain.add(top);
        }
        return List.copyOf(chain);
    }

    /** Of a CA's certificates for one key, the renewed one. */
    private static Optional<X509Certificate> issuer(X509Certificate certificate, List<X509Certificate> pool) {
        return pool.stream().filter(each -> issued(each, certificate)).max(BY_EXPIRY);
    }

    private static boolean issued(X509Certificate issuer, X509Certificate certificate) {
        if (!issuer.getSubjectX500Principal().equals(certificate.getIssuerX500Principal())) {
            return false;
        }
        try {
            certificate.verify(issuer.getPublicKey());
            return true;
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    /** Whether only the 2009 profile admits the chain. A root's signature on itself protects nothing. */
    static boolean weak(List<X509Certificate> chain) {
        for (int i = 0; i < chain.size(); i++) {
            X509Certificate each = chain.get(i);
            boolean root = i > 0 && i == chain.size() - 1;
            boolean strongKey = each.getPublicKey() instanceof RSAKey rsa
                    ? rsa.getModulus().bitLength() >= 2048
                    : each.getPublicKey() instanceof ECKey ec
                            && ec.getParams().getOrder().bitLength() >= 256;
            if (!strongKey
                    || (!root && each.getSigAlgName().toUpperCase(Locale.ROOT).startsWith("SHA1"))) {
                return true;
            }
        }
        return false;
    }

    public static String name(X509Certificate certificate) {
        return certificate.getSubjectX500Principal().getName();
    }

    static Subject subject(X509Certificate certificate) {
        return Subject.parse(name(certificate));
    }
}
