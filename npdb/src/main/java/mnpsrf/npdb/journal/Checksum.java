package mnpsrf.npdb.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The CRC-32C of a row's fields. SQLite itself does not notice a flipped bit in a page. */
final class Checksum {
    private final CRC32C crc = new CRC32C();

    Checksum add(long value) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            crc.update((int) (value >>> shift));
        }
        return this;
    }

    Checksum add(@Nullable String text) {
        return text == null ? add(-1) : add(text.getBytes(UTF_8));
    }

    Checksum add(byte[] bytes) {
        add(bytes.length);
        crc.update(bytes);
        return this;
    }

    int value() {
        return (int) crc.getValue();
    }
}
