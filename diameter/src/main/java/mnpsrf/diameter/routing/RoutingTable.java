package mnpsrf.diameter.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.relay.DiameterConfig;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.diameter.wire.DiameterMessage;
import mnpsrf.diameter.wire.MessageWriter;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Resolution;
import mnpsrf.portability.frontend.Configuration;
import org.jspecify.annotations.Nullable;

/** One configuration, in the form in which requests are routed by it. A peer is known by its place in the file. Immutable. */
public final class RoutingTable {
    /** A peer of a route. */
    record Hop(int peer, int priority, List<Integer> applications) {
        boolean takes(int application) {
            for (int i = 0; i < applications.size(); i++) {
                if (applications.get(i) == application) {
                    return true;
                }
            }
            return applications.isEmpty();
        }
    }

    private final DiameterConfig config;
    private final NumberPlan numbers;
    private final byte[] identity;
    private final byte[] realm;
    private final byte[][] peerNames;
    private final byte[][] networkRealms;
    private final byte[] @Nullable [] hssHosts;
    private final byte[] @Nullable [] mateHosts;
    private final Names<Integer> peers;
    private final Names<Boolean> ownRealms;
    private final Names<List<Hop>> routes;
    private final List<Hop> forAnyRealm;
    private final Set<String> nextHops = new HashSet<>();

    public RoutingTable(DiameterConfig config, Configuration configuration) {
        this.config = config;
        numbers = configuration.numbers();
        identity = MessageWriter.ascii(config.identity());
        realm = MessageWriter.ascii(config.realm());
        List<String> names =
                config.peers().stream().map(DiameterConfig.Peer::identity).toList();
        peerNames = names.stream().map(MessageWriter::ascii).toArray(byte[][]::new);
        peers = new Names<>(names.stream().collect(Collectors.toMap(name -> name, names::indexOf)));
        networkRealms = numbers.networks().stream()
                .map(network -> MessageWriter.ascii(network.config().realm()))
                .toArray(byte[][]::new);
        ownRealms = new Names<>(Stream.concat(
                        Stream.of(config.realm()),
                        numbers.own().stream().map(network -> network.config().realm()))
                .distinct()
                .collect(Collectors.toMap(name -> name, name -> true)));

        Map<String, byte[]> hosts = new HashMap<>();
        List<HlrConfig> hlrs = configuration.config().hlrs();
        for (HlrConfig hlr : hlrs) {
            if (hlr.diameterHost() != null) {
                nextHops.add(hlr.diameterHost());
                hosts.put(hlr.name(), MessageWriter.ascii(hlr.diameterHost()));
            }
        }
        hssHosts = hlrs.stream().map(hlr -> hosts.get(hlr.name())).toArray(byte[][]::new);
        mateHosts = hlrs.stream().map(hlr -> hosts.get(hlr.mate())).toArray(byte[][]::new);

        Map<String, List<Hop>> byRealm = new HashMap<>();
        for (DiameterConfig.Route route : config.routes()) {
            List<Hop> hops = route.via().stream()
                    .map(peer -> new Hop(names.indexOf(peer), route.priority(), route.applications()))
                    .toList();
            nextHops.addAll(route.via());
            route.realms()
                    .forEach(name -> byRealm.computeIfAbsent(name, first -> new ArrayList<>())
                            .addAll(hops));
        }
        forAnyRealm = byRealm.getOrDefault(DiameterConfig.ANY_REALM, List.of());
        routes = new Names<>(byRealm);
    }

    public DiameterConfig config() {
        return config;
    }

    public NumberPlan numbers() {
        return numbers;
    }

    public byte[] identity() {
        return identity;
    }

    public byte[] realm() {
        return realm;
    }

    /** Whether a route or an HLR names the peer. */
    public boolean isNextHop(String peer) {
        return nextHops.contains(peer);
    }

    byte[] peerName(int peer) {
        return peerNames[peer];
    }

    Names<Integer> peers() {
        return peers;
    }

    boolean isOwnRealm(DiameterMessage message, int avp) {
        return ownRealms.find(message, avp) != null;
    }

    byte[] realmOf(Network network) {
        return networkRealms[network.index()];
    }

    /** The HSS of a number that we serve, or its mate. Null if it has no diameter-host. */
    byte @Nullable [] hssOf(Resolution found, boolean mate) {
        return hssHosts.length == 0
                ? null
                : (mate ? mateHosts : hssHosts)[found.hlr().index()];
    }

    Names<List<Hop>> routes() {
        return routes;
    }

    List<Hop> forAnyRealm() {
        return forAnyRealm;
    }
}
