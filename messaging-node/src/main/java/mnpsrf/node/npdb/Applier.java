package mnpsrf.node.npdb;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import mnpsrf.config.node.NodeConfig.Npdb;
import mnpsrf.node.Context;
import mnpsrf.node.Setup;
import mnpsrf.node.http.Failures;
import mnpsrf.node.http.HttpConnection;
import mnpsrf.node.http.Reply;
import mnpsrf.node.pki.Tls;
import mnpsrf.node.status.Counters.Counter;
import mnpsrf.node.status.Worker;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Changes.Change;
import mnpsrf.node.store.Changes.StoredChange;
import org.jspecify.annotations.Nullable;

/**
 * Hands changes to the relay, in order and once.
 *
 * <p>A request's idempotency key names its first and last change, so a repeat after a crash must hold the same ones. A
 * group is therefore stored before it is sent. A lone change is not, which saves it a sync; in return, a first change
 * that may have been sent before always goes alone.
 */
public final class Applier implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int MAX_GROUP = 500;
    private static final long TIMEOUT_MILLIS = 30_000;
    private static final long RETRY_MILLIS = 1_000;
    /** The change is at fault. Any other status says something of the relay or our token, and the change waits. */
    private static final Set<Integer> REFUSALS = Set.of(409, 422);

    private final Context node;
    private final String instance;
    private final Worker worker;
    private @Nullable HttpConnection relay;
    private @Nullable Setup relayOf;
    private boolean headMayBeSent = true;
    private long notBefore = Long.MIN_VALUE;
    private volatile @Nullable String failure;

    public Applier(Context node) throws IOException {
        this.node = node;
        instance = node.database.read(sql -> sql.changes().instance());
        worker = new Worker("npdb", node.clock, this::step);
    }

    public void start() {
        worker.start();
    }

    public void wake() {
        worker.wake();
    }

    /** Why changes are waiting, or null. */
    public @Nullable String failure() {
        return failure;
    }

    private long step() throws IOException, InterruptedException {
        if (node.clock.ticks() < notBefore) {
            return notBefore;
        }
        List<StoredChange> group = nextGroup();
        if (group.isEmpty()) {
            return Long.MAX_VALUE;
        }
        headMayBeSent = true;
        try {
            record(group, send(group));
            headMayBeSent = false;
            failure = null;
        } catch (IOException e) {
            failure = "changes wait for the relay: " + Failures.describe(e);
            notBefore = node.clock.ticks() + RETRY_MILLIS;
        }
        return node.clock.ticks();
    }

    private List<StoredChange> nextGroup() throws IOException {
        List<StoredChange> pending = node.database.read(sql -> sql.changes().pending(MAX_GROUP));
        if (pending.size() <= 1) {
            return pending;
        }
        StoredChange head = pending.get(0);
        if (head.batch() != 0) {
            return pending.stream()
                    .takeWhile(each -> each.batch() == head.batch())
                    .toList();
        } else if (headMayBeSent) {
            return List.of(head);
        }
        node.database.update(sql -> sql.changes().group(head.id(), lastId(pending)));
        return pending;
    }

    private Reply send(List<StoredChange> group) throws IOException, InterruptedException {
        Setup setup = node.setup();
        Npdb npdb = setup.config().npdb();
        if (npdb == null) {
            throw new IOException("the configuration no longer has npdb");
        }
        if (relay == null || !setup.equals(relayOf)) {
            disconnect();
            URI url = URI.create(npdb.url().toString().replaceFirst("/*$", "") + "/v1/batches");
            relay = new HttpConnection(
                    node.loops, node.clock, url, () -> setup.relayTls().client(url, Tls.Offer.MODERN), 4 << 20);
            relayOf = setup;
        }
        // Read each time, since the relay may write it after we start.
        String token = Files.readString(npdb.tokenFile()).replace("\uFEFF", "").strip();
        if (!token.matches("\\p{Graph}+")) {
            throw new IOException(npdb.tokenFile() + " does not hold one token");
        }
        ObjectNode body = JSON.createObjectNode();
        ArrayNode changes = body.putArray("changes");
        group.forEach(each -> write(each.change(), changes.addObject()));
        byte[] json = JSON.writeValueAsBytes(body);
        // With the content in it, a store that was restored from a copy cannot reuse a key for other changes.
        String key =
                "node %s %d-%d %s".formatted(instance, group.get(0).id(), lastId(group), UUID.nameUUIDFromBytes(json));
        return relay.send(
                "POST",
                Map.of("Authorization", "Bearer " + token, "Content-Type", "application/json", "Idempotency-Key", key),
                json,
                node.clock.ticks() + TIMEOUT_MILLIS);
    }

    private static void write(Change change, ObjectNode json) {
        json.put("number", change.number())
                .put("effective", change.effective().toString())
                .put("source", change.source());
        if (change.party() == null) {
            json.put("action", "delete");
        } else {
            json.put("party_id", change.party());
        }
    }

    private void record(List<StoredChange> group, Reply reply) throws IOException {
        JsonNode answer = reply.contentType().contains("json") ? JSON.readTree(reply.body()) : JSON.missingNode();
        String error = answer.path("error").asText("no reason given");
        long first = group.get(0).id();
        if (reply.status() == 200 && answer.path("changes").size() == group.size()) {
            List<String> outcomes = answer.path("changes")
                    .valueStream()
                    .map(each -> each.path("outcome").asText())
                    .toList();
            node.database.update(sql -> {
                for (int i = 0; i < group.size(); i++) {
                    sql.changes().finish(group.get(i).id(), outcomes.get(i), null);
                }
            });
            outcomes.forEach(outcome -> node.counters.add(Counter.CHANGES, outcome));
        } else if (!REFUSALS.contains(reply.status())) {
            throw new IOException("it answered " + reply.status() + ", " + error);
        } else if (group.size() > 1) {
            node.database.update(sql -> sql.changes().split(first, lastId(group)));
        } else {
            node.database.update(sql -> sql.changes().finish(first, Changes.SET_ASIDE, "the relay says: " + error));
            node.counters.add(Counter.CHANGES, Changes.SET_ASIDE);
        }
    }

    private static long lastId(List<StoredChange> group) {
        return group.get(group.size() - 1).id();
    }

    private void disconnect() {
        if (relay != null) {
            relay.close();
        }
    }

    @Override
    public void close() {
        worker.close();
        disconnect();
    }
}
