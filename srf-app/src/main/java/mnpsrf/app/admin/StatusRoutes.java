package mnpsrf.app.admin;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Objects;

/** Health, metrics, alarms, and the API's own description. */
public final class StatusRoutes implements Routes.Group {
    private final Monitored relay;

    public StatusRoutes(Monitored relay) {
        this.relay = relay;
    }

    @Override
    public void addTo(Routes routes) {
        routes.open("/healthz", request -> probe(request, relay.isHealthy(), "the links are not started"));
        routes.open("/readyz", request -> probe(request, relay.isReady(), "no link is active"));
        routes.open(
                "/metrics",
                request -> Metrics.write(
                        relay, request.contentType(Metrics.CONTENT_TYPE).outputStream()));
        routes.open(
                "/openapi.yaml",
                request -> request.contentType("application/yaml")
                        .result(Objects.requireNonNull(StatusRoutes.class.getResourceAsStream("/openapi.yaml"))));
        routes.get("/v1/alarms", request -> request.json(relay.status().alarms()));
    }

    private static void probe(Context request, boolean good, String otherwise) {
        request.status(good ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE).result((good ? "ok" : otherwise) + "\n");
    }
}
