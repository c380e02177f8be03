package mnpsrf.app.admin;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import mnpsrf.config.relay.RelayConfig;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * TLS 1.2 and 1.3 from PEM files, with forward secrecy and AEAD ciphers alone.
 *
 * @param fingerprint the SHA-256 of the certificate, by which commands on this host know the relay
 */
record ServerTls(SslContextFactory.Server factory, String fingerprint) {
    private static final String CERTIFICATE = "admin.tls.certificate";
    private static final String KEY = "admin.tls.key";

    static ServerTls load(RelayConfig.Tls files) throws IOException {
        Certificate[] chain = chain(files.certificate());
        PrivateKey key = key(files.key(), chain[0].getPublicKey());
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            // The store never leaves memory, so its password guards nothing.
            store.setKeyEntry("admin", key, "srf".toCharArray(), chain);
            var factory = new SslContextFactory.Server();
            factory.setKeyStore(store);
            factory.setKeyStorePassword("srf");
            factory.setIncludeProtocols("TLSv1.3", "TLSv1.2");
            factory.setIncludeCipherSuites(
                    "TLS_AES_.*_GCM_.*", "TLS_CHACHA20_.*", "TLS_ECDHE_.*_GCM_.*", "TLS_ECDHE_.*_CHACHA20_.*");
            factory.setRenegotiationAllowed(false);
            return new ServerTls(factory, TokenFile.sha256(chain[0].getEncoded()));
        } catch (GeneralSecurityException e) {
            throw problem(CERTIFICATE, files.certificate(), "is not a chain with the server's certificate first");
        }
    }

    private static Certificate[] chain(Path file) throws IOException {
        List<Certificate> chain = new ArrayList<>();
        try {
            for (byte[] der : blocks(CERTIFICATE, file, "CERTIFICATE")) {
                chain.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (GeneralSecurityException e) {
            throw problem(CERTIFICATE, file, "holds a damaged certificate");
        }
        if (chain.isEmpty()) {
            throw problem(CERTIFICATE, file, "holds no PEM certificate");
        }
        return chain.toArray(Certificate[]::new);
    }

    private static PrivateKey key(Path file, PublicKey certified) throws IOException {
        List<byte[]> keys = new ArrayList<>(blocks(KEY, file, "PRIVATE KEY"));
        for (byte[] traditional : blocks(KEY, file, "(?:RSA|EC) PRIVATE KEY")) {
            keys.add(Pkcs8.wrap(traditional, certified));
        }
        if (keys.isEmpty()) {
            throw problem(KEY, file, "holds no unencrypted PEM key. \"openssl pkey -in FILE\" prints one");
        }
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
            if (arePair(key, certified)) {
                return key;
            }
        } catch (GeneralSecurityException e) {
            throw problem(KEY, file, "is not the certificate's " + certified.getAlgorithm() + " key");
        }
        throw problem(KEY, file, "is not the certificate's key");
    }

    private static boolean arePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        return signature.verify(signed);
    }

    private static List<byte[]> blocks(String setting, Path file, String label) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw problem(setting, file, "is missing or cannot be read");
        }
        try {
            return Pattern.compile("-----BEGIN " + label + "-----([A-Za-z0-9+/=\\s]+)-----END")
                    .matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .results()
                    .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw problem(setting, file, "is damaged");
        }
    }

    private static IOException problem(String setting, Path file, String what) {
        return new IOException(setting + ": " + file + " " + what);
    }
}
