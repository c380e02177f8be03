package mnpsrf.node.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/** Porting messages and their acknowledgments, signed, exactly as they crossed the wire. */
public record Evidence(Sql sql) {
    /** A message and the acknowledgment that it got, both in PKCS#7. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Exchange(String code, Instant time, byte[] message, byte[] acknowledgment) {}

    /** Keeps the latest for each code, so that a message that is refused again and again cannot fill the disk. */
    public void keep(long message, Exchange exchange) throws SQLException {
        sql.update(
                "INSERT OR REPLACE INTO evidence SELECT id, ?, ?, ?, ? FROM messages WHERE id = ?",
                exchange.code,
                exchange.time.toEpochMilli(),
                exchange.message,
                exchange.acknowledgment,
                message);
    }

    public List<Exchange> of(long message) throws SQLException {
        return sql.list(
                "SELECT code, time, signed, acknowledgment FROM evidence WHERE message = ? ORDER BY rowid",
                row -> new Exchange(
                        row.getString(1), Instant.ofEpochMilli(row.getLong(2)), row.getBytes(3), row.getBytes(4)),
                message);
    }
}
