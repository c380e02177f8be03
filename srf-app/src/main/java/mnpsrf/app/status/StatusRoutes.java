package mnpsrf.app.status;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Map;
import java.util.Objects;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.config.access.TokenFile;

/** Health, status, metrics, alarms, the caller's token, and the API's own description. */
public final class StatusRoutes implements Routes.Group {
    private final Monitored relay;

    public StatusRoutes(Monitored relay) {
        this.relay = relay;
    }

    @Override
    public void addTo(Routes routes) {
        routes.open(
                "/healthz",
                request -> probe(
                        request, relay.isHealthy(), "the links or listeners are not started, or a thread has died"));
        routes.open(
                "/readyz",
                request -> probe(
                        request,
                        relay.isReady(),
                        relay.config().hasSs7() ? "no link is active" : "no listener serves"));
        routes.open(
                "/metrics",
                request -> Metrics.write(
                        relay, request.contentType(Metrics.CONTENT_TYPE).outputStream()));
        routes.open(
                "/openapi.yaml",
                request -> request.contentType("application/yaml")
                        .result(Objects.requireNonNull(StatusRoutes.class.getResourceAsStream("/openapi.yaml"))));
        routes.alsoForSupport(() -> {
            routes.get("/v1/status", request -> request.json(Summary.of(relay)));
            routes.get("/v1/token", request -> {
                TokenFile.Token token = Requests.token(request);
                request.json(Map.of("name", token.name(), "rights", token.rights()));
            });
            routes.get("/v1/alarms", request -> request.json(relay.status().alarms()));
        });
    }

    private static void probe(Context request, boolean good, String otherwise) {
        request.status(good ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE).result((good ? "ok" : otherwise) + "\n");
    }
}
