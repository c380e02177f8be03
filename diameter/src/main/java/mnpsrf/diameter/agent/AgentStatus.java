package mnpsrf.diameter.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import mnpsrf.diameter.routing.RoutingTable;
import mnpsrf.diameter.transport.Endpoint;
import mnpsrf.portability.status.AlarmGroup;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.portability.status.Meter;
import mnpsrf.portability.status.Status;

/** Tells the state of the listeners and the peers, and raises their alarms. */
record AgentStatus(Listeners listeners, PeerTable table, Proxy proxy, AlarmGroup alarms) {
    /** A peer may take this long to come, or to come back, with no alarm. */
    private static final long GRACE = TimeUnit.SECONDS.toNanos(30);

    /** Adds to the counts. The phase is the state of each listener. */
    Status take(Status counts, RoutingTable routing, String phase, long now) {
        List<Peer> peers = table.peers();
        long received = peers.stream().mapToLong(peer -> peer.received).sum();
        List<ListenerState> own = new ArrayList<>();
        for (Endpoint endpoint : listeners.endpoints()) {
            own.add(new ListenerState(
                    "diameter",
                    endpoint.toString(),
                    phase,
                    true,
                    received,
                    table.connections().size()));
        }
        listeners.failures().forEach((endpoint, why) -> {
            own.add(new ListenerState("diameter", endpoint.toString(), "down", true, 0, 0));
            alarms.raise("listener-down", "diameter " + endpoint, why + ". Mend that, and reload.");
        });
        List<ListenerState> states = new ArrayList<>(own);
        for (Peer peer : peers) {
            boolean needed = !peer.config.connect().isEmpty() || routing.isNextHop(peer.identity());
            states.add(new ListenerState(
                    "diameter",
                    "peer " + peer.identity(),
                    peer.current != null ? phase : needed ? "down" : ListenerState.IDLE,
                    true,
                    peer.received,
                    peer.current == null ? 0 : 1));
            if (needed && peer.current == null && now - peer.downSince > GRACE) {
                alarms.raise(
                        "peer-down",
                        peer.identity(),
                        "The Diameter peer " + peer.identity() + " is not open: " + peer.lastFailure + ".");
            }
        }
        alarms.clearOthers();
        List<Meter> meters = new ArrayList<>(ListenerState.meters(own));
        meters.add(byPeer(
                "srf_diameter_peer_open",
                "1 while the peer's connection is open.",
                peer -> peer.current == null ? 0 : 1));
        meters.add(byPeer(
                "srf_diameter_open_requests",
                "Requests that the peer has yet to answer.",
                peer -> peer.current == null ? 0 : peer.current.owed));
        meters.add(new Meter(
                "srf_diameter_resent",
                "Requests that were sent again, since their next hop was lost.",
                Meter.Kind.COUNTER,
                List.of(Meter.point((double) proxy.resent()))));
        return counts.with(meters, List.of(), states);
    }

    private Meter byPeer(String name, String help, ToIntFunction<Peer> value) {
        return new Meter(
                name,
                help,
                Meter.Kind.GAUGE,
                table.peers().stream()
                        .map(peer -> Meter.point(value.applyAsInt(peer), "peer", peer.identity()))
                        .toList());
    }
}
