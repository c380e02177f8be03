package mnpsrf.app.npdb;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mnpsrf.app.admin.MemoryBudget;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.Messages.Verdict;
import mnpsrf.npdb.Npdb;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Batch;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Delivery;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.change.Receipt;
import mnpsrf.npdb.change.Undone;
import mnpsrf.npdb.load.ImportResult;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.npdb.replica.ChangeLog;
import mnpsrf.npdb.replica.MergeResult;
import mnpsrf.npdb.rows.Row;
import mnpsrf.npdb.store.ImportStart;
import mnpsrf.npdb.store.NpdbStatus;
import mnpsrf.portability.Refusal;
import mnpsrf.provisioning.file.ExportWriter;
import mnpsrf.provisioning.file.FeedFile;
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
                status.canRollBack(),
                status.format().version());
    }

    @Override
    public NumberState lookup(String number, @Nullable String country) {
        return service.lookup(service.changes().dialled(number, country));
    }

    @Override
    public List<NumberState> lookups(List<String> numbers, @Nullable String country) {
        if (numbers.size() > MAX_LOOKUPS) {
            throw new Refusal(Refusal.Kind.TOO_LARGE, "one request takes up to " + MAX_LOOKUPS + " numbers");
        }
        audited("lookups", Map.of("count", numbers.size()));
        return service.lookups(numbers, country);
    }

    @Override
    public List<Entry> history(String number, @Nullable String country) throws NpdbException {
        ChangeReader reader = service.changes();
        return Entries.of(npdb.history(reader.plan().lookedUpAs(reader.dialled(number, country))));
    }

    @Override
    public Acknowledgment change(List<ChangeRequest> requests, @Nullable String key) throws NpdbException {
        if (requests.size() > NpdbLimits.MAX_BATCH) {
            throw Refusal.tooLarge(
                    "a batch has at most " + NpdbLimits.MAX_BATCH + " changes; send more as a delta file");
        }
        MemoryBudget.JOBS.requireRoomBeside(JobMemory.resident(npdb));
        return service.guard().storing(() -> change(requests, key, service.changes()));
    }

    private Acknowledgment change(List<ChangeRequest> requests, @Nullable String key, ChangeReader reader)
            throws NpdbException {
        List<List<Change>> asked = new ArrayList<>();
        for (ChangeRequest request : requests) {
            try {
                List<Change> parts = reader.read(request, actor);
                asked.add(npdb.format() == Format.V1 ? List.of(whole(parts)) : parts);
            } catch (Refusal e) {
                throw requests.size() == 1
                        ? e
                        : new Refusal(e.kind(), "changes[" + asked.size() + "]: " + e.getMessage());
            }
        }
        // Each token has keys of its own, so that two systems that both count from 1 do not collide.
        Receipt receipt = npdb.apply(new Batch(
                asked.stream().flatMap(List::stream).toList(),
                key == null ? null : actor + " " + ChangeReader.key(key)));
        List<Entry> entries = new ArrayList<>();
        int next = 0;
        for (List<Change> parts : asked) {
            List<Receipt.Result> results = receipt.results().subList(next, next + parts.size());
            next += parts.size();
            Receipt.Result best = Collections.min(results, Comparator.comparing(Receipt.Result::outcome));
            entries.add(Entries.of(best.position(), Entries.label(best.outcome()), whole(parts), 0));
        }
        if (!receipt.repeated()) {
            service.audit().recordEach(actor, "change", entries);
            service.missed().report(actor, "a change", receipt.missed());
        }
        return new Acknowledgment(entries, receipt.repeated(), receipt.missed());
    }

    private static Change whole(List<Change> parts) {
        return parts.get(0)
                .over(parts.get(0).first(), parts.get(parts.size() - 1).last());
    }

    @Override
    public void scheduled(int limit, Consumer<Entry> action) {
        audited("list-scheduled", Map.of());
        npdb.scheduled().stream().limit(limit).forEach(event -> action.accept(Entries.of(event)));
    }

    @Override
    public Entry cancel(long id) throws NpdbException {
        Change cancelled = npdb.cancel(id, actor)
                .orElseThrow(() ->
                        Refusal.notFound("no change with the id " + id + " is waiting; it may have taken effect"));
        return audited("cancel", Entries.of(id, "cancelled", cancelled, 0));
    }

    @Override
    public ImportResult importSnapshot(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        // Only a delta can do harm by being repeated, so a snapshot is not read once more for its digest.
        try (ImportStart now = npdb.beginImport()) {
            return intake(request, "", reporter).snapshot(start == null ? now : start);
        }
    }

    @Override
    public DeltaResult applyDelta(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        return intake(request, FileIntake.digest(request.file()), reporter).delta(1);
    }

    @Override
    public DeltaResult assign(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        return intake(request, "", reporter).assignments();
    }

    private FileIntake intake(FileRequest request, String digest, Reporter reporter) {
        return new FileIntake(service, request, Delivery.byHand(request.shortName(), actor, digest), reporter);
    }

    @Override
    public ImportResult diff(FileRequest request, Reporter reporter) throws IOException, NpdbException {
        audited("diff", Map.of("file", request.name()));
        try (FileJob job = new FileJob(request, FeedFile.Kind.SNAPSHOT, service, reporter)) {
            DifferenceWriter differences = new DifferenceWriter(reporter);
            ImportResult result = npdb.diff(job.feed(actor), job.options(), differences);
            differences.flush();
            return result;
        }
    }

    @Override
    public Messages.UndoResult rollback() throws NpdbException {
        return undone("rollback", () -> npdb.rollback(actor, service.guard()::requireConfigured));
    }

    @Override
    public Messages.UndoResult undo(long id) throws NpdbException {
        return undone("undo", () -> npdb.undo(id, actor, service.guard()::requireConfigured));
    }

    private Messages.UndoResult undone(String action, NameGuard.Write<Undone, NpdbException> undo)
            throws NpdbException {
        JobMemory memory = new JobMemory(npdb);
        try (memory) {
            return audited(action, Entries.of(service.guard().storing(undo)));
        }
    }

    @Override
    public List<Messages.ListedFile> files(int limit) throws NpdbException {
        return npdb.files(limit).stream()
                .map(listed -> Entries.of(listed.file(), listed.canUndo()))
                .toList();
    }

    @Override
    public Messages.Skipped skip(String feed, @Nullable Long next) throws IOException, NpdbException {
        return audited("skip", new FeedRun(service, service.feed(feed)).skip(actor, next));
    }

    @Override
    public Messages.Acknowledged acknowledge() {
        return audited("acknowledge", new Messages.Acknowledged(service.missed().acknowledge()));
    }

    @Override
    public MergeResult merge() throws NpdbException {
        ChangeLog log = npdb.log()
                .orElseThrow(() -> Refusal.conflict("there is nothing to merge: this relay has no replication block"));
        return audited("merge", log.merge(actor));
    }

    @Override
    public State upgradeLog() throws NpdbException {
        if (npdb.format() != Format.NEWEST) {
            npdb.upgrade();
            audited("upgrade-log", Map.of("format", npdb.format().version()));
        }
        return state();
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
        List<String> orphans = service.orphans();
        Optional<ChangeLog> log = npdb.log();
        try {
            return new Verdict(
                    problems, orphans, log.isEmpty() ? null : log.get().compare(relays), null);
        } catch (NpdbException e) {
            return new Verdict(problems, orphans, null, e.getMessage());
        }
    }

    @Override
    public void export(boolean full, OutputStream out) throws IOException {
        audited("export", Map.of("full", full));
        JobMemory memory = new JobMemory(npdb);
        try (memory) {
            write(full, out);
        }
    }

    private void write(boolean full, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        ExportWriter writer = ExportWriter.of(text, full, service.changes().plan());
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
                            each.source(),
                            each.act() == Act.ASSIGN)));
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
        audited("backup", Map.of());
        npdb.backup(file);
    }
}
