package mnpsrf.npdb;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a text file with their line numbers, whatever its separator, byte order mark and line ends. */
final class CsvRows implements AutoCloseable {
    private static final int MAX_ROW_CHARS = 64 * 1024;
    private static final int READ_CHARS = 8 * 1024;
    private static final String SEPARATORS = ",;\t|";
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final Path file;
    private final RowLimit limit;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private long line;

    private CsvRows(Path file, InputStream bytes) throws IOException {
        this.file = file;
        BufferedReader text = decode(bytes);
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(firstSeparator(text))
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        limit = new RowLimit(text);
        parser = format.parse(limit);
        records = parser.iterator();
    }

    static CsvRows open(Path file) throws NpdbException {
        try {
            InputStream bytes = Files.newInputStream(file);
            try {
                return new CsvRows(file, bytes);
            } catch (IOException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw new NpdbException("cannot read " + file, e);
        }
    }

    /** The next row that is not blank, trimmed and without empty cells at its end. At the file's end it is empty. */
    List<String> next() throws NpdbException {
        List<String> cells = new ArrayList<>(2);
        try {
            while (cells.isEmpty()) {
                line = parser.getCurrentLineNumber() + 1;
                limit.chars = 0;
                if (!records.hasNext()) {
                    break;
                }
                for (String cell : records.next().values()) {
                    cells.add(cell.strip());
                }
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
            }
            return cells;
        } catch (UncheckedIOException e) {
            String place = "cannot read " + file + " from line " + line;
            throw e.getCause() instanceof CSVException
                    ? new NpdbException(place + ": a quote is not closed, or text follows it")
                    : new NpdbException(place, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Where the last row began, counting from 1. */
    long line() {
        return line;
    }

    private static BufferedReader decode(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, 2);
        byte[] start = in.readNBytes(2);
        in.unread(start);
        int mark = start.length < 2 ? 0 : ((start[0] & 0xFF) << 8) | (start[1] & 0xFF);
        if (mark == 0x1F8B || mark == 0x504B) {
            throw new IOException("it is compressed or a workbook; unpack it, or save it as CSV");
        }
        BufferedReader text =
                new BufferedReader(new InputStreamReader(in, mark == 0xFEFF || mark == 0xFFFE ? UTF_16 : UTF_8));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    /** Neither a number nor its heading holds a separator, so the first one after some text is the file's. */
    private static char firstSeparator(BufferedReader text) throws IOException {
        text.mark(MAX_ROW_CHARS + 1);
        char separator = ',';
        boolean afterText = false;
        for (int i = 0, c; i < MAX_ROW_CHARS && (c = text.read()) >= 0; i++) {
            if (afterText && SEPARATORS.indexOf(c) >= 0) {
                separator = (char) c;
                break;
            }
            afterText |= Character.isLetterOrDigit(c);
        }
        text.reset();
        return separator;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }

    /** Keeps a stray quote, or a file that is not text, from being read into memory as one cell. */
    private static final class RowLimit extends FilterReader {
        private int chars;

        RowLimit(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (chars > MAX_ROW_CHARS) {
                throw new IOException(
                        "the row is longer than " + MAX_ROW_CHARS + " characters; is a quote not closed?");
            }
            int count = super.read(buffer, offset, Math.min(length, READ_CHARS));
            chars += count;
            return count;
        }
    }
}
