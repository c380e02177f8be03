package mnpsrf.node.store;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import mnpsrf.node.message.Header;

/**
 * Deletes old messages. For each sender and type it keeps the latest TimeStamp that went, so that a copy of a deleted
 * message is never taken for a new one.
 */
public record Retention(Sql sql) {
    /** Few enough that other writes hardly wait. */
    private static final int AT_ONCE = 200;

    /** Deletes some finished messages that are older than the period. Returns whether there may be more. */
    public boolean prune(Instant now, Duration period) throws SQLException {
        // Age also counts from the last message, so that a clock that leaps ahead does not by itself empty the store.
        long last = sql.number("SELECT stored FROM messages ORDER BY id DESC LIMIT 1");
        Instant before =
                Instant.ofEpochMilli(Math.min(now.toEpochMilli(), last)).minus(period);
        // The TimeStamp must be old too, or one that is ahead would bar the sender's new messages.
        List<Long> ids = sql.list(
                "SELECT id FROM messages INDEXED BY by_age WHERE stored < ? AND time_stamp < ?"
                        + " AND state NOT IN ('queued', 'rejected') AND NOT EXISTS ("
                        + "SELECT 1 FROM changes INDEXED BY changes_by_message"
                        + " WHERE message = messages.id AND changes.state IN ('pending', 'set-aside', 'applied-in-doubt'))"
                        + " LIMIT ?",
                row -> row.getLong(1),
                before.toEpochMilli(),
                Header.stamp(before, ZoneOffset.UTC),
                AT_ONCE);
        for (long id : ids) {
            sql.update(
                    "INSERT INTO pruned SELECT sender, type, time_stamp FROM messages WHERE id = ?"
                            + " ON CONFLICT DO UPDATE SET time_stamp = max(time_stamp, excluded.time_stamp)",
                    id);
            sql.update("DELETE FROM evidence WHERE message = ?", id);
            sql.update("DELETE FROM changes WHERE message = ?", id);
            sql.update("DELETE FROM messages WHERE id = ?", id);
        }
        return ids.size() == AT_ONCE;
    }

    /** Whether a message that is not in the store could be a copy of a deleted one. */
    public boolean mayHavePruned(Header header) throws SQLException {
        return sql.number(
                        "SELECT 1 FROM pruned WHERE sender = ? AND type = ? AND time_stamp >= ?",
                        header.sendingParty(),
                        header.messageType(),
                        header.timeStamp())
                > 0;
    }
}
