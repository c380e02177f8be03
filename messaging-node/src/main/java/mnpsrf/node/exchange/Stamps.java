package mnpsrf.node.exchange;

import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import mnpsrf.node.message.Header;
import mnpsrf.node.status.NodeClock;
import mnpsrf.node.store.Sql;

/** RequestIDs and TimeStamps for the messages that the node issues or completes. No two are alike. */
final class Stamps {
    /** The top tenth of the day's numbers. An application that makes its own will count from the bottom. */
    private static final long FIRST = 900_000_000;

    private static final long COUNT = 100_000_000;

    record Stamp(String requestId, String timeStamp) {}

    private final NodeClock clock;
    private long lastMillis;

    Stamps(NodeClock clock) {
        this.clock = clock;
    }

    synchronized Stamp next(Sql sql, String ownParty, ZoneId zone) throws SQLException {
        long now = clock.now().toEpochMilli();
        // A clock that was set back by much is believed.
        lastMillis = lastMillis - now > 60_000 ? now : Math.max(now, lastMillis + 1);
        String time = Header.stamp(Instant.ofEpochMilli(lastMillis), zone);
        return new Stamp(
                ownParty + time.substring(0, 8) + (FIRST + sql.messages().nextRequest() % COUNT), time);
    }
}
