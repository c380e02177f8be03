package mnpsrf.npdb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mnpsrf.npdb.change.RefusedException.Reason.INVALID;
import static mnpsrf.npdb.change.RefusedException.Reason.KEY_CONFLICT;
import static mnpsrf.npdb.change.RefusedException.Reason.TOO_LARGE;
import static mnpsrf.npdb.change.RefusedException.Reason.UNAVAILABLE;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Command;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Event.Kind;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.Receipt.Outcome;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.journal.Commit;
import mnpsrf.npdb.journal.Generations;
import mnpsrf.npdb.journal.Head;
import mnpsrf.npdb.journal.KeyedReceipt;
import mnpsrf.npdb.journal.LogPosition;
import org.jspecify.annotations.Nullable;

/**
 * The next commit, as it is put together: it decides what becomes of each change. Nothing outside it changes until it
 * is committed, and a request that it refuses leaves no trace in it.
 */
final class Draft {
    /** Writes are refused at this many times the changes that start a compaction. */
    private static final int OVERLAY_FACTOR = 10;

    private final Store store;
    private final Head head;
    private final List<Event> events = new ArrayList<>();
    private final Set<Long> unscheduled = new HashSet<>();
    private final Map<String, KeyedReceipt> receipts = new HashMap<>();
    private View view;
    private Generations generations;
    private long scheduled;
    private long now;
    private LogPosition log;

    Draft(Store store, Head head, View view) {
        this.store = store;
        this.head = head;
        this.view = view;
        now = store.settings().clock().millis();
        generations = head.generations();
        scheduled = head.scheduled();
        log = head.log();
    }

    View view() {
        return view;
    }

    long now() {
        return now;
    }

    /** What follows is the effect of a record of the shared log, and happens at that record's time. */
    void advanceTo(LogPosition position) {
        log = position;
        now = position.time();
    }

    /** Records that are changed outside the shared log no longer stand at any place in it. */
    void leaveLogIfAlone() {
        if (!store.isReplica()) {
            log = LogPosition.NONE;
        }
    }

    boolean changesSchedule() {
        return !unscheduled.isEmpty() || scheduled != head.scheduled();
    }

    boolean isEmpty() {
        return events.isEmpty() && generations.equals(head.generations()) && log.equals(head.log());
    }

    Commit toCommit() {
        Head next = new Head(head.commits() + 1, view.position(), scheduled, generations, log);
        return new Commit(next, events, unscheduled, receipts.values());
    }

    void switchTo(Generations next) {
        generations = next;
    }

    /** No limit holds a scheduled change back. */
    void applyDue() throws NpdbException {
        for (Event event : store.schedule().due(now)) {
            unschedule(event.position());
            decide(event.change());
        }
    }

    Receipt add(Batch batch, int maxChanges) throws NpdbException {
        check(batch, maxChanges);
        String key = batch.key();
        KeyedReceipt first = key == null ? null : receipts.containsKey(key) ? receipts.get(key) : store.receipt(key);
        if (first != null && !(store.isReplica() && now - first.timeMillis() > Store.REPLICA_KEY_LIFE.toMillis())) {
            if (!first.digest().equals(digest(batch))) {
                throw new RefusedException(KEY_CONFLICT, "the idempotency key was already used for other changes");
            }
            return new Receipt(first.results(), true);
        }
        requireRoom(batch.changes());
        List<Receipt.Result> results = new ArrayList<>();
        for (Change change : batch.changes()) {
            Outcome outcome = decide(change);
            results.add(new Receipt.Result(outcome, view.position()));
        }
        if (key != null) {
            receipts.put(key, new KeyedReceipt(key, now, digest(batch), List.copyOf(results)));
        }
        return new Receipt(List.copyOf(results), false);
    }

    Receipt add(Command.Delta delta) throws NpdbException {
        // Checked first, so that the batch is never taken without them.
        requireRoom(delta.future());
        Receipt applied = delta.changes().isEmpty()
                ? new Receipt(List.of(), false)
                : add(new Batch(delta.changes().stream().map(view::keepingHlr).toList(), null), Integer.MAX_VALUE);
        scheduleAll(delta.future());
        return applied;
    }

    Optional<Change> cancel(long id, String source) throws NpdbException {
        Event waiting = store.schedule().get(id);
        if (waiting == null || unscheduled.contains(id)) {
            return Optional.empty();
        }
        Change change = waiting.change();
        unschedule(id);
        record(
                Kind.CANCELLED,
                new Change(
                        change.first(),
                        change.last(),
                        change.network(),
                        change.hlr(),
                        change.effectiveMillis(),
                        ChangeRules.source(source)));
        return Optional.of(change);
    }

