package mnpsrf.app.npdb;

import static java.util.Objects.requireNonNull;
import static mnpsrf.app.admin.AdminClient.escape;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mnpsrf.app.admin.AdminClient;
import mnpsrf.app.admin.Json;
import mnpsrf.app.admin.Statuses;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.BatchRequest;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.State;
import mnpsrf.app.npdb.Messages.Verdict;
import mnpsrf.npdb.change.DeltaResult;
import mnpsrf.npdb.load.ImportResult;
import mnpsrf.npdb.replica.MergeResult;
import org.jspecify.annotations.Nullable;

/** The operations on a running relay's NPDB, through its API. */
public final class RemoteNpdb implements NpdbOperations {
    private final AdminClient relay;

    public RemoteNpdb(AdminClient relay) {
        this.relay = relay;
    }

    @Override
    public State state() throws IOException {
        return relay.get("/v1/npdb", State.class);
    }

    @Override
    public NumberState lookup(String number, @Nullable String country) throws IOException {
        return relay.get("/v1/numbers/" + escape(number) + in(country), NumberState.class);
    }

    @Override
    public List<NumberState> lookups(List<String> numbers, @Nullable String country) throws IOException {
        return relay.call(
                        "POST",
                        "/v1/lookups" + in(country),
                        Map.of(),
                        Map.of("numbers", numbers),
                        Messages.Lookups.class)
                .numbers();
    }

