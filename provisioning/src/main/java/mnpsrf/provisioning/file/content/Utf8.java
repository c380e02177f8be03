package mnpsrf.provisioning.file.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text in any encoding, as UTF-8 without a byte order mark. */
public final class Utf8 extends InputStream {
    private static final int SNIFFED_BYTES = 512;
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final int CHUNK_CHARS = 1 << 15;
    private static final String OLD_OFFICE = "d0cf11e0";
    /** xz, bzip2, zstd, 7z, rar, and gzip or zip within an archive. */
    private static final Pattern OTHER_FORMATS =
            Pattern.compile("fd377a58|425a683.|28b52ffd|377abcaf|52617221|1f8b....|504b0304");

    private final Reader text;
    private final char[] chars = new char[CHUNK_CHARS + 1];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    private Utf8(Reader text) {
        this.text = text;
    }

    /** A byte order mark overrules the encoding that is given. */
    public static InputStream of(InputStream raw, @Nullable Charset given) throws IOException {
        InputStream in = new BufferedInputStream(raw);
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (magic.equals(OLD_OFFICE)) {
            throw new IOException("it is an xls workbook, or one with a password; save it as plain xlsx or as CSV");
        }
        if (OTHER_FORMATS.matcher(magic).matches()
                || new String(start, ISO_8859_1).startsWith("ustar", TAR_MAGIC_OFFSET)) {
            throw new IOException(
                    "it is an archive other than plain gzip or zip, or holds an archive or a workbook; unpack it");
        }
        Charset charset = given == null ? unmarked(start) : given;
        for (Charset marked :
                List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE)) {
            byte[] mark = "\uFEFF".getBytes(marked);
            if (magic.startsWith(HexFormat.of().formatHex(mark))) {
                in.skipNBytes(mark.length);
                charset = marked;
                break;
            }
        }
        return charset.equals(UTF_8) ? in : new Utf8(new InputStreamReader(in, charset));
    }

    /** Digits and separators in UTF-16 have a zero in every other byte. */
    private static Charset unmarked(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= start.length / 8) {
            return UTF_8;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    @Override
    public int read() throws IOException {
        return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        if (!bytes.hasRemaining()) {
            int count = text.read(chars, 0, CHUNK_CHARS);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, text.read(chars, count, 1));
            }
            bytes = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
        }
        return true;
    }
}