    /** Schedules a file's rows, but not those that wait already, so that a file can be loaded twice. */
    void scheduleAll(List<Change> changes) throws NpdbException {
        Set<Change> waiting = new HashSet<>();
        store.schedule().all().forEach(event -> waiting.add(withoutSource(event.change())));
        List<Change> fresh = changes.stream()
                .filter(change -> !waiting.contains(withoutSource(change)))
                .toList();
        requireScheduleRoom(fresh.size());
        for (Change change : fresh) {
            store.assignments().of(change);
            record(Kind.SCHEDULED, change);
        }
    }

    private static Change withoutSource(Change change) {
        return new Change(change.first(), change.last(), change.network(), change.hlr(), change.effectiveMillis(), "");
    }

    void record(Kind kind, Change change) throws NpdbException {
        Event event = new Event(view.position() + 1, now, kind, change);
        view = view.after(event, store.assignments());
        events.add(event);
        leaveLogIfAlone();
        scheduled += kind == Kind.SCHEDULED ? 1 : 0;
    }

    private void unschedule(long id) {
        unscheduled.add(id);
        scheduled--;
    }

    private Outcome decide(Change change) throws NpdbException {
        if (change.effectiveMillis() > now) {
            record(Kind.SCHEDULED, change);
            return Outcome.SCHEDULED;
        }
        if (change.effectiveMillis() == Change.NO_TIME) {
            record(Kind.APPLIED, change.at(Math.max(now, newestUnder(change))));
            return Outcome.APPLIED;
        }
        boolean outdated =
                change.isBlock() ? view.partsToApply(change).isEmpty() : change.effectiveMillis() < newestUnder(change);
        record(outdated ? Kind.OUTDATED : Kind.APPLIED, change);
        return outdated ? Outcome.OUTDATED : Outcome.APPLIED;
    }

    /** The latest effective time of what the change would replace. It is after now only if the clock was set back. */
    private long newestUnder(Change change) {
        if (change.isBlock()) {
            return view.blocksOver(change.first(), change.last()).overlapping(change.first(), change.last()).stream()
                    .mapToLong(Change::effectiveMillis)
                    .max()
                    .orElse(Change.NO_TIME);
        }
        Change present = view.find(change.first());
        return present == null ? Change.NO_TIME : present.effectiveMillis();
    }

    static void check(Batch batch, int maxChanges) throws RefusedException {
        List<Change> changes = batch.changes();
        if (changes.size() > maxChanges) {
            throw new RefusedException(
                    TOO_LARGE, "a batch has at most " + maxChanges + " changes, and this has " + changes.size());
        }
        if (changes.isEmpty()) {
            throw new RefusedException(INVALID, "the batch has no changes");
        }
        if (!ChangeRules.fits(batch.key())) {
            throw new RefusedException(INVALID, "an idempotency key has 1 to " + ChangeRules.MAX_NAME + " characters");
        }
        for (int i = 0; i < changes.size(); i++) {
            String problem = ChangeRules.problem(changes.get(i));
            if (problem != null) {
                throw new RefusedException(
                        INVALID, changes.size() == 1 ? problem : "change " + (i + 1) + ": " + problem);
            }
        }
    }

    private void requireRoom(List<Change> changes) throws NpdbException {
        if (!store.isReplica()) {
            requireLocalRoom(changes);
        }
        requireScheduleRoom(changes.stream()
                .filter(change -> change.effectiveMillis() > now)
                .count());
    }

    boolean isOverlayFull() {
        return view.changes() >= (long) OVERLAY_FACTOR * store.settings().compactAfter();
    }

    /** The limits that depend on when this process compacted or started. A replica checks them before the log. */
    void requireLocalRoom(List<Change> changes) throws NpdbException {
        if (isOverlayFull()) {
            throw new RefusedException(
                    UNAVAILABLE, view.changes() + " changes wait for a compaction. Try again when it has run");
        }
        if (view.blockCount() >= Blocks.MAX_COUNT && changes.stream().anyMatch(Change::isBlock)) {
            throw new RefusedException(TOO_LARGE, "the NPDB holds at most " + Blocks.MAX_COUNT + " blocks");
        }
        for (Change change : changes) {
            store.assignments().of(change);
        }
    }

    private void requireScheduleRoom(long more) throws RefusedException {
        if (scheduled + more > Npdb.MAX_SCHEDULED) {
            throw new RefusedException(TOO_LARGE, "at most " + Npdb.MAX_SCHEDULED + " changes may be scheduled");
        }
    }

    /** The text that is hashed is part of the stored format. */
    private static String digest(Batch batch) {
        MessageDigest sha = sha256();
        for (Change change : batch.changes()) {
            String line = change.numbers() + " " + change.effectiveMillis() + " " + counted(change.network())
                    + counted(change.hlr()) + "\n";
            sha.update(line.getBytes(UTF_8));
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static String counted(@Nullable String name) {
        return name == null ? "0:" : name.length() + ":" + name;
    }
}
