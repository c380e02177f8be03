package mnpsrf.node.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.config.Problem.quote;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLEngine;
import mnpsrf.config.access.TokenFile.Token;
import mnpsrf.config.node.NodeConfig.Limits;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.context.Context;
import mnpsrf.node.exchange.Outbox;
import mnpsrf.node.exchange.Refusal;
import mnpsrf.node.exchange.Senders;
import mnpsrf.node.http.Call;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpListener;
import mnpsrf.node.http.Reply;
import mnpsrf.node.pki.ApiTls;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.store.Database;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes on admin.listen, which docs/messaging-node.md describes. */
public final class AdminApi implements HttpListener.Service {
    private static final Logger LOG = LoggerFactory.getLogger(AdminApi.class);
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);
    private static final Set<String> PAGED = Set.of("after", "limit");
    private static final Map<String, Set<String>> PARAMETERS = Map.of(
            "GET /v1/received", Set.of("after", "limit", "wait"),
            "GET /v1/sent", PAGED,
            "GET /v1/set-aside", PAGED,
            "GET /v1/partners/*/queue", PAGED,
            "GET /v1/messages/*", Set.of("wait"));
    private static final int MAX_PAGE = 1_000;

    public interface Reloader {
        /** Returns the warnings. If it throws, nothing has changed. */
        List<String> reload() throws IOException;
    }

    private final Context node;
    private final Outbox outbox;
    private final Health health;
    private final Views views;
    private final Waiters waiters;
    private final Reloader reloader;
    private final Access access;

    public AdminApi(Outbox outbox, Health health, Reloader reloader, Access access) {
        node = outbox.node();
        this.outbox = outbox;
        this.health = health;
        this.reloader = reloader;
        this.access = access;
        views = new Views(node, outbox.senders());
        waiters = new Waiters(node);
    }

    @Override
    public Reply answer(Call call) {
        try {
            QueryStringDecoder target = new QueryStringDecoder(call.target());
            if (!target.rawPath().startsWith("/v1")) {
                return open(call, target);
            }
            Token token = access.check(call);
            Reply reply = route(call, target, token);
            // A submission is not logged, since its token is stored with the message.
            if (!call.method().equals("GET")
                    && reply.status() == 200
                    && !target.rawPath().equals("/v1/messages")) {
                LOG.info("token {}: {} {}", token.name(), call.method(), target.rawPath());
            }
            return reply;
        } catch (Refusal e) {
            return error(e.status, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return error(503, Failures.describe(e));
        }
    }

    /** The routes that need no token. */
    private Reply open(Call call, QueryStringDecoder target) throws IOException {
        parameters(target, Set.of());
        return switch (call.method() + " " + target.rawPath()) {
            case "GET /healthz" -> Reply.text(200, "ok");
            case "GET /readyz" ->
                node.database.failure() == null
                        ? Reply.text(200, "ok")
                        : Reply.text(503, "the store cannot be written");
            case "GET /metrics" -> new Metrics(node, health, waiters).scrape();
            default -> noRoute(call, target);
        };
    }

    private Reply noRoute(Call call, QueryStringDecoder target) {
        return error(404, "there is no route " + call.method() + " " + quote(target.rawPath()));
    }

    private Reply route(Call call, QueryStringDecoder target, Token token) throws IOException {
        String[] steps = target.rawPath().split("/", -1);
        String id = steps.length > 3 ? steps[3] : "";
        if (steps.length > 3) {
            steps[3] = "*";
        }
        String route = call.method() + " " + String.join("/", steps);
        Map<String, List<String>> query = parameters(target, PARAMETERS.getOrDefault(route, Set.of()));
        long after = parameter(query, "after", 0, 0, Long.MAX_VALUE);
        int limit = (int) parameter(query, "limit", 100, 1, MAX_PAGE);
        long wait = parameter(query, "wait", 0, 0, Waiters.MAX_SECONDS);
        return switch (route) {
            case "GET /v1/token" -> json(200, Map.of("name", token.name(), "rights", token.rights()));
            case "GET /v1/alarms" -> json(200, health.alarms());
            case "POST /v1/messages" -> submit(call, token);
            case "GET /v1/messages/*" -> {
                await(call, wait, sql -> !sql.messages().isQueued(messageId(id)));
                yield json(200, views.message(messageId(id)));
            }
            case "GET /v1/messages/*/evidence" -> json(200, Map.of("exchanges", views.evidence(messageId(id))));
            case "POST /v1/messages/*/retry" -> {
                outbox.retry(messageId(id));
                yield json(200, views.message(messageId(id)));
            }
            case "POST /v1/messages/*/discard" -> {
                outbox.discard(messageId(id));
                yield json(200, views.message(messageId(id)));
            }
            case "GET /v1/received" -> {
                await(call, wait, sql -> !sql.messages().received(after, 1).isEmpty());
                yield json(200, views.page(after, sql -> sql.messages().received(after, limit)));
            }
            case "GET /v1/set-aside" ->
                json(200, views.page(after, sql -> sql.messages().setAside(after, limit)));
            case "GET /v1/sent" ->
                json(200, views.page(after, sql -> sql.messages().sent(after, limit)));
            case "POST /v1/retry" -> json(200, Map.of("queued", outbox.retryAll()));
            case "GET /v1/partners" -> json(200, views.partners());
            case "GET /v1/partners/*" -> json(200, views.partner(partner(id)));
            case "GET /v1/partners/*/queue" -> queue(id, after, limit);
            case "POST /v1/partners/*/pause",
                    "POST /v1/partners/*/resume",
                    "POST /v1/partners/*/hold",
                    "POST /v1/partners/*/release" -> {
                Partner partner = partner(id);
                outbox.senders().order(id, Senders.Order.valueOf(steps[4].toUpperCase(Locale.ROOT)));
                yield json(200, views.partner(partner));
            }
            case "POST /v1/reload" -> reload();
            default -> noRoute(call, target);
        };
    }

    private void await(Call call, long seconds, Database.Work<Boolean> news) throws IOException {
        if (seconds > 0) {
            waiters.await(call, seconds, news);
            // The token may have been revoked meanwhile.
            access.check(call);
        }
    }

    /** Has the reads that wait answer now, so that they do not delay a stop. */
    public void endWaits() {
        waiters.stop();
    }

    private Reply submit(Call call, Token token) throws IOException {
        String key = call.headers().get("Idempotency-Key");
        if (key != null && !key.matches("[ -~]{1,200}")) {
            return error(422, "an idempotency key is 1 to 200 printable ASCII characters");
        }
        Outbox.Submitted submitted = outbox.submit(call.body(), key, token.name());
        return json(submitted.repeated() ? 200 : 202, views.message(submitted.id()));
    }

    /** A removed partner's queue can still be seen. */
    private Reply queue(String party, long after, int limit) throws IOException {
        if (node.database.read(sql -> sql.partners().get(party)).queued() == 0) {
            partner(party);
        }
        return json(200, views.page(after, sql -> sql.messages().queue(party, after, limit)));
    }

    private Reply reload() {
        try {
            return json(200, Map.of("warnings", reloader.reload()));
        } catch (IOException e) {
            return error(422, Failures.describe(e));
        }
    }

    private Partner partner(String id) {
        Partner partner = node.config().partners().get(id);
        if (partner == null) {
            throw new Refusal(
                    404,
                    quote(id) + " is not a partner; those are "
                            + node.config().partners().keySet());
        }
        return partner;
    }

    private static long messageId(String id) {
        if (!id.matches("[0-9]{1,18}")) {
            throw new Refusal(404, quote(id) + " is not the id of a message");
        }
        return Long.parseLong(id);
    }

    private static Map<String, List<String>> parameters(QueryStringDecoder target, Set<String> known) {
        try {
            for (String name : target.parameters().keySet()) {
                if (!known.contains(name)) {
                    throw new Refusal(400, "unknown parameter " + quote(name));
                }
            }
            return target.parameters();
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "the query is malformed");
        }
    }

    private static long parameter(Map<String, List<String>> query, String name, long otherwise, long min, long max) {
        String text = String.join(",", query.getOrDefault(name, List.of(Long.toString(otherwise))));
        long value = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
        if (value < min || value > max) {
            throw new Refusal(
                    400, name + " must be one whole number from " + min + (max == Long.MAX_VALUE ? "" : " to " + max));
        }
        return value;
    }

    private static Reply json(int status, Object body) {
        try {
            return new Reply(status, "application/json", (JSON.writeValueAsString(body) + "\n").getBytes(UTF_8));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Reply error(int status, String reason) {
        return json(status, Map.of("error", reason));
    }

    @Override
    public Limits limits() {
        return node.config().limits();
    }

    @Override
    public @Nullable SSLEngine newEngine() {
        ApiTls tls = node.setup().apiTls();
        return tls == null ? null : tls.newEngine();
    }

    @Override
    public void refused(String reason) {
        node.alarms.event(Kind.CONNECTION_REFUSED, "admin.listen", reason);
    }
}
