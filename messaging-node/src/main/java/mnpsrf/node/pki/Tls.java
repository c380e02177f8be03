package mnpsrf.node.pki;

import static mnpsrf.config.tls.Pem.PASSWORD;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import mnpsrf.node.http.HttpConnection;
import org.jspecify.annotations.Nullable;

/**
 * Makes every TLS engine of the process. Each names its protocols and ciphers, since Java's own ban on the broken ones
 * is process-wide, and is lifted if any partner has the 2009 profile.
 */
public final class Tls {
    private static final String BAN = "jdk.tls.disabledAlgorithms";
    private static final String NEEDED_IN_2009 =
            "SSLv3|TLSv1|TLSv1\\.1|RC4|3DES_EDE_CBC|TLS_RSA_\\*|rsa_pkcs1_sha1 usage .*";
    private static final List<String> MODERN_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384");
    private static final List<String> SUITES_OF_2009 =
            List.of("SSL_RSA_WITH_3DES_EDE_CBC_SHA", "SSL_RSA_WITH_RC4_128_SHA");

    public enum Offer {
        MODERN,
        /** SSL 3.0 and its two ciphers alone, for servers that a newer hello would confuse. */
        ONLY_2009,
        /** Both, and the versions between. */
        ANY
    }

    private final SSLContext context;
    /** Otherwise only the server shows a certificate, and a client checks its host name. */
    private final boolean mutual;

    private Tls(SSLContext context, boolean mutual) {
        this.context = context;
        this.mutual = mutual;
    }

    /** Java reads its ban once, so this counts only before the process first uses TLS. */
    public static void liftBan() {
        Security.setProperty(
                BAN,
                Arrays.stream(Objects.requireNonNullElse(Security.getProperty(BAN), "")
                                .split(",", -1))
                        .map(String::strip)
                        .filter(entry -> !entry.matches(NEEDED_IN_2009))
                        .collect(Collectors.joining(", ")));
    }

    /** Between nodes: both sides show a certificate, and the check decides about the other's. */
    public static Tls mutual(Identity identity, List<X509Certificate> cas, PeerCheck check) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    new KeyManager[] {new OneKey(identity)},
                    new TrustManager[] {new PeerCheck.Manager(check, cas)},
                    null);
            return new Tls(context, true);
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    /** To the relay or a CRL's server: the web's usual checks, against the CAs of a file or else Java's own. */
    public static Tls web(@Nullable Path caFile) throws IOException {
        try {
            KeyStore anchors = null;
            if (caFile != null) {
                anchors = KeyStore.getInstance("PKCS12");
                anchors.load(null, null);
                for (X509Certificate ca : Pem.certificates(caFile)) {
                    anchors.setCertificateEntry("ca" + anchors.size(), ca);
                }
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
            trust.init(anchors);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return new Tls(context, false);
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    /** For our own API, whose clients show a token and no certificate. */
    public static Tls api(KeyStore identity) throws IOException {
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
            keys.init(identity, PASSWORD.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), new TrustManager[0], null);
            return new Tls(context, false);
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    public SSLEngine server(Offer offer) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        SSLParameters parameters = parameters(offer, true);
        parameters.setNeedClientAuth(mutual);
        parameters.setUseCipherSuitesOrder(true);
        engine.setSSLParameters(parameters);
        return engine;
    }

    public SSLEngine client(URI url, Offer offer) {
        SSLEngine engine = context.createSSLEngine(HttpConnection.host(url), HttpConnection.port(url));
        engine.setUseClientMode(true);
        SSLParameters parameters = parameters(offer, false);
        if (!mutual) {
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
        }
        engine.setSSLParameters(parameters);
        return engine;
    }

    private static SSLParameters parameters(Offer offer, boolean server) {
        Stream<String> suites = Stream.concat(
                offer == Offer.ONLY_2009 ? Stream.of() : MODERN_SUITES.stream(),
                offer == Offer.MODERN ? Stream.of() : SUITES_OF_2009.stream());
        // Clients of 2009 often wrap their first message in the format of SSL 2.
        String protocols = switch (offer) {
            case MODERN -> "TLSv1.3 TLSv1.2";
            case ONLY_2009 -> "SSLv3";
            case ANY -> "TLSv1.3 TLSv1.2 TLSv1.1 TLSv1 SSLv3" + (server ? " SSLv2Hello" : "");
        };
        return new SSLParameters(suites.toArray(String[]::new), protocols.split(" ", -1));
    }
}
