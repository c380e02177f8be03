package mnpsrf.npdb.replication;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.StateMachine;
import mnpsrf.npdb.journal.LogPosition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives a replica a place in the log: the one it had, that of a checkpoint, or that of a seed of its own records. */
final class Joining {
    private static final Logger LOG = LoggerFactory.getLogger(Joining.class);

    private static final String SET_ASIDE = "before-rebuild-";

    /** How long another replica may take to begin a checkpoint. */
    private static final long ASK_NANOS = Duration.ofSeconds(30).toNanos();

    private final Session session;
    private final StateMachine machine;
    private final Path dataDirectory;
    private final Consumer<String> waiting;
    private final LogPosition own;

    /** Whether the replica may hold changes that the log does not. */
    private boolean estranged;

    private @Nullable UUID ownSeed;

    Joining(Session session, StateMachine machine, Path dataDirectory, Consumer<String> waiting) {
        this.session = session;
        this.machine = machine;
        this.dataDirectory = dataDirectory;
        this.waiting = waiting;
        own = machine.position();
    }

    /** Whether a replica may route by its own records before it has caught up. */
    static boolean isTrusted(StateMachine machine) {
        return machine.position().isNone()
                ? machine.imported()
                : machine.position().wasCurrent();
    }

    /** The backups of records that a rebuild replaced. */
    static List<Path> setAside(Path dataDirectory) {
        String[] names = dataDirectory.toFile().list((directory, name) -> name.startsWith(SET_ASIDE));
        return names == null
                ? List.of()
                : Stream.of(names).sorted().map(dataDirectory::resolve).toList();
    }

    /** Returns once the log can be followed from the machine's position. */
    void run(@Nullable OutOfStepException failure) throws NpdbException {
        long start = session.topic().start();
        long needed = failure == null ? 0 : failure.needsState();
        String why = whyNotResume(start);
        if (why == null && needed == 0) {
            return;
        }
        if (why == null) {
            why = String.valueOf(requireNonNull(failure).getMessage());
        }
        LOG.info("The NPDB looks for a state to start from, since {}", why);
        rebuild(start, estranged ? 0 : needed, why);
    }

    private @Nullable String whyNotResume(long start) throws NpdbException {
        if (!own.topic().equals(session.topic().id())) {
            estranged = true;
            return own.isNone() ? "it has not followed this topic before" : "the topic was recreated, or is another";
        }
        if (own.next() < start) {
            return "the log begins at offset " + start + ", and this relay had come to " + own.next();
        }
        estranged = own.next() > session.topic().end() || (own.next() > start && !lastRecordMatches());
        return estranged ? "Kafka has lost records that this relay had applied" : null;
    }

    private boolean lastRecordMatches() throws NpdbException {
        try (LogReader log = session.read(own.next() - 1)) {
            Entry last = log.next();
            while (last == null) {
                last = log.next();
            }
            return last.fingerprint() == own.fingerprint();
        }
    }

    private void rebuild(long start, long needed, String why) throws NpdbException {
        Survey survey = new Survey(start);
        long firstEnd = session.topic().end();
        long askedAt = 0;
        long chunkSeen = -1;
        boolean asked = false;
        try (LogReader log = session.read(start)) {
            for (long end = firstEnd; ; end = session.topic().end()) {
                do {
                    Entry entry = log.position() < end || asked ? log.next() : null;
                    if (entry != null) {
                        survey.add(entry);
                    }
                } while (log.position() < end);
                if (survey.lastCheckpointChunk() != chunkSeen) {
                    chunkSeen = survey.lastCheckpointChunk();
                    askedAt = System.nanoTime();
                }
                boolean unanswered = asked && System.nanoTime() - askedAt > ASK_NANOS;
                Entry base = survey.base();
                if (survey.isNew() && survey.hasForeignRecords()) {
                    throw new NpdbException("the topic holds records that no relay wrote. Name a topic of its own");
                }
                if (survey.isNew()
                        || (estranged && survey.isContainedIn(own))
                        || (base != null && !survey.isWrittenSinceBase() && outranks(base))) {
                    seed(log.position());
                    continue;
                }
                // A relay that routes would go back in time with an old state, so it prefers a new one.
                boolean stale =
                        estranged && machine.imported() && survey.isWrittenSinceBase() && survey.asOf() < firstEnd;
                boolean hollow = base != null && machine.imported() && !isImported(base);
                if (base != null && survey.asOf() >= needed && !hollow && (!stale || unanswered)) {
                    adopt(base);
                    return;
                }
                if (!asked || unanswered) {
                    waiting.accept(
                            hollow && !stale
                                    ? "this relay has imported records and the topic has none. Import a snapshot at another"
                                            + " relay, or delete the topic so that this one seeds it"
                                    : why
                                            + ". It waits for a checkpoint from a relay that is current. If none is, delete the topic, and the relays seed it again");
                    session.sendAndWait(UUID.randomUUID(), own.lineage(), new Message.Want());
                    asked = true;
                    askedAt = System.nanoTime();
                }
            }
        }
    }

    private static boolean isImported(Entry base) {
        return base.message() instanceof Message.Seed seed
                ? seed.imported()
                : ((Message.Checkpoint) base.message()).imported();
    }

    /** Whether this replica's records are a better start than a seed that nothing has been written over. */
    private boolean outranks(Entry base) {
        return base.message() instanceof Message.Seed seed
                && estranged
                && ((machine.imported() && !seed.imported())
                        || (isOrigin(seed) && own.changed() > seed.originChanged()));
    }

    private boolean isOrigin(Message.Seed seed) {
        return !own.isNone() && seed.origin().equals(own.lineage());
    }

    private void seed(long basis) throws NpdbException {
        UUID lineage = UUID.randomUUID();
        Path directory = machine.newDirectory();
        try {
            boolean imported = machine.export(directory).imported();
            Parcel files = Parcels.send(session, lineage, directory, true);
            session.sendAndWait(
                    lineage, lineage, new Message.Seed(files, basis, own.lineage(), own.changed(), imported));
            ownSeed = lineage;
        } finally {
            machine.discard(directory);
        }
    }

    private void adopt(Entry base) throws NpdbException {
        boolean trusted = isTrusted(machine);
        if (!(base.message() instanceof Message.Seed seed)) {
            load(((Message.Checkpoint) base.message()).files(), false, theirs -> theirs.withWasCurrent(trusted));
            return;
        }
        long at = base.offset();
        LogPosition position = new LogPosition(
                session.topic().id(), base.lineage(), at + 1, base.fingerprint(), base.time(), at, at, 0, 0, trusted);
        if (base.lineage().equals(ownSeed)) {
            machine.apply(List.of(StateMachine.Step.passing(position)));
            LOG.info("The NPDB has seeded the topic, at offset {}", at);
        } else {
            load(seed.files(), isOrigin(seed) && seed.originChanged() >= own.changed(), theirs -> position);
        }
    }

    private void load(Parcel files, boolean includesOwn, UnaryOperator<LogPosition> position) throws NpdbException {
        Path directory = machine.newDirectory();
        try {
            Parcels.fetch(session, files, directory);
            if (estranged && !includesOwn && !machine.isEmpty()) {
                // Named by the position, so that another attempt writes the same file.
                String name = own.isNone() ? "alone-" + files.id() : own.lineage() + "-" + own.next();
                machine.backup(dataDirectory.resolve(SET_ASIDE + name + ".backup"));
            }
            machine.adopt(directory, position);
            LOG.info(
                    "The NPDB is rebuilt from the log, as of offset {}",
                    machine.position().next());
        } finally {
            machine.discard(directory);
        }
    }
}
