package mnpsrf.portability.status;

import java.util.List;
import java.util.function.ToIntFunction;

/**
 * An address at which a front end answers its clients, or a Diameter peer.
 *
 * @param state serving, waiting (for the NPDB), draining, or down if it could not listen
 * @param batching whether datagrams are read and sent in batches
 * @param received requests, since it began to listen
 */
public record ListenerState(
        String protocol, String address, String state, boolean batching, long received, int connections) {

    public static final String SERVING = "serving";

    /** Of a peer that is not connected, and need not be. */
    public static final String IDLE = "idle";

    public static List<Meter> meters(List<ListenerState> states) {
        return List.of(
                gauge(
                        "srf_listener_serving",
                        "1 while the listener answers numbers.",
                        states,
                        each -> each.state().equals(SERVING) ? 1 : 0),
                gauge(
                        "srf_listener_connections",
                        "The listener's TCP connections.",
                        states,
                        ListenerState::connections));
    }

    private static Meter gauge(
            String name, String help, List<ListenerState> states, ToIntFunction<ListenerState> value) {
        return new Meter(
                name,
                help,
                Meter.Kind.GAUGE,
                states.stream()
                        .map(each -> Meter.point(
                                value.applyAsInt(each), "protocol", each.protocol(), "address", each.address()))
                        .toList());
    }
}
