package mnpsrf.provisioning.file;

import static mnpsrf.npdb.model.Problems.quote;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mnpsrf.config.feed.Mapping;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.NumberRange;
import mnpsrf.npdb.rows.Row;
import mnpsrf.npdb.rows.RowSink;
import mnpsrf.portability.Country;
import mnpsrf.portability.Hlr;
import mnpsrf.portability.Holding;
import mnpsrf.portability.Network;
import mnpsrf.provisioning.file.FeedFile.Kind;
import mnpsrf.provisioning.file.Numbers.Span;
import org.jspecify.annotations.Nullable;

/** Makes rows of cells. The usual row, of bare digits and a network seen before, allocates nothing but itself. */
final class RowParser {
    /** @param problems why a cell names no network, or nothing if it names one */
    private record NetworkColumn(Field field, int column, CellCache<List<String>> names, CellCache<String> problems) {}

    /** The HLR cell of a row that takes an assignment away. */
    static final String NO_HLR = "(none)";

    private final Terms terms;
    private final Kind kind;
    private final NumberColumns numbers;
    private final NestedPrefixes prefixes;
    private final boolean hasAction;
    private final boolean hasHlr;
    private final List<NetworkColumn> networks = new ArrayList<>();
    private final Map<String, Action> words;
    private final CellCache<Action> actions;
    private final CellCache<String> countryCodes;
    private final CellCache<String> hlrs;
    private final Layout layout;
    private final Times format;
    private final List<Integer> timeParts;
    private final CellCache<Long> times;
    private final CellCache<String> sources;
    private final CellCache<String> regions;
    private final InForce force;

    RowParser(Layout layout, Terms terms, Kind kind, NumberColumns numbers, NestedPrefixes prefixes) {
        this.terms = terms;
        this.kind = kind;
        this.numbers = numbers;
        this.prefixes = prefixes;
        hasAction = layout.column(Field.ACTION) >= 0;
        hasHlr = layout.column(Field.HLR) >= 0;
        for (int column = 0; column < layout.width(); column++) {
            Field field = layout.field(column);
            if (field != null && (field.namesNetwork() || field == Field.MCC)) {
                networks.add(new NetworkColumn(
                        field,
                        column,
                        new CellCache<>(column, (row, at) -> terms.codes().require(field, row.text(at))),
                        new CellCache<>(column, (row, at) -> whyUnknown(field, row.text(at)))));
            }
        }
        words = new HashMap<>(Action.words(terms.mapping()));
        words.remove(Mapping.NO_ACTION);
        this.layout = layout;
        format = new Times(terms.mapping());
        timeParts = layout.parts(Field.EFFECTIVE);
        force = new InForce(layout, new Times(terms.mapping(), ZoneOffset.UTC));
        actions = new CellCache<>(layout.column(Field.ACTION), (row, at) -> action(row.text(at)));
        countryCodes = new CellCache<>(layout.column(Field.COUNTRY_CODE), (row, at) -> countryCode(row.text(at)));
        hlrs = new CellCache<>(layout.column(Field.HLR), (row, at) -> hlr(TextCell.read(row.text(at))));
        times = new CellCache<>(layout.column(Field.EFFECTIVE), (row, at) -> millis(row, row.text(at)));
        sources = new CellCache<>(layout.column(Field.SOURCE), (row, at) -> TextCell.read(row.exact(at)));
        regions = new CellCache<>(layout.column(Field.REGION), (row, at) -> Holding.regionKey(row.text(at)));
    }

    Action action(Records row) throws BadValueException {
        Action action = hasAction ? actions.get(row) : Action.SET;
        if (action == null) {
            throw new BadValueException("the action is missing");
        }
        return action;
    }

    /** Gives the sink nothing unless the whole row is good. A prefix goes to the prefixes, which pass it on later. */
    void parse(Records row, Action action, RowSink sink) throws BadValueException, IOException {
        if (sink instanceof RangeSink ranges) {
            range(row, ranges);
            return;
        }
        String prefix = countryPrefix(row);
        long msisdn = numbers.plain(row, prefix);
        if (msisdn != Msisdn.NONE) {
            sink.row(row(row, action, msisdn, msisdn));
            return;
        }
        List<Span> spans = numbers.spans(row, prefix);
        List<Row> rows = new ArrayList<>();
        for (Span span : spans) {
            rows.add(row(row, action, span.first(), span.last()));
        }
        for (int i = 0; i < rows.size(); i++) {
            if (spans.get(i).isPrefix()) {
                prefixes.hold(rows.get(i), action);
            } else {
                sink.row(rows.get(i));
            }
        }
    }

