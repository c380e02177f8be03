package mnpsrf.app.npdb;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.store.ImportStart;
import mnpsrf.portability.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes for the NPDB as a whole. Files stream through them, and are never held in memory. */
public final class DatabaseRoutes implements Routes.Group {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseRoutes.class);

    /** Each holds a thread for long, and may hold a large file or an old generation. */
    private static final int MAX_JOBS = 8;

    private static final int WAIT_SECONDS = 30;
    private static final int MAX_NAME = 4096;
    private static final String[] FILE = {"name", "mapping_bytes", "country"};
    private static final String[] IMPORT = {"name", "mapping_bytes", "country", "dry_run", "force", "skip_bad_rows"};
    private static final String[] SNAPSHOT = {
        "name", "mapping_bytes", "country", "dry_run", "force", "skip_bad_rows", "as_of"
    };
    private static final int MAX_LISTED = 10_000;

    private final NpdbService service;
    private final Path dataDirectory;
    private final Semaphore jobs = new Semaphore(MAX_JOBS, true);

    private interface FileOperation {
        Object run(NpdbOperations npdb, FileRequest file, Reporter reporter) throws IOException, NpdbException;
    }

    public DatabaseRoutes(NpdbService service, Path dataDirectory) {
        this.service = service;
        this.dataDirectory = dataDirectory;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/v1/npdb", Handlers.of(service, (request, npdb) -> request.json(npdb.state())));
        routes.post("/v1/npdb/import", this::importSnapshot);
        routes.post("/v1/npdb/delta", job(upload(NpdbOperations::applyDelta), IMPORT));
        routes.query("/v1/npdb/diff", job(upload(NpdbOperations::diff), FILE));
        routes.post("/v1/npdb/rollback", job((request, npdb) -> request.json(logged(request, npdb.rollback()))));
        routes.post("/v1/npdb/assignments", job(upload(NpdbOperations::assign), IMPORT));
        routes.get(
                "/v1/npdb/files",
                Handlers.of(
                        service,
                        (request, npdb) ->
                                request.json(npdb.files((int) Requests.number(request, "limit", 1, MAX_LISTED, 100))),
                        "limit"));
        routes.post(
                "/v1/npdb/undo",
                job(
                        (request, npdb) -> request.json(
                                logged(request, npdb.undo(Requests.number(request, "id", 1, Long.MAX_VALUE, 0)))),
                        "id"));
        routes.post("/v1/npdb/feeds/{name}/skip", Handlers.of(service, DatabaseRoutes::skip, "next"));
        routes.post("/v1/npdb/acknowledge", Handlers.of(service, (request, npdb) -> request.json(npdb.acknowledge())));
        routes.post("/v1/npdb/merge", job((request, npdb) -> request.json(logged(request, npdb.merge()))));
        routes.post("/v1/npdb/upgrade-log", job((request, npdb) -> request.json(logged(request, npdb.upgradeLog()))));
        routes.post("/v1/npdb/compact", job((request, npdb) -> request.json(npdb.compact())));
        routes.query(
                "/v1/npdb/verify",
                job(
                        (request, npdb) ->
                                request.json(npdb.verify((int) Requests.number(request, "relays", 1, 999, 1))),
                        "relays"));
        routes.get("/v1/npdb/export", job(DatabaseRoutes::export, "full"));
        routes.get("/v1/npdb/backup", job(this::backup));
    }

    /** An import begins with its request, so that it undoes no change made while it waits or its file arrives. */
    private void importSnapshot(Context request) throws Exception {
        try (ImportStart start = service.beginImport()) {
            NpdbOperations sinceStart = service.as(Requests.tokenName(request), start);
            job(upload((npdb, file, reporter) -> sinceStart.importSnapshot(file, reporter)), SNAPSHOT)
                    .handle(request);
        }
    }

    private Handler job(Handlers.Action action, String... parameters) {
        Handler handler = Handlers.of(service, action, parameters);
        return request -> {
            if (!jobs.tryAcquire(WAIT_SECONDS, TimeUnit.SECONDS)) {
                throw Refusal.unavailable(
                        MAX_JOBS + " imports, exports or the like are running, which is the limit. Try again later");
            }
            try {
                handler.handle(request);
            } finally {
                jobs.release();
            }
        };
    }

    private Handlers.Action upload(FileOperation operation) {
        return (request, npdb) -> {
            JobAnswer answer = new JobAnswer(request);
            Object result;
            try (Spool spool = new Spool(dataDirectory)) {
                long mappingBytes = mappingBytes(request);
                Path mapping = spool.file("mapping");
                var file = new FileRequest(
                        spool.file("upload"),
                        name(request),
                        mappingBytes == 0 ? null : mapping,
                        Requests.flag(request, "dry_run"),
                        Requests.flag(request, "force"),
                        Requests.flag(request, "skip_bad_rows"),
                        request.queryParam("as_of"),
                        request.queryParam("country"));
                spool.receive(request, mappingBytes, mapping, file.file());
                try {
                    result = logged(request, operation.run(npdb, file, answer));
                } catch (NpdbException | Refusal | UncheckedIOException e) {
                    Refusal refusal = Handlers.refusal(e, Refusal.Kind.INVALID);
                    String message = refusal.getMessage()
                            .replace(file.file().toString(), file.name())
                            .replace(mapping.getParent() + File.separator, "");
                    LOG.warn(
                            "{} from {} was not taken: {}",
                            file.name(),
                            Requests.tokenName(request),
                            message.lines().findFirst().orElse(""));
                    answer.fail(new Refusal(refusal.kind(), message));
                    return;
                }
            }
            answer.succeed(result);
        };
    }

    private static Object logged(Context request, Object result) {
        String query = request.queryString();
        LOG.info(
                "{}{} by {}: {}",
                request.path(),
                query == null ? "" : "?" + query,
                Requests.tokenName(request),
                result);
        return result;
    }

    private static String name(Context request) {
        String name = Objects.requireNonNullElse(request.queryParam("name"), "upload");
        return name.substring(0, Math.min(name.length(), MAX_NAME)).replaceAll("\\p{Cc}", "?");
    }

    private static void skip(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        long next = Requests.number(request, "next", 0, Long.MAX_VALUE, -1);
        request.json(logged(request, npdb.skip(request.pathParam("name"), next < 0 ? null : next)));
    }

    private static long mappingBytes(Context request) {
        String text = Objects.requireNonNullElse(request.queryParam("mapping_bytes"), "0");
        if (!text.matches("[0-9]{1,7}")) {
            throw Refusal.malformed("mapping_bytes is the length of the mapping that starts the body");
        }
        return Long.parseLong(text);
    }

    private static void export(Context request, NpdbOperations npdb) throws IOException {
        boolean full = Requests.flag(request, "full");
        OutputStream out = request.contentType("text/csv; charset=utf-8").res().getOutputStream();
        npdb.export(
                full,
                full
                        ? out
                        : new BlockWatch(
                                out, () -> LOG.warn("{}; full=true writes a line for each block", BlockWatch.WARNING)));
    }

    private void backup(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        try (Spool spool = new Spool(dataDirectory)) {
            Path file = spool.file("backup");
            npdb.backup(file);
            // Chunked, with no length: a client then cannot take a part for the whole.
            Files.copy(
                    file, request.contentType("application/octet-stream").res().getOutputStream());
        }
    }
}
