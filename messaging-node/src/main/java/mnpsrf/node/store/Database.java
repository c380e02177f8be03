package mnpsrf.node.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteJDBCLoader;

/**
 * The node's SQLite file. Any thread may call. Writes that arrive during one sync share the next: whichever of their
 * threads comes first commits them all.
 */
public final class Database implements AutoCloseable {
    public interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    public interface Update {
        void run(Sql sql) throws SQLException;
    }

    private static final class Job<T> {
        final Work<T> work;

        @Nullable
        T result;

        @Nullable
        Exception failure;

        boolean done;

        Job(Work<T> work) {
            this.work = work;
        }

        void run(Sql sql) throws SQLException {
            result = work.run(sql);
        }
    }

    private final Path file;
    private final Sql writer;
    private final Sql reader;
    private final Queue<Job<?>> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock turn = new ReentrantLock();
    private final Condition committed = turn.newCondition();
    private boolean committing;
    private final AtomicLong commits = new AtomicLong();
    private volatile @Nullable String failure;

    public Database(Path file) throws IOException {
        this.file = file;
        loadDriver(file.toAbsolutePath().resolveSibling("native"));
        try {
            writer = connect();
            try {
                Schema.prepare(writer, file);
            } catch (IOException | SQLException e) {
                writer.close();
                throw e;
            }
            reader = connect();
        } catch (SQLException e) {
            throw new IOException("cannot open " + file + ": " + e.getMessage(), e);
        }
    }

    /** The driver unpacks a library, which a killed process would leave behind. It is not needed once it is loaded. */
    private static synchronized void loadDriver(Path directory) throws IOException {
        Files.createDirectories(directory);
        String property = "org.sqlite.tmpdir";
        boolean ours = System.getProperties().putIfAbsent(property, directory.toString()) == null;
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new IOException("cannot load SQLite. Name a directory that allows execution with -D" + property, e);
        } finally {
            if (ours) {
                System.clearProperty(property);
            }
            for (File unpacked : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
                Files.delete(unpacked.toPath());
            }
            Files.delete(directory);
        }
    }

    private Sql connect() throws SQLException {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setGetGeneratedKeys(false);
        settings.setBusyTimeout(10_000);
        return new Sql(settings.createConnection("jdbc:sqlite:" + file.toUri()));
    }

    /** Sees only what is on disk. */
    public <T> T read(Work<T> work) throws IOException {
        synchronized (reader) {
            try {
                return work.run(reader);
            } catch (SQLException e) {
                reader.forgetStatements();
                throw new IOException("cannot read " + file + ": " + e.getMessage(), e);
            }
        }
    }

    public void update(Update update) throws IOException {
        write(sql -> {
            update.run(sql);
            return true;
        });
    }

    /** Does all of the work or none, and returns once it is synced. An unchecked exception undoes this work alone. */
    public <T> T write(Work<T> work) throws IOException {
        Job<T> job = new Job<>(work);
        waiting.add(job);
        if (mustCommit(job)) {
            List<Job<?>> group = new ArrayList<>();
            for (Job<?> next = waiting.poll(); next != null; next = waiting.poll()) {
                group.add(next);
            }
            try {
                commit(group);
            } finally {
                finish(group);
            }
        }
        if (job.failure instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (job.failure != null) {
            throw new IOException("cannot write " + file + ": " + job.failure.getMessage(), job.failure);
        }
        return Objects.requireNonNull(job.result);
    }

    private boolean mustCommit(Job<?> job) {
        turn.lock();
        try {
            while (committing && !job.done) {
                committed.awaitUninterruptibly();
            }
            committing |= !job.done;
            return !job.done;
        } finally {
            turn.unlock();
        }
    }

    private void finish(List<Job<?>> group) {
        turn.lock();
        try {
            group.forEach(job -> job.done = true);
            committing = false;
            commits.incrementAndGet();
            committed.signalAll();
        } finally {
            turn.unlock();
        }
    }

    private void commit(List<Job<?>> group) {
        try {
            writer.update("BEGIN IMMEDIATE");
            for (Job<?> job : group) {
                writer.update("SAVEPOINT job");
                try {
                    job.run(writer);
                } catch (RuntimeException e) {
                    job.failure = e;
                    writer.update("ROLLBACK TO job");
                }
                writer.update("RELEASE job");
            }
            writer.update("COMMIT");
            failure = null;
        } catch (SQLException | RuntimeException | Error e) {
            // Whatever it was, work that has run is not on disk, and its caller must not take it for done.
            failure = "cannot write " + file + ": " + e.getMessage();
            group.forEach(job -> job.failure = new SQLException(e.getMessage(), e));
            writer.forgetStatements();
            try {
                writer.execute("ROLLBACK");
            } catch (SQLException none) {
                // After a full disk, SQLite has rolled back by itself.
            }
        }
    }

    /** Rises with each commit. Take it before a read, and {@link #awaitCommit} misses no write that the read missed. */
    public long commits() {
        return commits.get();
    }

    /** Returns false if the count of commits is still the one seen when the time is up. */
    public boolean awaitCommit(long seen, long millis) throws InterruptedException {
        turn.lock();
        try {
            long nanos = TimeUnit.MILLISECONDS.toNanos(millis);
            while (commits() == seen && nanos > 0) {
                nanos = committed.awaitNanos(nanos);
            }
            return commits() != seen;
        } finally {
            turn.unlock();
        }
    }

    /** Why the last commit failed, or null if it did not. */
    public @Nullable String failure() {
        return failure;
    }

    @Override
    public void close() throws IOException {
        try {
            reader.close();
            writer.close();
        } catch (SQLException e) {
            throw new IOException("cannot close " + file + ": " + e.getMessage(), e);
        }
    }
}
