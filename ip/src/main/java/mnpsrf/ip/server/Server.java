package mnpsrf.ip.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mnpsrf.config.SocketAddresses;
import mnpsrf.config.relay.ip.ListenerConfig;
import mnpsrf.linux.Libc;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.FrontEnd.Changes;
import mnpsrf.portability.status.AlarmGroup;
import mnpsrf.portability.status.ListenerState;
import mnpsrf.portability.status.Meter;
import mnpsrf.portability.status.Status;

/** The listeners of one front end, which follow its configuration. Any thread may call. */
public final class Server implements AutoCloseable {

    private static final String ALARM = "listener-down";

    private final Shared shared;
    private final String protocol;
    private final AlarmGroup alarms;

    /** By their addresses as configured. */
    private final Map<InetSocketAddress, Listener> listeners = new LinkedHashMap<>();

    /** The counts of listeners that have gone. */
    private Status past = Status.of(List.of());

    private long pastOverflow;

    /** It listens nowhere yet. */
    public Server(Dialect dialect, Answering answering, Core core) {
        shared = new Shared(dialect, answering, core);
        protocol = dialect.name();
        alarms = new AlarmGroup(core.conditions());
    }

    public Answering answering() {
        return shared.answering;
    }

    public Phase phase() {
        return shared.phase;
    }

    public void enter(Phase phase) {
        shared.phase = phase;
    }

    /** Refuses addresses that it could not listen on, as far as that can be told while the present listeners run. */
    public synchronized void check(ListenerConfig next) throws IOException {
        for (InetSocketAddress address : next.listen()) {
            if (!listeners.containsKey(address)) {
                boolean ours =
                        listeners.keySet().stream().anyMatch(present -> SocketAddresses.overlap(present, address));
                Listener.open(shared, ours ? new InetSocketAddress(address.getAddress(), 0) : address)
                        .release();
            }
        }
    }

    /** From its return on, requests follow it. The addresses change with {@link #listen}. */
    public synchronized void use(Answering next) {
        shared.answering = next;
        listeners.values().forEach(listener -> listener.workers().forEach(worker -> worker.use(next)));
    }

    /** Listens on the configured addresses and no others. One that fails raises an alarm, and is tried again the next time. */
    public synchronized Changes listen() {
        List<InetSocketAddress> wanted = shared.answering.listener().listen();
        List<String> stopped = stop(address -> !wanted.contains(address));
        List<String> started = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (InetSocketAddress address : wanted) {
            try {
                if (!listeners.containsKey(address)) {
                    Listener listener = Listener.open(shared, address);
                    listeners.put(address, listener);
                    listener.start();
                    started.add(name(address));
                }
            } catch (IOException e) {
                failures.add(String.valueOf(e.getMessage()));
                alarms.raise(ALARM, name(address), e.getMessage() + ". Mend that, and reload.");
            }
        }
        alarms.clearOthers();
        return Changes.ofListeners(started, stopped, failures);
    }

    private List<String> stop(Predicate<InetSocketAddress> which) {
        List<InetSocketAddress> leaving =
                listeners.keySet().stream().filter(which).toList();
        for (InetSocketAddress address : leaving) {
            Listener listener = Objects.requireNonNull(listeners.remove(address));
            listener.stop();
            past = listener.workers().stream()
                    .map(Worker::status)
                    .reduce(past, Status::plus)
                    .countsAlone();
            pastOverflow += listener.overflowed();
            listener.release();
        }
        return leaving.stream().map(this::name).toList();
    }

    private String name(InetSocketAddress address) {
        return protocol + " " + SocketAddresses.format(address);
    }

    /** Each as the protocol and the address. */
    public synchronized List<String> names() {
        return listeners.keySet().stream().map(this::name).toList();
    }

    /** Where it listens, with the ports that it got. */
    public synchronized List<InetSocketAddress> addresses() {
        return listeners.values().stream()
                .filter(Listener::isAlive)
                .map(Listener::address)
                .toList();
    }

    public synchronized Status status() {
        List<ListenerState> states =
                shared.answering.listener().listen().stream().map(this::state).toList();
        long overflow = pastOverflow
                + listeners.values().stream().mapToLong(Listener::overflowed).sum();
        long unsent = shared.unsent.get();
        return listeners.values().stream()
                .flatMap(listener -> listener.workers().stream())
                .map(Worker::status)
                .reduce(past, Status::plus)
                .with(
                        Stream.concat(
                                        ListenerState.meters(states).stream(),
                                        Stream.of(new Meter(
                                                "srf_lost_datagrams",
                                                "Requests that the kernel had no room for, and replies that it did not send.",
                                                Meter.Kind.COUNTER,
                                                List.of(
                                                        Meter.point(
                                                                (double) overflow,
                                                                "protocol",
                                                                protocol,
                                                                "event",
                                                                "overflow"),
                                                        Meter.point(
                                                                (double) unsent,
                                                                "protocol",
                                                                protocol,
                                                                "event",
                                                                "unsent")))))
                                .toList(),
                        List.of(
                                new Status.FaultCount(
                                        protocol
                                                + ": requests that the kernel dropped, since they came faster than they were read",
                                        overflow,
                                        null),
                                new Status.FaultCount(protocol + ": replies that could not be sent", unsent, null)),
                        states);
    }

    private ListenerState state(InetSocketAddress address) {
        Listener listener = listeners.get(address);
        return new ListenerState(
                protocol,
                SocketAddresses.format(address),
                listener != null && listener.isAlive() ? shared.phase.label() : "down",
                shared.dialect.isHttp2() || Libc.obstacle().isEmpty(),
                listener == null
                        ? 0
                        : listener.workers().stream()
                                .mapToLong(Worker::received)
                                .sum(),
                listener == null ? 0 : listener.connections());
    }

    @Override
    public synchronized void close() {
        var unused = stop(address -> true);
    }
}
