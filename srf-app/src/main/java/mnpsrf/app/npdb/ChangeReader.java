package mnpsrf.app.npdb;

import static mnpsrf.npdb.model.Problems.quote;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import mnpsrf.app.npdb.Messages.ChangeRequest;
import mnpsrf.npdb.change.Act;
import mnpsrf.npdb.change.Change;
import mnpsrf.npdb.change.Home;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.portability.Country;
import mnpsrf.portability.Hlr;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;
import mnpsrf.portability.NumberReader;
import mnpsrf.portability.Refusal;
import mnpsrf.portability.Subscriber;
import org.jspecify.annotations.Nullable;

/** Checks a requested change against the configuration, and turns it into what the store takes. */
record ChangeReader(NumberPlan plan, Home home) {
    private static final int MAX_TEXT = 200;
    private static final int MAX_YEARS_AHEAD = 10;

    ChangeReader(NumberPlan plan) {
        this(plan, plan.home());
    }

    /** The number to look up, which may be one that numbering.lookup-as leads from. */
    long dialled(String number, @Nullable String country) {
        try {
            return reader(country).dialled(number).msisdn();
        } catch (BadValueException e) {
            throw Refusal.notFound(e.getMessage());
        }
    }

    private Subscriber subscriber(String number, @Nullable String country) {
        try {
            return reader(country).subscriber(number);
        } catch (BadValueException e) {
            throw Refusal.notFound(e.getMessage());
        }
    }

    private NumberReader reader(@Nullable String country) {
        try {
            return plan.reader(plan.requireCountry(country));
        } catch (BadValueException e) {
            throw refusal(e.getMessage());
        }
    }

    /** The actor is the token's name. It leads the source, so that no caller can pass for another. */
    List<Change> read(ChangeRequest request, String actor) {
        Change change = asked(request, actor);
        List<Change> parts =
                change.hlr() == null || change.act() == Act.ASSIGN ? List.of(change) : home.withHlr(change);
        // A scheduled change has one id, by which all of it is cancelled.
        return parts.size() > 1 && change.effectiveMillis() > System.currentTimeMillis() ? List.of(change) : parts;
    }

    private Change asked(ChangeRequest request, String actor) {
        if (request.number() == null) {
            throw refusal("the number is missing");
        }
        Subscriber first = subscriber(request.number(), request.country());
        Subscriber last = request.last() == null ? first : subscriber(request.last(), request.country());
        if (Msisdn.length(first.msisdn()) != Msisdn.length(last.msisdn())
                || Long.compareUnsigned(first.msisdn(), last.msisdn()) > 0) {
            throw refusal("a block runs from a number up to another of the same length");
        }
        String source = request.source() == null ? actor : actor + ": " + plain("the source", request.source());
        long effective = request.effective() == null ? Change.NO_TIME : time("the effective time", request.effective());
        Change delete = new Change(first.msisdn(), last.msisdn(), null, null, effective, source);
        if (request.routingNumber() != null
                && request.action() != null
                && !request.action().equals("set")) {
            throw refusal("only a port takes a routing_number");
        }
        if ("delete".equals(request.action())) {
            if (request.network() != null || request.partyId() != null || request.hlr() != null) {
                throw refusal("a delete takes no network, party_id or hlr");
            }
            return delete;
        }
        if ("assign".equals(request.action()) || "unassign".equals(request.action())) {
            return assignment(request, delete, first.rangeHolder());
        }
        if (request.action() != null && !request.action().equals("set")) {
            throw refusal(
                    "unknown action " + quote(request.action()) + "; the actions are set, delete, assign and unassign");
        }
        try {
            Network network = network(request, first.rangeHolder().country());
            plan.requirePortable(network, first.msisdn(), last.msisdn());
            String named = network.inRecord(request.routingNumber());
            String hlr = request.hlr() == null
                    ? null
                    : plan.requireHlr(typedHlr(request.hlr()), network).name();
            return hlr == null && !plan.needsRecord(network, named, first.msisdn(), last.msisdn())
                    ? delete
                    : new Change(first.msisdn(), last.msisdn(), named, hlr, effective, source);
        } catch (BadValueException e) {
            throw refusal(e.getMessage());
        }
    }

