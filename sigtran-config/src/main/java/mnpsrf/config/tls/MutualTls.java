package mnpsrf.config.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import mnpsrf.config.Section;
import org.jspecify.annotations.Nullable;

/**
 * TLS 1.2 and 1.3 in which both sides show a certificate.
 *
 * @param block where the configuration names the files, such as mnpf.tls
 * @param authorities the certificates that may have signed the other side's
 */
public record MutualTls(String block, Path certificate, Path key, Path authorities) {
    /** Reads the block tls inside a front end's. Null if there is none, or if it has a mistake. */
    public static @Nullable MutualTls read(Section frontEnd, String name) {
        Section s = frontEnd.section("tls");
        Path certificate = s.optional("certificate", s.pathType());
        Path key = s.optional("key", s.pathType());
        Path authorities = s.optional("authorities", s.pathType());
        if (certificate != null && key != null && authorities != null) {
            return new MutualTls(name + ".tls", certificate, key, authorities);
        }
        if (frontEnd.has("tls") && s.valid("certificate", "key", "authorities")) {
            frontEnd.at("tls").error(name + ".tls needs certificate, key and authorities", "Name the three PEM files");
        }
        return null;
    }

    /** Reads the files. */
    public SSLContext load() throws IOException {
        KeyStore own = Pem.identity(block, certificate, key);
        Certificate[] trusted = Pem.certificates(block + ".authorities", authorities);
        try {
            KeyStore anchors = KeyStore.getInstance("PKCS12");
            anchors.load(null, null);
            for (int i = 0; i < trusted.length; i++) {
                anchors.setCertificateEntry("authority " + i, trusted[i]);
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(own, Pem.PASSWORD.toCharArray());
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IOException(block + ": " + e.getMessage(), e);
        }
    }

    /**
     * An engine for one connection.
     *
     * @param server for a client, the name that the server's certificate must have; null where the caller checks it
     */
    public static SSLEngine engine(SSLContext context, boolean isClient, @Nullable String server, String... protocols) {
        SSLEngine engine = server == null ? context.createSSLEngine() : context.createSSLEngine(server, -1);
        engine.setUseClientMode(isClient);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setCipherSuites(Stream.of(parameters.getCipherSuites())
                .filter(suite -> Pem.CIPHERS.stream().anyMatch(suite::matches))
                .toArray(String[]::new));
        parameters.setNeedClientAuth(!isClient);
        parameters.setApplicationProtocols(protocols);
        if (server != null) {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        }
        engine.setSSLParameters(parameters);
        return engine;
    }
}
