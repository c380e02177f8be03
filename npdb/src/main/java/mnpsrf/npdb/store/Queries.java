package mnpsrf.npdb.store;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.ServedByName;
import mnpsrf.npdb.history.Images;
import mnpsrf.npdb.journal.FileList;
import mnpsrf.npdb.journal.JournalReader;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.npdb.snapshot.RecordCursor;
import mnpsrf.npdb.view.Names;
import mnpsrf.npdb.view.View;
import mnpsrf.npdb.view.Views;
import org.jspecify.annotations.Nullable;

/** Answers that draw on the records together with the journal or the schedule. */
public record Queries(Store store) {
    public interface Reading<T> {
        T read(FileList files) throws NpdbException;
    }

    public List<Event> history(long msisdn, @Nullable Change present) throws NpdbException {
        List<Event> events = new ArrayList<>();
        if (Files.exists(store.catalog().journal())) {
            try (JournalReader journal = JournalReader.open(store.catalog().journal())) {
                events.addAll(journal.history(msisdn, store.historyStart(), NpdbLimits.MAX_HISTORY - 1));
            }
        }
        if (present != null && events.stream().noneMatch(event -> explains(event, present))) {
            events.add(new Event(0, 0, Event.Kind.IMPORTED, present));
        }
        return events;
    }

    private boolean explains(Event event, Change record) {
        Change change = event.change();
        // In format 1, a port back that named an HLR named our network too.
        boolean same = ServedByName.sameNetwork(change, record)
                || (record.network() == null && store.home().isOurs(change.network()));
        return event.tookEffect()
                && change.act().isPort()
                && same
                && (record.hlr() == null || record.hlr().equals(change.hlr()));
    }

    public <T> T files(String what, Reading<T> reading) throws NpdbException {
        Upgrade.require(store.generations().format(), what);
        try (JournalReader journal = JournalReader.open(store.catalog().journal())) {
            Upgrade.require(journal.head().generations().format(), what);
            return reading.read(journal.files());
        }
    }

    public interface Review<T> {
        T read(JournalReader journal, View view) throws NpdbException;
    }

    /** Reads the records together with a journal that has all their entries. */
    public <T> T review(String what, Review<T> review) throws NpdbException {
        Upgrade.require(store.generations().format(), what);
        store.requireUncut();
        try (Views.Lease lease = store.views().lease();
                JournalReader journal = JournalReader.open(store.catalog().journal())) {
            return review.read(journal, lease.view());
        }
    }

    public void exportFull(Consumer<Change> action) {
        Store.Moment moment = store.moment();
        try (Views.Lease lease = moment.lease()) {
            exportRecords(lease.view(), action);
            exportBlocks(lease.view(), action);
        }
        moment.waiting().forEach(event -> action.accept(event.change()));
    }

    private void exportRecords(View view, Consumer<Change> action) {
        RecordCursor ports = view.ports().records();
        RecordCursor hlrs = view.hlrs().records();
        for (long number = Images.lower(ports, hlrs); number != RecordCursor.END; number = Images.lower(ports, hlrs)) {
            Change port = ports.nextAt(number);
            Change assignment = hlrs.nextAt(number);
            export(port, assignment, port == null && view.ports().blockOf(number) == null, action);
        }
    }

    private void exportBlocks(View view, Consumer<Change> action) {
        Map<List<Long>, Change> assignments = new LinkedHashMap<>();
        // What is left of a block may be one number, which must not pass for that number's own record.
        view.hlrs().allBlocks().all().stream()
                .filter(block -> block.isBlock() || view.hlrs().own(block.first()) == null)
                .forEach(block -> assignments.put(List.of(block.first(), block.last()), block));
        for (Change block : view.ports().allBlocks().all()) {
            if (block.isBlock() || view.ports().own(block.first()) == null) {
                export(block, assignments.remove(List.of(block.first(), block.last())), false, action);
            }
        }
        assignments
                .values()
                .forEach(block -> export(
                        null,
                        block,
                        block.isBlock() && view.ports().blocksIn(block).isEmpty(),
                        action));
    }

    /** An assignment shares the row of its port, or passes for one at home, wherever that reads back the same. */
    private void export(@Nullable Change port, @Nullable Change assignment, boolean noPort, Consumer<Change> action) {
        if (port != null
                && assignment != null
                && assignment.hlr() != null
                && ServedByName.sameNetwork(port, assignment)
                && !store.home().isAtHome(port)) {
            action.accept(port.withHlr(assignment.hlr()));
            return;
        }
        if (port != null) {
            action.accept(port);
        }
        if (assignment != null) {
            action.accept(noPort && store.home().isAtHome(assignment) ? assignment : assignment.as(Act.ASSIGN));
        }
    }

    public Names names() {
        Set<ServedByName> servers = new HashSet<>();
        store.schedule().all().forEach(event -> ServedByName.of(event.change()).ifPresent(servers::add));
        store.views().peek().forEachServer(servers::add);
        return Names.of(servers);
    }
}
