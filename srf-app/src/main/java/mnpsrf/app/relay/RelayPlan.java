package mnpsrf.app.relay;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mnpsrf.app.routing.Classifier;
import mnpsrf.app.routing.NumberPlan;
import mnpsrf.app.routing.Numbering;
import mnpsrf.app.routing.RoutingNumbers;
import mnpsrf.app.routing.TitlePlan;
import mnpsrf.config.relay.Destination;
import mnpsrf.config.relay.LinkConfig;
import mnpsrf.config.relay.Origin;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.config.relay.RouteConfig;
import mnpsrf.sigtran.Digits;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.TrafficMode;
import mnpsrf.sigtran.m3ua.RoutingLabel;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.link.RouteTable;
import org.jspecify.annotations.Nullable;

/** The configuration, turned into the tables that a message is looked up in. Every thread shares one. */
public final class RelayPlan {
    private static final int INDICATORS = 4;

    final RelayConfig config;
    final Numbering numbering;
    final NumberPlan numbers;
    final TitlePlan titles;
    final RoutingNumbers routingNumbers;
    final Classifier classifier;
    final RouteTable routes = new RouteTable();
    final Digits ownTitle;

    private final List<Link> links;
    private final boolean[] subscriberSsns = new boolean[256];
    private final @Nullable Origin[] pointCodeOrigins = new Origin[(RoutingLabel.MAX_POINT_CODE + 1) * INDICATORS];

    public RelayPlan(RelayConfig config) {
        this.config = config;
        numbering = new Numbering(config.numbering());
        numbers = new NumberPlan(config);
        titles = new TitlePlan(config, numbers, numbering);
        routingNumbers = new RoutingNumbers(config, numbers, numbering);
        classifier = new Classifier(config.routing());
        ownTitle = Digits.of(config.node().globalTitle());
        config.routing().subscriberSsns().forEach(ssn -> subscriberSsns[ssn] = true);
        links = IntStream.range(0, config.links().size())
                .mapToObj(i -> new Link(spec(config.links().get(i), config.node()), i))
                .toList();
        Map<String, Link> byName =
                links.stream().collect(Collectors.toMap(link -> link.spec().name(), link -> link));
        config.routes().forEach(route -> addRoute(route, byName));
    }

    private static LinkSpec spec(LinkConfig link, RelayConfig.Node node) {
        LinkConfig.TrafficMode mode = link.trafficMode();
        return new LinkSpec(
                link.name(),
                link.transport() == LinkConfig.Transport.SCTP,
                link.connect().isEmpty() ? link.listen() : link.bind(),
                link.connect(),
                link.routingContexts(),
                mode == null ? null : TrafficMode.valueOf(mode.name()),
                Objects.requireNonNullElse(link.networkIndicator(), LinkSpec.ANY_INDICATOR),
                Objects.requireNonNullElse(link.pointCode(), node.pointCode()));
    }

    private void addRoute(RouteConfig route, Map<String, Link> byName) {
        List<Link> via = route.via().stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
        for (int pointCode : route.pointCodes()) {
            RouteSet added = routes.add(pointCode, via);
            for (int indicator = 0; indicator < INDICATORS; indicator++) {
                if (routes.find(pointCode, indicator) == added) {
                    pointCodeOrigins[pointCode * INDICATORS + indicator] = route.origin();
                }
            }
        }
    }

    public RelayConfig config() {
        return config;
    }

    public NumberPlan numbers() {
        return numbers;
    }

    public List<Link> links() {
        return links;
    }

    boolean isOurPointCode(int link, int pointCode) {
        return pointCode == links.get(link).spec().pointCode()
                || pointCode == config.node().pointCode();
    }

    boolean isSubscriberSsn(int ssn) {
        return subscriberSsns[Math.max(ssn, 0)];
    }

    /** The network indicator that scopes a message's point codes: its link's, if that has one. */
    int indicatorOf(Slot slot) {
        int fixed = links.get(slot.link).spec().networkIndicator();
        return fixed == LinkSpec.ANY_INDICATOR ? slot.label.networkIndicator : fixed;
    }

    /** Points a slot at a destination. Returns false if no route leads there. */
    boolean aim(Slot slot, Destination destination) {
        Integer fixed = destination.networkIndicator();
        int indicator = fixed != null ? fixed : indicatorOf(slot);
        RouteSet route = fixed != null
                ? routes.find(destination.pointCode(), indicator)
                : routes.findInAny(destination.pointCode(), indicator);
        if (route == null) {
            return false;
        }
        slot.route = route;
        slot.dpc = destination.pointCode();
        slot.networkIndicator =
                route.networkIndicator() == LinkSpec.ANY_INDICATOR ? indicator : route.networkIndicator();
        return true;
    }

    /** The origin declared for a message's link or point code; of two, the farther. */
    @Nullable
    Origin declaredOrigin(Slot slot) {
        Origin ofLink = config.links().get(slot.link).origin();
        int opc = slot.label.opc;
        Origin ofPointCode = opc < 0 || opc > RoutingLabel.MAX_POINT_CODE
                ? null
                : pointCodeOrigins[opc * INDICATORS + indicatorOf(slot)];
        return ofLink == null || (ofPointCode != null && ofPointCode.compareTo(ofLink) > 0) ? ofPointCode : ofLink;
    }
}
