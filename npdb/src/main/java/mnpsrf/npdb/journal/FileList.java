package mnpsrf.npdb.journal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import mnpsrf.npdb.change.Delivery;
import mnpsrf.npdb.change.FileEntry;
import mnpsrf.npdb.model.NpdbException;
import org.jspecify.annotations.Nullable;

/** The tables files and images, which only format 2 has. It belongs to its connection's thread. */
public final class FileList {
    static final List<String> SCHEMA = List.of(
            "CREATE TABLE main.files (id INTEGER PRIMARY KEY, time, kind, state, name, actor, digest, feed, place, follows,"
                    + " as_of, scheduled_from, scheduled_to, counts, detail, checksum)",
            "CREATE INDEX main.by_feed ON files (feed, kind, id) WHERE feed IS NOT NULL",
            "CREATE INDEX main.by_digest ON files (digest)",
            "CREATE INDEX main.by_scheduled ON files (scheduled_to) WHERE scheduled_from < scheduled_to",
            "CREATE TABLE main.images (file, part, chunk, bytes, checksum, PRIMARY KEY (file, part, chunk))");

    private static final int CHUNK_BYTES = 1 << 20;
    private static final String SNAPSHOT = "kind = 'SNAPSHOT' AND state = 'APPLIED'";
    private static final String OF_COUNTRIES = "instr(counts, 'country_')";

    private final Connection connection;
    private final Path journal;

    FileList(Connection connection, Path journal) {
        this.connection = connection;
        this.journal = journal;
    }

    public Optional<FileEntry> get(long id) throws NpdbException {
        return first("id = ?", id);
    }

    /** The latest ones, oldest first. */
    public List<FileEntry> latest(int limit) throws NpdbException {
        return select("id IN (SELECT id FROM files ORDER BY id DESC LIMIT ?) ORDER BY id", limit);
    }

    /** Those that are in force and came after a file, oldest first. */
    public List<FileEntry> appliedAfter(long id, int limit) throws NpdbException {
        return select("id > ? AND state = 'APPLIED' ORDER BY id LIMIT ?", id, limit);
    }

    public Optional<FileEntry> lastApplied() throws NpdbException {
        return first("state = 'APPLIED' ORDER BY id DESC");
    }

    /** The last snapshot in force that came before a file. */
    public Optional<FileEntry> snapshotBefore(long id) throws NpdbException {
        return first("id < ? AND " + SNAPSHOT + " ORDER BY id DESC", id);
    }

    /** The last snapshot in force before a file that replaced every record. */
    public Optional<FileEntry> wholeSnapshotBefore(long id) throws NpdbException {
        return first("id < ? AND " + SNAPSHOT + " AND NOT " + OF_COUNTRIES + " ORDER BY id DESC", id);
    }

    /** The snapshots in force that have replaced some countries since the last that replaced all, latest first. */
    List<FileEntry> snapshotsOfCountries(int limit) throws NpdbException {
        return select(
                "id > ? AND " + SNAPSHOT + " ORDER BY id DESC LIMIT ?",
                wholeSnapshotBefore(Long.MAX_VALUE).map(FileEntry::id).orElse(0L),
                limit);
    }

    /** Those that came since a time and were undone. */
    public List<FileEntry> undoneSince(long millis) throws NpdbException {
        return select("state = 'UNDONE' AND time >= ?", millis);
    }

    /** Those since a time that were undone, and the snapshots that state a time. */
    public List<FileEntry> undoneOrDatedSince(long millis) throws NpdbException {
        return select("time >= ? AND (state = 'UNDONE' OR (" + SNAPSHOT + " AND as_of != 0))", millis);
    }

    /** The file of this kind after which a feed goes on. */
    public Optional<FileEntry> lastOf(String feed, FileEntry.Kind kind) throws NpdbException {
        return first("feed = ? AND kind = ? AND state != 'REFUSED' ORDER BY id DESC", feed, kind.name());
    }

