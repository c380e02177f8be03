package mnpsrf.node.pki;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfig.Certificates;
import mnpsrf.config.node.NodeConfig.KeyFiles;
import mnpsrf.config.node.NodeConfig.OtherParty;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.node.pki.Trust.Trusted;
import mnpsrf.node.status.NodeClock;
import org.jspecify.annotations.Nullable;

/** The keys and CAs of one configuration, and which partner may use what. Any thread may call. */
public final class Credentials {
    private record Signers(Signer modern, Signer legacy) {
        Signer of(boolean forLegacy) {
            return forLegacy ? legacy : modern;
        }
    }

    private final NodeConfig config;
    private final Revocations revocations;
    private final Trust trust;
    private final List<Identity> identities;
    private final Signers signers;
    private final Map<String, Signers> otherSigners = new HashMap<>();
    private final Tls listener;
    private final Tls legacyListener;
    private final Map<String, Tls> clients = new HashMap<>();

    public Credentials(NodeConfig config, NodeClock clock) throws IOException {
        this.config = config;
        Certificates files = config.certificates();
        List<X509Certificate> cas = new ArrayList<>();
        for (Path file : files.trustedCas()) {
            cas.addAll(Pem.certificates(file));
        }
        revocations = new Revocations(files.crls(), cas, clock);
        trust = new Trust(cas, revocations, clock);
        Identity tls = Identity.load(files.identity(), cas);
        Identity signing = load(files.signingIdentity(), cas, tls);
        Identity legacyTls = load(files.legacyIdentity(), cas, tls);
        Identity legacySigning = files.legacyIdentity() == null ? signing : legacyTls;
        requireStrong(tls);
        requireStrong(signing);
        identities = new ArrayList<>(List.of(tls, signing, legacyTls));
        for (OtherParty other : config.otherParties().values()) {
            if (other.signingIdentity() != null) {
                Identity own = Identity.load(other.signingIdentity(), cas);
                requireStrong(own);
                identities.add(own);
                otherSigners.put(other.partyId(), new Signers(new Signer(own, false), new Signer(own, true)));
            }
        }
        signers = new Signers(new Signer(signing, false), new Signer(legacySigning, true));
        listener = Tls.mutual(tls, cas, presented -> callers(presented, false));
        legacyListener = Tls.mutual(legacyTls, cas, presented -> callers(presented, true));
        for (Partner partner : config.partners().values()) {
            clients.put(
                    partner.partyId(),
                    Tls.mutual(partner.legacy() ? legacyTls : tls, cas, presented -> checkServer(partner, presented)));
        }
    }

    private void requireStrong(Identity identity) throws IOException {
        if (identity.weak() && !config.partners().values().stream().allMatch(Partner::legacy)) {
            throw new IOException(
                    "our certificate " + identity + " has SHA-1 or a key of under 2048"
                            + " bits in its chain, which the modern profile forbids. Make it legacy-identity, and get a new one.");
        }
    }

    private static Identity load(@Nullable KeyFiles files, List<X509Certificate> cas, Identity otherwise)
            throws IOException {
        return files == null ? otherwise : Identity.load(files, cas);
    }

    public Revocations revocations() {
        return revocations;
    }

    public Trust trust() {
        return trust;
    }

    /** Our own chains, and the trusted CAs. */
    public Stream<X509Certificate> certificates() {
        return Stream.concat(identities.stream().flatMap(each -> each.chain().stream()), trust.cas().stream())
                .distinct();
    }

    public Signer signer(boolean legacy) {
        return signers.of(legacy);
    }

    /** The signer for one of our party ids. */
    public Signer signer(String party, boolean legacy) {
        return otherSigners.getOrDefault(party, signers).of(legacy);
    }

    public SSLEngine serverEngine(boolean legacy) {
        return legacy ? legacyListener.server(Tls.Offer.ANY) : listener.server(Tls.Offer.MODERN);
    }

    public SSLEngine clientEngine(Partner partner, Tls.Offer offer) {
        return Objects.requireNonNull(clients.get(partner.partyId()))
                .client(partner.url(), partner.legacy() ? offer : Tls.Offer.MODERN);
    }

    /** The partners that a TLS client may speak for: those that registered its CN. One host can serve several. */
    public List<Partner> callers(List<X509Certificate> presented, boolean onLegacyListener)
            throws CertificateException {
        Trusted client = trust.check(presented, Trust.Use.TLS_CLIENT);
        List<Partner> named = config.partners().values().stream()
                .filter(partner -> partner.tlsSubjects().stream()
                        .anyMatch(name ->
                                name.commonName().equals(client.subject().commonName())))
                .toList();
        if (named.isEmpty()) {
            throw new CertificateException("no partner has registered the CN of " + client.name());
        }
        if (!onLegacyListener && !client.weak()) {
            return named;
        }
        List<Partner> legacy = named.stream().filter(Partner::legacy).toList();
        List<Partner> exact = named.stream()
                .filter(partner -> partner.tlsSubjects().contains(client.subject()))
                .toList();
        if ((exact.isEmpty() ? named : exact).stream().noneMatch(Partner::legacy)) {
            throw new CertificateException(
                    onlyFor2009(client, onLegacyListener ? "this listener" : "SHA-1 or a short key"));
        }
        return legacy;
    }

    public Trusted checkServer(Partner partner, List<X509Certificate> presented) throws CertificateException {
        Trusted server = trust.check(presented, Trust.Use.TLS_SERVER);
        URI url = partner.url();
        if (!server.subject().commonName().equalsIgnoreCase(HttpConnection.host(url))) {
            throw new CertificateException("the CN of " + server.name() + " is not the host of " + url);
        }
        if (server.weak() && !partner.legacy()) {
            throw new CertificateException(onlyFor2009(server, "SHA-1 or a short key"));
        }
        return server;
    }

    /** The trusted signer of a message, in the profile of the partner that it claims to come from. */
    public Trusted signerOf(Envelope envelope, boolean legacy) throws GeneralSecurityException {
        Trusted signer = envelope.verify(trust);
        if (signer.weak() && !legacy) {
            throw new SignatureException(onlyFor2009(signer, "SHA-1 or a short key"));
        }
        return signer;
    }

    private static String onlyFor2009(Trusted peer, String what) {
        return peer.name() + " uses " + what + ", which is only for partners with the profile g573-2009";
    }
}
