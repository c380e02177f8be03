package mnpsrf.ss7.links;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mnpsrf.sigtran.link.Link;
import mnpsrf.sigtran.link.LinkCounter;
import mnpsrf.sigtran.link.LinkSpec;
import mnpsrf.sigtran.link.RouteSet;
import mnpsrf.sigtran.sctp.SocketOptions;
import mnpsrf.sigtran.transport.SctpPath;
import mnpsrf.sigtran.transport.SctpSettings;
import org.jspecify.annotations.Nullable;

/** The links and routes at one moment, as the API gives them. */
public record LinkReport(List<LinkState> links, List<RouteState> routes) {
    /** One association of a link. */
    public record Peer(String address, String state, List<Path> paths) {
        /** An older relay tells of no paths. */
        public Peer(String address, String state, @Nullable List<Path> paths) {
            this.address = address;
            this.state = state;
            this.paths = paths == null ? List.of() : paths;
        }

        static Peer of(Link.Peer peer) {
            return new Peer(
                    peer.address(),
                    peer.state(),
                    peer.paths().stream().map(Path::of).toList());
        }
    }

    /** The way to one address of an SCTP peer. */
    public record Path(
            String address,
            String state,
            boolean primary,
            @Nullable Integer roundTripMs) {
        static Path of(SctpPath path) {
            return new Path(
                    path.address().getHostAddress(), path.state().label(), path.primary(), path.roundTripMillis());
        }
    }

    /** The state is active, inactive (a peer is up, but there is no traffic) or down. An SCTP link says what runs it: bundling or jdk. */
    public record LinkState(
            String name,
            String transport,
            @Nullable String sctp,
            String state,
            boolean blocked,
            List<Peer> peers,
            Map<String, Long> counters) {

        public static LinkState of(Link link) {
            Map<String, Long> counters = new LinkedHashMap<>();
            for (LinkCounter counter : LinkCounter.values()) {
                counters.put(counter.label(), link.count(counter));
            }
            SctpSettings settings = link.spec().endpoints().sctpSettings();
            return new LinkState(
                    link.spec().name(),
                    settings == null ? "tcp" : "sctp",
                    settings == null ? null : SocketOptions.bundles(settings) ? "bundling" : "jdk",
                    link.isActive() ? "active" : link.isUp() ? "inactive" : "down",
                    link.isBlocked(),
                    link.peers().stream().map(Peer::of).toList(),
                    counters);
        }
    }

    /**
     * The routes to one point code.
     *
     * @param networkIndicator null if they carry any
     * @param using those of the links in {@code via} that carry its traffic now
     */
    public record RouteState(
            int pointCode,
            @Nullable Integer networkIndicator,
            boolean available,
            List<String> via,
            List<String> using,
            List<Integer> prohibitedSubsystems) {

        static RouteState of(RouteSet route) {
            return new RouteState(
                    route.pointCode(),
                    route.networkIndicator() == LinkSpec.ANY_INDICATOR ? null : route.networkIndicator(),
                    route.isAvailable(),
                    names(route.links()),
                    names(route.linksInUse()),
                    Arrays.stream(route.prohibitedSubsystems()).boxed().toList());
        }

        private static List<String> names(List<Link> links) {
            return links.stream().map(link -> link.spec().name()).toList();
        }
    }

    /** The point codes that a link serves now, and no other active link could. */
    public List<String> reachedOnlyBy(String link) {
        Set<String> others = links.stream()
                .filter(each -> !each.name.equals(link) && each.state.equals("active") && !each.blocked)
                .map(LinkState::name)
                .collect(Collectors.toSet());
        return routes.stream()
                .filter(route -> route.using.contains(link) && Collections.disjoint(route.via, others))
                .map(route -> Integer.toString(route.pointCode))
                .distinct()
                .toList();
    }

    /** Call it on the I/O thread. */
    public static LinkReport take(List<Link> links, List<RouteSet> routes) {
        return new LinkReport(
                links.stream().map(LinkState::of).toList(),
                routes.stream()
                        .map(RouteState::of)
                        .sorted(Comparator.comparingInt(RouteState::pointCode))
                        .toList());
    }
}
