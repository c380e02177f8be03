package mnpsrf.node.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaders;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.Base64;
import mnpsrf.config.node.NodeConfig;
import org.jspecify.annotations.Nullable;

/** A configured proxy, with its password read. */
public final class HttpProxy {
    private static final int MAX_PASSWORD_BYTES = 1_000;

    final URI url;
    private final @Nullable String authorization;

    public HttpProxy(NodeConfig.Proxy settings) throws IOException {
        url = settings.url();
        authorization = settings.login() == null ? null : basic(settings.login());
    }

    private static String basic(NodeConfig.Login login) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(login.passwordFile())) {
            bytes = in.readNBytes(MAX_PASSWORD_BYTES + 1);
        } catch (IOException e) {
            throw new IOException("proxy.password-file: " + Failures.describe(e));
        }
        String password = new String(bytes, UTF_8).strip();
        if (bytes.length > MAX_PASSWORD_BYTES || password.lines().count() != 1) {
            throw new IOException("proxy.password-file: " + login.passwordFile() + " must hold one line of up to "
                    + MAX_PASSWORD_BYTES + " bytes");
        }
        return "Basic " + Base64.getEncoder().encodeToString((login.user() + ":" + password).getBytes(UTF_8));
    }

    /** Only for a request that the proxy itself reads, never for one inside a tunnel. */
    void authorize(HttpHeaders headers) {
        if (authorization != null) {
            headers.set("Proxy-Authorization", authorization);
        }
    }

    IOException refusal(int status) {
        return new IOException(
                this + " answered " + status + (status == 407 ? ". Check proxy.user and proxy.password-file." : ""));
    }

    @Override
    public String toString() {
        return "the proxy " + url.getRawAuthority();
    }
}
