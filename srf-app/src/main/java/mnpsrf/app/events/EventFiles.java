package mnpsrf.app.events;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mnpsrf.config.events.EventsConfig;
import org.jspecify.annotations.Nullable;

/**
 * The files of event records in one directory. Each is named by the time at which it began, and has only whole lines.
 * One thread writes, and another keeps house, so that a slow sync or removal holds no record up.
 */
final class EventFiles {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern NAME = Pattern.compile("events-[0-9]{8}T[0-9]{6}\\.[0-9]{3}Z\\.jsonl");
    private static final int MAX_TORN_BYTES = 1 << 20;

    private record Open(Path path, FileChannel channel, long period) {}

    private final EventsConfig config;
    private final Clock clock;
    private final Queue<FileChannel> ended = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Open open;
    private long size;
    private long checkedSecond = -1;
    /** Why the last check found that nothing can be written. */
    private @Nullable IOException obstacle;

    private boolean prepared;

    EventFiles(EventsConfig config, Clock clock) {
        this.config = config;
        this.clock = clock;
    }

    /** Writes all the lines, or none. With none it still ends a file that is due, and tells if it could not write. */
    void write(ByteBuffer lines) throws IOException {
        long now = clock.millis();
        if (lines.hasRemaining() || now / 1000 != checkedSecond) {
            checkedSecond = now / 1000;
            try {
                check();
                obstacle = null;
            } catch (IOException e) {
                obstacle = e;
            }
        }
        Open file = open;
        if (file != null
                && (file.period != now / config.rotate().toMillis()
                        || size + lines.remaining() > config.maxFileBytes())) {
            end();
        }
        if (obstacle != null) {
            throw obstacle;
        }
        if (lines.hasRemaining()) {
            append(open != null ? requireNonNull(open) : begin(now), lines);
        }
    }

    private void check() throws IOException {
        Open file = open;
        // A collector may have taken the file or the directory away, and then nobody would see what is added.
        if (file != null && !Files.exists(file.path)) {
            end();
        }
        if (!Files.isDirectory(config.directory())) {
            Files.createDirectories(
                    config.directory(),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-x---")));
        }
        if (!prepared) {
            List<Path> earlier = list();
            if (!earlier.isEmpty() && Files.isWritable(earlier.get(earlier.size() - 1))) {
                cutTornLine(earlier.get(earlier.size() - 1));
            }
            prepared = true;
        }
        if (config.directory().toFile().getUsableSpace() < config.minFreeBytes()) {
            throw new IOException("the disk has less room than events.min-free-megabytes");
        }
    }

    /** A crash may have left part of a line. */
    private static void cutTornLine(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            long start = Math.max(0, channel.size() - MAX_TORN_BYTES);
            byte[] tail = Channels.newInputStream(channel.position(start)).readAllBytes();
            int whole = tail.length;
            while (whole > 0 && tail[whole - 1] != '\n') {
                whole--;
            }
            if (whole > 0 || start == 0) {
                channel.truncate(start + whole);
            }
        }
    }

    private Open begin(long now) throws IOException {
        Path path = named(now);
        for (long later = now + 1; Files.exists(path); later++) {
            path = named(later);
        }
        FileChannel channel = FileChannel.open(
                path,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.APPEND),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")));
        Open file = new Open(path, channel, now / config.rotate().toMillis());
        size = 0;
        open = file;
        return file;
    }

    private Path named(long millis) {
        return config.directory().resolve("events-" + TIME.format(Instant.ofEpochMilli(millis)) + ".jsonl");
    }

    private void append(Open file, ByteBuffer lines) throws IOException {
        int length = lines.remaining();
        try {
            while (lines.hasRemaining()) {
                file.channel.write(lines);
            }
            size += length;
        } catch (IOException e) {
            file.channel.truncate(size);
            throw e;
        }
    }

    /** Later lines go to a new file. */
    void end() {
        Open file = open;
        open = null;
        if (file != null) {
            ended.add(file.channel);
        }
    }

    /** Forces what has been written to disk, and closes the files that have ended. */
    void sync() throws IOException {
        while (!ended.isEmpty()) {
            try (FileChannel channel = ended.remove()) {
                channel.force(false);
            }
        }
        Open file = open;
        if (file != null) {
            file.channel.force(false);
        }
    }

    /** Removes the files whose last record is older than the retention. It touches no file of another name. */
    void expire() throws IOException {
        long oldest = clock.millis() - config.retention().toMillis();
        for (Path file : list()) {
            Open now = open;
            if ((now != null && now.path.equals(file)) || file.toFile().lastModified() >= oldest) {
                return;
            }
            Files.deleteIfExists(file);
        }
    }

    /** Oldest first. */
    private List<Path> list() throws IOException {
        try (Stream<Path> all = Files.list(config.directory())) {
            return all.filter(file ->
                            NAME.matcher(String.valueOf(file.getFileName())).matches())
                    .sorted()
                    .toList();
        } catch (NoSuchFileException | NotDirectoryException gone) {
            return List.of();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
