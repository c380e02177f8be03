package mnpsrf.app.admin;

import static java.util.Objects.requireNonNull;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ExceptionHandler;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.json.JavalinJackson;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.access.Rights;
import mnpsrf.config.access.TokenFile;
import mnpsrf.config.access.TokenFile.Token;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.portability.Refusal;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves groups of routes on admin.listen. Everything under /v1 needs a token, and every error is JSON. */
public final class AdminServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AdminServer.class);

    /** Each change in flight holds a thread until its sync, so this also bounds how many share one. */
    private static final int MAX_THREADS = 200;

    private static final int MAX_CONNECTIONS = 1_000;
    private static final Duration IDLE = Duration.ofSeconds(30);
    private static final Duration IDLE_WHEN_FULL = Duration.ofSeconds(2);

    /** Accepting stops only this far beyond the limit, since it is a new connection that ends a stranger's. */
    private static final int SPARE_CONNECTIONS = 24;

    private final Javalin server;
    private final Strangers strangers = new Strangers(MAX_CONNECTIONS);
    private final AddressFile addressFile;
    private final String url;

    public AdminServer(RelayConfig.Admin settings, Path dataDirectory, AuditLog audit, List<Routes.Group> groups)
            throws IOException {
        InetSocketAddress address = settings.listen();
        ServerTls tls = settings.tls() == null ? null : ServerTls.load(settings.tls());
        Gate gate = new Gate(dataDirectory);
        server = Javalin.create(config -> {
            configure(config, new RefusalAudit(audit));
            config.jetty.addConnector((jetty, http) -> connector(jetty, http, address, tls));
            config.routes.before("/v1/*", request -> {
                authenticate(request, gate);
                strangers.trust(ServletContextRequest.getServletContextRequest(request.req())
                        .getConnectionMetaData()
                        .getConnection());
            });
            for (Routes.Route route : Routes.of(groups)) {
                config.routes.addHttpHandler(route.method(), route.path(), request -> {
                    authorize(request, route);
                    audit.actFor(commandUser(request));
                    try (MemoryBudget.Lease memory = MemoryBudget.REQUESTS.lease()) {
                        request.attribute(Requests.MEMORY, memory);
                        route.handler().handle(request);
                    } finally {
                        audit.actFor(null);
                    }
                });
            }
        });
        try {
            server.start();
        } catch (JavalinException e) {
            Throwable root = e;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new IOException(
                    "admin.listen: cannot listen on " + SocketAddresses.format(address) + ": " + root.getMessage(), e);
        }
        InetAddress host = address.getAddress();
        url = url(host, tls);
        try {
            addressFile = new AddressFile(
                    dataDirectory,
                    host.isAnyLocalAddress() ? url(InetAddress.getLoopbackAddress(), tls) : url,
                    tls == null ? null : tls.fingerprint());
        } catch (IOException e) {
            server.stop();
            throw e;
        }
    }

    private String url(InetAddress host, @Nullable ServerTls tls) {
        return (tls == null ? "http://" : "https://")
                + SocketAddresses.format(InetSocketAddress.createUnresolved(host.getHostAddress(), server.port()));
    }

    private ServerConnector connector(
            Server jetty, HttpConfiguration http, InetSocketAddress address, @Nullable ServerTls tls) {
        http.setSendServerVersion(false);
        HttpConnectionFactory factory = new HttpConnectionFactory(http);
        factory.addBean(strangers);
        ServerConnector connector;
        if (tls == null) {
            connector = new ServerConnector(jetty, factory);
        } else {
            // There is one certificate, and it is the client that checks its name.
            http.addCustomizer(new SecureRequestCustomizer(false));
            connector = new ServerConnector(jetty, tls.factory(), factory);
        }
        connector.setHost(address.getAddress().getHostAddress());
        connector.setPort(address.getPort());
        connector.setIdleTimeout(IDLE.toMillis());
        connector.setAcceptQueueSize(MAX_CONNECTIONS);
        var limit = new NetworkConnectionLimit(MAX_CONNECTIONS + SPARE_CONNECTIONS, connector);
        limit.setEndPointIdleTimeout(IDLE_WHEN_FULL.toMillis());
        jetty.addBean(limit);
        return connector;
    }

    private static void configure(JavalinConfig config, RefusalAudit refusals) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        // Javalin makes one to copy each answer, of 32 KiB by default. Large answers are streamed past it.
        config.http.responseBufferSize = 1024;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        JavalinJackson json = new JavalinJackson(Json.MAPPER, false);
        // Javalin sets it up on first use with no lock, so of two first answers at once, one could fail with 500.
        var unused = json.getMapper();
        config.jsonMapper(json);
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
        threads.setName("admin");
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(jetty -> jetty.setErrorHandler(AdminServer::refuseMalformed));
        config.routes.exception(Refusal.class, (e, request) -> refuse(request, Statuses.of(e.kind()), e.getMessage()));
        ExceptionHandler<HttpResponseException> denial = (e, request) -> {
            refusals.record(request, e.getStatus());
            refuse(request, e.getStatus(), String.valueOf(e.getMessage()));
        };
        config.routes.exception(UnauthorizedResponse.class, denial);
        config.routes.exception(ForbiddenResponse.class, denial);
        config.routes.exception(
                HttpResponseException.class,
                (e, request) -> refuse(request, e.getStatus(), e.getMessage() + ". /openapi.yaml lists the routes"));
        config.routes.exception(
                UncheckedIOException.class,
                (e, request) -> refuse(
                        request,
                        HttpStatus.SERVICE_UNAVAILABLE.getCode(),
                        String.valueOf(requireNonNull(e.getCause()).getMessage())));
        config.routes.exception(Exception.class, (e, request) -> {
            if (!request.res().isCommitted()) {
                LOG.error("internal error in {} {}", request.method(), request.path(), e);
            }
            refuse(
                    request,
                    HttpStatus.INTERNAL_SERVER_ERROR.getCode(),
                    "internal error; the relay's log has the cause");
        });
    }

    private static void refuse(Context request, int status, String error) {
        if (request.res().isCommitted()) {
            // Too late for a status. Breaking the connection keeps a part from passing for the whole.
            ServletContextRequest.getServletContextRequest(request.req())
                    .getServletChannel()
                    .abort(new EofException(error));
            return;
        }
        request.res().resetBuffer();
        request.status(status).json(Map.of("error", error));
    }

    /** For what is refused before it reaches a route, such as a bad URI or too long a header. */
    private static boolean refuseMalformed(Request request, Response response, Callback done) throws IOException {
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        String error = message != null && response.getStatus() < HttpStatus.INTERNAL_SERVER_ERROR.getCode()
                ? message.toString()
                : HttpStatus.forStatus(response.getStatus()).getMessage();
        response.getHeaders().put("Content-Type", "application/json");
        response.write(true, ByteBuffer.wrap(Json.MAPPER.writeValueAsBytes(Map.of("error", error))), done);
        return true;
    }

    private static void authenticate(Context request, Gate gate) {
        Token token;
        try {
            token = gate.identify(request.header("Authorization"));
        } catch (IOException e) {
            throw Refusal.unavailable("the relay cannot read its tokens; \"srf token list\" says why");
        }
        if (token == null) {
            request.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse(
                    (request.header("Authorization") == null ? "" : "This relay does not know that token. ")
                            + "Send \"Authorization: Bearer TOKEN\", with a token from \"srf token create\" or from "
                            + Gate.ADMIN_FILE + " in the data directory.");
        }
        request.attribute(Requests.TOKEN, token);
        if (token.hasExpired()) {
            request.header("WWW-Authenticate", "Bearer");
            throw new UnauthorizedResponse("The token " + token.name() + " expired at " + token.expires() + ".");
        }
    }

    /** Only the holder of admin.token is believed, who could write the audit log anyway. */
    private static @Nullable String commandUser(Context request) {
        Token token = request.attribute(Requests.TOKEN);
        String user = request.header(AdminClient.USER_HEADER);
        return token != null
                        && token.name().equals(TokenFile.ADMIN)
                        && user != null
                        && user.matches("([\\w.*-]|%\\p{XDigit}{2}){1,200}")
                ? URLDecoder.decode(user, StandardCharsets.UTF_8)
                : null;
    }

    private static void authorize(Context request, Routes.Route route) {
        Rights needed = route.rights();
        Rights held = needed == null ? Rights.WRITE : Requests.token(request).rights();
        if (needed != null && !held.cover(needed) && !(held == Rights.SUPPORT && route.forSupport())) {
            throw new ForbiddenResponse("the token " + Requests.tokenName(request)
                    + (held == Rights.SUPPORT
                            ? " may only see the status, and look up, explain and trace single numbers"
                            : " may only read"));
        }
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        try {
            addressFile.close();
        } catch (IOException e) {
            LOG.warn("cannot release admin.address: {}", e.toString());
        }
        server.stop();
    }
}
