package mnpsrf.node.pki;

import java.io.IOException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.SignerInfoGeneratorBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;

/** Makes PKCS#7 v1.5 signed-data: the content and the whole chain enclosed, and no attributes. Any thread may call. */
public final class Signer {
    /** PKCS#7 names the bare cipher here, and old readers know nothing else. */
    private static final AlgorithmIdentifier RSA =
            new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);

    private final Identity identity;
    private final String algorithm;
    private final List<X509CertificateHolder> chain = new ArrayList<>();

    public Signer(Identity identity, boolean sha1) throws IOException {
        this.identity = identity;
        algorithm = sha1 ? "SHA1withRSA" : "SHA256withRSA";
        try {
            for (X509Certificate certificate : identity.chain()) {
                chain.add(new X509CertificateHolder(certificate.getEncoded()));
            }
        } catch (CertificateEncodingException e) {
            throw new IOException("cannot encode the chain of " + identity, e);
        }
    }

    public void requireInDate(Instant now) throws IOException {
        try {
            Trust.requireInDate(identity.chain(), now);
        } catch (CertificateException e) {
            throw new IOException("we cannot sign: " + e.getMessage());
        }
    }

    public byte[] sign(byte[] content) throws IOException {
        try {
            CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
            generator.addSignerInfoGenerator(
                    new SignerInfoGeneratorBuilder(new JcaDigestCalculatorProviderBuilder().build(), any -> RSA)
                            .setDirectSignature(true)
                            .build(new JcaContentSignerBuilder(algorithm).build(identity.key()), chain.get(0)));
            for (X509CertificateHolder certificate : chain) {
                generator.addCertificate(certificate);
            }
            return generator
                    .generate(new CMSProcessableByteArray(content), true)
                    .getEncoded(ASN1Encoding.DER);
        } catch (CMSException | OperatorCreationException e) {
            throw new IOException("cannot sign as " + identity + ": " + e.getMessage(), e);
        }
    }
}
