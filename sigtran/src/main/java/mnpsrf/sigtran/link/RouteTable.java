package mnpsrf.sigtran.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import org.jspecify.annotations.Nullable;

/** Finds the route set of a point code, which a network indicator scopes. Filled first; then any thread may read it. */
public final class RouteTable {
    private static final int INDICATORS = 4;

    private final @Nullable RouteSet[] sets = new RouteSet[(RoutingLabel.MAX_POINT_CODE + 1) * INDICATORS];
    private final List<RouteSet> all = new ArrayList<>();

    /** Adds routes of one priority. With others to that point code in the same network, they make one set. */
    public RouteSet add(int pointCode, List<Link> via, @Nullable Long routingContext, int priority) {
        int stated = via.stream()
                .mapToInt(link -> link.spec().networkIndicator())
                .max()
                .orElseThrow();
        RouteSet set = stated == LinkSpec.ANY_INDICATOR ? findInAny(pointCode, 0) : find(pointCode, stated);
        if (set == null) {
            set = new RouteSet(pointCode);
            all.add(set);
        }
        for (Link link : via) {
            set.add(link, routingContext, priority);
        }
        for (int indicator = 0; indicator < INDICATORS; indicator++) {
            int at = pointCode * INDICATORS + indicator;
            if (set.networkIndicator() == indicator || set.networkIndicator() == LinkSpec.ANY_INDICATOR) {
                sets[at] = set;
            } else if (sets[at] == set) {
                sets[at] = null;
            }
        }
        return set;
    }

    /** From now on the links keep these routes up to date, and no others. Once a link is started, it is for the I/O thread. */
    public void attachTo(List<Link> links) {
        links.forEach(link -> link.routes.clear());
        for (RouteSet set : all) {
            set.links().forEach(link -> link.routes.add(set));
            set.refresh();
        }
    }

    public List<RouteSet> all() {
        return Collections.unmodifiableList(all);
    }

    /** The routes to a point code of one network. */
    public @Nullable RouteSet find(int pointCode, int networkIndicator) {
        return pointCode < 0 || pointCode > RoutingLabel.MAX_POINT_CODE
                ? null
                : sets[pointCode * INDICATORS + networkIndicator];
    }

    /** The same, or failing that the routes to that point code in another network. */
    public @Nullable RouteSet findInAny(int pointCode, int preferredIndicator) {
        RouteSet set = find(pointCode, preferredIndicator);
        for (int indicator = 0; set == null && indicator < INDICATORS; indicator++) {
            set = find(pointCode, indicator);
        }
        return set;
    }
}
