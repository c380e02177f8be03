package mnpsrf.npdb.history;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.FileEntry;
import mnpsrf.npdb.change.RefusedException;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.npdb.view.Decider;
import mnpsrf.npdb.view.View;
import org.jspecify.annotations.Nullable;

/** Works out from the history who served a number at an earlier time. It refuses where it would have to guess. */
public final class PastRecord {
    private final JournalReader journal;
    private final View view;
    private final Restores restores;
    private final long msisdn;
    private final long atMillis;
    private final List<Event> entries;
    /** From when each port counts, by its position. */
    private final Map<Long, Long> starts = new HashMap<>();

    private final List<Event> ports;

    private PastRecord(JournalReader journal, View view, Restores restores, long msisdn, long atMillis)
            throws NpdbException {
        this.journal = journal;
        this.view = view;
        this.restores = restores;
        this.msisdn = msisdn;
        this.atMillis = atMillis;
        entries = journal.history(msisdn, 0, NpdbLimits.MAX_HISTORY);
        ports = entries.stream()
                .filter(entry -> entry.isPortInForce() && !isShadowed(entry))
                .toList();
        Map<Long, FileEntry> files = new HashMap<>();
        if (!ports.isEmpty()) {
            journal.files()
                    .undoneOrDatedSince(
                            ports.stream().mapToLong(Event::timeMillis).min().orElseThrow())
                    .forEach(file -> files.put(file.timeMillis(), file));
        }
        long latest = 0;
        for (Event port : ports) {
            long start = start(port, files.get(port.timeMillis()), latest);
            starts.put(port.position(), start);
            latest = Math.max(latest, start);
        }
    }

    /**
     * A port counts from its effective time. But a file that was undone, and an undo, say nothing of the time before they
     * came. Nor does a row that has no time, or one no later than what it replaced: a snapshot may leave it an old record's.
     */
    private static long start(Event port, @Nullable FileEntry file, long latest) {
        long effective = port.change().effectiveMillis();
        if (port.kind() == Event.Kind.UNDONE
                || port.kind() == Event.Kind.ROLLED_BACK
                || (file != null && file.state() == FileEntry.State.UNDONE)) {
            return port.timeMillis();
        }
        if (effective != Change.NO_TIME && (port.kind() != Event.Kind.IMPORTED || effective > latest)) {
            return effective;
        }
        return file != null && port.kind() == Event.Kind.IMPORTED && file.asOfMillis() >= latest
                ? file.asOfMillis()
                : port.timeMillis();
    }

    /** The network that its record named, or nothing if it was not ported. The journal must be no older than the view. */
    public static Optional<String> network(
            JournalReader journal, View view, Restores restores, long msisdn, long atMillis) throws NpdbException {
        return Optional.ofNullable(new PastRecord(journal, view, restores, msisdn, atMillis).find())
                .map(Change::network);
    }

    private @Nullable Change find() throws NpdbException {
        if (restores.cover(atMillis)) {
            throw cannotTell("a restore has lost the changes of that time");
        }
        Change present = view.ports().find(msisdn);
        Event last = lastInForce();
        boolean portedSince = ports.stream().anyMatch(port -> since(port) > atMillis);
        if (!portedSince
                && present != null
                && present.effectiveMillis() != Change.NO_TIME
                && present.effectiveMillis() <= atMillis
                && (last == null || since(last) <= present.effectiveMillis())) {
            return present;
        }
        Event oldest = journal.oldest().orElse(null);
        if (last == null && (oldest == null || atMillis < startOf(oldest))) {
            throw cannotTell("it does not go back that far");
        }
        List<Gaps.Gap> gaps = Gaps.at(journal.marks(last == null ? 0 : last.position(), Integer.MAX_VALUE), journal);
        if (!portedSince
                && gaps.stream().allMatch(gap -> gap.sinceMillis() <= atMillis)
                && (present == null || present.effectiveMillis() <= atMillis)) {
            return present;
        }
        if (gaps.stream().anyMatch(gap -> gap.sinceMillis() <= atMillis)) {
            throw cannotTell(
                    "a file before then changed too many numbers to list, and this one may have changed since");
        }
        if (last == null && (requireNonNull(oldest).position() > 1 || entries.size() == NpdbLimits.MAX_HISTORY)) {
            throw cannotTell("it does not go back that far");
        }
        requireNoDoubt(last, gaps.stream().anyMatch(Gaps.Gap::isUpgrade));
        return last == null ? null : last.change();
    }

    /** The first snapshot speaks for the time that it states. */
    private long startOf(Event oldest) throws NpdbException {
        return journal.files()
                .get(1)
                .filter(file -> file.timeMillis() == oldest.timeMillis()
                        && file.kind() == FileEntry.Kind.SNAPSHOT
                        && file.asOfMillis() != 0)
                .map(FileEntry::asOfMillis)
                .orElse(oldest.timeMillis());
    }

    private @Nullable Event lastInForce() {
        Event last = null;
        for (Event port : ports) {
            // A block takes effect for those of its numbers that have no later one.
            boolean outdated = last != null
                    && port.change().isBlock()
                    && since(port) < last.change().effectiveMillis();
            last = since(port) <= atMillis && !outdated ? port : last;
        }
        return last;
    }

    private void requireNoDoubt(@Nullable Event last, boolean inFirstFormat) throws NpdbException {
        String network = last == null ? null : last.change().network();
        long from = last == null ? 0 : since(last);
        if (entries.stream()
                .anyMatch(entry -> entry.kind() == Event.Kind.OUTDATED
                        && since(entry) > from
                        && since(entry) <= atMillis
                        && !Objects.equals(entry.change().network(), network))) {
            throw cannotTell("a port of that time came too late to be applied");
        }
        // Only the first numbers that a block does not reach get an entry that says so, and in format 1 none did.
        if (last != null
                && last.change().isBlock()
                && (inFirstFormat
                        || journal.shadowedAfter(last, Decider.MAX_SHADOWED_ENTRIES)
                                        .size()
                                == Decider.MAX_SHADOWED_ENTRIES)) {
            throw cannotTell("its block was ported, and it may have had a record of its own");
        }
    }

    private boolean isShadowed(Event port) {
        return port.change().isBlock()
                && entries.stream()
                        .anyMatch(other ->
                                other.kind() == Event.Kind.SHADOWED && other.timeMillis() == port.timeMillis());
    }

    private long since(Event entry) {
        return starts.getOrDefault(entry.position(), entry.change().effectiveMillis());
    }

    private RefusedException cannotTell(String why) {
        return new RefusedException(
                RefusedException.Reason.CONFLICT,
                "the history cannot tell who served " + Msisdn.toString(msisdn) + " at "
                        + Instant.ofEpochMilli(atMillis) + ": " + why);
    }
}
