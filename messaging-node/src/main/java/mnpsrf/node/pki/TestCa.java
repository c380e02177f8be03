package mnpsrf.node.pki;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v2CRLBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;

/** A CA for trials. Its key is never written, so it can issue nothing once its process has ended. */
public record TestCa(Identity identity) {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** What to certify. The fields start as a node's certificate for a year, in the modern profile. */
    public static final class Request {
        private final String subject;
        private final KeyPair keys;
        public Instant from = Instant.now().minus(Duration.ofDays(1));
        public Instant until = Instant.now().plus(Duration.ofDays(365));
        public boolean sha1;
        public boolean ca;
        public int usage = KeyUsage.digitalSignature | KeyUsage.keyEncipherment;
        public final List<Extension> extensions = new ArrayList<>();

        public Request(String subject, KeyPair keys) {
            this.subject = subject;
            this.keys = keys;
        }

        public Request asCa() {
            ca = true;
            usage = KeyUsage.keyCertSign | KeyUsage.cRLSign;
            until = until.plus(Duration.ofDays(365));
            return this;
        }
    }

    public static KeyPair keys(int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(bits);
        return generator.generateKeyPair();
    }

    public static TestCa root(String subject, KeyPair keys) throws IOException, GeneralSecurityException {
        return new TestCa(certify(new Request(subject, keys).asCa(), null));
    }

    /** Writes ca.pem, and NAME.key and NAME.pem for each carrier, whose node is on localhost. */
    public static void writeAll(Path directory, List<String> carriers, boolean legacy)
            throws IOException, GeneralSecurityException {
        TestCa ca = root("C=AU,O=Test,CN=mnp-srf test CA", keys(2048));
        Files.createDirectories(directory);
        Files.writeString(Files.createFile(directory.resolve("ca.pem")), Pem.text(ca.identity.chain()));
        for (String carrier : carriers) {
            Request request = new Request(subject(carrier), keys(legacy ? 1024 : 2048));
            request.sha1 = legacy;
            write(ca.issue(request), directory, carrier);
        }
    }

    public static String subject(String carrier) {
        return "C=AU,ST=NSW,O=" + Character.toUpperCase(carrier.charAt(0)) + carrier.substring(1) + ",CN=localhost";
    }

    public static void write(Identity identity, Path directory, String name) throws IOException {
        Path key = Files.createFile(
                directory.resolve(name + ".key"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(key, Pem.text(List.of(identity.key())));
        Files.writeString(Files.createFile(directory.resolve(name + ".pem")), Pem.text(identity.chain()));
    }

    public Identity issue(Request request) throws IOException, GeneralSecurityException {
        return certify(request, identity);
    }

    public byte[] crl(Instant issued, Instant next, List<X509Certificate> revoked)
            throws IOException, GeneralSecurityException {
        var builder = new JcaX509v2CRLBuilder(identity.certificate(), Date.from(issued));
        builder.setNextUpdate(Date.from(next));
        revoked.forEach(
                each -> builder.addCRLEntry(each.getSerialNumber(), Date.from(issued), CRLReason.keyCompromise));
        return builder.build(signer(identity.key(), false)).getEncoded();
    }

    private static Identity certify(Request request, @Nullable Identity issuer)
            throws IOException, GeneralSecurityException {
        X500Name subject = new X500Name(request.subject);
        var builder = new JcaX509v3CertificateBuilder(
                issuer == null
                        ? subject
                        : X500Name.getInstance(
                                issuer.certificate().getSubjectX500Principal().getEncoded()),
                new BigInteger(100, RANDOM).add(BigInteger.ONE),
                Date.from(request.from),
                Date.from(request.until),
                subject,
                request.keys.getPublic());
        builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(request.ca));
        builder.addExtension(Extension.keyUsage, true, new KeyUsage(request.usage));
        builder.addExtension(
                Extension.subjectKeyIdentifier,
                false,
                new JcaX509ExtensionUtils().createSubjectKeyIdentifier(request.keys.getPublic()));
        for (Extension extension : request.extensions) {
            builder.addExtension(extension);
        }
        PrivateKey key = issuer == null ? request.keys.getPrivate() : issuer.key();
        List<X509Certificate> chain = new ArrayList<>(issuer == null ? List.of() : issuer.chain());
        chain.add(0, Pem.certificate(builder.build(signer(key, request.sha1))));
        return new Identity(request.keys.getPrivate(), List.copyOf(chain));
    }

    private static ContentSigner signer(PrivateKey key, boolean sha1) throws GeneralSecurityException {
        try {
            return new JcaContentSignerBuilder(sha1 ? "SHA1withRSA" : "SHA256withRSA").build(key);
        } catch (OperatorCreationException e) {
            throw new GeneralSecurityException(e.getMessage(), e);
        }
    }
}