    private void range(Records row, RangeSink sink) throws BadValueException {
        if (!force.holds(row)) {
            sink.notInForce();
            return;
        }
        Span span = numbers.spans(row, countryPrefix(row)).get(0);
        NumberRange range = new NumberRange(span.first(), span.last());
        for (NetworkColumn column : networks) {
            String problem = column.problems().get(row);
            if (problem != null && !problem.isEmpty()) {
                sink.unknownHolder(row.line(), range, row.text(column.column()), problem);
                return;
            }
        }
        boolean named = networks.stream().anyMatch(column -> row.length(column.column()) > 0);
        Network holder = named ? terms.codes().network(network(row, terms.country())) : null;
        if (holder == null) {
            sink.unknownHolder(row.line(), range, "", "the row names no holder");
        } else if (!holder.country().equals(terms.country())) {
            throw new BadValueException(holder + " is not a network of " + terms.country());
        } else {
            sink.range(row.line(), range, new Holding(holder, Objects.requireNonNullElse(regions.get(row), "")));
        }
    }

    private String whyUnknown(Field field, String text) {
        try {
            terms.codes().require(field, text);
            return "";
        } catch (BadValueException e) {
            return e.getMessage();
        }
    }

    /** The numbers of a bad row, or none if they are what is wrong with it. */
    List<Span> numbers(Records row) {
        try {
            return numbers.spans(row, countryPrefix(row));
        } catch (BadValueException e) {
            return List.of();
        }
    }

    private String countryPrefix(Records row) throws BadValueException {
        return Objects.requireNonNullElse(countryCodes.get(row), terms.countryPrefix());
    }

    private Row row(Records row, Action action, long first, long end) throws BadValueException {
        Network holder = Objects.requireNonNull(terms.plan().rangeHolder(first));
        if (terms.isCountryGiven() && !holder.country().equals(terms.country())) {
            throw new BadValueException(Msisdn.toString(first) + " is a number of " + holder.country()
                    + ", and the file is of " + terms.country());
        }
        String network = network(row, action, holder.country());
        String hlr = action == Action.DELETE ? null : hlrs.get(row);
        if (network.equals(Row.ANY_NETWORK)) {
            return assignment(row, action, first, end, hlr, holder);
        }
        if (NO_HLR.equals(hlr)) {
            throw new BadValueException("the HLR " + NO_HLR + " goes with the network " + Row.ANY_NETWORK
                    + "; for a port with no HLR, leave the cell empty");
        }
        Network serving = terms.codes().network(network);
        if (hlr != null && (serving == null || !serving.isOurs())) {
            throw new BadValueException("the HLR " + hlr + " is ours, but the network is " + network + ", not "
                    + either(terms.plan().own().stream().map(Network::name).toList()));
        }
        if (first != end) {
            // Refuses a block that has numbers in no known range.
            terms.plan().rangeHolders(first, end);
        }
        boolean ported = serving != null && (hlr != null || terms.plan().needsRecord(serving, network, first, end));
        if (serving != null && ported) {
            terms.plan().requirePortable(serving, first, end);
            if (hlr != null) {
                terms.plan().requireHlr(hlr, serving);
            }
        }
        return new Row(row.line(), first, end, ported ? network : null, hlr, effective(row), sources.get(row));
    }

    private Row assignment(Records row, Action action, long first, long end, @Nullable String cell, Network holder)
            throws BadValueException {
        if (cell == null && action == Action.SET) {
            if (kind == Kind.ASSIGNMENTS) {
                throw new BadValueException("the HLR is missing; to take an assignment away, write " + NO_HLR);
            }
            if (!hasHlr) {
                throw new BadValueException("the network " + Row.ANY_NETWORK
                        + " needs an HLR column; head it \"hlr\", or name it in a mapping file");
            }
        }
        if (first != end) {
            // Refuses a block that has numbers in no known range.
            terms.plan().rangeHolders(first, end);
        }
        String hlr = NO_HLR.equals(cell) ? null : cell;
        String network = hlr == null
                ? null
                : terms.plan().assignee(terms.plan().requireHlr(hlr), holder).name();
        return new Row(row.line(), first, end, network, hlr, effective(row), sources.get(row), true);
    }

