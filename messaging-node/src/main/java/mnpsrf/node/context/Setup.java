package mnpsrf.node.context;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.node.http.HttpProxy;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Dtd;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.pki.ApiTls;
import mnpsrf.node.pki.Chains;
import mnpsrf.node.pki.Credentials;
import mnpsrf.node.pki.Tls;
import mnpsrf.node.status.NodeClock;
import org.jspecify.annotations.Nullable;

/** A configuration with the files that it names, all read and checked. A reload replaces it as a whole. */
public record Setup(
        NodeConfig config,
        Credentials credentials,
        @Nullable Dtd dtd,
        Tls relayTls,
        @Nullable ApiTls apiTls,
        @Nullable HttpProxy proxy) {

    public static Setup load(NodeConfig config, NodeClock clock) throws IOException {
        return new Setup(
                config,
                new Credentials(config, clock),
                config.dtd() == null ? null : Dtd.load(config.dtd()),
                Tls.web(config.npdb() == null ? null : config.npdb().caFile()),
                config.admin().tls() == null ? null : ApiTls.load(config.admin().tls()),
                config.proxy() == null ? null : new HttpProxy(config.proxy()));
    }

    /** The header of a message that is sound, and valid by the operator's DTD if there is one. */
    public Header validate(Document message) throws InvalidMessageException {
        Header header = message.header();
        if (dtd != null && message.kind() == Document.Kind.PORT_MESSAGE) {
            dtd.validate(message);
        }
        return header;
    }

    /** Ours and the trusted CAs', whose expiry is watched. */
    public Stream<X509Certificate> certificates() {
        return Stream.concat(
                        credentials.certificates(), Stream.ofNullable(apiTls).map(ApiTls::certificate))
                .distinct();
    }

    public Optional<String> dtdWarning() {
        return dtd == null
                ? Optional.of("no dtd is set, so a porting message is checked only for its header")
                : Optional.empty();
    }

    public Optional<String> expiryWarning(X509Certificate certificate, Instant now) {
        Instant end = certificate.getNotAfter().toInstant();
        return end.isAfter(now.plus(config.certificates().expiryWarning()))
                ? Optional.empty()
                : Optional.of(Chains.name(certificate) + (end.isAfter(now) ? " expires at " : " expired at ") + end);
    }
}
