package mnpsrf.npdb;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static java.nio.channels.FileChannel.MapMode.READ_WRITE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.agrona.IoUtil;

/**
 * A Bloom filter that answers "no record" from one cache line. A number picks a 64-byte line and one bit in each of
 * its eight words. At 16 bits a number, about one absent number in a thousand gets through to the map.
 */
final class NumberFilter implements AutoCloseable {
    private static final int LINE_BYTES = 64;
    private static final int NUMBERS_PER_LINE = 32;

    private final MappedByteBuffer bits;
    private final long lines;

    private NumberFilter(MappedByteBuffer bits) {
        this.bits = bits;
        bits.order(LITTLE_ENDIAN);
        lines = bits.capacity() / LINE_BYTES;
    }

    static NumberFilter open(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ)) {
            return new NumberFilter(channel.map(READ_ONLY, 0, channel.size()));
        }
    }

    static void build(Path file, Snapshot snapshot) throws IOException {
        long records = snapshot.header().records();
        long size = (records / NUMBERS_PER_LINE + 1) * LINE_BYTES;
        try (FileChannel channel = FileChannel.open(file, CREATE_NEW, READ, WRITE)) {
            // Take the space by writing: a full disk under a mapping is a crash, not an IOException.
            ByteBuffer zeros = ByteBuffer.allocate(64 * 1024);
            for (long at = 0; at < size; at += zeros.capacity()) {
                Disk.write(channel, zeros.clear().limit((int) Math.min(zeros.capacity(), size - at)), at);
            }
            try (NumberFilter filter = new NumberFilter(channel.map(READ_WRITE, 0, size))) {
                for (long record = 0; record < records; record++) {
                    filter.add(snapshot.number(record));
                }
            }
            channel.force(true);
        }
    }

    boolean mightContain(long msisdn) {
        long hash = mix(msisdn);
        int line = lineOffset(hash);
        long choices = mix(hash);
        long found = 1;
        for (int word = 0; word < LINE_BYTES; word += Long.BYTES, choices >>>= 6) {
            found &= bits.getLong(line + word) >>> (choices & 63);
        }
        return found != 0;
    }

    /** Loads the lines of some numbers. Returns junk that keeps the loads alive. */
    long prefetch(long[] numbers, int count) {
        long junk = 0;
        for (int i = 0; i < count; i++) {
            junk += bits.getLong(lineOffset(mix(numbers[i])));
        }
        return junk;
    }

    private void add(long msisdn) {
        long hash = mix(msisdn);
        int line = lineOffset(hash);
        long choices = mix(hash);
        for (int word = 0; word < LINE_BYTES; word += Long.BYTES, choices >>>= 6) {
            bits.putLong(line + word, bits.getLong(line + word) | (1L << (choices & 63)));
        }
    }

    private int lineOffset(long hash) {
        return (int) (((hash >>> 32) * lines) >>> 32) * LINE_BYTES;
    }

    /** SplitMix64's finaliser. Stored filters depend on it: a change needs a new {@link IndexSeal} layout. */
    private static long mix(long value) {
        long x = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
    }

    @Override
    public void close() {
        IoUtil.unmap(bits);
    }
}
