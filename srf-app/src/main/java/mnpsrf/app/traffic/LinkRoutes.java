package mnpsrf.app.traffic;

import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.portability.Refusal;
import mnpsrf.ss7.Ss7FrontEnd;
import mnpsrf.ss7.links.LinkReport;

/** The API's routes under /v1/links. */
public record LinkRoutes(FrontEnds frontEnds, AuditLog audit) implements Routes.Group {
    @Override
    public void addTo(Routes routes) {
        routes.alsoForSupport(() -> routes.get("/v1/links", request -> request.json(links(frontEnds))));
        routes.post("/v1/links/{name}/block", request -> setBlocked(request, true));
        routes.post("/v1/links/{name}/unblock", request -> setBlocked(request, false));
    }

    public static LinkReport links(FrontEnds frontEnds) {
        return frontEnds.get(Ss7FrontEnd.class).map(Ss7FrontEnd::links).orElse(new LinkReport(List.of(), List.of()));
    }

    private void setBlocked(Context request, boolean blocked) {
        LinkReport.LinkState link = frontEnds
                .get(Ss7FrontEnd.class)
                .orElseThrow(() -> Refusal.notFound("this relay has no links"))
                .setBlocked(request.pathParam("name"), blocked);
        request.json(link);
        audit.record(Requests.tokenName(request), blocked ? "block" : "unblock", Map.of("link", link.name()));
    }
}
