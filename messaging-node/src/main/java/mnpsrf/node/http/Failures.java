package mnpsrf.node.http;

import io.netty.handler.ssl.NotSslRecordException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.security.cert.CertificateException;

/** Failures of connections and files, in an operator's words. */
public final class Failures {
    private Failures() {}

    public static String describe(Throwable failure) {
        for (Throwable e = failure; e != null; e = e.getCause()) {
            if (e instanceof NotSslRecordException) {
                return "the other side does not speak TLS";
            } else if (e instanceof ClosedChannelException) {
                return "the other side closed the connection";
            } else if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
                return e.getMessage() + (e instanceof NoSuchFileException ? " does not exist" : " may not be opened");
            } else if (e instanceof CertificateException) {
                return String.valueOf(e.getMessage());
            }
        }
        String message = failure.getMessage();
        return message == null ? failure.toString() : message.replaceFirst("^([\\w.$]+Exception: )+", "");
    }
}
