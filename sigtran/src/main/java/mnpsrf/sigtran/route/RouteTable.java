package mnpsrf.sigtran.route;

import java.util.List;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import org.jspecify.annotations.Nullable;

/** Finds the route set of a point code, which a network indicator scopes. Filled first; then any thread may read it. */
public final class RouteTable {
    private static final int INDICATORS = 4;

    private final @Nullable RouteSet[] sets = new RouteSet[(RoutingLabel.MAX_POINT_CODE + 1) * INDICATORS];

    public RouteSet add(int pointCode, List<Link> via) {
        RouteSet set = new RouteSet(via);
        for (int indicator = 0; indicator < INDICATORS; indicator++) {
            int at = pointCode * INDICATORS + indicator;
            if (set.networkIndicator() == indicator
                    || (set.networkIndicator() == LinkSpec.ANY_INDICATOR && sets[at] == null)) {
                sets[at] = set;
            }
        }
        return set;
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
