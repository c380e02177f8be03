package mnpsrf.npdb.change;

import org.jspecify.annotations.Nullable;

/** A number that is served otherwise after an import than before it. Null means not ported. */
public record Difference(
        long msisdn, @Nullable Change before, @Nullable Change after) {}
