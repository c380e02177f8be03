package mnpsrf.node.exchange;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.context.Context;
import mnpsrf.node.context.Setup;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.npdb.Applier;
import mnpsrf.node.npdb.Intake;
import mnpsrf.node.npdb.Rules;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Changes.StoredChange;
import mnpsrf.node.store.Sql;
import mnpsrf.node.store.Stored;
import mnpsrf.node.store.Stored.State;
import org.bouncycastle.jcajce.provider.digest.SHA256;
import org.jspecify.annotations.Nullable;

/** Queues the application's messages, and retries or gives up what was set aside. Any thread may call. */
public record Outbox(Context node, Senders senders, Applier applier) {
    /** Left for the signature and the chain, so that a partner with our limit takes whatever we queue. */
    private static final int ENVELOPE_BYTES = 8_192;

    public record Submitted(long id, boolean repeated) {}

    /** Returns once the message is on disk. Its identity, or else the key, tells a repeat from a new message. */
    public Submitted submit(byte[] xml, @Nullable String key, String token) throws IOException {
        Setup setup = node.setup();
        Document draft = new Document(xml);
        Partner partner = destination(setup, draft);
        String digest = key == null ? "" : HexFormat.of().formatHex(new SHA256.Digest().digest(xml));
        Submitted submitted = node.database.write(sql -> {
            Optional<Stored> earlier =
                    key == null ? Optional.empty() : sql.messages().byKey(key);
            if (earlier.isPresent() && digest.equals(earlier.get().digest())) {
                return repeat(earlier.get());
            }
            Submitted queued = queue(sql, setup, partner, complete(sql, partner, draft));
            // Only a correction may reuse a key. The refusal undoes what was just written.
            if (earlier.isPresent()
                    && (queued.repeated || queued.id != earlier.get().id())) {
                throw new Refusal(
                        409, "the key was used for message " + earlier.get().id() + ", which differs");
            }
            if (!queued.repeated) {
                sql.messages().setSubmitter(queued.id, token);
            }
            if (key != null && !queued.repeated) {
                sql.messages().setKey(queued.id, key, digest);
            }
            return queued;
        });
        senders.wake(partner.partyId());
        applier.wake();
        return submitted;
    }

    private static Partner destination(Setup setup, Document draft) {
        int room = setup.config().limits().messageBytes() - ENVELOPE_BYTES;
        if (draft.bytes().length > room) {
            throw new Refusal(413, "the message is larger than " + room + " bytes");
        }
        try {
            draft.requireWellFormed();
        } catch (InvalidMessageException e) {
            throw new Refusal(422, String.valueOf(e.getMessage()));
        }
        if (draft.kind() != Document.Kind.PORT_MESSAGE) {
            throw new Refusal(422, "the root must be PortMessage; the node issues the other messages itself");
        }
        Partner partner = setup.config().partners().get(draft.readableHeader().destinationParty());
        if (partner == null) {
            throw new Refusal(
                    422,
                    "the MessageHeader's DestinationParty must be a partner: "
                            + String.join(", ", setup.config().partners().keySet()));
        }
        return partner;
    }

    private Document complete(Sql sql, Partner partner, Document draft) throws SQLException {
        String own = partner.ourPartyIdFor(draft.readableHeader().sendingParty());
        Map<String, String> attributes = new TreeMap<>(Map.of("SendingParty", own));
        if (!draft.headerAttributes().containsKey("RequestID")
                || !draft.headerAttributes().containsKey("TimeStamp")) {
            Stamps.Stamp stamp = senders.stamps.next(sql, own, partner.timeZone());
            attributes.put("RequestID", stamp.requestId());
            attributes.put("TimeStamp", stamp.timeStamp());
        }
        return draft.completed(attributes);
    }

    private static Submitted repeat(Stored first) {
        if (first.state() == State.DISCARDED) {
            throw new Refusal(
                    409, "this is message " + first.id() + ", which was discarded. To send it after all, retry it.");
        }
        return new Submitted(first.id(), true);
    }

