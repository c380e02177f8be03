package mnpsrf.node.npdb;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import mnpsrf.config.Problem;
import mnpsrf.config.node.NodeConfig;
import mnpsrf.config.node.NodeConfig.Rule;
import mnpsrf.node.context.Context;
import mnpsrf.node.message.Document;
import mnpsrf.node.message.Header;
import mnpsrf.node.message.InvalidMessageException;
import mnpsrf.node.status.Alarms.Kind;
import mnpsrf.node.store.Changes;
import mnpsrf.node.store.Changes.Change;
import mnpsrf.node.store.Changes.Times;
import mnpsrf.node.store.Sql;
import org.jspecify.annotations.Nullable;

/** Works out what a porting message asks of the NPDB. */
public record Rules(Context node) {
    private static final int MAX_VALUE = 32;

    /** Stores the change, if there is one, in the transaction that stores its message. Returns whether there is. */
    public boolean apply(Sql sql, long id, Header header, Document message, Instant arrived) throws SQLException {
        Rule rule = match(header, message);
        if (rule == null) {
            return false;
        }
        Clocks clocks = new Clocks(node);
        String sender = header.sendingParty();
        Times times = Times.of(clocks.issued(header, arrived), arrived, clocks.trust(sql, header, arrived));
        String source = header.messageType() + " " + header.requestId() + " from " + sender;
        String number = null;
        try {
            number = one(message, rule.number());
            String party = rule.partyId() == null ? null : one(message, rule.partyId());
            Duration ahead = Duration.between(arrived, times.issued());
            if (ahead.compareTo(Order.WIDEST_ZONE_ERROR) > 0) {
                throw new InvalidMessageException("its TimeStamp " + header.timeStamp() + " is more than a day ahead");
            }
            clocks.warnIfAhead(sender, ahead);
            new Intake(sql, node.clock.now()).add(new Change(id, sender, number, party, times, source, false));
        } catch (InvalidMessageException e) {
            sql.changes()
                    .add(new Change(id, sender, number, null, times, source, false), Changes.SET_ASIDE, e.getMessage());
        }
        return true;
    }

    /** The number that a message would change, for an alarm. It is null if no rule finds one. */
    public @Nullable String number(Header header, Document message) {
        return fitting(header, message).stream()
                .flatMap(rule -> message.values(rule.number()).stream())
                .filter(value -> !value.isEmpty() && value.length() <= MAX_VALUE)
                .findFirst()
                .orElse(null);
    }

    private List<Rule> fitting(Header header, Document message) {
        NodeConfig.Npdb npdb = node.config().npdb();
        List<Rule> rules = npdb == null ? List.of() : npdb.rules();
        return rules.stream()
                .filter(rule -> rule.messageType().equals(header.messageType()))
                .filter(rule -> rule.conditions().stream()
                        .allMatch(when -> message.values(when.field()).stream().anyMatch(when.values()::contains)))
                .toList();
    }

    private @Nullable Rule match(Header header, Document message) {
        List<Rule> fitting = fitting(header, message);
        String sender = header.sendingParty();
        for (Rule rule : fitting) {
            if (rule.senders().isEmpty() || rule.senders().contains(sender)) {
                return rule;
            }
        }
        if (!fitting.isEmpty() && !node.config().isOurs(sender)) {
            node.alarms.event(
                    Kind.SENDER_NOT_ALLOWED,
                    sender,
                    header.messageType() + " " + header.requestId() + " changed nothing: no rule lists the sender "
                            + sender,
                    number(header, message));
        }
        return null;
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
