package mnpsrf.npdb.change;

/** What became of a delta's rows. */
public record DeltaResult(long applied, long scheduled, long outdated, long skipped) {}
