package mnpsrf.app.admin;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.config.access.Rights;
import org.jspecify.annotations.Nullable;

/**
 * The table of routes. To add some, write a {@link Group}, list it in RelayService, and describe them in openapi.yaml.
 * A handler refuses by throwing {@link Refusal}, and reads its request through {@link Requests}.
 */
public final class Routes {
    public interface Group {
        void addTo(Routes routes);
    }

    /** A route with no rights needs no token. */
    public record Route(
            HandlerType method, String path, @Nullable Rights rights, Handler handler, boolean forSupport) {}

    private final List<Route> all = new ArrayList<>();
    private boolean forSupport;

    private Routes() {}

    public static List<Route> of(List<Group> groups) {
        Routes routes = new Routes();
        groups.forEach(group -> group.addTo(routes));
        return List.copyOf(routes.all);
    }

    /** The routes that this adds are also open to support tokens. None may change anything, or give numbers in bulk. */
    public void alsoForSupport(Runnable adding) {
        forSupport = true;
        adding.run();
        forSupport = false;
    }

    /** A GET outside /v1, for anyone. */
    public void open(String path, Handler handler) {
        all.add(new Route(HandlerType.GET, path, null, handler, forSupport));
    }

    public void get(String path, Handler handler) {
        all.add(new Route(HandlerType.GET, path, Rights.READ, handler, forSupport));
    }

    /** A POST that changes nothing, so that read rights are enough. */
    public void query(String path, Handler handler) {
        all.add(new Route(HandlerType.POST, path, Rights.READ, handler, forSupport));
    }

    public void put(String path, Handler handler) {
        all.add(new Route(HandlerType.PUT, path, Rights.WRITE, handler, forSupport));
    }

    public void post(String path, Handler handler) {
        all.add(new Route(HandlerType.POST, path, Rights.WRITE, handler, forSupport));
    }

    public void delete(String path, Handler handler) {
        all.add(new Route(HandlerType.DELETE, path, Rights.WRITE, handler, forSupport));
    }
}
