package mnpsrf.app.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import mnpsrf.diameter.DiameterFrontEnd;
import mnpsrf.ip.IpProtocol;
import mnpsrf.ip.dns.EnumDialect;
import mnpsrf.ip.mnpf.MnpfDialect;
import mnpsrf.ip.sip.SipDialect;
import mnpsrf.npdb.Npdb;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.frontend.Configuration;
import mnpsrf.portability.frontend.Core;
import mnpsrf.portability.frontend.FrontEnd;
import mnpsrf.portability.frontend.FrontEnd.Changes;
import mnpsrf.portability.frontend.FrontEndException;
import mnpsrf.portability.frontend.Protocol;
import mnpsrf.portability.status.Conditions;
import mnpsrf.portability.status.Status;
import mnpsrf.portability.status.Tap;
import mnpsrf.ss7.Ss7FrontEnd;

/** The front ends that the configuration turns on. They start, change and stop together. */
public final class FrontEnds implements AutoCloseable {

    /** A new front end is added here, and nowhere else. */
    static final List<Protocol> PROTOCOLS = List.of(
            Ss7FrontEnd.PROTOCOL,
            new IpProtocol(new EnumDialect()),
            new IpProtocol(new SipDialect()),
            DiameterFrontEnd.PROTOCOL,
            new IpProtocol(new MnpfDialect()));

    /** Its alarms are its own, so that they go when a reload turns it off. */
    private record Open(Protocol protocol, FrontEnd frontEnd, Conditions conditions) {}

    private final List<Open> all = new CopyOnWriteArrayList<>();
    private final Npdb npdb;
    private final Tap tap = new Tap();
    private volatile Configuration configuration;
    private boolean standingBy;
    private volatile boolean started;
    private volatile boolean stopping;

    public FrontEnds(Configuration configuration, Npdb npdb) throws FrontEndException {
        this.configuration = configuration;
        this.npdb = npdb;
        try {
            for (Protocol protocol : configured(configuration)) {
                all.add(open(protocol, configuration));
            }
        } catch (FrontEndException e) {
            close();
            throw e;
        }
    }

    static List<Protocol> configured(Configuration configuration) {
        return PROTOCOLS.stream()
                .filter(each -> each.isConfigured(configuration.config()))
                .toList();
    }

    private Open open(Protocol protocol, Configuration with) throws FrontEndException {
        Conditions conditions = new Conditions();
        return new Open(protocol, protocol.open(with, new Core(npdb, conditions, tap)), conditions);
    }

    private List<FrontEnd> frontEnds() {
        return all.stream().map(Open::frontEnd).toList();
    }

    /** The one that messages follow now. */
    public Configuration configuration() {
        return configuration;
    }

    /** For what only one protocol has, such as SS7's links. */
    public <T extends FrontEnd> Optional<T> get(Class<T> type) {
        return frontEnds().stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    public Tap tap() {
        return tap;
    }

    public void warmUp(BooleanSupplier cancelled) {
        frontEnds().forEach(each -> each.warmUp(cancelled));
        // What starting has left behind would otherwise be collected under traffic.
        System.gc();
    }

    /** Has those listen that can tell their clients to try again later. */
    public synchronized void standBy() throws FrontEndException {
        standingBy = true;
        for (FrontEnd each : frontEnds()) {
            each.standBy().requireNoFailure();
        }
    }

    public synchronized void start() throws FrontEndException {
        if (!stopping && !started) {
            for (FrontEnd each : frontEnds()) {
                each.start();
            }
            started = true;
        }
    }

    public synchronized void startLate() {
        if (!stopping && !started) {
            frontEnds().forEach(FrontEnd::startLate);
            started = true;
        }
    }

    public boolean isStarted() {
        return started;
    }

    boolean isStopping() {
        return stopping;
    }

    public boolean isReady() {
        return !stopping && frontEnds().stream().anyMatch(FrontEnd::isReady);
    }

    /** Refuses what {@link #change} would. */
    public synchronized List<FrontEnd.Swap> prepare(Configuration next) throws FrontEndException {
        List<FrontEnd.Swap> swaps = new ArrayList<>();
        for (Open each : all) {
            if (each.protocol.isConfigured(next.config())) {
                swaps.add(each.frontEnd.prepare(next));
            }
        }
        for (Protocol protocol : turnedOn(next)) {
            try (FrontEnd trial = open(protocol, next).frontEnd) {
                trial.prepare(next);
            }
        }
        return swaps;
    }

    private List<Protocol> turnedOn(Configuration next) {
        return configured(next).stream()
                .filter(protocol -> all.stream().noneMatch(each -> each.protocol.equals(protocol)))
                .toList();
    }

    /**
     * Has every front end follow another configuration. If one refuses it, nothing has changed.
     *
     * @param inForce runs as soon as messages follow it, and so before the links that go have drained
     */
    public synchronized Changes change(Configuration next, Runnable inForce) throws FrontEndException {
        if (stopping) {
            throw Refusal.unavailable("the relay is stopping");
        }
        List<FrontEnd.Swap> swaps = prepare(next);
        List<Open> added = new ArrayList<>();
        for (Protocol protocol : turnedOn(next)) {
            added.add(open(protocol, next));
        }
        swaps.forEach(FrontEnd.Swap::apply);
        configuration = next;
        inForce.run();
        Changes changes = Changes.NONE;
        for (Open each : added) {
            all.add(each);
            changes = changes.plus(
                    started ? each.frontEnd.startLate() : standingBy ? each.frontEnd.standBy() : Changes.NONE);
        }
        for (FrontEnd.Swap swap : swaps) {
            changes = changes.plus(swap.settle());
        }
        List<Open> leaving = all.stream()
                .filter(each -> !each.protocol.isConfigured(next.config()))
                .toList();
        all.removeAll(leaving);
        changes = changes.plus(drain(leaving));
        leaving.forEach(each -> each.frontEnd.close());
        return changes;
    }

    /** All at the same time, since each may take many seconds. */
    private static Changes drain(List<Open> frontEnds) {
        return frontEnds.stream()
                .map(each ->
                        CompletableFuture.supplyAsync(each.frontEnd::drain, task -> new Thread(task, "drain").start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .reduce(Changes.NONE, Changes::plus);
    }

    public Status status() {
        Status sum = Status.of(List.of());
        for (Open each : all) {
            // First, since a front end brings its own alarms up to date as it is asked.
            Status status = each.frontEnd.status();
            sum = sum.plus(Status.of(each.conditions.alarms())).plus(status);
        }
        return sum;
    }

    Explanations explanations() {
        return new Explanations(configuration, npdb, (protocol, inquiry) -> {
            Optional<Open> open =
                    all.stream().filter(each -> each.protocol.equals(protocol)).findFirst();
            return open.isEmpty() ? Optional.empty() : open.get().frontEnd.explain(inquiry);
        });
    }

    /** Why a relay would not start here with this configuration. It may be meant for another machine. */
    public static Optional<String> warning(Configuration configuration) {
        try {
            for (Protocol each : configured(configuration)) {
                each.checkMachine(configuration);
            }
            return Optional.empty();
        } catch (FrontEndException e) {
            return Optional.of("a start here would fail: " + e.getMessage());
        }
    }

    /** Lets the peers move their traffic away. The status can still be read. */
    public synchronized void drain() {
        stopping = true;
        var unused = drain(all);
        started = false;
    }

    @Override
    public void close() {
        frontEnds().forEach(FrontEnd::close);
    }
}
