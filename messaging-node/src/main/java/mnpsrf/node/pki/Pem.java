package mnpsrf.node.pki;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;

/** Keys and certificates in PEM files. One file may hold both. */
public final class Pem {
    private static final int MAX_BYTES = 4 << 20;

    private Pem() {}

    public static List<X509Certificate> certificates(Path file) throws IOException {
        List<X509Certificate> found = new ArrayList<>();
        for (Object object : objects(file)) {
            if (object instanceof X509CertificateHolder holder) {
                try {
                    found.add(certificate(holder));
                } catch (CertificateException e) {
                    throw new IOException(file + " holds a damaged certificate: " + e.getMessage(), e);
                }
            }
        }
        if (found.isEmpty()) {
            throw new IOException(file + " holds no PEM certificate. Convert DER with: openssl x509 -inform der");
        }
        return found;
    }

    /** Always an RSA key. */
    static PrivateKey key(Path file) throws IOException {
        for (Object object : objects(file)) {
            Object key = object instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : object;
            if (key instanceof PrivateKeyInfo info) {
                if (!info.getPrivateKeyAlgorithm().getAlgorithm().equals(PKCSObjectIdentifiers.rsaEncryption)) {
                    throw new IOException(file + " is not an RSA key, which G573.2 requires");
                }
                return new JcaPEMKeyConverter().getPrivateKey(info);
            }
        }
        throw new IOException(file + " holds no unencrypted PEM key. Decrypt one with: openssl pkey");
    }

    static X509Certificate certificate(X509CertificateHolder holder) throws IOException, CertificateException {
        return (X509Certificate) CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(holder.getEncoded()));
    }

    public static String text(List<?> objects) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter out = new JcaPEMWriter(text)) {
            for (Object object : objects) {
                out.writeObject(object);
            }
        }
        return text.toString();
    }

    private static List<Object> objects(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException(file + " is larger than 4 MiB, which no key or certificate file is");
        }
        // Each block starts a line, even after a byte order mark or a file that was joined on without its last newline.
        String text = Files.readString(file, ISO_8859_1).replace("-----BEGIN", "\n-----BEGIN");
        List<Object> objects = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object next = parser.readObject(); next != null; next = parser.readObject()) {
                objects.add(next);
            }
        } catch (IOException | RuntimeException e) {
            throw new IOException(file + " is damaged: " + e.getMessage(), e);
        }
        return objects;
    }
}
