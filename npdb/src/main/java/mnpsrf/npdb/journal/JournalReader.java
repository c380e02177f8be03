package mnpsrf.npdb.journal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Event;
import mnpsrf.npdb.change.Format;
import mnpsrf.npdb.model.NpdbException;

/** The journal as it was at one moment, for one thread of any process. It holds up no writer. Every row is checked. */
public final class JournalReader implements AutoCloseable {
    public interface Sink {
        void accept(Event event) throws NpdbException;
    }

    private final Path file;
    private final Connection connection;
    private final Head head;

    private JournalReader(Path file, Connection connection, Mark mark) throws SQLException, NpdbException {
        this.file = file;
        this.connection = connection;
        connection.setAutoCommit(false);
        head = readHead(connection, file);
        if (head.commits() < mark.commits()) {
            throw new DamagedJournalException(
                    file,
                    "acknowledged changes are lost. It ends at entry " + head.position() + " of commit "
                            + head.commits() + ", and had reached entry " + mark.position() + " of commit "
                            + mark.commits() + ". To go on without them, delete " + Mark.beside(file));
        }
    }

    public static JournalReader open(Path file) throws NpdbException {
        if (!Files.exists(file)) {
            throw new DamagedJournalException(file, "the file is missing");
        }
        try {
            // Before the head, which a writer may be moving on.
            Mark mark = Mark.read(file);
            Connection connection = Sqlite.connect(file, false);
            try {
                return new JournalReader(file, connection, mark);
            } catch (SQLException | NpdbException | RuntimeException e) {
                Sqlite.close(connection, file);
                throw e;
            }
        } catch (SQLException e) {
            throw Sqlite.failure("read", file, e);
        } catch (IOException e) {
            throw new NpdbException("cannot read " + Mark.beside(file) + ": " + e.getMessage());
        }
    }

    private static Head readHead(Connection connection, Path file) throws SQLException, NpdbException {
        try (Statement statement = connection.createStatement()) {
            int version = Sqlite.version(connection);
            if (version > Format.NEWEST.version()) {
                throw new NpdbException(
                        "the journal " + file + " has format " + version + ", and this release reads format "
                                + Format.NEWEST.version() + ". Use the newer release that wrote it");
            }
            Format format = Format.of(version);
            try (ResultSet row = statement.executeQuery("SELECT * FROM head")) {
                if (row.next()) {
                    Generations generations = new Generations(
                            row.getLong(4),
                            row.getLong(5),
                            row.getLong(6),
                            row.getBoolean(7),
                            row.getLong(8),
                            row.getLong(9),
                            format,
                            format == Format.V1 ? 0 : row.getLong("as_of"));
                    Head head = new Head(
                            row.getLong(1), row.getLong(2), row.getLong(3), generations, LogRow.read(connection, file));
                    if (row.getLong("checksum") == head.checksum()) {
                        return head;
                    }
                }
                throw new DamagedJournalException(file, "its head fails its checksum");
            }
        }
    }

    public Head head() {
        return head;
    }

    /** Only format 2 has one. */
    public FileList files() {
        return new FileList(connection, file);
    }

    public boolean hasApplied(Change change) throws NpdbException {
        return EventRows.hasApplied(connection, file, change);
    }

    /** Nothing if it has expired, or is still to come. */
    public Optional<Event> entry(long position) throws NpdbException {
        return select("SELECT * FROM entries WHERE position = ?", position).stream()
                .findFirst();
    }

    /** The first that has not expired. */
    public Optional<Event> oldest() throws NpdbException {
        return select("SELECT * FROM entries ORDER BY position LIMIT 1").stream()
                .findFirst();
    }

    /** The marks after a position, in order. They name no number, and so the index of numbers has them together. */
    public List<Event> marks(long after, int limit) throws NpdbException {
        return select(
                "SELECT * FROM entries INDEXED BY by_number WHERE first = last AND first = 0 AND position > ? ORDER BY position LIMIT ?",
                after,
                limit);
    }

    /** Up to so many entries, from a position on. */
    public List<Event> from(long position, int limit) throws NpdbException {
        return select("SELECT * FROM entries WHERE position >= ? ORDER BY position LIMIT ?", position, limit);
    }

    /** Up to so many entries before a position, latest first. */
    public List<Event> before(long position, int limit) throws NpdbException {
        return select("SELECT * FROM entries WHERE position < ? ORDER BY position DESC LIMIT ?", position, limit);
    }

    /** The entries for numbers that blocks did not reach, from the commit of one of those blocks. */
    public List<Event> shadowedAfter(Event block, int limit) throws NpdbException {
        return select("""
 SELECT * FROM entries WHERE position > ?1 AND kind LIKE 'SHADOWED%'
 AND position < coalesce((SELECT position FROM entries WHERE position > ?1 AND time != ?2 ORDER BY position LIMIT 1), 1 << 62)
 LIMIT ?3""", block.position(), block.timeMillis(), limit);
    }

