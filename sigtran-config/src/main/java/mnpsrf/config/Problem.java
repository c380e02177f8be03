package mnpsrf.config;

import java.io.Serializable;
import java.util.regex.Pattern;

/**
 * One thing that is wrong in a file, and what to do about it.
 *
 * @param line from 1, or 0 where the file as a whole is meant
 * @param what a clause with no full stop
 * @param fix a sentence with no full stop
 */
public record Problem(String file, int line, String what, String fix) implements Serializable {

    private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");
    private static final int MAX_QUOTED = 60;

    /** A user's text as a message shows it: in quotes, and cut short if it is long. */
    public static String quote(String text) {
        return '"' + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }

    /** Always one line: characters that a terminal would obey or hide are spelled out. */
    @Override
    public String toString() {
        String text = file + (line > 0 ? ":" + line : "") + ": " + what + ". " + fix + (fix.endsWith("?") ? "" : ".");
        return INVISIBLE
                .matcher(text)
                .replaceAll(m -> "<U+%04X>".formatted(m.group().codePointAt(0)));
    }
}
