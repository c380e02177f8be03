package mnpsrf.app.admin;

import io.javalin.http.Context;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.portability.Refusal;

/** The web console's files. They hold no data, so they need no token: the page asks the API for everything. */
public final class ConsoleRoutes implements Routes.Group {
    /** Nothing inline and nothing from elsewhere. Trusted Types, with no policy, keep scripts from writing markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final Pattern ASSET = Pattern.compile("[a-z]+\\.(css|js|md|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html",
            "css",
            "text/css",
            "js",
            "text/javascript",
            "md",
            "text/plain",
            "svg",
            "image/svg+xml");

    @Override
    public void addTo(Routes routes) {
        routes.open("/", request -> serve(request, "index.html", "html"));
        routes.open("/console/{file}", request -> {
            Matcher asset = ASSET.matcher(request.pathParam("file"));
            if (!asset.matches()) {
                throw missing();
            }
            serve(request, asset.group(), asset.group(1));
        });
    }

    private static void serve(Context request, String name, String extension) {
        InputStream file = ConsoleRoutes.class.getResourceAsStream("/console/" + name);
        if (file == null) {
            throw missing();
        }
        request.contentType(TYPES.get(extension) + "; charset=utf-8")
                .header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-cache")
                .result(file);
    }

    private static Refusal missing() {
        return Refusal.notFound("the console has no such file");
    }
}
