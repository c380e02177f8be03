package mnpsrf.portability.frontend;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.portability.status.Status;

/**
 * Answers one protocol from the NPDB. It owns its block of the configuration, its threads and its counters. The methods
 * that start, change or stop it are called by one thread at a time, and the others by any.
 */
public interface FrontEnd extends AutoCloseable {
    /** A change of configuration that has been checked. Dropping it changes nothing. */
    interface Swap {
        /** From its return on, messages follow the new configuration. */
        void apply();

        /** Then starts what is new, and drains what has gone. That may take seconds. */
        Changes settle();
    }

    /** The links and the listeners that were started and stopped, by name, and why any could not be started. */
    record Changes(
            List<String> linksStarted,
            List<String> linksStopped,
            List<String> listenersStarted,
            List<String> listenersStopped,
            List<String> failures) {

        public static final Changes NONE = ofLinks(List.of(), List.of(), List.of());

        public static Changes ofLinks(List<String> started, List<String> stopped, List<String> failures) {
            return new Changes(started, stopped, List.of(), List.of(), failures);
        }

        public static Changes ofListeners(List<String> started, List<String> stopped, List<String> failures) {
            return new Changes(List.of(), List.of(), started, stopped, failures);
        }

        /** For a start, which the first failure ends. */
        public void requireNoFailure() throws FrontEndException {
            if (!failures.isEmpty()) {
                throw new FrontEndException(new IOException(failures.get(0)));
            }
        }

        public Changes plus(Changes other) {
            return new Changes(
                    both(linksStarted, other.linksStarted),
                    both(linksStopped, other.linksStopped),
                    both(listenersStarted, other.listenersStarted),
                    both(listenersStopped, other.listenersStopped),
                    both(failures, other.failures));
        }

        private static List<String> both(List<String> first, List<String> second) {
            return Stream.concat(first.stream(), second.stream()).toList();
        }
    }

    /** Has its code compiled with made-up traffic, which touches no counter. It is called before the start. */
    void warmUp(BooleanSupplier cancelled);

    /** If its protocol has a temporary failure, it listens and gives that until the start. */
    Changes standBy();

    /** Returns once it listens. */
    default void start() throws FrontEndException {
        startLate().requireNoFailure();
    }

    /** Starts in a relay that is to go on running: what cannot start raises an alarm, and holds nothing else back. */
    Changes startLate();

    /** Refuses a configuration that it could not follow. */
    Swap prepare(Configuration next) throws FrontEndException;

    /** Whether it can carry traffic now. */
    boolean isReady();

    Status status();

    /** What it would do with a message, by the code that does it. Nothing if the inquiry is about another protocol. */
    Optional<Explanation> explain(Inquiry inquiry) throws NpdbException;

    /** Lets the peers move their traffic away, for good. The status can still be read. */
    Changes drain();

    @Override
    void close();
}
