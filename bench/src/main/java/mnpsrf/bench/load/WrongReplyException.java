package mnpsrf.bench.load;

import java.io.IOException;

/** A server's reply was wrong, repeated or missing, so its figures mean nothing. */
public final class WrongReplyException extends IOException {
    private static final long serialVersionUID = 1;

    WrongReplyException(String message) {
        super(message);
    }
}
