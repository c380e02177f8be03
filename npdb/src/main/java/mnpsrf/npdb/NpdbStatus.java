package mnpsrf.npdb;

import org.jspecify.annotations.Nullable;

/**
 * The store's figures, for metrics and alarms.
 *
 * @param position of the journal's last entry
 * @param uncompacted changes since the current snapshot
 * @param writeFailure why writes are refused, or null
 * @param compactionFailure why the last compaction failed, or null
 */
public record NpdbStatus(
        long generation,
        long position,
        long uncompacted,
        int scheduled,
        boolean canRollBack,
        @Nullable String writeFailure,
        @Nullable String compactionFailure) {}
