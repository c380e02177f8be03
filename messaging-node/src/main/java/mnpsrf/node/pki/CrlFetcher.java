package mnpsrf.node.pki;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.node.http.HttpProxy;
import mnpsrf.node.http.Reply;
import mnpsrf.node.status.NodeClock;
import mnpsrf.node.store.DataDirectory;
import org.jspecify.annotations.Nullable;

/** Reads CRLs from their sources. It keeps a copy of each, so that a restart during an outage forgets no revocation. */
public record CrlFetcher(EventLoopGroup loops, NodeClock clock, DataDirectory data) {
    private static final int MAX_BYTES = 32 << 20;
    private static final long TIMEOUT_MILLIS = 30_000;

    /** What can be had without the network: the copies, and then the sources that are files. */
    public void restore(List<URI> sources, Revocations revocations) throws InterruptedException {
        for (URI source : sources) {
            try {
                revocations.offer(source, read(data.path().resolve(copyOf(source))));
            } catch (IOException | GeneralSecurityException e) {
                // There is no copy that is of use, which the source itself will put right.
            }
        }
        refresh(sources.stream().filter(CrlFetcher::isFile).toList(), revocations, null);
    }

    public void refresh(List<URI> sources, Revocations revocations, @Nullable HttpProxy proxy)
            throws InterruptedException {
        for (URI source : sources) {
            try {
                byte[] list = isFile(source) ? read(Path.of(source)) : download(source, proxy);
                revocations.offer(source, list);
                data.replace(copyOf(source), list);
            } catch (IOException | GeneralSecurityException e) {
                revocations.failed(source, Failures.describe(e));
            }
        }
    }

    public static boolean isFile(URI source) {
        return source.getScheme().equals("file");
    }

    public static byte[] read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] list = in.readNBytes(MAX_BYTES);
            if (in.read() >= 0) {
                throw new IOException(file + " is larger than 32 MiB");
            }
            return list;
        }
    }

    private byte[] download(URI source, @Nullable HttpProxy proxy) throws IOException, InterruptedException {
        Tls tls = Tls.web(null);
        try (var server =
                new HttpConnection(loops, clock, source, () -> tls.client(source, Tls.Offer.MODERN), MAX_BYTES)) {
            Reply reply = server.through(proxy).send("GET", Map.of(), new byte[0], clock.ticks() + TIMEOUT_MILLIS);
            if (reply.status() != 200) {
                throw new IOException("the server answered " + reply.status());
            }
            return reply.body();
        }
    }

    private static String copyOf(URI source) {
        return UUID.nameUUIDFromBytes(source.toString().getBytes(UTF_8)) + ".crl";
    }
}
