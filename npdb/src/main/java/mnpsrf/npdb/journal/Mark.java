package mnpsrf.npdb.journal;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * How far the journal is known to have come, in a file of its own. SQLite takes damage in its write-ahead log for the
 * log's end, and silently drops the commits after it. The mark shows that up. It is written after each commit and not
 * synced, so it may be behind but is never ahead.
 */
record Mark(long commits, long position) {
    private static final int BYTES = 20;
    private static final Mark UNKNOWN = new Mark(0, 0);

    static Path beside(Path journal) {
        return journal.resolveSibling(journal.getFileName() + ".mark");
    }

    static Mark read(Path journal) throws IOException {
        try (InputStream file = Files.newInputStream(beside(journal))) {
            ByteBuffer in = ByteBuffer.wrap(file.readNBytes(BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            if (in.limit() < BYTES) {
                return UNKNOWN;
            }
            Mark mark = new Mark(in.getLong(), in.getLong());
            return in.getInt() == mark.checksum() ? mark : UNKNOWN;
        } catch (NoSuchFileException e) {
            return UNKNOWN;
        }
    }

    void write(RandomAccessFile file) throws IOException {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        file.seek(0);
        file.write(out.putLong(commits).putLong(position).putInt(checksum()).array());
    }

    private int checksum() {
        return new Checksum().add(commits).add(position).value();
    }
}
