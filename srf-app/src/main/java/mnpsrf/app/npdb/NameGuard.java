package mnpsrf.app.npdb;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.view.Names;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.Refusal;

/** Keeps writes and reloads from leaving a record that names a network or an HLR which is not configured. */
public final class NameGuard {
    /** Long enough for single changes to end. New ones wait meanwhile. */
    private static final int WRITES_END_SECONDS = 2;

    interface Write<T, E extends Exception> {
        T run() throws NpdbException, E;
    }

    /** Lets writes go on when it is closed. */
    public interface Hold extends AutoCloseable {
        @Override
        void close();
    }

    /** Shared by whatever may store the name of a network or an HLR, and held alone by a reload that removes one. */
    private final ReadWriteLock names = new ReentrantReadWriteLock();

    private final Npdb npdb;
    private volatile NumberPlan plan;

    NameGuard(Npdb npdb, NumberPlan plan) {
        this.npdb = npdb;
        this.plan = plan;
    }

    void use(NumberPlan next) {
        plan = next;
    }

    /** Runs a write under a configuration that keeps all its names until the write has ended. */
    <T, E extends Exception> T storing(Write<T, E> write) throws NpdbException, E {
        names.readLock().lock();
        try {
            return write.run();
        } finally {
            names.readLock().unlock();
        }
    }

    /**
     * Refuses a change of configuration that removes a name which is stored, or may be about to be. Otherwise none is
     * stored until the hold is closed.
     */
    public Hold admit(NumberPlan next) {
        NumberPlan present = plan;
        Names configured = new Names(
                present.networks().stream()
                        .flatMap(network -> storedNames(network, next))
                        .collect(Collectors.toSet()),
                // A relay with no HLRs has let records name any.
                present.hlrNames().isEmpty() ? npdb.names().hlrs() : Set.copyOf(present.hlrNames()));
        List<String> removed = missingNames(configured, next);
        if (removed.isEmpty()) {
            return () -> {};
        }
        Lock alone = names.writeLock();
        if (!acquired(alone)) {
            throw Refusal.invalid("an import or another write is under way, and may name " + String.join(", ", removed)
                    + ". Reload when it has ended.");
        }
        Names stored = npdb.names();
        List<String> missing = new ArrayList<>(missingNames(stored, next));
        // A replica may have been sent names that it never had.
        missing.removeAll(missingNames(stored, present));
        if (!missing.isEmpty()) {
            alone.unlock();
            throw stillNamed(missing);
        }
        return alone::unlock;
    }

    /** What records may call a network. If it is to go, its name alone says so. */
    private static Stream<String> storedNames(Network network, NumberPlan next) {
        List<String> numbers = network.routingNumbers().size() > 1 && next.network(network.name()) != null
                ? network.routingNumbers()
                : List.of();
        return Stream.concat(
                Stream.of(network.name()), numbers.stream().map(number -> NetworkName.of(network.name(), number)));
    }

    public static Refusal stillNamed(List<String> missing) {
        return Refusal.invalid("records still name " + String.join(", ", missing)
                + ", which the file no longer has. Port those numbers elsewhere first.");
    }

    private static boolean acquired(Lock lock) {
        try {
            return lock.tryLock(WRITES_END_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Refuses an undo that would bring these names back, unless all are configured. */
    void requireConfigured(Names after) {

        List<String> missing = new ArrayList<>(missingNames(after, plan));
        missing.removeAll(missingNames(npdb.names(), plan));
        if (!missing.isEmpty()) {
            throw Refusal.conflict("the records before that file name " + String.join(", ", missing)
                    + ", which the configuration no longer has. Put that back and reload first.");
        }
    }

    /** The networks and HLRs that records name and a configuration lacks, in words. */
    public static List<String> missingNames(Names named, NumberPlan plan) {
        return Stream.concat(
                        named.networks().stream()
                                .filter(name -> !plan.isConfigured(name))
                                .map(name -> "network " + NetworkName.inWords(name)),
                        named.hlrs().stream()
                                .filter(name -> plan.hlr(name) == null)
                                .map(name -> "HLR " + name))
                .sorted()
                .toList();
    }
}
