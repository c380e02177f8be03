package mnpsrf.npdb.change;

import java.util.List;

/** A write as it travels in the shared log. Its outcome depends only on the records before it and on the log's time. */
public sealed interface Command {
    /** It replaces the current generation, and counts only if no other such command came after its basis. */
    sealed interface Replacing extends Command {
        /** The offset of the last such command that its writer had applied. */
        long basis();
    }

    record Changes(Batch batch) implements Command {}

    /** A delta that is small enough for the journal. */
    record Delta(List<Change> changes, List<Change> future) implements Command {}

    record Cancel(long id, String source) implements Command {}

    /** Does nothing but carry the time, so that the scheduled changes that are due take effect. */
    record Tick() implements Command {}

    record Rollback(long basis, String source) implements Replacing {}

    /** An import or a large delta. Its snapshots travel beside it. */
    record Swap(long basis, boolean isImport, List<Change> itemised, List<Change> future) implements Replacing {}
}
