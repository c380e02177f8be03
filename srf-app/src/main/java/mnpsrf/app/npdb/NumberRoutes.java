package mnpsrf.app.npdb;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mnpsrf.app.admin.Json;
import mnpsrf.app.admin.Requests;
import mnpsrf.app.admin.Routes;
import mnpsrf.app.npdb.Messages.Acknowledgment;
import mnpsrf.app.npdb.Messages.BatchRequest;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.app.npdb.Messages.DeleteRequest;
import mnpsrf.app.npdb.Messages.Entry;
import mnpsrf.app.npdb.Messages.NumberState;
import mnpsrf.app.npdb.Messages.PortRequest;
import mnpsrf.npdb.model.NpdbException;
import mnpsrf.npdb.model.NpdbLimits;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.Refusal;

/** The routes for single numbers, blocks, batches and scheduled changes. */
public final class NumberRoutes implements Routes.Group {
    static final String KEY_HEADER = "Idempotency-Key";

    static final String LINES = "text/plain";
    private static final String NUMBER = "/v1/numbers/{msisdn}";
    private static final String BLOCK = "/v1/blocks/{msisdn}/{last}";

    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private final NpdbService service;
    private final Object[] turns = Stream.generate(Object::new).limit(64).toArray();

    public NumberRoutes(NpdbService service) {
        this.service = service;
    }

    @Override
    public void addTo(Routes routes) {
        routes.alsoForSupport(() -> {
            routes.get(NUMBER, Handlers.of(service, this::lookup, "country", "at"));
            routes.get(
                    NUMBER + "/history",
                    byNumber((request, npdb) ->
                            request.json(npdb.history(request.pathParam("msisdn"), request.queryParam("country")))));
        });
        routes.query("/v1/lookups", byNumber(NumberRoutes::lookups));
        for (String path : List.of(NUMBER, BLOCK)) {
            routes.put(path, ifMatching(NumberRoutes::set));
            routes.delete(path, ifMatching(NumberRoutes::delete));
            routes.put(path + "/hlr", ifMatching((request, npdb) -> assignment(request, npdb, "assign")));
            routes.delete(path + "/hlr", ifMatching((request, npdb) -> assignment(request, npdb, "unassign")));
        }
        routes.post("/v1/batches", handler(NumberRoutes::batch));
        routes.get("/v1/scheduled", Handlers.of(service, this::scheduled, "number", "country", "limit"));
        routes.delete("/v1/scheduled/{id}", handler(NumberRoutes::cancel));
    }

    private Handler handler(Handlers.Action action) {
        return Handlers.of(service, action);
    }

    /** For a route that takes numbers. */
    private Handler byNumber(Handlers.Action action) {
        return Handlers.of(service, action, "country");
    }

    private void lookup(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        String number = request.pathParam("msisdn");
        String country = request.queryParam("country");
        String at = request.queryParam("at");
        service.countLookup(Requests.tokenName(request));
        if (at == null) {
            NumberState state = npdb.lookup(number, country);
            request.header("ETag", tag(state)).json(state);
            return;
        }
        // A plus sign that was not escaped arrives as a space.
        long millis = ChangeReader.time("the time", at.replace(' ', '+'));
        if (millis > System.currentTimeMillis() + CLOCK_SKEW.toMillis()) {
            throw Refusal.conflict("the history cannot tell, since " + Entries.time(millis) + " is still to come");
        }
        request.json(service.lookupAt(service.changes().dialled(number, country), millis));
    }

    private static String tag(NumberState state) {
        return '"' + state.network() + "/" + state.routingNumber() + "/" + Objects.requireNonNullElse(state.hlr(), "")
                + '"';
    }

    /** For a change of one number, which If-Match can tie to the state that its sender saw. */
    private Handler ifMatching(Handlers.Action action) {
        return byNumber((request, npdb) -> {
            String seen = request.header("If-Match");
            if (seen == null || seen.equals("*")) {
                action.run(request, npdb);
                return;
            }
            if (request.pathParamMap().containsKey("last")) {
                throw Refusal.malformed("If-Match is for a single number, not for a block");
            }
            String number = request.pathParam("msisdn");
            // Two who saw the same state must not both pass.
            synchronized (
                    turns[
                            Math.floorMod(
                                    npdb.lookup(number, request.queryParam("country"))
                                            .number()
                                            .hashCode(),
                                    turns.length)]) {
                NumberState state = npdb.lookup(number, request.queryParam("country"));
                if (!tag(state).equals(seen.strip())) {
                    throw new Refusal(
                            Refusal.Kind.STALE,
                            "nothing was changed, since " + state.number() + " has changed meanwhile. It is now with "
                                    + state.network() + (state.hlr() == null ? "" : ", on " + state.hlr()));
                }
                action.run(request, npdb);
            }
        });
    }