    /** The latest entries of the number itself after a position. */
    public List<Event> ofNumber(long msisdn, long after, int limit) throws NpdbException {
        return select(
                "SELECT * FROM entries INDEXED BY by_number WHERE first = last AND first = ? AND position > ? ORDER BY position DESC LIMIT ?",
                EventRows.key(msisdn),
                after,
                limit);
    }

    /** Visits the entries after one position and up to another. Each must be there. */
    public void replay(long after, long upTo, Sink sink) throws NpdbException {
        long[] last = {after};
        Sink inOrder = event -> {
            if (event.position() != last[0] + 1) {
                throw missing(last[0] + 1);
            }
            last[0]++;
            sink.accept(event);
        };
        query("SELECT * FROM entries WHERE position > ? AND position <= ? ORDER BY position", inOrder, after, upTo);
        if (last[0] != upTo) {
            throw missing(Math.min(last[0], upTo) + 1);
        }
    }

    private DamagedJournalException missing(long position) {
        return new DamagedJournalException(file, "entry " + position + " is missing");
    }

    public List<Event> scheduled() throws NpdbException {
        List<Event> events = select("SELECT * FROM scheduled");
        if (events.size() != head.scheduled()) {
            throw new DamagedJournalException(
                    file, "it has " + events.size() + " scheduled changes and should have " + head.scheduled());
        }
        return events;
    }

    /** When the last change that is still in the journal took effect, or 0. */
    public long lastApplied() throws NpdbException {
        List<Event> events = select("SELECT * FROM entries WHERE kind LIKE 'APPLIED%' ORDER BY position DESC LIMIT 1");
        return events.isEmpty() ? 0 : events.get(0).timeMillis();
    }

    /** The latest entries since a time for the number, and for blocks that hold it, oldest first. */
    public List<Event> history(long msisdn, long sinceMillis, int limit) throws NpdbException {
        return history(msisdn, msisdn, sinceMillis, limit);
    }

    /** The same for any of the numbers of a block. */
    public List<Event> history(long first, long last, long sinceMillis, int limit) throws NpdbException {
        List<Event> events = new ArrayList<>();
        String sql = """
                SELECT * FROM entries WHERE first = last AND first BETWEEN ?1 AND ?4 AND time >= ?2
                UNION ALL
                SELECT * FROM entries INDEXED BY by_block WHERE first < last AND first <= ?4 AND last >= ?1 AND time >= ?2
                ORDER BY position DESC LIMIT ?3""";
        query(sql, events::add, EventRows.key(first), sinceMillis, limit, EventRows.key(last));
        Collections.reverse(events);
        return events;
    }

    /** Reads everything, and throws at the first damage. */
    public void verify() throws NpdbException {
        try (Statement statement = connection.createStatement()) {
            try (ResultSet row = statement.executeQuery("PRAGMA integrity_check(1)")) {
                if (row.next() && !"ok".equals(row.getString(1))) {
                    throw new DamagedJournalException(file, "SQLite says " + row.getString(1));
                }
            }
            try (ResultSet row = statement.executeQuery("SELECT * FROM receipts")) {
                while (row.next()) {
                    Journal.readReceipt(row, file);
                }
            }
            if (head.generations().format() != Format.V1) {
                files().verify();
            }
        } catch (SQLException e) {
            throw Sqlite.failure("read", file, e);
        }
        query("SELECT * FROM entries", event -> {});
        scheduled();
    }

    /** Writes the journal as it is now into a new database of one file. */
    public static void copy(Path file, Path target) throws NpdbException {
        open(file).close();
        try (Connection connection = Sqlite.connect(file, false);
                PreparedStatement vacuum = connection.prepareStatement("VACUUM INTO ?")) {
            vacuum.setString(1, target.toAbsolutePath().toString());
            vacuum.execute();
        } catch (SQLException e) {
            throw Sqlite.failure("copy", file, e);
        }
    }

    private List<Event> select(String sql, long... parameters) throws NpdbException {
        List<Event> events = new ArrayList<>();
        query(sql, events::add, parameters);
        return events;
    }

    private void query(String sql, Sink sink, long... parameters) throws NpdbException {
        try (PreparedStatement select = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                select.setLong(i + 1, parameters[i]);
            }
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    sink.accept(EventRows.read(row, file));
                }
            }
        } catch (SQLException e) {
            throw Sqlite.failure("read", file, e);
        }
    }

    @Override
    public void close() {
        Sqlite.close(connection, file);
    }
}