    /** A relay with no HLRs takes any name in a file, but could not tell a typed one from a slip. */
    private String typedHlr(String name) throws BadValueException {
        if (plan.hlrNames().isEmpty()) {
            throw new BadValueException("unknown HLR " + quote(name) + "; this relay has none");
        }
        return name;
    }

    private Change assignment(ChangeRequest request, Change numbers, Network holder) {
        boolean assign = "assign".equals(request.action());
        if (request.network() != null
                || request.partyId() != null
                || request.effective() != null
                || assign != (request.hlr() != null)) {
            throw refusal(
                    assign
                            ? "an assignment takes an hlr, and no network, party_id or effective time"
                            : "an unassign takes no hlr, network, party_id or effective time");
        }
        try {
            Hlr hlr = request.hlr() == null ? null : plan.requireHlr(typedHlr(request.hlr()));
            return new Change(
                    numbers.first(),
                    numbers.last(),
                    hlr == null ? null : plan.assignee(hlr, holder).name(),
                    hlr == null ? null : hlr.name(),
                    Change.NO_TIME,
                    numbers.source(),
                    Act.ASSIGN);
        } catch (BadValueException e) {
            throw refusal(e.getMessage());
        }
    }

    /** Party ids and routing numbers are each country's own. One that a host shares with its guests means the host. */
    private Network network(ChangeRequest request, Country country) throws BadValueException {
        String partyId = request.partyId();
        String routingNumber = request.routingNumber();
        Network party = partyId == null
                ? null
                : find(country, each -> each.config().partyIds().contains(partyId), "the party id " + quote(partyId));
        if (request.network() != null) {
            Network named = plan.requireNetwork(request.network());
            if (party != null && !party.equals(named)) {
                throw refusal("the party id " + partyId + " is " + party.name() + "'s, not " + named.name() + "'s");
            }
            return named;
        }
        if (party != null) {
            return party;
        }
        if (routingNumber == null) {
            throw refusal("name the network that serves the number, by network or party_id");
        }
        return find(
                country,
                each -> each.routingNumbers().contains(routingNumber.toUpperCase(Locale.ROOT)),
                "the routing number " + quote(routingNumber));
    }

    private Network find(Country country, Predicate<Network> has, String what) {
        return plan.networks(country).stream()
                .filter(has)
                .min(Comparator.comparing(each -> each.config().host() != null))
                .orElseThrow(() ->
                        refusal("no network" + (plan.countries().size() > 1 ? " of " + country : "") + " has " + what));
    }

    static long time(String what, String text) {
        Instant time;
        try {
            time = OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeException e) {
            throw refusal(what + " " + quote(text)
                    + " is not a date and time with an offset, such as 2027-03-01T02:00:00+11:00");
        }
        Instant latest =
                OffsetDateTime.now(ZoneOffset.UTC).plusYears(MAX_YEARS_AHEAD).toInstant();
        if (time.getEpochSecond() <= 0 || time.isAfter(latest)) {
            throw refusal(what + " " + quote(text) + " is not between 1970 and " + MAX_YEARS_AHEAD + " years from now");
        }
        return time.toEpochMilli();
    }

    static String key(String key) {
        if (key.isBlank() || key.length() > MAX_TEXT || key.chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw refusal("an idempotency key is 1 to " + MAX_TEXT + " printable ASCII characters");
        }
        return key.strip();
    }

    /** Text that will be stored, and shown on terminals. */
    private static String plain(String what, String text) {
        if (text.isEmpty() || text.length() > MAX_TEXT || text.chars().anyMatch(Character::isISOControl)) {
            throw refusal(what + " must be 1 to " + MAX_TEXT + " characters, none of them a control character");
        }
        return text;
    }

    private static Refusal refusal(String message) {
        return Refusal.invalid(message);
    }
}
