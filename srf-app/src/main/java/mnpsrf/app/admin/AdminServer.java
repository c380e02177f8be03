package mnpsrf.app.admin;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import mnpsrf.config.SocketAddresses;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Health, metrics and the API under /v1, which needs a token. */
public final class AdminServer implements AutoCloseable {
    private static final int MAX_THREADS = 64;

    private final Javalin server;

    public AdminServer(InetSocketAddress address, AdminToken token, Monitored relay) throws IOException {
        server = Javalin.create(config -> {
            configure(config);
            config.routes.before("/v1/*", request -> authorize(request, token));
            config.routes.get("/healthz", request -> probe(request, relay.isHealthy(), "the links are not started"));
            config.routes.get("/readyz", request -> probe(request, relay.isReady(), "no link is active"));
            config.routes.get(
                    "/metrics",
                    request -> Metrics.write(
                            relay, request.contentType(Metrics.CONTENT_TYPE).outputStream()));
            config.routes.get(
                    "/v1/alarms", request -> request.json(relay.status().alarms()));
        });
        try {
            server.start(address.getAddress().getHostAddress(), address.getPort());
        } catch (JavalinException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new IOException(
                    "admin.listen: cannot listen on " + SocketAddresses.format(address) + ": " + root.getMessage(), e);
        }
    }

    private static void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
        threads.setName("admin");
        config.jetty.threadPool = threads;
        config.routes.exception(
                HttpResponseException.class,
                (e, request) -> request.status(e.getStatus()).json(Map.of("error", String.valueOf(e.getMessage()))));
    }

    private static void authorize(Context request, AdminToken token) {
        if (!token.admits(request.header("Authorization"))) {
            request.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse("Send \"Authorization: Bearer TOKEN\". The token is in "
                    + AdminToken.FILE_NAME + " in the data directory.");
        }
    }

    private static void probe(Context request, boolean good, String otherwise) {
        request.status(good ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE).result((good ? "ok" : otherwise) + "\n");
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.stop();
    }
}
