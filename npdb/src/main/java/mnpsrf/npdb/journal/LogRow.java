package mnpsrf.npdb.journal;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** A {@link LogPosition} as the one row of the table log, which only a replica has. */
final class LogRow {
    private LogRow() {}

    static void write(Connection connection, LogPosition log) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (log.isNone()) {
                statement.execute("DROP TABLE IF EXISTS main.log");
                return;
            }
            statement.execute("CREATE TABLE IF NOT EXISTS main.log (topic, lineage, next, fingerprint, time, changed,"
                    + " swapped, floor, bytes, was_current, checksum)");
            statement.execute("DELETE FROM main.log");
        }
        try (PreparedStatement insert =
                connection.prepareStatement("INSERT INTO main.log VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            insert.setString(1, log.topic());
            insert.setString(2, log.lineage().toString());
            insert.setLong(3, log.next());
            insert.setLong(4, log.fingerprint());
            insert.setLong(5, log.time());
            insert.setLong(6, log.changed());
            insert.setLong(7, log.swapped());
            insert.setLong(8, log.floor());
            insert.setLong(9, log.bytes());
            insert.setBoolean(10, log.wasCurrent());
            insert.setInt(11, log.checksum());
            insert.executeUpdate();
        }
    }

    static LogPosition read(Connection connection, Path file) throws SQLException, DamagedJournalException {
        try (Statement statement = connection.createStatement()) {
            try (ResultSet table = statement.executeQuery("SELECT 1 FROM sqlite_schema WHERE name = 'log'")) {
                if (!table.next()) {
                    return LogPosition.NONE;
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT * FROM log")) {
                if (row.next()
                        && String.valueOf(row.getString(2))
                                .matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}")) {
                    LogPosition log = new LogPosition(
                            row.getString(1),
                            UUID.fromString(row.getString(2)),
                            row.getLong(3),
                            row.getLong(4),
                            row.getLong(5),
                            row.getLong(6),
                            row.getLong(7),
                            row.getLong(8),
                            row.getLong(9),
                            row.getBoolean(10));
                    if (row.getLong(11) == log.checksum()) {
                        return log;
                    }
                }
                throw new DamagedJournalException(file, "its place in the shared log fails its checksum");
            }
        }
    }
}
