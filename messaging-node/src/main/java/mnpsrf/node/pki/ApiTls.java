package mnpsrf.node.pki;

import java.io.IOException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLEngine;
import mnpsrf.config.access.PinnedCertificate;
import mnpsrf.config.node.NodeConfig.KeyFiles;
import mnpsrf.config.tls.Pem;

/** What admin.tls names, and the pin by which commands on this host know the node. */
public record ApiTls(Tls tls, X509Certificate certificate, PinnedCertificate pin) {
    public static ApiTls load(KeyFiles files) throws IOException {
        KeyStore identity = Pem.identity("admin.tls", files.chain(), files.key());
        try {
            return new ApiTls(
                    Tls.api(identity),
                    (X509Certificate) identity.getCertificate(Pem.ALIAS),
                    PinnedCertificate.of(identity));
        } catch (KeyStoreException e) {
            throw new IllegalStateException("the store was just made", e);
        }
    }

    public SSLEngine newEngine() {
        return tls.server(Tls.Offer.MODERN);
    }
}
