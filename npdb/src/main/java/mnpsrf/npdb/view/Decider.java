package mnpsrf.npdb.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.change.Missed;
import mnpsrf.npdb.change.Misses;
import mnpsrf.npdb.change.Precedence;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.ServedByName;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.snapshot.ServedByIds;
import org.jspecify.annotations.Nullable;

/**
 * The rules for the changes of one request: what becomes of each, and which journal entries say so. It changes nothing but
 * its own view. Every replica must come to the same entries, so those of format 1 are as the first release made them.
 */
public final class Decider {
    /** Further numbers that a request's blocks do not reach are counted, and get no entry. */
    public static final int MAX_SHADOWED_ENTRIES = 1000;

    public interface History {
        /** Whether the very same change took effect before. It bears only on the report. */
        boolean hasApplied(Change change) throws NpdbException;
    }

    /** What a decider needs besides the records. A number's time is that of the last snapshot of its country, or 0. */
    public record Setting(long now, LongUnaryOperator asOfMillis, ServedByIds ids, History history) {}

    private record Miss(Missed.Reason reason, Change numbers) {}

    private final Setting setting;
    private final Precedence order;
    private final View start;
    private final Consumer<Event> entries;
    private final Misses misses = new Misses();
    /** The parts of blocks that took effect. */
    private final Blocks ported = new Blocks();
    /** The same, each with its position in place of its time. */
    private final Blocks positions = new Blocks();

    private View view;
    private Function<Change, Missed.@Nullable Reason> doubt = change -> null;
    /** A number's miss is held back, since its next change may make it harmless. */
    private @Nullable Miss held;

    private int shadowed;

    public Decider(View view, Setting setting, Consumer<Event> entries) {
        this.view = view;
        this.setting = setting;
        this.entries = entries;
        start = view;
        order = new Precedence(view.format(), setting.now);
    }

    public View view() {
        return view;
    }

    /** Forgets the changes since an earlier view of this decider, which the caller has stored elsewhere. */
    public void returnTo(View earlier) {
        view = earlier;
    }

    /** Tells why a change, if it moves a number, may undo a later one. */
    public void doubt(Function<Change, Missed.@Nullable Reason> reason) {
        doubt = reason;
    }

    public List<Missed> missed() {
        flush(Msisdn.NONE);
        return misses.list();
    }

    private void flush(long nextNumber) {
        if (held != null) {
            misses.add(held.numbers.first() == nextNumber ? Missed.Reason.REPEAT : held.reason, held.numbers);
        }
        held = null;
    }

    public Receipt.Outcome decide(Change change) throws NpdbException {
        return decide(change, false);
    }

    public void fallDue(Change change) throws NpdbException {
        decide(change, true);
    }

    private Receipt.Outcome decide(Change asked, boolean fallsDue) throws NpdbException {
        Change change = view.format() == Format.V1 ? asked.as(Act.SET) : asked;
        if (change.effectiveMillis() > setting.now) {
            record(Event.Kind.SCHEDULED, change);
            return Receipt.Outcome.SCHEDULED;
        }
        boolean applied = switch (change.act()) {
            case ASSIGN, RELEASE -> assign(change);
            case SET_AT_HOME -> setAtHome(change, fallsDue);
            case SET, PORT_TO_US, PORT_AWAY -> port(change, fallsDue);
        };
        return applied ? Receipt.Outcome.APPLIED : Receipt.Outcome.OUTDATED;
    }

    private boolean assign(Change change) throws NpdbException {
        record(Event.Kind.APPLIED, change.at(setting.now).as(Act.ASSIGN));
        return true;
    }

    /** Ports back the numbers that had left. For the others it is no port, so it can outdate none. */
    private boolean setAtHome(Change change, boolean fallsDue) throws NpdbException {
        Change back = change.asTombstone().as(Act.PORT_TO_US);
        if (change.isBlock()) {
            notePorted(back.at(change.effectiveMillis() == Change.NO_TIME ? setting.now : change.effectiveMillis()));
        }
        for (Change present : present(change)) {
            if (present.network() != null && !ServedByName.sameNetwork(present, change)) {
                // What is left of a block may be one number, and its own record does as well.
                if (!port(Blocks.cut(back, present), fallsDue) && !change.isBlock()) {
                    return false;
                }
            }
        }
        return assign(change);
    }

    /** What a port would replace, cut to its numbers. A block replaces only blocks. */
    private List<Change> present(Change change) {
        if (change.isBlock()) {
            return view.ports().blocksIn(change);
        }
        Change record = view.ports().find(change.first());
        return record == null ? List.of() : List.of(record.isBlock() ? Blocks.cut(record, change) : record);
    }

