package mnpsrf.portability.status;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * One line of a trace. One with neither message is a note, as the first and the last are.
 *
 * @param in the message that came, in hex. One of M3UA is rebuilt without its routing context.
 * @param out likewise what left, before any segmentation
 * @param protocol enum, sip, diameter or mnpf; null for M3UA and for a note
 */
public record TraceEvent(
        String time,
        String text,
        @Nullable String in,
        @Nullable String out,
        @Nullable String protocol) {
    /** The present time, as an event gives it. */
    public static String now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS).toString();
    }
}
