package mnpsrf.config.tls;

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

/** Reads PEM files. A failure names the key of the configuration, the file, and what is wrong with it. */
public final class Pem {
    /** A store never leaves memory, so its password guards nothing. */
    public static final String PASSWORD = "srf";

    public static final String ALIAS = "own";

    /** Patterns for the cipher suites that have forward secrecy and AEAD. */
    public static final List<String> CIPHERS =
            List.of("TLS_AES_.*_GCM_.*", "TLS_CHACHA20_.*", "TLS_ECDHE_.*_GCM_.*", "TLS_ECDHE_.*_CHACHA20_.*");

    private Pem() {}

    /** A store with the key and its chain. The block is the one with the keys certificate and key, such as admin.tls. */
    public static KeyStore identity(String block, Path certificate, Path key) throws IOException {
        Certificate[] chain = certificates(block + ".certificate", certificate);
        PrivateKey own = key(block + ".key", key, chain[0].getPublicKey());
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry(ALIAS, own, PASSWORD.toCharArray(), chain);
            return store;
        } catch (GeneralSecurityException e) {
            throw problem(block + ".certificate", certificate, "is not a chain with the server's certificate first");
        }
    }

    static Certificate[] certificates(String setting, Path file) throws IOException {
        List<Certificate> chain = new ArrayList<>();
        try {
            for (byte[] der : blocks(setting, file, "CERTIFICATE")) {
                chain.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der)));
            }
        } catch (GeneralSecurityException e) {
            throw problem(setting, file, "holds a damaged certificate");
        }
        if (chain.isEmpty()) {
            throw problem(setting, file, "holds no PEM certificate");
        }
        return chain.toArray(Certificate[]::new);
    }

    private static PrivateKey key(String setting, Path file, PublicKey certified) throws IOException {
        List<byte[]> keys = new ArrayList<>(blocks(setting, file, "PRIVATE KEY"));
        for (byte[] traditional : blocks(setting, file, "(?:RSA|EC) PRIVATE KEY")) {
            keys.add(Pkcs8.wrap(traditional, certified));
        }
        if (keys.isEmpty()) {
            throw problem(setting, file, "holds no unencrypted PEM key. \"openssl pkey -in FILE\" prints one");
        }
        try {
            PrivateKey key = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
            if (arePair(key, certified)) {
                return key;
            }
        } catch (GeneralSecurityException e) {
            throw problem(setting, file, "is not the certificate's " + certified.getAlgorithm() + " key");
        }
        throw problem(setting, file, "is not the certificate's key");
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
