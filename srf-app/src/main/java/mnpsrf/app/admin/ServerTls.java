package mnpsrf.app.admin;

import java.io.IOException;
import java.security.KeyStore;
import mnpsrf.config.access.PinnedCertificate;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.tls.Pem;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * TLS 1.2 and 1.3 from PEM files, with forward secrecy and AEAD ciphers alone.
 *
 * @param fingerprint the SHA-256 of the certificate, by which commands on this host know the relay
 */
record ServerTls(SslContextFactory.Server factory, String fingerprint) {
    static ServerTls load(RelayConfig.Tls files) throws IOException {
        KeyStore store = Pem.identity("admin.tls", files.certificate(), files.key());
        var factory = new SslContextFactory.Server();
        factory.setKeyStore(store);
        factory.setKeyStorePassword(Pem.PASSWORD);
        factory.setIncludeProtocols("TLSv1.3", "TLSv1.2");
        factory.setIncludeCipherSuites(Pem.CIPHERS.toArray(String[]::new));
        factory.setRenegotiationAllowed(false);
        return new ServerTls(factory, PinnedCertificate.of(store).sha256());
    }
}
