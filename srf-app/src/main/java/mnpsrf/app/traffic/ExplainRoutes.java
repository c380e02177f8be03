package mnpsrf.app.traffic;

import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Inquiry;

/** The API's way to ask for an explanation. */
public record ExplainRoutes(FrontEnds frontEnds) implements Routes.Group {
    @Override
    public void addTo(Routes routes) {
        routes.alsoForSupport(() -> add(routes));
    }

    private void add(Routes routes) {
        routes.get("/v1/numbers/{msisdn}/explanation", request -> {
            Requests.allowParameters(request, "operation", "origin", "sender", "point_code", "link", "country");
            Inquiry inquiry = new Inquiry(
                    request.pathParam("msisdn"),
                    request.queryParam("operation"),
                    request.queryParam("origin"),
                    request.queryParam("sender"),
                    request.queryParam("point_code"),
                    request.queryParam("link"),
                    request.queryParam("country"));
            request.json(reading(() -> frontEnds.explanations().one(inquiry)));
        });
        routes.get("/v1/numbers/{msisdn}/answers", request -> {
            Requests.allowParameters(request, "country");
            request.json(reading(
                    () -> frontEnds.explanations().all(request.pathParam("msisdn"), request.queryParam("country"))));
        });
    }

    private interface Reading {
        Object get() throws NpdbException;
    }

    private static Object reading(Reading reading) {
        try {
            return reading.get();
        } catch (NpdbException e) {
            throw Refusal.unavailable(String.valueOf(e.getMessage()));
        }
    }
}
