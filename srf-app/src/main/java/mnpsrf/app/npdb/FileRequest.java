package mnpsrf.app.npdb;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to import or to compare with.
 *
 * @param name what messages and the history call it
 */
public record FileRequest(
        Path file, String name, @Nullable Path mapping, boolean dryRun, boolean force, boolean skipBadRows) {}