    /** The first that a feed has seen, whatever became of it. */
    public Optional<FileEntry> firstOf(String feed, FileEntry.Kind kind) throws NpdbException {
        return first("feed = ? AND kind = ? ORDER BY id", feed, kind.name());
    }

    /** The latest file of these bytes that took effect and is in force, or was undone. */
    public Optional<FileEntry> withDigest(String digest) throws NpdbException {
        return digest.isEmpty()
                ? Optional.empty()
                : first("digest = ? AND state IN ('APPLIED', 'UNDONE') ORDER BY id DESC", digest);
    }

    /** The files that took effect, and whose marks come after one position and up to another. */
    public List<FileEntry> markedBetween(long after, long upTo) throws NpdbException {
        return select("scheduled_to >= ? AND scheduled_to < ? AND state IN ('APPLIED', 'UNDONE')", after, upTo);
    }

    /** The file whose row waits under this id. */
    public Optional<FileEntry> scheduling(long position) throws NpdbException {
        return first("scheduled_from < scheduled_to AND scheduled_to >= ? ORDER BY scheduled_to", position)
                .filter(file -> file.scheduledFrom() < position);
    }

    private Optional<FileEntry> first(String where, Object... parameters) throws NpdbException {
        return select(where + " LIMIT 1", parameters).stream().findFirst();
    }

    private List<FileEntry> select(String where, Object... parameters) throws NpdbException {
        List<FileEntry> files = new ArrayList<>();
        try (PreparedStatement select = Sqlite.prepare(connection, "SELECT * FROM files WHERE " + where, parameters);
                ResultSet row = select.executeQuery()) {
            while (row.next()) {
                files.add(read(row));
            }
        } catch (SQLException e) {
            throw Sqlite.failure("read", journal, e);
        }
        return files;
    }

    private FileEntry read(ResultSet row) throws SQLException, DamagedJournalException {
        List<@Nullable Object> columns = new ArrayList<>();
        for (int column = 1; column < row.getMetaData().getColumnCount(); column++) {
            columns.add(row.getObject(column));
        }
        if (row.getLong("checksum") != checksum(columns)) {
            throw new DamagedJournalException(
                    journal, "the entry of file " + row.getLong("id") + " fails its checksum");
        }
        return new FileEntry(
                row.getLong("id"),
                row.getLong("time"),
                FileEntry.Kind.valueOf(row.getString("kind")),
                FileEntry.State.valueOf(row.getString("state")),
                new Delivery(
                        row.getString("name"),
                        row.getString("actor"),
                        row.getString("digest"),
                        row.getString("feed"),
                        row.getLong("place"),
                        row.getLong("follows")),
                row.getLong("as_of"),
                row.getLong("scheduled_from"),
                row.getLong("scheduled_to"),
                FileEntry.parseCounts(row.getString("counts")),
                row.getString("detail"));
    }

    void write(FileEntry file) throws SQLException {
        Delivery from = file.delivery();
        List<@Nullable Object> columns = new ArrayList<>(Arrays.asList(
                file.id(),
                file.timeMillis(),
                file.kind().name(),
                file.state().name(),
                from.name(),
                from.actor(),
                from.digest(),
                from.feed(),
                from.place(),
                from.follows(),
                file.asOfMillis(),
                file.scheduledFrom(),
                file.scheduledTo(),
                file.countsText(),
                file.detail()));
        columns.add(checksum(columns));
        Sqlite.update(
                connection,
                "INSERT OR REPLACE INTO files VALUES (?" + ", ?".repeat(columns.size() - 1) + ")",
                columns.toArray());
    }

    private static int checksum(List<@Nullable Object> columns) {
        Checksum sum = new Checksum();
        for (Object column : columns) {
            if (column instanceof Number number) {
                sum.add(number.longValue());
            } else {
                sum.add(column == null ? null : column.toString());
            }
        }
        return sum.value();
    }

