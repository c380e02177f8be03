package mnpsrf.node.http;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslHandler;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLPeerUnverifiedException;

/** An HTTP request, with the certificates that its client showed, and whether that client is still there. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Call(
        String method,
        String target,
        HttpHeaders headers,
        byte[] body,
        List<X509Certificate> peer,
        BooleanSupplier connected) {

    static List<X509Certificate> peerOf(Channel channel) throws SSLPeerUnverifiedException {
        SslHandler tls = channel.pipeline().get(SslHandler.class);
        return tls == null || !(tls.engine().getUseClientMode() || tls.engine().getNeedClientAuth())
                ? List.of()
                : Arrays.stream(tls.engine().getSession().getPeerCertificates())
                        .map(X509Certificate.class::cast)
                        .toList();
    }
}
