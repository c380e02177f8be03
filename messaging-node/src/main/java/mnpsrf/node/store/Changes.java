package mnpsrf.node.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What messages ask of the NPDB, in the order in which the relay is to hear it. */
public record Changes(Sql sql) {
    public static final String PENDING = "pending";
    public static final String OUTDATED = "outdated";
    public static final String SET_ASIDE = "set-aside";
    public static final String DISCARDED = "discarded";

    /**
     * With no party the number goes back to its range holder. With no number, the message could not be mapped.
     *
     * @param issued the message's TimeStamp
     * @param effective the same, but never later than the message's arrival
     */
    public record Change(
            long message,
            String sender,
            @Nullable String number,
            @Nullable String party,
            Instant issued,
            Instant effective,
            String source) {}

    /** A batch of 0 means that the change has not been grouped with others. */
    public record StoredChange(
            long id, Change change, String state, @Nullable String detail, long batch) {}

    public void add(Change change, String state, @Nullable String detail) throws SQLException {
        sql.update(
                "INSERT INTO changes (message, sender, number, party, issued, effective, source, state, detail)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                change.message,
                change.sender,
                change.number,
                change.party,
                change.issued.toEpochMilli(),
                change.effective.toEpochMilli(),
                change.source,
                state,
                detail);
    }

    /** Whether the same sender has already given a later word on the number. */
    public boolean overtaken(Change change) throws SQLException {
        return sql.number(
                        "SELECT 1 FROM changes INDEXED BY changes_by_number WHERE number = ? AND sender = ? AND issued > ?"
                                + " AND state IN ('pending', 'applied', 'scheduled') LIMIT 1",
                        change.number,
                        change.sender,
                        change.issued.toEpochMilli())
                > 0;
    }

    public List<StoredChange> pending(int limit) throws SQLException {
        return sql.list("SELECT * FROM changes WHERE state = 'pending' ORDER BY id LIMIT ?", Changes::read, limit);
    }

    public Optional<StoredChange> latestOf(long message) throws SQLException {
        return sql.first("SELECT * FROM changes WHERE message = ? ORDER BY id DESC LIMIT 1", Changes::read, message);
    }

    public void group(long first, long last) throws SQLException {
        sql.update("UPDATE changes SET batch = ?1 WHERE state = 'pending' AND id BETWEEN ?1 AND ?2", first, last);
    }

    /** Makes each of a group a batch of its own. */
    public void split(long first, long last) throws SQLException {
        sql.update("UPDATE changes SET batch = id WHERE state = 'pending' AND id BETWEEN ? AND ?", first, last);
    }

    public void finish(long id, String state, @Nullable String detail) throws SQLException {
        sql.update("UPDATE changes SET state = ?, detail = ? WHERE id = ?", state, detail, id);
    }

    /** Returns whether the message had a change that was set aside. */
    public boolean discardSetAside(long message) throws SQLException {
        return sql.update(
                        "UPDATE changes INDEXED BY changes_by_message SET state = 'discarded'"
                                + " WHERE message = ? AND state = 'set-aside'",
                        message)
                > 0;
    }

    public long count(String state) throws SQLException {
        return sql.number("SELECT count(*) FROM changes WHERE state = ?", state);
    }

    /** Random for each store, so that the relay never takes a new store's changes for repeats. */
    public String instance() throws SQLException {
        return sql.first("SELECT instance FROM node", row -> row.getString(1)).orElseThrow();
    }

    private static StoredChange read(ResultSet row) throws SQLException {
        Change change = new Change(
                row.getLong("message"),
                row.getString("sender"),
                row.getString("number"),
                row.getString("party"),
                Instant.ofEpochMilli(row.getLong("issued")),
                Instant.ofEpochMilli(row.getLong("effective")),
                row.getString("source"));
        return new StoredChange(
                row.getLong("id"), change, row.getString("state"), row.getString("detail"), row.getLong("batch"));
    }
}
