package mnpsrf.node.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.UUID;

/** The tables, which docs/stored-formats.md describes. */
final class Schema {
    static final int VERSION = 3;

    private static final String VERSION_1 = """
            CREATE TABLE node (instance TEXT NOT NULL, requests INTEGER NOT NULL);
            CREATE TABLE partners (
              party TEXT PRIMARY KEY, status TEXT NOT NULL DEFAULT 'ready', paused INTEGER NOT NULL DEFAULT 0,
              held INTEGER NOT NULL DEFAULT 0, queued INTEGER NOT NULL DEFAULT 0);
            CREATE TABLE messages (
              id INTEGER PRIMARY KEY AUTOINCREMENT, type TEXT NOT NULL, request_id TEXT NOT NULL, sender TEXT NOT NULL,
              destination TEXT NOT NULL, time_stamp TEXT NOT NULL, stored INTEGER NOT NULL, state TEXT NOT NULL,
              detail TEXT, key TEXT, digest TEXT, encoding TEXT NOT NULL, xml BLOB NOT NULL,
              UNIQUE (request_id, time_stamp, sender, type));
            CREATE UNIQUE INDEX by_key ON messages (key) WHERE key IS NOT NULL;
            CREATE INDEX by_state ON messages (state, id);
            CREATE INDEX by_age ON messages (stored);
            CREATE INDEX queues ON messages (destination, id) WHERE state = 'queued';
            CREATE TABLE pruned (
              sender TEXT NOT NULL, type TEXT NOT NULL, time_stamp TEXT NOT NULL, PRIMARY KEY (sender, type));
            CREATE TABLE changes (
              id INTEGER PRIMARY KEY AUTOINCREMENT, message INTEGER NOT NULL, sender TEXT NOT NULL, number TEXT,
              party TEXT, issued INTEGER NOT NULL, effective INTEGER NOT NULL, source TEXT NOT NULL,
              state TEXT NOT NULL, detail TEXT, batch INTEGER);
            CREATE INDEX changes_by_state ON changes (state, id);
            CREATE INDEX changes_by_message ON changes (message);
            CREATE INDEX changes_by_number ON changes (number, sender, issued)""";

    /** Version 1 kept no samples of clocks, so its changes are trusted by their own times alone. */
    private static final String TO_VERSION_2 = """
            ALTER TABLE partners ADD COLUMN clock_stamp TEXT;
            ALTER TABLE partners ADD COLUMN clock_arrived INTEGER;
            ALTER TABLE changes ADD COLUMN arrived INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE changes ADD COLUMN trust TEXT NOT NULL DEFAULT 'right';
            ALTER TABLE changes ADD COLUMN chosen INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE changes ADD COLUMN contested INTEGER;
            UPDATE changes SET arrived = max(effective, coalesce((SELECT stored FROM messages WHERE id = message), 0));
            UPDATE changes SET trust = iif(issued > arrived, 'ahead', 'late') WHERE abs(issued - arrived) > 300000;
            DROP INDEX changes_by_number;
            CREATE INDEX changes_by_ending ON changes (substr(number, -7), effective);
            CREATE INDEX changes_contested ON changes (contested) WHERE contested IS NOT NULL""";

    private static final String TO_VERSION_3 = """
            ALTER TABLE messages ADD COLUMN submitted_by TEXT;
            CREATE TABLE evidence (
              message INTEGER NOT NULL, code TEXT NOT NULL, time INTEGER NOT NULL, signed BLOB NOT NULL,
              acknowledgment BLOB NOT NULL, PRIMARY KEY (message, code))""";

    private Schema() {}

    static void prepare(Sql sql, Path file) throws SQLException, IOException {
        long version = sql.number("PRAGMA user_version");
        if (version > VERSION) {
            throw new IOException(file + " has format " + version + ", and this release reads up to " + VERSION
                    + ". Use a newer one.");
        }
        sql.execute("PRAGMA journal_mode=WAL");
        sql.execute("PRAGMA synchronous=FULL");
        if (version < VERSION) {
            sql.execute("BEGIN IMMEDIATE");
            if (version == 0) {
                run(sql, VERSION_1);
                sql.update("INSERT INTO node VALUES (?, 0)", UUID.randomUUID().toString());
            }
            if (version < 2) {
                run(sql, TO_VERSION_2);
            }
            run(sql, TO_VERSION_3);
            sql.execute("PRAGMA user_version=" + VERSION);
            sql.execute("COMMIT");
        }
    }

    private static void run(Sql sql, String statements) throws SQLException {
        for (String statement : statements.split(";", -1)) {
            sql.execute(statement);
        }
    }
}
