package mnpsrf.provisioning.ranges;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import mnpsrf.config.Problem;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NumberRange;
import mnpsrf.npdb.model.Problems;
import mnpsrf.portability.Country;
import mnpsrf.portability.Hlr;
import mnpsrf.portability.Holding;
import mnpsrf.portability.Network;
import mnpsrf.portability.NumberPlan;

/** The checks of relay.yaml that need the ranges from its range files. */
record PlanChecks(String file, RelayConfig config, NumberPlan plan, Findings findings) {
    void run() {
        checkHlrRanges();
        if (config.hasSs7()) {
            checkRoutingNumbers();
        }
        checkRegions();
        checkOtherRegions();
        checkLookupRules();
    }

    private void checkHlrRanges() {
        for (HlrConfig hlr : config.hlrs()) {
            for (String range : hlr.ranges()) {
                if (!hasNumbersOf(Objects.requireNonNull(plan.hlr(hlr.name())), range)) {
                    Network holder = plan.rangeHolder(Msisdn.parse(range));
                    findings.error(
                            file,
                            0,
                            "the range " + range + " of HLR " + hlr.name()
                                    + " is outside the ranges of the networks that it serves"
                                    + (holder == null ? "" : ": " + holder + " holds it"),
                            "Use one of their ranges or a part of one, or correct the HLR's networks");
                }
            }
        }
    }

    /** A regulator's list may give the numbers of one prefix in many small ranges. */
    private boolean hasNumbersOf(Hlr hlr, String prefix) {
        Network holder = plan.rangeHolder(Msisdn.parse(prefix));
        long last = Msisdn.parse(prefix + "9".repeat(Msisdn.MAX_DIGITS - prefix.length()));
        for (long at = Msisdn.parse(prefix + "0".repeat(Msisdn.MAX_DIGITS - prefix.length()));
                holder == null || !hlr.serves(holder); ) {
            holder = plan.rangeHolder(at);
            long end = plan.ranges().endOfStretch(at);
            if (Long.compareUnsigned(end, last) >= 0) {
                return holder != null && hlr.serves(holder);
            }
            at = Msisdn.next(end);
        }
        return true;
    }

    /** An address with a routing number must not be a subscriber's number too. */
    private void checkRoutingNumbers() {
        Map<Country, Set<NumberForm>> forms = plan.networks().stream()
                .collect(Collectors.groupingBy(
                        Network::country,
                        Collectors.mapping(network -> network.config().calledAddress(), Collectors.toSet())));
        for (Network network : plan.networks()) {
            Country country = network.country();
            if (country.config().numbering().rangeFiles().isEmpty()) {
                continue;
            }
            for (NumberForm form : network.isOurs()
                    ? forms.getOrDefault(country, Set.of())
                    : Set.of(network.config().calledAddress())) {
                for (String number :
                        form.parts().contains(NumberForm.Part.RN) ? network.routingNumbers() : List.<String>of()) {
                    String start = form.start(country.code(), number);
                    long digits = Msisdn.parse(start);
                    NumberRange range = digits == Msisdn.NONE || !start.startsWith(country.code())
                            ? null
                            : plan.ranges().touching(digits);
                    if (range != null) {
                        findings.error(
                                file,
                                0,
                                "routing number " + number + " of " + network + " makes called addresses that start "
                                        + start + ", which collides with the range " + range + " of a range file",
                                "Change the routing number or "
                                        + country.config().key("routing.called-address") + ", or leave that range out");
                    }
                }
            }
        }
    }

    /** A misspelt region would leave its numbers with the network's first routing number. */
    private void checkRegions() {
        Set<String> named = plan.ranges().values().stream().map(Holding::region).collect(Collectors.toSet());
        for (Network network : plan.networks()) {
            network.config().routingByRange().stream()
                    .flatMap(rule -> rule.regions().stream())
                    .filter(region -> !named.contains(Holding.regionKey(region)))
                    .forEach(region -> findings.warn(
                            file,
                            0,
                            "no range file has the region " + Problem.quote(region) + ", which routing-by-range of "
                                    + network + " names",
                            "Write it as the file does, and name the column region in the file's mapping"));
        }
    }

    /** The same holds for a region that the file spells in two ways. */
    private void checkOtherRegions() {
        Map<Network, Set<String>> held = plan.ranges().values().stream()
                .filter(holding -> !holding.region().isEmpty())
                .collect(Collectors.groupingBy(
                        Holding::holder, Collectors.mapping(Holding::region, Collectors.toSet())));
        for (Network network : plan.networks()) {
            Set<String> named = network.config().routingByRange().stream()
                    .flatMap(rule -> rule.regions().stream())
                    .map(Holding::regionKey)
                    .collect(Collectors.toSet());
            List<String> others = held.getOrDefault(network, Set.of()).stream()
                    .filter(region -> !named.contains(region))
                    .sorted()
                    .map(Problem::quote)
                    .toList();
            if (!named.isEmpty() && !others.isEmpty()) {
                findings.warn(
                        file,
                        0,
                        "routing-by-range of " + network + " does not name its regions " + Problems.some(others)
                                + ", so they get " + network.routingNumbers().get(0),
                        "Name each region, also those of that routing number");
            }
        }
    }

    private void checkLookupRules() {
        plan.countries().stream()
                .flatMap(country -> country.config().numbering().lookupAs().stream())
                .filter(rule -> plan.ranges().touching(Msisdn.parse(rule.as())) == null)
                .forEach(rule -> findings.warn(
                        file,
                        0,
                        "lookup-as " + rule.prefix() + " leads to " + rule.as() + ", which is in no range",
                        "Correct it, or add the range"));
    }
}
