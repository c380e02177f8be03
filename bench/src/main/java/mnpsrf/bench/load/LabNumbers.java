package mnpsrf.bench.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/** An operator's own numbers, as ranges. A single number is a range of one. */
public final class LabNumbers {
    public static final int MAX_RANGES = 10_000_000;
    private static final Pattern RANGE = Pattern.compile("\\+?([1-9][0-9]{4,14})(?:\\s*-\\s*\\+?([1-9][0-9]{4,14}))?");
    private static final int MAX_LINE = 4096;

    private final LongArrayList firsts = new LongArrayList();

    /** How many numbers come before each range. */
    private final LongArrayList before = new LongArrayList();

    private long count;

    /** Takes a number or FIRST-LAST. The place is for the error. */
    public void add(String text, String place) throws IOException {
        Matcher range = RANGE.matcher(text.strip());
        if (!range.matches()) {
            throw new IOException(place + ": expected an international number of 5 to 15 digits, with no leading 0, or"
                    + " two of them as FIRST-LAST");
        }
        String first = range.group(1);
        String last = range.group(2) == null ? first : range.group(2);
        if (first.length() != last.length() || first.compareTo(last) > 0) {
            throw new IOException(place + ": the ends of a range must be equally long, and the lower one first");
        }
        long size = Long.parseLong(last) - Long.parseLong(first) + 1;
        if (firsts.size() == MAX_RANGES || count + size < 0) {
            throw new IOException(place + ": too many numbers. The limit is " + MAX_RANGES + " numbers and ranges");
        }
        firsts.addLong(Long.parseLong(first));
        before.addLong(count);
        count += size;
    }

    /** Reads the first column, so that an export of the NPDB will do. A first line with no digit is a heading. */
    public void addAll(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            int number = 1;
            for (String line = line(in); line != null; line = line(in), number++) {
                // A byte order mark is not ASCII.
                String cell = (number == 1 ? line.replaceFirst("^\\P{ASCII}+", "") : line)
                        .split("[,;\t]", 2)[0]
                        .replace("\"", "")
                        .strip();
                boolean heading = number == 1 && cell.chars().noneMatch(Character::isDigit);
                if (line.length() == MAX_LINE) {
                    throw new IOException(file + ":" + number + ": the line has " + MAX_LINE + " characters or more");
                }
                if (!line.isBlank() && !cell.startsWith("#") && !heading) {
                    add(cell, file + ":" + number);
                }
            }
        }
    }

    private static @Nullable String line(BufferedReader in) throws IOException {
        StringBuilder line = new StringBuilder();
        int next = in.read();
        for (; next >= 0 && next != '\n' && line.length() < MAX_LINE; next = in.read()) {
            line.append((char) next);
        }
        return next < 0 && line.isEmpty() ? null : line.toString();
    }

    public long count() {
        return count;
    }

    /** The number at an index below the count. */
    long get(long index) {
        int low = 0;
        for (int high = firsts.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (before.getLong(middle) <= index) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return firsts.getLong(low) + index - before.getLong(low);
    }
}
