package mnpsrf.npdb.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.view.Comparison;
import mnpsrf.npdb.view.View;
import org.jspecify.annotations.Nullable;

/**
 * Reads the journal as a list of single numbers, for a system that keeps a copy. Whoever applies them in order ends
 * with the records as they are. It holds one page.
 */
public final class ChangeFeed {
    private static final int ENTRIES_AT_ONCE = 1_000;

    /**
     * How far a reader has come.
     *
     * @param position of the last entry that it has had, or 0
     * @param timeMillis of that entry, which tells it from another journal's
     * @param left how many numbers of that entry's block are still to come
     */
    public record Cursor(long position, long timeMillis, long left) {
        public static final Cursor START = new Cursor(0, 0, 0);
    }

    /**
     * A number and the network that its record names, if any. {@link Msisdn#NONE} stands for more changes than can be
     * listed.
     */
    public record Item(long msisdn, @Nullable String network, long timeMillis) {}

    public record Page(List<Item> items, Cursor next, boolean more) {}

    private final JournalReader journal;
    private final View view;
    private final int limit;
    private final List<Item> items = new ArrayList<>();
    private Cursor cursor;

    /** The position of the journal's last gap, or 0. It is -1 until it is needed. */
    private long lastGap = -1;

    private ChangeFeed(JournalReader journal, View view, Cursor after, int limit) {
        this.journal = journal;
        this.view = view;
        this.limit = limit;
        cursor = after;
    }

    /** The journal must be no older than the view. */
    public static Page read(JournalReader journal, View view, Cursor after, int limit) throws NpdbException {
        ChangeFeed feed = new ChangeFeed(journal, view, after, limit);
        feed.resume();
        while (feed.items.size() < limit && feed.cursor.position < view.position()) {
            feed.readSome();
        }
        return new Page(feed.items, feed.cursor, feed.cursor.left > 0 || feed.cursor.position < view.position());
    }

    /** A cursor that the journal does not know is of expired entries, or from before a restore. */
    private void resume() throws NpdbException {
        Event last = journal.entry(Math.max(1, cursor.position)).orElse(null);
        if (cursor.position == 0 && (last != null || view.position() == 0)) {
            return;
        }
        if (last == null || last.timeMillis() != cursor.timeMillis || cursor.left >= size(last)) {
            items.add(new Item(Msisdn.NONE, null, 0));
            cursor = new Cursor(
                    view.position(),
                    journal.entry(view.position()).map(Event::timeMillis).orElse(0L),
                    0);
        } else if (cursor.left > 0) {
            listBlock(last, cursor.left);
        }
    }

    private void readSome() throws NpdbException {
        List<Event> entries =
                journal.from(cursor.position + 1, (int) Math.min(ENTRIES_AT_ONCE, view.position() - cursor.position));
        if (entries.isEmpty() || entries.get(0).position() != cursor.position + 1) {
            throw new NpdbException("the journal lacks entry " + (cursor.position + 1) + ". Try again");
        }
        // Up to the first mark beyond these entries, which may be that of a file that they belong to.
        int among = (int) entries.stream()
                .filter(entry -> entry.kind() == Event.Kind.MARK)
                .count();
        Deque<Event> marks = new ArrayDeque<>(journal.marks(cursor.position, among + 1));
        Set<Event> gaps = Gaps.at(List.copyOf(marks), journal).stream()
                .map(Gaps.Gap::mark)
                .collect(Collectors.toSet());
        for (int i = 0; i < entries.size() && items.size() < limit; i++) {
            Event entry = entries.get(i);
            Event mark = marks.peek();
            cursor = new Cursor(entry.position(), entry.timeMillis(), 0);
            if (entry.equals(mark)) {
                if (gaps.contains(marks.remove())) {
                    items.add(new Item(Msisdn.NONE, null, entry.timeMillis()));
                }
            } else if (entry.isPortInForce() && !(mark != null && gaps.contains(mark) && isOfFile(entry, mark))) {
                list(entry);
            }
        }
    }

    /** Of a snapshot that is too large to itemise, the journal still has the recent changes that it undid. */
    private static boolean isOfFile(Event entry, Event mark) {
        return entry.kind() != Event.Kind.APPLIED && entry.timeMillis() == mark.timeMillis();
    }

    private void list(Event entry) throws NpdbException {
        Change change = entry.change();
        if (size(entry) > Comparison.MAX_ITEMISED) {
            items.add(new Item(Msisdn.NONE, null, entry.timeMillis()));
        } else if (change.isBlock()) {
            listBlock(entry, size(entry));
        } else {
            // A change that came while a snapshot was indexed can outlive the snapshot's later entry.
            String now = present(change.first());
            boolean stands = Objects.equals(now, change.network()) || isOvertaken(entry);
            items.add(new Item(change.first(), stands ? change.network() : now, entry.timeMillis()));
        }
    }

    /** Whether the feed has more to say of an entry's number. The cheapest question comes first. */
    private boolean isOvertaken(Event entry) throws NpdbException {
        long number = entry.change().first();
        if (journal.ofNumber(number, entry.position(), ENTRIES_AT_ONCE).stream().anyMatch(Event::isPortInForce)) {
            return true;
        }
        if (lastGap < 0) {
            lastGap = Gaps.at(journal.marks(entry.position(), Integer.MAX_VALUE), journal).stream()
                    .mapToLong(gap -> gap.mark().position())
                    .max()
                    .orElse(0);
        }
        return lastGap > entry.position()
                || journal.history(number, entry.timeMillis(), ENTRIES_AT_ONCE).stream()
                        .anyMatch(later -> later.position() > entry.position() && later.isPortInForce());
    }

    /** The entry does not say which numbers the block reached, so each is listed as it is now. */
    private void listBlock(Event entry, long left) {
        long last = entry.change().last();
        long count = Math.min(left, limit - items.size());
        LongStream.iterate(Msisdn.of(Msisdn.value(last) - left + 1, Msisdn.length(last)), Msisdn::next)
                .limit(count)
                .forEach(number -> items.add(new Item(number, present(number), entry.timeMillis())));
        cursor = new Cursor(entry.position(), entry.timeMillis(), left - count);
    }

    private static long size(Event entry) {
        return Msisdn.count(entry.change().first(), entry.change().last());
    }

    private @Nullable String present(long msisdn) {
        Change record = view.ports().find(msisdn);
        return record == null ? null : record.network();
    }
}