    /** JSON would double the time that a long list takes. An earlier relay has nothing else. */
    @Override
    public List<String> lookupLines(List<String> numbers, @Nullable String country) throws IOException {
        var body = new ByteArrayInputStream(Json.MAPPER.writeValueAsBytes(Map.of("numbers", numbers)));
        try (InputStream in =
                relay.stream("POST", "/v1/lookups" + in(country), Map.of("Accept", NumberRoutes.LINES), body)) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return text.startsWith("{")
                    ? NpdbOperations.super.lookupLines(numbers, country)
                    : text.lines().toList();
        }
    }

    @Override
    public List<Entry> history(String number, @Nullable String country) throws IOException {
        return List.of(relay.get("/v1/numbers/" + escape(number) + "/history" + in(country), Entry[].class));
    }

    private static String in(@Nullable String country) {
        return country == null ? "" : "?country=" + escape(country);
    }

    @Override
    public Acknowledgment change(List<ChangeRequest> changes, @Nullable String key) throws IOException {
        Map<String, String> headers = key == null ? Map.of() : Map.of(NumberRoutes.KEY_HEADER, ChangeReader.key(key));
        return relay.call(
                "POST", "/v1/batches", headers, new BatchRequest(new ArrayList<>(changes)), Acknowledgment.class);
    }

    @Override
    public void scheduled(int limit, Consumer<Entry> action) throws IOException {
        try (MappingIterator<Entry> entries = Json.MAPPER
                .readerFor(Entry.class)
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readValues(relay.stream("GET", "/v1/scheduled", Map.of(), null))) {
            for (int count = 0; count < limit && entries.hasNextValue(); count++) {
                action.accept(entries.nextValue());
            }
        }
    }

    @Override
    public Entry cancel(long id) throws IOException {
        return relay.call("DELETE", "/v1/scheduled/" + id, Map.of(), null, Entry.class);
    }

    @Override
    public ImportResult importSnapshot(FileRequest request, Reporter reporter) throws IOException {
        return upload("import", request, reporter, ImportResult.class);
    }

    @Override
    public DeltaResult applyDelta(FileRequest request, Reporter reporter) throws IOException {
        return upload("delta", request, reporter, DeltaResult.class);
    }

    @Override
    public DeltaResult assign(FileRequest request, Reporter reporter) throws IOException {
        return upload("assignments", request, reporter, DeltaResult.class);
    }

    @Override
    public ImportResult diff(FileRequest request, Reporter reporter) throws IOException {
        return upload("diff", request, reporter, ImportResult.class);
    }

    private <T> T upload(String operation, FileRequest request, Reporter reporter, Class<T> result) throws IOException {
        byte[] mapping = new byte[0];
        if (request.mapping() != null) {
            // Checked here too, where its problems can name the file.
            request.loadMapping();
            mapping = Files.readAllBytes(request.mapping());
        }
        String path = "/v1/npdb/" + operation + "?name=" + escape(request.name()) + "&mapping_bytes=" + mapping.length
                + (request.dryRun() ? "&dry_run" : "")
                + (request.force() ? "&force" : "")
                + (request.country() == null ? "" : "&country=" + escape(request.country()))
                + (request.asOf() == null ? "" : "&as_of=" + escape(request.asOf()))
                + (request.skipBadRows() ? "&skip_bad_rows" : "");
        try (InputStream body =
                        new SequenceInputStream(new ByteArrayInputStream(mapping), new Sent(request.file(), reporter));
                var events = new BufferedReader(new InputStreamReader(
                        relay.stream("POST", path, Map.of("Accept", JobAnswer.EVENTS), body),
                        StandardCharsets.UTF_8))) {
            while (true) {
                JsonNode event = next(events);
                if (event.has("result")) {
                    return Json.MAPPER
                            .readerFor(result)
                            .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                            .readValue(event.get("result"));
                } else if (event.has("error")) {
                    throw Statuses.refusal(
                            event.path("status").asInt(), event.get("error").asText());
                } else if (event.has("csv")) {
                    reporter.csv(event.get("csv").asText());
                } else if (event.has("stage")) {
                    reporter.progress(
                            event.get("stage").asText(),
                            event.path("done").asLong(),
                            event.path("total").asLong());
                }
            }
        }
    }

    private static JsonNode next(BufferedReader events) throws IOException {
        String lost = "the relay went away before it answered, so it applied all of the file or none";
        try {
            String line = events.readLine();
            if (line != null) {
                return Json.MAPPER.readTree(line);
            }
        } catch (IOException e) {
            throw new IOException(lost, e);
        }
        throw new IOException(lost);
    }

    /** A file that reports how much of it has been read. */
    private static final class Sent extends FilterInputStream {
        private final Reporter reporter;
        private final long size;
        private long done;

        Sent(Path file, Reporter reporter) throws IOException {
            super(Files.newInputStream(file));
            this.reporter = reporter;
            size = Files.size(file);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            done += Math.max(count, 0);
            reporter.progress("sending", done, size);
            return count;
        }
    }

    @Override
    public Messages.UndoResult rollback() throws IOException {
        return post("rollback", Messages.UndoResult.class);
    }

    @Override
    public Messages.UndoResult undo(long id) throws IOException {
        return post("undo" + (id == 0 ? "" : "?id=" + id), Messages.UndoResult.class);
    }

    @Override
    public List<Messages.ListedFile> files(int limit) throws IOException {
        return List.of(relay.get("/v1/npdb/files?limit=" + limit, Messages.ListedFile[].class));
    }

    @Override
    public Messages.Skipped skip(String feed, @Nullable Long next) throws IOException {
        return post("feeds/" + escape(feed) + "/skip" + (next == null ? "" : "?next=" + next), Messages.Skipped.class);
    }

    @Override
    public Messages.Acknowledged acknowledge() throws IOException {
        return post("acknowledge", Messages.Acknowledged.class);
    }

    @Override
    public MergeResult merge() throws IOException {
        return post("merge", MergeResult.class);
    }

    @Override
    public State upgradeLog() throws IOException {
        return post("upgrade-log", State.class);
    }

    @Override
    public State compact() throws IOException {
        return post("compact", State.class);
    }

    @Override
    public Verdict verify(int relays) throws IOException {
        return post("verify?relays=" + relays, Verdict.class);
    }

    private <T> T post(String operation, Class<T> result) throws IOException {
        return relay.call("POST", "/v1/npdb/" + operation, Map.of(), null, result);
    }

    @Override
    public void export(boolean full, OutputStream out) throws IOException {
        download("/v1/npdb/export?full=" + full, out, "export");
    }

    @Override
    public void backup(Path file) throws IOException {
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".backup", ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                download("/v1/npdb/backup", Channels.newOutputStream(channel), "backup");
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            try (FileChannel directory = FileChannel.open(requireNonNull(draft.getParent()))) {
                directory.force(true);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void download(String path, OutputStream out, String what) throws IOException {
        InputStream in = relay.stream("GET", path, Map.of(), null);
        try (in) {
            in.transferTo(out);
        } catch (IOException e) {
            throw new IOException("the " + what + " is incomplete: " + e.getMessage(), e);
        }
    }
}
