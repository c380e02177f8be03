package mnpsrf.app.npdb;

import java.nio.file.Path;
import mnpsrf.app.admin.AuditLog;

/** Where a data directory's writer tells what happened. It is made before the NPDB is opened, when changes may fall due. */
public record Logbook(AuditLog audit, MissedChanges missed) {
    public static Logbook in(Path dataDirectory) {
        return with(new AuditLog(dataDirectory), dataDirectory);
    }

    public static Logbook ofCommand(Path dataDirectory) {
        return with(AuditLog.ofCommand(dataDirectory), dataDirectory);
    }

    private static Logbook with(AuditLog audit, Path dataDirectory) {
        return new Logbook(audit, new MissedChanges(dataDirectory, audit));
    }
}