    private Submitted queue(Sql sql, Setup setup, Partner partner, Document message) throws SQLException {
        Header header;
        try {
            header = setup.validate(message);
        } catch (InvalidMessageException e) {
            throw new Refusal(422, String.valueOf(e.getMessage()));
        }
        if (!partner.ourPartyIds().contains(header.sendingParty())) {
            throw new Refusal(422, "the SendingParty must be ours, " + String.join(" or ", partner.ourPartyIds()));
        }
        Stored same = sql.messages().byIdentity(header).orElse(null);
        if (same != null && Arrays.equals(same.xml(), message.bytes())) {
            return repeat(same);
        } else if (same != null && !same.wasRefused()) {
            throw new Refusal(
                    409, "message " + same.id() + " has this identity and other content. Give it a new TimeStamp.");
        } else if (same != null
                && same.state() != State.DISCARDED
                && !same.header().destinationParty().equals(partner.partyId())) {
            throw new Refusal(
                    409,
                    "message " + same.id() + " to " + same.header().destinationParty()
                            + " has this identity. Give this one a new TimeStamp, or discard that one.");
        } else if (same == null && sql.retention().mayHavePruned(header)) {
            throw new Refusal(409, "the TimeStamp is older than our retention, so this cannot be told from a repeat");
        } else if (sql.partners().get(partner.partyId()).queued()
                >= setup.config().limits().queue()) {
            throw new Refusal(503, "the queue for " + partner.partyId() + " is full");
        }
        Instant now = node.clock.now();
        long id = same == null ? sql.messages().add(header, message, State.QUEUED, now) : same.id();
        if (same != null) {
            sql.messages().correct(id, header, message);
            sql.messages().move(find(sql, id), State.QUEUED, null);
            sql.changes().discardSetAside(id);
        }
        new Rules(node).apply(sql, id, header, message, now);
        return new Submitted(id, false);
    }

    /**
     * Queues a rejected or discarded message again. A change that lost to another port is applied, and one that failed goes through the
     * rules as they are now.
     */
    public void retry(long id) throws IOException {
        wake(node.database.write(sql -> {
            Stored message = find(sql, id);
            boolean requeued =
                    message.state() == State.REJECTED && sql.messages().move(message, State.QUEUED, null);
            Intake intake = new Intake(sql, node.clock.now());
            Optional<StoredChange> inDoubt = sql.changes().inDoubt(id);
            if (inDoubt.isPresent()) {
                intake.choose(inDoubt.get());
            } else if (sql.changes().discardSetAside(id)) {
                new Rules(node).apply(sql, id, message.header(), new Document(message.xml()), message.stored());
            } else if (!requeued) {
                retryOutdatedOrDiscarded(sql, intake, message);
            }
            return message;
        }));
    }

    /** Queues every rejected message again, and returns how many. A change that is set aside needs a choice of its own. */
    public int retryAll() throws IOException {
        int requeued = node.database.write(sql -> sql.messages().requeueRejected());
        node.config().partners().keySet().forEach(party -> senders.statusHeard(party, false));
        return requeued;
    }

    private static void retryOutdatedOrDiscarded(Sql sql, Intake intake, Stored message) throws SQLException {
        StoredChange change = sql.changes().latestOf(message.id()).orElse(null);
        if (change != null && change.state().equals(Changes.OUTDATED)) {
            intake.choose(change);
        } else if (message.state() == State.DISCARDED) {
            sql.messages().move(message, State.QUEUED, null);
        } else if (change != null && change.state().equals(Changes.APPLIED_IN_DOUBT)) {
            throw new Refusal(409, "message " + message.id() + " is applied already: " + change.detail());
        } else {
            throw new Refusal(409, "nothing of message " + message.id() + " is set aside");
        }
    }

    /** Gives up a change that was set aside, or a doubt. If there is neither, it gives up a queued or rejected message. */
    public void discard(long id) throws IOException {
        wake(node.database.write(sql -> {
            Stored message = find(sql, id);
            boolean unsent = message.state() == State.REJECTED || message.state() == State.QUEUED;
            if (!sql.changes().discardSetAside(id)
                    && !sql.changes().endDoubt(id)
                    && !(unsent && sql.messages().move(message, State.DISCARDED, message.detail()))) {
                throw new Refusal(409, "message " + id + " is neither queued nor set aside");
            }
            return message;
        }));
    }

    private void wake(Stored message) {
        senders.wake(message.header().destinationParty());
        applier.wake();
    }

    public static Stored find(Sql sql, long id) throws SQLException {
        return sql.messages().byId(id).orElseThrow(() -> new Refusal(404, "there is no message " + id));
    }
}
