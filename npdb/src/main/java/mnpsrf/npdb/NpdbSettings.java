package mnpsrf.npdb;

import java.time.Clock;
import java.time.Duration;

/**
 * What an operator or a test may choose about a store.
 *
 * @param historyRetention how long the journal keeps an entry that a snapshot already includes
 * @param maxRemovedShare the share of the ported numbers, from 0 to 1, that an import may remove without force
 * @param compactAfter how many changes since the snapshot start a compaction. A delta with more rows than this goes
 *     straight into a new generation. Writes are refused at ten times as many.
 */
public record NpdbSettings(Clock clock, Duration historyRetention, double maxRemovedShare, int compactAfter) {
    public static final NpdbSettings DEFAULT = new NpdbSettings(Clock.systemUTC(), Duration.ofDays(400), 0.1, 100_000);

    public NpdbSettings withClock(Clock value) {
        return new NpdbSettings(value, historyRetention, maxRemovedShare, compactAfter);
    }

    public NpdbSettings withHistoryRetention(Duration value) {
        return new NpdbSettings(clock, value, maxRemovedShare, compactAfter);
    }

    public NpdbSettings withMaxRemovedShare(double value) {
        return new NpdbSettings(clock, historyRetention, value, compactAfter);
    }

    public NpdbSettings withCompactAfter(int value) {
        return new NpdbSettings(clock, historyRetention, maxRemovedShare, value);
    }
}
