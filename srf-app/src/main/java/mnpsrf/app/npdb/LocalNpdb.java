package mnpsrf.app.npdb;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mnpsrf.app.admin.ApiException;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.Messages.Verdict;
import mnpsrf.npdb.ChangeLog;
import mnpsrf.npdb.ImportResult;
import mnpsrf.npdb.ImportStart;
import mnpsrf.npdb.Msisdn;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.NpdbException;
import mnpsrf.npdb.NpdbStatus;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Counts;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.feed.ExportWriter;
import mnpsrf.npdb.feed.FeedFile;
import mnpsrf.npdb.feed.Row;
import org.jspecify.annotations.Nullable;

/** The operations on an NPDB that this process has open. With no start, an import begins when it is called. */
record LocalNpdb(
        NpdbService service,
        Npdb npdb,
        String actor,
        @Nullable ImportStart start) implements NpdbOperations {
    @Override
    public State state() {
        NpdbStatus status = npdb.status();
        return new State(
                npdb.hasData(),
                npdb.size(),
                status.generation(),
                status.position(),
                status.uncompacted(),
                status.scheduled(),
                status.canRollBack());
    }

    @Override
    public NumberState lookup(String number) {
        return service.lookup(service.changes().subscriber(number).msisdn());
    }

    @Override
    public List<Entry> history(String number) throws NpdbException {
        return entries(npdb.history(service.changes().subscriber(number).msisdn()));
    }

    @Override
    public Acknowledgment change(List<ChangeRequest> requests, @Nullable String key) throws NpdbException {
        if (requests.size() > Npdb.MAX_BATCH) {
            throw new ApiException(
                    ApiException.TOO_LARGE,
                    "a batch has at most " + Npdb.MAX_BATCH + " changes; send more as a delta file");
        }
        return service.guard().storing(() -> change(requests, key, service.changes()));
    }

    private Acknowledgment change(List<ChangeRequest> requests, @Nullable String key, ChangeReader reader)
            throws NpdbException {
        List<Change> changes = new ArrayList<>();
        for (ChangeRequest request : requests) {
            try {
                changes.add(reader.read(request, actor));
            } catch (ApiException e) {
                throw requests.size() == 1
                        ? e
                        : new ApiException(e.status(), "changes[" + changes.size() + "]: " + e.getMessage());
            }
        }
        // Each token has keys of its own, so that two systems that both count from 1 do not collide.
        Receipt receipt = npdb.apply(new Batch(changes, key == null ? null : actor + " " + ChangeReader.key(key)));
        List<Entry> entries = new ArrayList<>();
        for (Receipt.Result result : receipt.results()) {
            entries.add(entry(result.position(), result.outcome(), changes.get(entries.size()), 0));
        }
        if (!receipt.repeated()) {
            service.audit().recordEach(actor, "change", entries);
        }
        return new Acknowledgment(entries, receipt.repeated());
    }

    @Override
    public List<Entry> scheduled() {
        return entries(npdb.scheduled());
    }

    @Override
    public Entry cancel(long id) throws NpdbException {
        Change cancelled = npdb.cancel(id, actor)
                .orElseThrow(() -> new ApiException(
                        ApiException.NOT_FOUND,
                        "no change with the id " + id + " is waiting; it may have taken effect"));
        return audited("cancel", entry(id, Event.Kind.CANCELLED, cancelled, 0));
    }

    private static List<Entry> entries(List<Event> events) {
        return events.stream()
                .map(event -> entry(event.position(), event.kind(), event.change(), event.timeMillis()))
                .toList();
    }

    private static Entry entry(long id, Enum<?> outcome, Change change, long stored) {
        return new Entry(
                id,
                outcome.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                Msisdn.toString(change.first()),
                change.isBlock() ? Msisdn.toString(change.last()) : null,
                change.network(),
                change.hlr(),
                time(change.effectiveMillis()),
                change.source(),
                time(stored));
    }

    private static @Nullable String time(long millis) {
        return millis == Change.NO_TIME ? null : Instant.ofEpochMilli(millis).toString();
    }

    @Override
    public ImportResult importSnapshot(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        return service.guard().storing(() -> {
            try (FileJob job = new FileJob(request, FeedFile.Kind.SNAPSHOT, service.changes(), reporter)) {
                ImportResult result = start == null
                        ? npdb.importFeed(job.feed(actor), job.options())
                        : npdb.importFeed(job.feed(actor), job.options(), start);
                return job.options().dryRun() ? result : audited("import", result);
            }
        });
    }

    @Override
    public DeltaResult applyDelta(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        return service.guard().storing(() -> {
            try (FileJob job = new FileJob(request, FeedFile.Kind.DELTA, service.changes(), reporter)) {
                DeltaResult result = npdb.applyDelta(job.feed(actor), job.options());
                return job.options().dryRun() ? result : audited("delta", result);
            }
        });
    }

    @Override
    public ImportResult diff(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        try (FileJob job = new FileJob(request, FeedFile.Kind.SNAPSHOT, service.changes(), reporter)) {
            DifferenceWriter differences = new DifferenceWriter(reporter);
            ImportResult result = npdb.diff(job.feed(actor), job.options(), differences);
            differences.flush();
            return result;
        }
    }

    @Override
    public Counts rollback() throws NpdbException {
        return service.guard().storing(() -> {
            service.guard().requireConfiguredForRollback();
            return audited("rollback", npdb.rollback(actor + ": rollback"));
        });
    }

    private <T> T audited(String action, T result) {
        service.audit().record(actor, action, result);
        return result;
    }

    @Override
    public State compact() throws NpdbException {
        npdb.compact();
        return state();
    }

    @Override
    public Verdict verify(int relays) throws NpdbException {
        List<String> problems = npdb.verify();
        Optional<ChangeLog> log = npdb.log();
        try {
            return new Verdict(problems, log.isEmpty() ? null : log.get().compare(relays), null);
        } catch (NpdbException e) {
            return new Verdict(problems, null, e.getMessage());
        }
    }

    @Override
    public void export(boolean full, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        ExportWriter writer = full ? ExportWriter.full(text) : ExportWriter.plain(text);
        if (full) {
            npdb.exportFull(each -> write(
                    writer,
                    new Row(
                            0,
                            each.first(),
                            each.last(),
                            each.network(),
                            each.hlr(),
                            each.effectiveMillis(),
                            each.source())));
        } else {
            npdb.export(port -> write(writer, new Row(0, port.msisdn(), port.msisdn(), port.network(), null, 0, null)));
        }
        text.flush();
    }

    private static void write(ExportWriter writer, Row row) {
        try {
            writer.write(row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void backup(Path file) throws NpdbException {
        npdb.backup(file);
    }
}
