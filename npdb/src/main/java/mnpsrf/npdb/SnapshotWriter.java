package mnpsrf.npdb;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Snapshot} in one pass: the records in order, the blocks in order, then {@link #finish}. */
final class SnapshotWriter implements AutoCloseable {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(256 * 1024).order(LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private final Map<Server, Integer> servers = new LinkedHashMap<>();
    private final Map<String, Integer> sources = new LinkedHashMap<>();
    private long position = SnapshotHeader.BYTES;
    private long records;
    private long tombstones;
    private long blocks;
    private long lastRecord = Msisdn.NONE;
    private long lastBlockEnd = Msisdn.NONE;

    SnapshotWriter(Path file) throws IOException {
        channel = FileChannel.open(file, CREATE_NEW, WRITE);
    }

    /** With no server, the record is a tombstone. */
    void addRecord(long msisdn, @Nullable Server server, long effectiveMillis, String source)
            throws IOException, NpdbException {
        if (blocks > 0 || Long.compareUnsigned(msisdn, lastRecord) <= 0) {
            throw new IllegalArgumentException("record out of order: " + Msisdn.toString(msisdn));
        }
        put(msisdn, server, effectiveMillis, source);
        lastRecord = msisdn;
        records++;
        if (server == null) {
            tombstones++;
        }
    }

    /** Both ends belong to the block. With no server, it is a tombstone. */
    void addBlock(long first, long last, @Nullable Server server, long effectiveMillis, String source)
            throws IOException, NpdbException {
        if (Msisdn.length(first) != Msisdn.length(last)
                || Snapshot.compareByLength(first, last) > 0
                || Snapshot.compareByLength(first, lastBlockEnd) <= 0) {
            throw new IllegalArgumentException("block uneven or out of order: " + Msisdn.toString(first));
        }
        put(first, server, effectiveMillis, source);
        buffer.putLong(last);
        lastBlockEnd = last;
        blocks++;
    }

    /** Completes the file and forces it to disk. */
    void finish(long journalPosition, long createdMillis) throws IOException, NpdbException {
        flush();
        byte[] tables = new NameTables(List.copyOf(servers.keySet()), List.copyOf(sources.keySet())).encode();
        append(ByteBuffer.wrap(tables));
        SnapshotHeader header = new SnapshotHeader(
                tables.length, records, tombstones, blocks, journalPosition, createdMillis, (int) checksum.getValue());
        Disk.write(channel, header.encode(), 0);
        channel.force(true);
    }

    private void put(long msisdn, @Nullable Server server, long effectiveMillis, String source)
            throws IOException, NpdbException {
        int serverPlace = server == null ? Snapshot.TOMBSTONE : 1 + place(servers, server);
        int sourcePlace = place(sources, source);
        if (servers.size() > Assignment.MAX_IDS) {
            throw Assignments.tooMany();
        }
        if (sources.size() > NameTables.MAX_SOURCES) {
            throw new NpdbException("the NPDB holds records from at most " + NameTables.MAX_SOURCES + " sources");
        }
        if (buffer.remaining() < Snapshot.BLOCK_BYTES) {
            flush();
        }
        buffer.putLong(msisdn)
                .putLong(effectiveMillis)
                .putChar((char) serverPlace)
                .putChar((char) sourcePlace);
    }

    private static <T> int place(Map<T, Integer> table, T name) {
        Integer place = table.putIfAbsent(name, table.size());
        return place == null ? table.size() - 1 : place;
    }

    private void flush() throws IOException {
        append(buffer.flip());
        buffer.clear();
    }

    private void append(ByteBuffer bytes) throws IOException {
        checksum.update(bytes.duplicate());
        Disk.write(channel, bytes, position);
        position += bytes.limit();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
