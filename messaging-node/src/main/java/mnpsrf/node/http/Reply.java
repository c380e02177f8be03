package mnpsrf.node.http;

import static java.nio.charset.StandardCharsets.UTF_8;

/** An HTTP response. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Reply(int status, String contentType, byte[] body) {
    public static Reply text(int status, String line) {
        return new Reply(status, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
    }
}
