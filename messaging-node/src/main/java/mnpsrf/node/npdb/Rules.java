package mnpsrf.node.npdb;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import mnpsrf.config.Problem;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfig.Partner;
import mnpsrf.config.node.NodeConfig.Rule;
import mnpsrf.node.Context;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Changes.Change;
import mnpsrf.node.store.Sql;
import org.jspecify.annotations.Nullable;

/** Works out what a porting message asks of the NPDB. */
public record Rules(Context node) {
    private static final Duration SKEW = Duration.ofMinutes(5);
    /** More than any wrong time zone explains. */
    private static final Duration ABSURD = Duration.ofHours(27);

    private static final int MAX_VALUE = 32;

    /** Stores the change, if there is one, in the transaction that stores its message. Returns whether there is. */
    public boolean apply(Sql sql, long id, Header header, Document message, Instant arrived) throws SQLException {
        NodeConfig config = node.config();
        Rule rule = config.npdb() == null ? null : match(config.npdb().rules(), header, message);
        if (rule == null) {
            return false;
        }
        String sender = header.sendingParty();
        Partner partner = config.partners().get(sender.equals(config.partyId()) ? header.destinationParty() : sender);
        Instant issued = header.issued(partner == null ? ZoneOffset.UTC : partner.timeZone(), arrived);
        // A time that is ahead would have the relay wait for it.
        Instant effective = issued.isAfter(arrived) ? arrived : issued;
        String source = header.messageType() + " " + header.requestId() + " from " + sender;
        try {
            checkTime(header, Duration.between(arrived, issued));
            String party = rule.partyId() == null ? null : one(message, rule.partyId());
            Change change = new Change(id, sender, one(message, rule.number()), party, issued, effective, source);
            // The relay orders by effective time, which says too little while a sender's clock is ahead.
            sql.changes().add(change, sql.changes().overtaken(change) ? Changes.OUTDATED : Changes.PENDING, null);
        } catch (InvalidMessageException e) {
            sql.changes()
                    .add(
                            new Change(id, sender, null, null, issued, effective, source),
                            Changes.SET_ASIDE,
                            e.getMessage());
        }
        return true;
    }

    private @Nullable Rule match(List<Rule> rules, Header header, Document message) {
        List<Rule> fitting = rules.stream()
                .filter(rule -> rule.messageType().equals(header.messageType()))
                .filter(rule -> rule.conditions().stream()
                        .allMatch(when -> message.values(when.field()).stream().anyMatch(when.values()::contains)))
                .toList();
        String sender = header.sendingParty();
        for (Rule rule : fitting) {
            if (rule.senders().isEmpty() || rule.senders().contains(sender)) {
                return rule;
            }
        }
        if (!fitting.isEmpty() && !sender.equals(node.config().partyId())) {
            node.alarms.event(
                    Kind.SENDER_NOT_ALLOWED,
                    sender,
                    header.messageType() + " " + header.requestId() + " changed nothing: no rule lists the sender "
                            + sender);
        }
        return null;
    }

    private void checkTime(Header header, Duration ahead) throws InvalidMessageException {
        if (ahead.compareTo(ABSURD) > 0) {
            throw new InvalidMessageException("its TimeStamp " + header.timeStamp() + " is more than a day ahead");
        } else if (ahead.compareTo(SKEW) > 0) {
            node.alarms.event(
                    Kind.TIME_STAMP_AHEAD,
                    header.sendingParty(),
                    "a TimeStamp of " + header.sendingParty() + " is " + ahead.toMinutes()
                            + " minutes ahead. Check the partner's time-zone, and both clocks.");
        }
    }

    private static String one(Document message, String path) throws InvalidMessageException {
        List<String> values = message.values(path).stream().distinct().toList();
        if (values.size() != 1) {
            throw new InvalidMessageException(
                    "it has " + values.size() + " values at " + path + ", and the rule needs one");
        } else if (values.get(0).isEmpty() || values.get(0).length() > MAX_VALUE) {
            throw new InvalidMessageException(path + " is " + Problem.quote(values.get(0)));
        }
        return values.get(0);
    }
}
