package mnpsrf.npdb.change;

/** How two states of the NPDB differ, in ported numbers. Each number of a block counts. */
public record Counts(long added, long changed, long removed, long unchanged) {
    public long before() {
        return changed + removed + unchanged;
    }

    public long after() {
        return added + changed + unchanged;
    }

    public long differences() {
        return added + changed + removed;
    }
}
