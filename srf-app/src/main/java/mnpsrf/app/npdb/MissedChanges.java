package mnpsrf.app.npdb;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import mnpsrf.app.admin.AuditLog;
import mnpsrf.app.admin.Json;
import mnpsrf.config.access.PrivateFiles;
import mnpsrf.npdb.change.Missed;
import mnpsrf.portability.status.AlarmGroup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells an operator of changes that did not take effect or were undone, in the audit log and by alarms. The alarms are kept in
 * a file, so that they outlast a restart and also show what a command did while no relay ran. Any thread may call.
 */
public final class MissedChanges {
    private static final Logger LOG = LoggerFactory.getLogger(MissedChanges.class);
    private static final int VERSION = 1;
    private static final Duration LIFE = Duration.ofDays(7);
    /** Of each kind. The audit log has the earlier ones. */
    private static final int MAX_SHOWN = 10;

    /** The names are stored. */
    enum Kind {
        NOT_APPLIED,
        UNDONE,
        FEED_REFUSED
    }

    record Notice(long id, Kind kind, long timeMillis, String summary) {}

    record Stored(int version, List<Notice> notices) {}

    record Audited(String cause, Missed missed) {}

    private final Path file;
    private final AuditLog audit;
    private List<Notice> notices = List.of();
    /** The file is read at its first use, by when this process is the directory's one writer. */
    private boolean loaded;

    public MissedChanges(Path dataDirectory, AuditLog audit) {
        this.audit = audit;
        file = dataDirectory.resolve("alarms.json");
    }

    /** The cause is a few words, such as "delta day-7.csv". */
    public void report(String actor, String cause, List<Missed> all) {
        for (Missed missed : all) {
            audit.record(actor, "missed", new Audited(cause, missed));
            if (missed.reason().alert() != Missed.Alert.NONE) {
                add(
                        missed.reason().alert() == Missed.Alert.UNDONE ? Kind.UNDONE : Kind.NOT_APPLIED,
                        cause + " (" + actor + "): " + missed.describe());
            }
        }
    }

    synchronized void add(Kind kind, String text) {
        long now = System.currentTimeMillis();
        List<Notice> next = new ArrayList<>(read());
        List<Notice> alike = next.stream().filter(notice -> notice.kind == kind).toList();
        next.removeAll(alike.subList(0, Math.max(0, alike.size() + 1 - MAX_SHOWN)));
        long id = 1 + next.stream().mapToLong(Notice::id).max().orElse(0);
        next.add(new Notice(
                id,
                kind,
                now,
                Instant.ofEpochMilli(now).truncatedTo(ChronoUnit.SECONDS) + ", " + text.replaceAll("\\p{C}", " ")
                        + "."));
        write(next);
    }

    /** Clears the alarms, and returns how many there were. */
    synchronized int acknowledge() {
        int count = read().size();
        write(List.of());
        return count;
    }

    public synchronized void raiseIn(AlarmGroup alarms) {
        for (Notice notice : read()) {
            String subject = "notice " + notice.id;
            switch (notice.kind) {
                case NOT_APPLIED -> alarms.raise("npdb-changes-not-applied", subject, notice.summary);
                case UNDONE -> alarms.raise("npdb-changes-undone", subject, notice.summary);
                case FEED_REFUSED -> alarms.raise("feed-refused", subject, notice.summary);
            }
        }
    }

    private List<Notice> read() {
        if (!loaded && Files.exists(file)) {
            try {
                Stored stored = Json.MAPPER.readValue(file.toFile(), Stored.class);
                if (stored.version != VERSION) {
                    throw new IOException(
                            "it has version " + stored.version + ", and this release reads version " + VERSION);
                }
                notices = stored.notices;
            } catch (IOException e) {
                notices = List.of(new Notice(
                        1,
                        Kind.NOT_APPLIED,
                        System.currentTimeMillis(),
                        "Earlier alarms are lost, since " + file
                                + " cannot be read. The audit log has their numbers."));
                LOG.warn("cannot read {}: {}", file, e.getMessage());
            }
        }
        loaded = true;
        return notices.stream()
                .filter(notice -> notice.timeMillis > System.currentTimeMillis() - LIFE.toMillis())
                .toList();
    }

    private void write(List<Notice> next) {
        notices = next;
        try {
            PrivateFiles.replace(file, Json.MAPPER.writeValueAsBytes(new Stored(VERSION, next)));
        } catch (IOException e) {
            LOG.warn("cannot write {}, so its alarms end with this process: {}", file, e.toString());
        }
    }
}
