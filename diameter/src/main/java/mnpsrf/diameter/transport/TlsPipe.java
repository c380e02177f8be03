package mnpsrf.diameter.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** TLS from the first octet on (RFC 6733, 13). */
final class TlsPipe implements Pipe {
    private static final Integer DNS_NAME = 2;

    private final SocketChannel socket;
    private final SSLEngine engine;
    private final ByteBuffer inbound;
    private final ByteBuffer outbound;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);

    TlsPipe(SocketChannel socket, SSLEngine engine) throws SSLException {
        this.socket = socket;
        this.engine = engine;
        inbound = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
        outbound = ByteBuffer.allocate(4 * inbound.capacity());
        engine.beginHandshake();
    }

    @Override
    public boolean read(ByteBuffer into) throws IOException {
        boolean open = socket.read(inbound) >= 0;
        inbound.flip();
        try {
            do {
                if (runTasks() == HandshakeStatus.NEED_WRAP) {
                    write(nothing);
                }
            } while (engine.unwrap(inbound, into).bytesConsumed() > 0
                    || engine.getHandshakeStatus() == HandshakeStatus.NEED_TASK);
        } catch (SSLException e) {
            // The engine has an alert ready, which tells the peer why.
            write(nothing);
            throw e;
        }
        if (!inbound.compact().hasRemaining()) {
            throw new SSLException("a record is longer than TLS allows");
        }
        return open && !engine.isInboundDone();
    }

    @Override
    public boolean write(ByteBuffer from) throws IOException {
        for (boolean moved = true; moved; ) {
            runTasks();
            moved = engine.wrap(from, outbound).bytesProduced() > 0;
            if (!moved && outbound.position() > 0) {
                moved = socket.write(outbound.flip()) > 0;
                outbound.compact();
            }
        }
        return outbound.position() == 0;
    }

    @Override
    public void end() throws IOException {
        engine.closeOutbound();
        write(nothing);
    }

    private HandshakeStatus runTasks() {
        for (Runnable task = engine.getDelegatedTask(); task != null; task = engine.getDelegatedTask()) {
            task.run();
        }
        return engine.getHandshakeStatus();
    }

    /** By its DNS names, or by its common name if it has none. A wildcard names no peer. */
    boolean certifies(String identity) {
        try {
            X509Certificate certificate = (X509Certificate) engine.getSession().getPeerCertificates()[0];
            List<Object> names = new ArrayList<>();
            for (List<?> name :
                    Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of())) {
                if (DNS_NAME.equals(name.get(0))) {
                    names.add(name.get(1));
                }
            }
            if (names.isEmpty()) {
                new LdapName(certificate.getSubjectX500Principal().getName())
                        .getRdns().stream()
                                .filter(part -> part.getType().equals("CN"))
                                .forEach(part -> names.add(part.getValue()));
            }
            return names.stream().map(String::valueOf).anyMatch(identity::equalsIgnoreCase);
        } catch (SSLPeerUnverifiedException | CertificateParsingException | InvalidNameException e) {
            return false;
        }
    }
}
