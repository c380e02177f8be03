package mnpsrf.npdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.openhft.chronicle.hash.impl.util.BuildVersion;

/**
 * The file, written last, that vouches for a map and a filter: who built them, from which snapshot, and their
 * checksums.
 *
 * <p>Chronicle's readers count themselves in lock words inside the map's file, and a killed process leaves its count
 * there. Nothing else in the file changes once it is built. So the seal says where those words are, and they are zeroed
 * before the map is checked. That is safe because only the holder of the writer's lock opens a map.
 */
final class IndexSeal {
    private static final int LAYOUT = 1;
    private static final int MAX_BYTES = 1024;
    private static final Pattern LOCKS = Pattern.compile("\nlocks (\\d{1,9}) (\\d{1,9}) (\\d{1,9})\n");

    /** The first lock word's offset in the map's file, the distance to the next, and how many there are. */
    record LockWords(long offset, int stride, int count) {}

    private IndexSeal() {}

    static void write(GenerationFiles files, Snapshot snapshot, LockWords locks) throws IOException {
        Disk.replace(files.seal(), origin(snapshot) + contents(files, locks));
    }

    /** Returns only if the map and the filter are intact, free of locks, and built by this version from the snapshot. */
    static void check(GenerationFiles files, Snapshot snapshot) throws IOException {
        if (!Files.exists(files.seal()) || !Files.exists(files.map()) || !Files.exists(files.filter())) {
            throw new IOException("one of its files is missing");
        }
        String seal = Files.size(files.seal()) > MAX_BYTES ? "" : Files.readString(files.seal(), ISO_8859_1);
        Matcher found = LOCKS.matcher(seal);
        if (!seal.startsWith(origin(snapshot)) || !found.find()) {
            throw new IOException("it was built by another version or from another snapshot");
        }
        LockWords locks = new LockWords(
                Long.parseLong(found.group(1)), Integer.parseInt(found.group(2)), Integer.parseInt(found.group(3)));
        clear(files.map(), locks);
        if (!seal.equals(origin(snapshot) + contents(files, locks))) {
            throw new IOException("it fails its checksum");
        }
    }

    private static void clear(Path map, LockWords locks) throws IOException {
        try (FileChannel channel = FileChannel.open(map, READ, WRITE)) {
            ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
            for (long i = 0; i < locks.count(); i++) {
                long at = locks.offset() + i * locks.stride();
                Disk.read(channel, word.clear(), at);
                if (word.getLong(0) != 0) {
                    Disk.write(channel, word.putLong(0, 0), at);
                }
            }
        }
    }

    private static String origin(Snapshot snapshot) {
        return String.format(
                Locale.ROOT,
                "mnp-srf index %d\nchronicle-map %s %s\nsnapshot %d %08x\n",
                LAYOUT,
                BuildVersion.version(),
                System.getProperty("os.arch"),
                snapshot.header().createdMillis(),
                snapshot.header().bodyChecksum());
    }

    private static String contents(GenerationFiles files, LockWords locks) throws IOException {
        return String.format(
                Locale.ROOT,
                "locks %d %d %d\nmap %d %08x\nfilter %d %08x\n",
                locks.offset(),
                locks.stride(),
                locks.count(),
                Files.size(files.map()),
                Disk.checksum(files.map()),
                Files.size(files.filter()),
                Disk.checksum(files.filter()));
    }
}
