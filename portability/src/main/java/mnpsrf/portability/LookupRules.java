package mnpsrf.portability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.PrefixTable;
import mnpsrf.npdb.model.RangeTable;

/** The rules of numbering.lookup-as, by which a mailbox's or a service's number is looked up as its owner's. Immutable. */
final class LookupRules {
    private record Rule(int dropped, long start) {}

    /** By the length of a number. */
    private final List<PrefixTable<Rule>> rules = new ArrayList<>();

    private final boolean empty;

    /** For each rule's prefix, the length of the longest number that any rule takes. */
    private final RangeTable<Integer> longest;

    LookupRules(List<Country> countries) {
        List<RelayConfig.LookupAs> all = countries.stream()
                .flatMap(country -> country.config().numbering().lookupAs().stream())
                // Of two with one prefix, the one that states a length is put last, and counts.
                .sorted(Comparator.comparingInt(RelayConfig.LookupAs::length))
                .toList();
        empty = all.isEmpty();
        int most = all.stream()
                .mapToInt(each -> each.length() == 0 ? Msisdn.MAX_DIGITS : each.length())
                .max()
                .orElse(0);
        longest = RangeTable.of(
                all.stream().collect(Collectors.toMap(RelayConfig.LookupAs::prefix, each -> most, Math::max)));
        for (int length = 0; length <= Msisdn.MAX_DIGITS; length++) {
            PrefixTable<Rule> table = new PrefixTable<>();
            for (RelayConfig.LookupAs each : all) {
                if (each.length() == 0 || each.length() == length) {
                    table.putPrefix(each.prefix(), new Rule(each.prefix().length(), Msisdn.parse(each.as())));
                }
            }
            rules.add(table);
        }
    }

    long apply(long msisdn) {
        Rule rule = empty ? null : rules.get(Msisdn.length(msisdn)).find(msisdn);
        return rule == null ? msisdn : Msisdn.replaceStart(msisdn, rule.dropped, rule.start);
    }

    /** Whether a rule may take a longer number that starts with these digits. */
    boolean startsANumber(long digits) {
        Integer most = longest.findTouching(digits);
        return most != null && Msisdn.length(digits) < most;
    }
}
