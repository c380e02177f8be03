package mnpsrf.app.admin;

import io.javalin.http.Context;
import java.util.concurrent.TimeUnit;
import mnpsrf.config.access.TokenFile;

/** Audits the requests that get 401 or 403. Anyone can cause those, so beyond a few a minute they are only counted. */
final class RefusalAudit {
    static final int PER_MINUTE = 20;

    private static final int MAX_PATH = 200;

    /** The last member counts those that were left out before this one. */
    private record Refused(int status, String method, String path, String address, long omitted) {}

    private final AuditLog audit;
    private long minuteStart = System.nanoTime();
    private int inMinute;
    private long omitted;

    RefusalAudit(AuditLog audit) {
        this.audit = audit;
    }

    synchronized void record(Context request, int status) {
        if (System.nanoTime() - minuteStart >= TimeUnit.MINUTES.toNanos(1)) {
            minuteStart = System.nanoTime();
            inMinute = 0;
        }
        if (inMinute == PER_MINUTE) {
            omitted++;
            return;
        }
        inMinute++;
        TokenFile.Token token = request.attribute(Requests.TOKEN);
        String path = request.path();
        audit.record(
                token == null ? "unknown" : token.name(),
                "refused",
                new Refused(
                        status,
                        request.method().name(),
                        path.substring(0, Math.min(MAX_PATH, path.length())),
                        request.ip(),
                        omitted));
        omitted = 0;
    }
}