    void write(ImagePart images) throws SQLException {
        if (images.part() == ImagePart.WHOLE) {
            Sqlite.update(connection, "DELETE FROM images WHERE file = ?", images.file());
        }
        try (InputStream in = images.bytes().open()) {
            int chunk = 0;
            for (byte[] bytes = in.readNBytes(CHUNK_BYTES); bytes.length > 0; bytes = in.readNBytes(CHUNK_BYTES)) {
                Sqlite.update(
                        connection,
                        "INSERT INTO images VALUES (?, ?, ?, ?, ?)",
                        images.file(),
                        images.part(),
                        chunk++,
                        bytes,
                        new Checksum().add(bytes).value());
            }
        } catch (IOException e) {
            throw new SQLException("the images of a file cannot be read: " + e.getMessage(), e);
        }
    }

    /** The parts that a file's images have, latest first. */
    public List<Long> parts(long file) throws NpdbException {
        List<Long> parts = new ArrayList<>();
        try (PreparedStatement select = Sqlite.prepare(
                        connection, "SELECT DISTINCT part FROM images WHERE file = ? ORDER BY part DESC", file);
                ResultSet row = select.executeQuery()) {
            while (row.next()) {
                parts.add(row.getLong(1));
            }
        } catch (SQLException e) {
            throw Sqlite.failure("read", journal, e);
        }
        return parts;
    }

    /** Holds one chunk in memory at a time. */
    public InputStream images(long file, long part) {
        return new InputStream() {
            private InputStream chunk = nullInputStream();
            private int next;

            @Override
            public int read() throws IOException {
                return filled().read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return filled().read(into, offset, length);
            }

            private InputStream filled() throws IOException {
                if (chunk.available() == 0) {
                    chunk = new ByteArrayInputStream(chunk(file, part, next++));
                }
                return chunk;
            }
        };
    }

    private byte[] chunk(long file, long part, int chunk) throws IOException {
        try (PreparedStatement select = Sqlite.prepare(
                        connection,
                        "SELECT * FROM images WHERE file = ? AND part = ? AND chunk = ?",
                        file,
                        part,
                        chunk);
                ResultSet row = select.executeQuery()) {
            return row.next() ? checkedBytes(row) : new byte[0];
        } catch (SQLException | DamagedJournalException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private byte[] checkedBytes(ResultSet row) throws SQLException, DamagedJournalException {
        byte[] bytes = row.getBytes("bytes");
        if (bytes == null
                || row.getLong("checksum") != new Checksum().add(bytes).value()) {
            throw new DamagedJournalException(
                    journal, "the images of file " + row.getLong("file") + " fail their checksum");
        }
        return bytes;
    }

    void verify() throws SQLException, DamagedJournalException {
        try (Statement statement = connection.createStatement()) {
            try (ResultSet row = statement.executeQuery("SELECT * FROM files")) {
                while (row.next()) {
                    read(row);
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT * FROM images")) {
                while (row.next()) {
                    checkedBytes(row);
                }
            }
        }
    }

    /** Drops some of what is old. Where each feed stands, the last two snapshots and the last id always stay. */
    int expire(long filesBefore, long imagesBefore) throws SQLException {
        String snapshots =
                "(SELECT id FROM files WHERE kind = 'SNAPSHOT' AND state = 'APPLIED' ORDER BY id DESC LIMIT 2)";
        return Sqlite.update(
                        connection,
                        "DELETE FROM images WHERE rowid IN (SELECT images.rowid FROM images JOIN files ON id = file"
                                + " WHERE time < ? AND id NOT IN " + snapshots + " LIMIT 16)",
                        imagesBefore)
                + Sqlite.update(
                        connection,
                        "DELETE FROM files WHERE id IN (SELECT id FROM files WHERE time < ?"
                                + " AND id < (SELECT max(id) FROM files) AND id NOT IN " + snapshots
                                + " AND id NOT IN (SELECT file FROM images) AND id NOT IN (SELECT max(id) FROM files"
                                + " WHERE feed IS NOT NULL AND state != 'REFUSED' GROUP BY feed, kind) LIMIT 2000)",
                        Math.min(filesBefore, imagesBefore));
    }
}
