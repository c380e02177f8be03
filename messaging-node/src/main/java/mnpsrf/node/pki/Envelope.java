package mnpsrf.node.pki;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.oiw.OIWObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.jcajce.JcaSimpleSignerInfoVerifierBuilder;
import org.bouncycastle.operator.OperatorCreationException;

/** PKCS#7 signed-data as it arrived, in DER or BER. Nothing in it is believed before {@link #verify}. */
public final class Envelope {
    public static final String CONTENT_TYPE = "application/pkcs7-signature";

    private static final Set<ASN1ObjectIdentifier> STRONG = Set.of(
            NISTObjectIdentifiers.id_sha256,
            NISTObjectIdentifiers.id_sha384,
            NISTObjectIdentifiers.id_sha512,
            PKCSObjectIdentifiers.rsaEncryption,
            PKCSObjectIdentifiers.sha256WithRSAEncryption,
            PKCSObjectIdentifiers.sha384WithRSAEncryption,
            PKCSObjectIdentifiers.sha512WithRSAEncryption);
    private static final Set<ASN1ObjectIdentifier> WEAK =
            Set.of(OIWObjectIdentifiers.idSHA1, PKCSObjectIdentifiers.sha1WithRSAEncryption);

    private final CMSSignedData data;
    private final byte[] encoded;
    private final byte[] content;

    private Envelope(CMSSignedData data, byte[] encoded, byte[] content) {
        this.encoded = encoded;
        this.data = data;
        this.content = content;
    }

    public static Envelope open(byte[] encoded) throws SignatureException {
        try {
            CMSSignedData data = new CMSSignedData(encoded);
            if (data.getSignedContent() != null && data.getSignedContent().getContent() instanceof byte[] content) {
                return new Envelope(data, encoded, content);
            }
        } catch (CMSException | RuntimeException | StackOverflowError e) {
            // The ASN.1 parser recurses, and reports bad input in many ways.
            throw new SignatureException("it is not PKCS#7 signed-data in DER or BER", e);
        }
        throw new SignatureException("the signature does not enclose its message");
    }

    public byte[] encoded() {
        return encoded;
    }

    public byte[] content() {
        return content;
    }

    /** The signer, who counts as weak if the digest is SHA-1. */
    public Trust.Trusted verify(Trust trust) throws GeneralSecurityException {
        try {
            Collection<SignerInformation> signers = data.getSignerInfos().getSigners();
            if (signers.size() != 1) {
                throw new SignatureException("it has " + signers.size() + " signers, not one");
            }
            SignerInformation signer = signers.iterator().next();
            boolean weak = isWeak(signer.getDigestAlgOID());
            weak |= isWeak(signer.getEncryptionAlgOID());
            Trust.Trusted trusted = trust.check(certificates(signer), Trust.Use.SIGNING);
            var key = trusted.chain().get(0).getPublicKey();
            if (!signer.verify(new JcaSimpleSignerInfoVerifierBuilder().build(key))) {
                throw new SignatureException("the signature is not that of the content");
            }
            return new Trust.Trusted(trusted.chain(), trusted.subject(), weak || trusted.weak());
        } catch (CMSException | OperatorCreationException | IOException | RuntimeException | StackOverflowError e) {
            throw new SignatureException("the signature cannot be verified: " + e.getMessage(), e);
        }
    }

    private static boolean isWeak(String algorithm) throws SignatureException {
        ASN1ObjectIdentifier id = new ASN1ObjectIdentifier(algorithm);
        if (!STRONG.contains(id) && !WEAK.contains(id)) {
            throw new SignatureException("no profile has the algorithm " + algorithm);
        }
        return WEAK.contains(id);
    }

    /** The signer's first. */
    private List<X509Certificate> certificates(SignerInformation signer) throws GeneralSecurityException, IOException {
        List<X509Certificate> certificates = new ArrayList<>();
        boolean found = false;
        for (X509CertificateHolder holder : data.getCertificates().getMatches(null)) {
            boolean signers = !found && signer.getSID().match(holder);
            certificates.add(signers ? 0 : certificates.size(), Pem.certificate(holder));
            found |= signers;
        }
        if (!found) {
            throw new SignatureException("the signer's certificate is not enclosed");
        }
        return certificates;
    }
}
