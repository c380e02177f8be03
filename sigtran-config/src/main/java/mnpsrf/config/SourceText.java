package mnpsrf.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.StreamReader;

/** Turns a file as an editor saved it into text that a YAML parser takes, with every line where it was. */
final class SourceText {

    static final int MAX_BYTES = 4 << 20;
    /** The parser's time grows with the square of a token's length. */
    static final int MAX_LINE = 200_000;

    private static final Pattern TAB_INDENT = Pattern.compile(" *+\t[ \t]*+[^#]");
    /** Templates and IPv6 addresses start with characters that YAML takes for a block or a list. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile(
            "^( *+(?:- ++)?[\\w-]++: ++| *+- ++)((?:\\{\\w++}){1,9}|\\[[\\w:.%]++]:[0-9]++)(?= *+$| ++#)");

    private SourceText() {}

    static String read(Path path) throws ConfigException {
        String file = path.toString();
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new ConfigException(file, 0, "there is no such file", "Check the path");
        } catch (AccessDeniedException e) {
            throw new ConfigException(file, 0, "this user may not read the file", "Check its permissions");
        } catch (IOException e) {
            throw new ConfigException(file, 0, "the file cannot be read (" + e.getMessage() + ")", "Check the path");
        }
        checkSize(file, bytes.length);
        return new String(bytes, charsetOf(bytes));
    }

    /** Bytes that are not UTF-8 do no harm in a comment. In a value they are refused when it is read. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 4) {
            return UTF_8;
        }
        if (bytes[0] == 0 && bytes[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xFE) {
            return UTF_16BE;
        }
        return bytes[1] == 0 || bytes[0] == (byte) 0xFF ? UTF_16LE : UTF_8;
    }

    static String tidy(String file, String text) throws ConfigException {
        checkSize(file, text.length());
        StringBuilder tidy = new StringBuilder(text.length());
        int number = 0;
        for (String saved : text.replace("\r\r\n", "\n").lines().toList()) {
            String line = saved.replace("\uFEFF", "").replace('\u00A0', ' ');
            checkLine(file, ++number, line);
            tidy.append(NEEDS_QUOTES.matcher(line.replace('\t', ' ')).replaceFirst("$1\"$2\""))
                    .append('\n');
        }
        return tidy.toString();
    }

    private static void checkSize(String file, int size) throws ConfigException {
        if (size > MAX_BYTES) {
            throw new ConfigException(
                    file, 0, "the file is larger than " + (MAX_BYTES >> 20) + " MiB", "Check that it is the right one");
        }
    }

    private static void checkLine(String file, int number, String line) throws ConfigException {
        if (line.length() > MAX_LINE) {
            throw new ConfigException(
                    file, number, "the line is longer than " + MAX_LINE + " characters", "Break it into several");
        }
        if (TAB_INDENT.matcher(line).lookingAt()) {
            throw new ConfigException(
                    file, number, "the line is indented with a tab", "Indent with spaces throughout the file");
        }
        int odd = line.codePoints()
                .filter(c -> !StreamReader.isPrintable(c) || c == 0x85 || c == 0x2028 || c == 0x2029)
                .findFirst()
                .orElse(-1);
        if (odd >= 0) {
            throw new ConfigException(
                    file,
                    number,
                    "the line holds the control character U+%04X".formatted(odd),
                    "Remove it, and save the file as plain text in UTF-8");
        }
    }
}
