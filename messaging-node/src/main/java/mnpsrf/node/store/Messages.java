package mnpsrf.node.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.store.Stored.State;
import org.jspecify.annotations.Nullable;

/** The messages of both directions, in the order in which they were stored. */
public record Messages(Sql sql) {
    private static final String ALL = "SELECT * FROM messages WHERE ";

    public long add(Header header, Document document, State state, Instant now) throws SQLException {
        countQueued(header, state == State.QUEUED ? 1 : 0);
        return sql.number(
                "INSERT INTO messages (type, request_id, sender, destination, time_stamp, stored, state, encoding, xml)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id",
                header.messageType(),
                header.requestId(),
                header.sendingParty(),
                header.destinationParty(),
                header.timeStamp(),
                now.toEpochMilli(),
                state.label(),
                document.encoding(),
                document.bytes());
    }

    /** Gives a message that was refused other content under the same identity. */
    public void correct(long id, Header header, Document document) throws SQLException {
        sql.update(
                "UPDATE messages SET destination = ?, encoding = ?, xml = ? WHERE id = ?",
                header.destinationParty(),
                document.encoding(),
                document.bytes(),
                id);
    }

    public void setKey(long id, String key, String digest) throws SQLException {
        sql.update("UPDATE messages SET key = ?, digest = ? WHERE id = ?", key, digest, id);
    }

    public void setSubmitter(long id, String token) throws SQLException {
        sql.update("UPDATE messages SET submitted_by = ? WHERE id = ?", token, id);
    }

    /** Returns false, and does nothing, if the message has meanwhile left the state that the caller saw. */
    public boolean move(Stored message, State to, @Nullable String detail) throws SQLException {
        int moved = sql.update(
                "UPDATE messages SET state = ?, detail = ? WHERE id = ? AND state = ?",
                to.label(),
                detail,
                message.id(),
                message.state().label());
        countQueued(
                message.header(), moved * ((to == State.QUEUED ? 1 : 0) - (message.state() == State.QUEUED ? 1 : 0)));
        return moved > 0;
    }

    private void countQueued(Header header, int more) throws SQLException {
        if (more != 0) {
            sql.update("UPDATE partners SET queued = queued + ? WHERE party = ?", more, header.destinationParty());
        }
    }

    public Optional<Stored> byId(long id) throws SQLException {
        return sql.first(ALL + "id = ?", Messages::read, id);
    }

    public boolean isQueued(long id) throws SQLException {
        return sql.number("SELECT 1 FROM messages WHERE id = ? AND state = 'queued'", id) > 0;
    }

    public Optional<Stored> byKey(String key) throws SQLException {
        return sql.first(ALL + "key = ?", Messages::read, key);
    }

    public Optional<Stored> byIdentity(Header header) throws SQLException {
        return sql.first(
                ALL + "request_id = ? AND time_stamp = ? AND sender = ? AND type = ?",
                Messages::read,
                header.requestId(),
                header.timeStamp(),
                header.sendingParty(),
                header.messageType());
    }

    /** Ids only, since a page of whole messages could be very large. */
    public List<Long> received(long after, int limit) throws SQLException {
        return ids("SELECT id FROM messages WHERE state = 'received' AND id > ? ORDER BY id LIMIT ?", after, limit);
    }

    /** Our porting messages, in every state. */
    public List<Long> sent(long after, int limit) throws SQLException {
        return ids(
                "SELECT id FROM messages WHERE state NOT IN ('received', 'noted') AND id > ? ORDER BY id LIMIT ?",
                after,
                limit);
    }

    /** The first of a partner's queue. It has a detail if the partner has refused it, and so holds the queue. */
    public Optional<Stored> head(String partner) throws SQLException {
        List<Long> first = queue(partner, 0, 1);
        return first.isEmpty() ? Optional.empty() : byId(first.get(0));
    }

    /**
     * A partner's refused messages that no later one has overtaken, in order. Of those that are still queued, it gives only
     * the first few.
     */
    public List<Long> refusedInARow(String partner, int few) throws SQLException {
        return ids(
                "SELECT id FROM messages WHERE state = 'rejected' AND destination = ?1 AND id > coalesce(("
                        + "SELECT id FROM messages INDEXED BY by_state WHERE state = 'delivered' AND destination = ?1 ORDER BY id DESC LIMIT 1), 0)"
                        + " UNION SELECT id FROM (SELECT id, detail FROM messages INDEXED BY queues WHERE state = 'queued' AND destination = ?1"
                        + " ORDER BY id LIMIT ?2) WHERE detail IS NOT NULL ORDER BY 1",
                partner,
                few);
    }

    /** Whether a NodeReady or NodeInactive is the last that its sender has sent. */
    public boolean isLastNoted(Stored notice) throws SQLException {
        return sql.number(
                        "SELECT 1 FROM messages WHERE state = 'noted' AND id > ? AND sender = ? LIMIT 1",
                        notice.id(),
                        notice.header().sendingParty())
                == 0;
    }

    /** Puts every rejected message back at its old place in its queue. Returns how many. */
    public int requeueRejected() throws SQLException {
        sql.update(
                "UPDATE partners SET queued = queued + (SELECT count(*) FROM messages WHERE state = 'rejected' AND destination = party)");
        return sql.update("UPDATE messages SET state = 'queued', detail = NULL WHERE state = 'rejected'");
    }

    public List<Long> queue(String partner, long after, int limit) throws SQLException {
        return ids(
                "SELECT id FROM messages INDEXED BY queues WHERE state = 'queued' AND destination = ? AND id > ?"
                        + " ORDER BY id LIMIT ?",
                partner,
                after,
                limit);
    }

    /** Those that a partner rejected, and those whose change could not be made or is in doubt. */
    public List<Long> setAside(long after, int limit) throws SQLException {
        return ids(
                "SELECT id FROM messages WHERE state = 'rejected' AND id > ?1 UNION"
                        + " SELECT message FROM changes WHERE state IN ('set-aside', 'applied-in-doubt')"
                        + " AND message > ?1 ORDER BY 1 LIMIT ?2",
                after,
                limit);
    }

    public long rejected() throws SQLException {
        return sql.number("SELECT count(*) FROM messages WHERE state = 'rejected'");
    }

    /** Counts the RequestIDs that the node has made. */
    public long nextRequest() throws SQLException {
        return sql.number("UPDATE node SET requests = requests + 1 RETURNING requests");
    }

    private List<Long> ids(String query, Object... values) throws SQLException {
        return sql.list(query, row -> row.getLong(1), values);
    }

    private static Stored read(ResultSet row) throws SQLException {
        return new Stored(
                row.getLong("id"),
                new Header(
                        row.getString("type"),
                        row.getString("request_id"),
                        row.getString("sender"),
                        row.getString("destination"),
                        row.getString("time_stamp")),
                Instant.ofEpochMilli(row.getLong("stored")),
                State.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
                row.getString("detail"),
                row.getString("digest"),
                row.getString("submitted_by"),
                row.getString("encoding"),
                row.getBytes("xml"));
    }
}
