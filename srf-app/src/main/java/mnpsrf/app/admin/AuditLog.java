package mnpsrf.app.admin;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import mnpsrf.config.access.PrivateFiles;
import mnpsrf.npdb.model.Problems;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Who did what: a line of JSON for each change and reload, in audit.log in the data directory. The journal is the durable
 * record of the NPDB, so a line is not synced, and a failure to write it stops nothing. Any thread may call.
 */
public final class AuditLog {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);

    private static final int VERSION = 1;
    private static final long MAX_BYTES = 50L << 20;
    private static final int OLD_FILES = 9;

    /** A command acts as the token admin, and its user says who ran it. */
    private record Line(
            int version,
            String time,
            String actor,
            @Nullable String user,
            String action,
            Object details) {}

    private final Path file;
    private final long maxBytes;
    private final ThreadLocal<@Nullable String> user = new ThreadLocal<>();
    private volatile @Nullable String failure;

    public AuditLog(Path dataDirectory) {
        this(dataDirectory, MAX_BYTES);
    }

    AuditLog(Path dataDirectory, long maxBytes) {
        file = dataDirectory.resolve("audit.log");
        this.maxBytes = maxBytes;
    }

    /** For a command that opens the directory itself. What its thread records names its user. */
    public static AuditLog ofCommand(Path dataDirectory) {
        AuditLog audit = new AuditLog(dataDirectory);
        audit.actFor(commandUser());
        return audit;
    }

    /** Commands are often run as the relay's own user, through sudo. */
    static String commandUser() {
        String sudo = System.getenv("SUDO_USER");
        String own = System.getProperty("user.name", "unknown");
        return sudo == null || sudo.isEmpty() || sudo.equals(own) ? own : sudo + " as " + own;
    }

    /** Names the user in whatever this thread records, until it is given another or null. */
    void actFor(@Nullable String name) {
        user.set(name);
    }

    public void record(String actor, String action, Object details) {
        recordEach(actor, action, List.of(details));
    }

    public void recordEach(String actor, String action, List<?> details) {
        String time = Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        try {
            for (Object each : details) {
                lines.write(Json.MAPPER.writeValueAsBytes(new Line(VERSION, time, actor, user.get(), action, each)));
                lines.write('\n');
            }
            append(lines.toByteArray());
        } catch (IOException e) {
            complain(e);
        }
    }

    /** One write in append mode, so that a command and the relay cannot mix their lines. */
    private synchronized void append(byte[] lines) throws IOException {
        // One system call in the usual case, since every change waits its turn here.
        long size = file.toFile().length();
        if (size >= maxBytes) {
            rotate();
        }
        if ((size == 0 || size >= maxBytes) && !Files.exists(file)) {
            PrivateFiles.replace(file, new byte[0]);
        }
        try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
            out.write(lines);
        }
        failure = null;
    }

    private void rotate() throws IOException {
        for (int age = OLD_FILES; age > 0; age--) {
            Path newer = age == 1 ? file : file.resolveSibling("audit.log." + (age - 1));
            if (Files.exists(newer)) {
                Files.move(newer, file.resolveSibling("audit.log." + age), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private synchronized void complain(IOException e) {
        if (failure == null) {
            LOG.warn("cannot write {}: {}", file, e.toString());
        }
        failure = Problems.failure("cannot write " + file, e).getMessage();
    }

    /** Why the last line was lost, or null if it was written. */
    public @Nullable String failure() {
        return failure;
    }
}
