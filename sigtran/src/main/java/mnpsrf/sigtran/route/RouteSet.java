package mnpsrf.sigtran.route;

import java.util.List;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.SendResult;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.sccp.Unitdata;

/** The links that lead to one point code. They share its traffic by SLS. */
public final class RouteSet {
    private final Link[] links;
    private final int networkIndicator;

    RouteSet(List<Link> links) {
        this.links = links.toArray(Link[]::new);
        networkIndicator = links.stream()
                .mapToInt(link -> link.spec().networkIndicator())
                .max()
                .orElse(LinkSpec.ANY_INDICATOR);
    }

    /** {@link LinkSpec#ANY_INDICATOR} if its links carry any. */
    public int networkIndicator() {
        return networkIndicator;
    }

    /** Queues a message. The SLS of a link that is down goes to the next; the others stay where they are. */
    public SendResult send(RoutingLabel label, Unitdata message) {
        int count = links.length;
        for (int i = 0; i < count; i++) {
            Link link = links[count == 1 ? 0 : (label.sls + i) % count];
            if (link.isActive()) {
                return link.send(count == 1 ? label.sls : label.sls / count, label, message);
            }
        }
        return SendResult.UNAVAILABLE;
    }
}
