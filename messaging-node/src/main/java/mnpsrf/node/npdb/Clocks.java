package mnpsrf.node.npdb;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.node.context.Context;
import mnpsrf.node.message.Header;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.store.Partners.ClockSample;
import mnpsrf.node.store.Sql;
import mnpsrf.node.store.StampTrust;

/**
 * Says how far a sender's TimeStamps can be believed.
 *
 * <p>A port that is stamped hours ago may have waited in a queue, or come from a clock in another zone. NodeReady and
 * NodeInactive wait in no queue, so they show which. A sample is kept as it was written and read in the present zone,
 * so correcting the configuration takes effect at once.
 */
public record Clocks(Context node) {
    private static final Duration SKEW = Duration.ofMinutes(5);
    /** The standard's retries can delay a NodeReady by six minutes. */
    private static final Duration RETRIES = Duration.ofMinutes(10);
    /** Two of the standard's heartbeats. */
    private static final Duration VOUCHES_FOR = Duration.ofHours(1);

    /** Learns from a partner's NodeReady or NodeInactive. */
    public void statusHeard(Sql sql, Header header, Instant arrived) throws SQLException {
        String sender = header.sendingParty();
        sql.partners().setClockSample(sender, new ClockSample(header.timeStamp(), arrived));
        Duration ahead = Duration.between(arrived, issued(header, arrived));
        warnIfAhead(sender, ahead);
        if (ahead.negated().compareTo(RETRIES) > 0) {
            warn(Kind.TIME_STAMP_BEHIND, sender, ahead.negated().toMinutes() + " minutes behind");
        }
    }

    /** Learns from a partner's porting message, which can only prove that a clock is ahead. */
    public void portHeard(Sql sql, Header header, Instant arrived) throws SQLException {
        if (issued(header, arrived).isAfter(arrived.plus(SKEW))) {
            sql.partners().setClockSample(header.sendingParty(), new ClockSample(header.timeStamp(), arrived));
        }
    }

    Instant issued(Header header, Instant arrived) {
        return Header.time(header.timeStamp(), zone(header), arrived);
    }

    static boolean isPrompt(Instant issued, Instant arrived) {
        return Duration.between(issued, arrived).abs().compareTo(SKEW) <= 0;
    }

    StampTrust trust(Sql sql, Header header, Instant arrived) throws SQLException {
        Instant issued = issued(header, arrived);
        if (node.config().isOurs(header.sendingParty())) {
            // Our application shares our clock and configuration, so its late message is just late.
            return issued.isAfter(arrived.plus(SKEW)) ? StampTrust.AHEAD : StampTrust.RIGHT;
        }
        StampTrust clock = sql.partners()
                .clockSample(header.sendingParty())
                .map(sample -> trust(sample, zone(header), arrived))
                .orElse(StampTrust.LATE);
        // From a clock that is ahead, a message that waited can look prompt.
        if (clock == StampTrust.AHEAD || issued.isAfter(arrived.plus(SKEW))) {
            return StampTrust.AHEAD;
        }
        return isPrompt(issued, arrived) ? StampTrust.RIGHT : clock;
    }

    private static StampTrust trust(ClockSample sample, ZoneId zone, Instant arrived) {
        Instant stamped = Header.time(sample.timeStamp(), zone, sample.arrived());
        if (stamped.isAfter(sample.arrived().plus(SKEW))) {
            return StampTrust.AHEAD;
        } else if (stamped.isBefore(sample.arrived().minus(RETRIES))) {
            return StampTrust.BEHIND;
        }
        boolean recent = Duration.between(sample.arrived(), arrived).abs().compareTo(VOUCHES_FOR) <= 0;
        return recent ? StampTrust.RIGHT : StampTrust.LATE;
    }

    void warnIfAhead(String sender, Duration ahead) {
        if (ahead.compareTo(SKEW) > 0) {
            warn(Kind.TIME_STAMP_AHEAD, sender, ahead.toMinutes() + " minutes ahead");
        }
    }

    private void warn(Kind kind, String sender, String error) {
        node.alarms.event(
                kind,
                sender,
                "a TimeStamp of " + sender + " is " + error + ". Check the partner's time-zone, and both clocks.");
    }

    private ZoneId zone(Header header) {
        NodeConfig config = node.config();
        String sender = header.sendingParty();
        Partner partner = config.partners().get(config.isOurs(sender) ? header.destinationParty() : sender);
        return partner == null ? ZoneOffset.UTC : partner.timeZone();
    }
}
