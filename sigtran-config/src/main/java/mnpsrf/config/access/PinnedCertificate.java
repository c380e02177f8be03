package mnpsrf.config.access;

import java.io.IOException;
import java.net.URLConnection;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import mnpsrf.config.tls.Pem;

/** Trusts exactly the certificate that a server said it uses, whatever its names and its issuer. */
public record PinnedCertificate(String sha256) implements X509TrustManager {
    /** The server's own, in a store that {@link Pem#identity} made. */
    public static PinnedCertificate of(KeyStore identity) {
        try {
            return new PinnedCertificate(
                    TokenFile.sha256(identity.getCertificate(Pem.ALIAS).getEncoded()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the store was just made from it", e);
        }
    }

    public void applyTo(URLConnection connection) throws IOException {
        if (!(connection instanceof HttpsURLConnection https)) {
            throw new IOException("admin.address names a certificate, but no https URL");
        }
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, new TrustManager[] {this}, null);
            https.setSSLSocketFactory(context.getSocketFactory());
            https.setHostnameVerifier((host, session) -> isPeerOf(session));
        } catch (GeneralSecurityException e) {
            throw new IOException("this Java has no TLS: " + e.getMessage(), e);
        }
    }

    private boolean isPeerOf(SSLSession session) {
        try {
            return matches(session.getPeerCertificates()[0]);
        } catch (SSLPeerUnverifiedException | CertificateException e) {
            return false;
        }
    }

    private boolean matches(Certificate certificate) throws CertificateException {
        return TokenFile.sha256(certificate.getEncoded()).equals(sha256);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        if (!matches(chain[0])) {
            throw new CertificateException("its certificate is not the one that admin.address names");
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        throw new CertificateException("no client is trusted");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }
}