    private static void lookups(Context request, NpdbOperations npdb) throws IOException {
        var numbers = Requests.json(request, Messages.LookupRequest.class).numbers();
        if (numbers == null || numbers.stream().anyMatch(Objects::isNull)) {
            throw Refusal.invalid("\"numbers\" must be an array of strings");
        }
        List<String> asked = numbers.stream().map(Objects::requireNonNull).toList();
        if (LINES.equals(request.header("Accept"))) {
            var text = new StringBuilder();
            npdb.lookupLines(asked, request.queryParam("country"))
                    .forEach(line -> text.append(line).append('\n'));
            request.contentType(LINES + "; charset=utf-8").result(text.toString());
        } else {
            request.json(new Messages.Lookups(npdb.lookups(asked, request.queryParam("country"))));
        }
    }

    private static void set(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        change(request, npdb, "set", Requests.json(request, PortRequest.class));
    }

    private static void delete(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        DeleteRequest body = Requests.json(request, DeleteRequest.class);
        change(request, npdb, "delete", new PortRequest(null, null, null, null, body.effective(), body.source()));
    }

    private static void assignment(Context request, NpdbOperations npdb, String action)
            throws IOException, NpdbException {
        Messages.AssignRequest body = Requests.json(request, Messages.AssignRequest.class);
        change(request, npdb, action, new PortRequest(null, null, null, body.hlr(), null, body.source()));
    }

    private static void change(Context request, NpdbOperations npdb, String action, PortRequest body)
            throws IOException, NpdbException {
        var change = new ChangeRequest(
                action,
                request.pathParam("msisdn"),
                request.pathParamMap().get("last"),
                request.queryParam("country"),
                body.network(),
                body.partyId(),
                body.routingNumber(),
                body.hlr(),
                body.effective(),
                body.source());
        Acknowledgment done = npdb.change(List.of(change), request.header(KEY_HEADER));
        if (done.repeated()) {
            request.header("Idempotent-Replayed", "true");
        }
        Entry entry = done.changes().get(0).with(done.missed());
        request.status(entry.outcome().equals("scheduled") ? HttpStatus.ACCEPTED : HttpStatus.OK)
                .json(entry);
    }

    private static void batch(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        var changes = Requests.json(request, BatchRequest.class).changes();
        if (changes == null || changes.isEmpty() || changes.contains(null)) {
            throw Refusal.invalid("\"changes\" must be an array of one or more objects");
        }
        try {
            request.json(
                    npdb.change(changes.stream().map(Objects::requireNonNull).toList(), request.header(KEY_HEADER)));
        } catch (Refusal e) {
            // It is the body that names a number in no range. The path was found.
            throw e.kind() == Refusal.Kind.NOT_FOUND ? Refusal.invalid(e.getMessage()) : e;
        }
    }

    private void scheduled(Context request, NpdbOperations npdb) throws IOException {
        int limit = (int) Requests.number(request, "limit", 1, NpdbLimits.MAX_SCHEDULED, NpdbLimits.MAX_SCHEDULED);
        String number = request.queryParam("number");
        if (number != null) {
            request.json(service.scheduledFor(
                    number, request.queryParam("country"), Math.min(limit, NpdbLimits.MAX_HISTORY)));
            return;
        }
        // Not closed after a failure, which would end the array as if it were whole.
        SequenceWriter array = Json.MAPPER
                .writer()
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .writeValuesAsArray(
                        request.contentType("application/json").res().getOutputStream());
        npdb.scheduled(limit, entry -> {
            try {
                array.write(entry);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        array.close();
    }

    private static void cancel(Context request, NpdbOperations npdb) throws IOException, NpdbException {
        String id = request.pathParam("id");
        if (!id.matches("-?[0-9]{1,18}")) {
            throw Refusal.notFound(Problems.quote(id) + " is not the id of a change");
        }
        request.json(npdb.cancel(Long.parseLong(id)));
    }
}