    private boolean port(Change asked, boolean fallsDue) throws NpdbException {
        List<Change> present = present(asked);
        flush(asked.isBlock() ? Msisdn.NONE : asked.first());
        boolean untimed = asked.effectiveMillis() == Change.NO_TIME;
        boolean happensNow = untimed || (fallsDue && view.format() != Format.V1);
        Change change = untimed ? asked.at(setting.now) : asked;
        for (Change record : present) {
            if (happensNow && order.outdates(record, change)) {
                change = change.at(order.timeOf(record));
            }
        }
        if (!happensNow && change.effectiveMillis() < order.believed(setting.asOfMillis.applyAsLong(change.first()))) {
            Change old = change;
            Blocks.align(
                    List.of(old),
                    present,
                    (numbers, row, record) -> miss(Missed.Reason.BEFORE_SNAPSHOT, old, numbers, record));
            record(Event.Kind.OUTDATED, change);
            return false;
        }
        for (Change record : present) {
            if (order.outdates(record, change)) {
                miss(Missed.Reason.OUTDATED, change, record, record);
            } else if (!happensNow
                    && record.effectiveMillis() > setting.now
                    && !ServedByName.sameNetwork(record, change)) {
                misses.add(Missed.Reason.STAMPED_AHEAD, record);
            }
        }
        List<Change> parts = Blocks.notOutdated(change, present, order);
        if (parts.isEmpty()) {
            record(Event.Kind.OUTDATED, change);
            return false;
        }
        Missed.Reason inDoubt = doubt.apply(change);
        if (inDoubt != null) {
            Blocks.align(parts, present, (numbers, part, record) -> {
                if (part != null && !ServedByName.sameNetwork(part, record)) {
                    misses.add(inDoubt, numbers);
                }
            });
        }
        endAssignments(change, present);
        record(Event.Kind.APPLIED, change);
        if (change.isBlock()) {
            parts.forEach(this::notePorted);
        }
        return true;
    }

    private void miss(Missed.Reason reason, Change change, Change numbers, @Nullable Change record)
            throws NpdbException {
        Change block = ported.holding(numbers.first());
        boolean known = (ServedByName.sameNetwork(record, change) && change.hlr() == null)
                || (block != null && ServedByName.sameChange(block, record))
                || setting.history.hasApplied(change);
        if (known || change.isBlock()) {
            misses.add(known ? Missed.Reason.REPEAT : reason, numbers);
        } else {
            held = new Miss(reason, numbers);
        }
    }

    private void notePorted(Change part) {
        ported.put(part);
        positions.put(part.at(view.position()));
    }

    private boolean isChangedAfterItsBlock(Layer layer, long number) {
        return layer.isChangedAfter(
                number, requireNonNull(positions.holding(number)).effectiveMillis());
    }

    /** All but those of single numbers inside a block, which {@link #settleBlocks} ends. */
    private void endAssignments(Change change, List<Change> present) throws NpdbException {
        if (change.isBlock() && change.act() == Act.SET && change.hlr() == null) {
            for (Change block : view.hlrs().wholeBlocks(change.first(), change.last())) {
                if (block.hlr() != null && Blocks.cut(block, change).equals(block)) {
                    release(block, change);
                }
            }
        } else if (!change.isBlock()
                && change.act() == Act.PORT_AWAY
                && view.hasOwnHlr(change.first())
                && !ServedByName.sameNetwork(present.isEmpty() ? null : present.get(0), change)) {
            release(change, change);
        }
    }

    private void release(Change numbers, Change cause) throws NpdbException {
        record(
                Event.Kind.APPLIED,
                numbers.asTombstone().at(setting.now).by(cause.source()).as(Act.RELEASE));
    }

    /** Call it after the last change, since a later one may have spoken for a number inside a block. */
    public void settleBlocks() throws NpdbException {
        if (!ported.isEmpty()) {
            for (Change record : view.ports().recordsIn(ported)) {
                checkShadow(record);
            }
            for (Change assignment : view.hlrs().recordsIn(ported)) {
                if (ends(assignment)) {
                    release(assignment, requireNonNull(ported.holding(assignment.first())));
                }
            }
        }
    }

    /** Reports a number whose own record keeps a block of this request from it. */
    public void checkShadow(Change record) throws NpdbException {
        Change block = ported.holding(record.first());
        if (block != null
                && !ServedByName.sameNetwork(block, record)
                && (record.effectiveMillis() < block.effectiveMillis()
                        || !isChangedAfterItsBlock(view.ports(), record.first()))) {
            misses.add(Missed.Reason.SHADOWED, record);
            if (view.format() != Format.V1 && shadowed++ < MAX_SHADOWED_ENTRIES) {
                record(Event.Kind.SHADOWED, Blocks.cut(block, record).at(Change.NO_TIME));
            }
        }
    }

    /** Whether a block of this request ends a single number's assignment. */
    public boolean ends(Change assignment) {
        long number = assignment.first();
        Change block = ported.holding(number);
        if (block == null || assignment.hlr() == null || isChangedAfterItsBlock(view.hlrs(), number)) {
            return false;
        }
        Change own = view.ports().own(number);
        if (own != null && !ServedByName.sameNetwork(own, block)) {
            return false;
        }
        return block.act() == Act.SET
                || (block.act() == Act.PORT_AWAY
                        && !ServedByName.sameNetwork(start.ports().find(number), block));
    }

    private void record(Event.Kind kind, Change change) throws NpdbException {
        Event event = new Event(view.position() + 1, setting.now, kind, change);
        view = view.after(event, setting.ids);
        entries.accept(event);
    }
}
