package mnpsrf.npdb;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.journal.JournalReader;
import org.jspecify.annotations.Nullable;

/** Answers that draw on the records together with the journal or the schedule. */
record Queries(Store store) {
    List<Event> history(long msisdn, @Nullable Change present) throws NpdbException {
        List<Event> events = new ArrayList<>();
        if (Files.exists(store.catalog().journal())) {
            try (JournalReader journal = JournalReader.open(store.catalog().journal())) {
                events.addAll(journal.history(msisdn, store.historyStart(), Npdb.MAX_HISTORY - 1));
            }
        }
        if (present != null && events.stream().noneMatch(event -> explains(event, present))) {
            events.add(new Event(0, 0, Event.Kind.IMPORTED, present));
        }
        return events;
    }

    private static boolean explains(Event event, Change record) {
        return switch (event.kind()) {
            case APPLIED, IMPORTED, ROLLED_BACK -> Server.same(event.change(), record);
            case SCHEDULED, CANCELLED, OUTDATED -> false;
        };
    }

    void exportFull(Consumer<Change> action) {
        Store.Moment moment = store.moment();
        try (Views.Lease lease = moment.lease()) {
            RecordCursor records = lease.view().records();
            for (Change record = records.next(); record != null; record = records.next()) {
                action.accept(record);
            }
            for (Change block : lease.view().allBlocks().all()) {
                // What is left of a block may be one number, which must not pass for that number's own record.
                if (block.isBlock() || lease.view().own(block.first()) == null) {
                    action.accept(block);
                }
            }
        }
        moment.waiting().forEach(event -> action.accept(event.change()));
    }

    Names names() {
        Set<Server> servers = new HashSet<>();
        store.schedule().all().forEach(event -> Server.of(event.change()).ifPresent(servers::add));
        store.views().peek().forEachServer(servers::add);
        return Names.of(servers);
    }
}
