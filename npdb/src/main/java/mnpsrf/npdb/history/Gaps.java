package mnpsrf.npdb.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.FileEntry;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.npdb.view.Comparison;

/**
 * Finds where ports changed without an entry for each: at a file that changed too many to itemise, and at the upgrade
 * from format 1, which did not mark its files. Where it cannot tell, it finds a gap.
 */
final class Gaps {
    private static final String UNDO = "undo of file ";

    /** A few entries tell a delta that went through the journal from a change that came in the same millisecond. */
    private static final int WITNESSES = 10;

    private static final int FIRST_LOOK = 32;

    /** @param sinceMillis from when the records may differ: the time that a snapshot states, or that of the mark */
    record Gap(Event mark, long sinceMillis) {
        boolean isUpgrade() {
            return mark.change().source().equals("upgrade");
        }
    }

    private Gaps() {}

    /** Those at some marks, which are in order. */
    static List<Gap> at(List<Event> marks, JournalReader journal) throws NpdbException {
        if (marks.isEmpty()) {
            return List.of();
        }
        Map<Long, FileEntry> files = new HashMap<>();
        journal.files()
                .markedBetween(
                        marks.get(0).position() - 1, marks.get(marks.size() - 1).position())
                .forEach(file -> files.put(file.scheduledTo() + 1, file));
        List<Gap> gaps = new ArrayList<>();
        for (Event mark : marks) {
            FileEntry file = files.get(mark.position());
            if (file != null && file.timeMillis() == mark.timeMillis()) {
                if (!isItemised(file, journal)) {
                    gaps.add(new Gap(
                            mark,
                            file.kind() == FileEntry.Kind.SNAPSHOT && file.asOfMillis() != 0
                                    ? file.asOfMillis()
                                    : mark.timeMillis()));
                }
            } else if (!isItemisedUndo(mark, journal)) {
                gaps.add(new Gap(mark, mark.timeMillis()));
            }
        }
        return gaps;
    }

    private static boolean isItemised(FileEntry file, JournalReader journal) throws NpdbException {
        return switch (file.kind()) {
            case ASSIGNMENTS -> true;
            case SNAPSHOT, MERGE -> differences(file) <= Comparison.MAX_ITEMISED;
            case DELTA ->
                hasEntries(
                        journal,
                        file.scheduledFrom() + 1,
                        file.timeMillis(),
                        Math.min(WITNESSES, count(file, "applied")));
        };
    }

    private static boolean isItemisedUndo(Event mark, JournalReader journal) throws NpdbException {
        String source = mark.change().source();
        Optional<FileEntry> undone = source.matches(UNDO + "[0-9]{1,18}")
                ? journal.files().get(Long.parseLong(source.substring(UNDO.length())))
                : Optional.empty();
        if (undone.isEmpty()) {
            return false;
        }
        FileEntry file = undone.get();
        boolean changedNothing = file.kind() == FileEntry.Kind.ASSIGNMENTS
                || (file.kind() == FileEntry.Kind.SNAPSHOT && differences(file) + count(file, "scheduled") == 0);
        return changedNothing || hasEntries(journal, mark.position(), mark.timeMillis(), Long.MAX_VALUE);
    }

    /** Whether the commit that ends before a position has itemised ports, or so many changes that were applied. */
    private static boolean hasEntries(JournalReader journal, long position, long timeMillis, long applied)
            throws NpdbException {
        long missing = applied;
        List<Event> entries = journal.before(position, FIRST_LOOK);
        while (missing > 0 && !entries.isEmpty()) {
            for (Event entry : entries) {
                if (entry.timeMillis() != timeMillis || entry.kind() == Event.Kind.MARK) {
                    return missing <= 0;
                }
                if (entry.kind() == Event.Kind.APPLIED) {
                    missing--;
                } else if (entry.isPortInForce()) {
                    return true;
                }
            }
            entries = missing <= 0
                    ? entries
                    : journal.before(entries.get(entries.size() - 1).position(), NpdbLimits.MAX_HISTORY);
        }
        return missing <= 0;
    }

    private static long differences(FileEntry file) {
        return count(file, "added") + count(file, "changed") + count(file, "removed");
    }

    private static long count(FileEntry file, String name) {
        return file.counts().getOrDefault(name, 0L);
    }
}
