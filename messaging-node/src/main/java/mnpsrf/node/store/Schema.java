package mnpsrf.node.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.UUID;

/** The tables, which docs/stored-formats.md describes. */
final class Schema {
    static final int VERSION = 1;

    private static final String TABLES = """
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

    private Schema() {}

    static void prepare(Sql sql, Path file) throws SQLException, IOException {
        long version = sql.number("PRAGMA user_version");
        if (version > VERSION) {
            throw new IOException(file + " has format " + version + ", and this release reads up to " + VERSION
                    + ". Use a newer one.");
        }
        sql.execute("PRAGMA journal_mode=WAL");
        sql.execute("PRAGMA synchronous=FULL");
        if (version == 0) {
            sql.execute("BEGIN IMMEDIATE");
            for (String statement : TABLES.split(";", -1)) {
                sql.execute(statement);
            }
            sql.update("INSERT INTO node VALUES (?, 0)", UUID.randomUUID().toString());
            sql.execute("PRAGMA user_version=" + VERSION);
            sql.execute("COMMIT");
        }
    }
}
