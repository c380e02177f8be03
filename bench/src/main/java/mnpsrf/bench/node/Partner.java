package mnpsrf.bench.node;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import mnpsrf.config.ConfigException;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfigFile;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.node.http.Reply;
import mnpsrf.node.message.Header;
import mnpsrf.node.pki.Credentials;
import mnpsrf.node.pki.Envelope;
import mnpsrf.node.pki.Tls;
import mnpsrf.node.status.NodeClock;
import mnpsrf.tools.sim.NodeGroup;

/** Bravo, as a source of load for alpha's node. Any thread may call, each with a connection of its own. */
final class Partner implements AutoCloseable {
    private static final long TIMEOUT_MILLIS = 60_000;

    private final Credentials credentials;
    private final NodeConfig.Partner alpha;
    private final EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final AtomicInteger serial = new AtomicInteger();

    Partner(Path configuration) throws IOException, ConfigException {
        NodeConfig config = NodeConfigFile.load(configuration).config();
        credentials = new Credentials(config, NodeClock.SYSTEM);
        alpha = Objects.requireNonNull(config.partners().get("9001"));
    }

    /** A new message, signed, that ports the number to bravo if a rule knows its type. */
    byte[] sign(String type, String number) throws IOException {
        String stamp = Header.stamp(Instant.now(), ZoneOffset.UTC);
        String header =
                "MessageType=\"%s\" RequestID=\"9002%s%09d\" SendingParty=\"9002\" DestinationParty=\"9001\" TimeStamp=\"%s\""
                        .formatted(type, stamp.substring(0, 8), serial.incrementAndGet(), stamp);
        return credentials
                .signer(false)
                .sign(NodeGroup.portMessage(header, number, "9002").getBytes(UTF_8));
    }

    /** The work that no receiver can avoid: one message verified, and one of its size signed. */
    void verifyAndSign(byte[] message) throws IOException, GeneralSecurityException {
        Envelope envelope = Envelope.open(message);
        credentials.signerOf(envelope, false);
        credentials.signer(false).sign(envelope.content());
    }

    HttpConnection connection() {
        return new HttpConnection(
                loop, NodeClock.SYSTEM, alpha.url(), () -> credentials.clientEngine(alpha, Tls.Offer.MODERN), 1 << 20);
    }

    /** The acknowledgment is read but not verified, which would take processor time from the node. */
    void post(HttpConnection connection, byte[] message) throws IOException, InterruptedException {
        Reply reply = connection.send(
                "POST",
                Map.of("Content-Type", Envelope.CONTENT_TYPE),
                message,
                NodeClock.SYSTEM.ticks() + TIMEOUT_MILLIS);
        if (!new String(reply.body(), ISO_8859_1).contains("<ReturnCode>001<")) {
            throw new IOException("the node did not answer 001 (HTTP " + reply.status() + ")");
        }
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