    private long effective(Records row) throws BadValueException {
        if (timeParts.size() > 1) {
            return joinedTime(row);
        }
        Long effective = times.get(row);
        return effective == null ? 0 : effective;
    }

    private long joinedTime(Records row) throws BadValueException {
        List<String> parts = timeParts.stream().map(row::text).toList();
        if (parts.stream().allMatch(String::isEmpty)) {
            return 0;
        }
        if (parts.contains("")) {
            throw new BadValueException(
                    layout.describe(timeParts.get(parts.indexOf(""))) + " is empty, but is a part of the time");
        }
        return millis(row, String.join(" ", parts));
    }

    private long millis(Records row, String text) throws BadValueException {
        return row.isSheet() ? format.millisInSheet(text) : format.millis(text);
    }

    private String network(Records row, Action action, Country country) throws BadValueException {
        if (kind == Kind.ASSIGNMENTS) {
            return Row.ANY_NETWORK;
        }
        if (action == Action.DELETE) {
            return saysAnyNetwork(row) ? Row.ANY_NETWORK : Row.NOT_PORTED;
        }
        return network(row, country);
    }

    /** A deletion's network is not looked up, since it may be one that no longer exists. */
    private boolean saysAnyNetwork(Records row) {
        for (int i = 0; i < networks.size(); i++) {
            int column = networks.get(i).column();
            if (row.contains(column, '(') && row.text(column).equalsIgnoreCase(Row.ANY_NETWORK)) {
                return true;
            }
        }
        return false;
    }

    /** The one network that all the row's columns allow. */
    private String network(Records row, Country country) throws BadValueException {
        List<String> possible = null;
        boolean named = false;
        for (int i = 0; i < networks.size(); i++) {
            List<String> names = networks.get(i).names().get(row);
            if (names != null) {
                named |= networks.get(i).field().namesNetwork();
                possible = possible == null ? names : common(possible, names);
            }
        }
        if (possible == null || !named) {
            throw new BadValueException(
                    "the network is missing; for a number that is not ported, write " + Row.NOT_PORTED);
        }
        possible = possible.size() > 1 ? terms.codes().narrow(possible, country) : possible;
        if (possible.size() > 1) {
            throw new BadValueException(
                    "the network may be " + either(possible) + "; write its name, or add an alias to a mapping file");
        }
        return possible.get(0);
    }

    private static List<String> common(List<String> these, List<String> those) throws BadValueException {
        if (those.size() == 1 && these.contains(those.get(0))) {
            return those;
        }
        // A name agrees with itself and one of its routing numbers, which says more.
        List<String> common = Stream.concat(
                        these.stream()
                                .filter(name -> those.contains(name) || those.contains(NetworkName.network(name))),
                        those.stream().filter(name -> these.contains(NetworkName.network(name))))
                .distinct()
                .toList();
        if (common.isEmpty()) {
            throw new BadValueException("one column says " + either(these) + " and another " + either(those)
                    + "; choose the column in a mapping file");
        }
        return common;
    }

    private static String either(List<String> names) {
        return names.stream().limit(5).map(NetworkName::inWords).collect(Collectors.joining(" or "));
    }

    private Action action(String word) throws BadValueException {
        Action action = words.get(word.toLowerCase(Locale.ROOT));
        if (action == null) {
            throw new BadValueException("unknown action " + quote(word) + "; the actions are "
                    + String.join(", ", new TreeSet<>(words.keySet())));
        }
        return action;
    }

    private static String countryCode(String text) throws BadValueException {
        if (!text.matches("\\+?[1-9][0-9]{0,2}")) {
            throw new BadValueException(quote(text) + " is not a country code");
        }
        return text.replace("+", "");
    }

    private String hlr(String name) throws BadValueException {
        if (name.equalsIgnoreCase(NO_HLR)) {
            return NO_HLR;
        }
        Hlr found = terms.plan().hlr(name);
        if (found == null) {
            List<String> all = terms.plan().hlrNames();
            throw new BadValueException("unknown HLR " + quote(name) + "; the configuration has "
                    + (all.isEmpty() ? "none" : String.join(", ", all)));
        }
        return found.name();
    }
}
