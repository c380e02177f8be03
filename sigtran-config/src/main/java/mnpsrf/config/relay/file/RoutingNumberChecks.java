package mnpsrf.config.relay.file;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mnpsrf.config.Place;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.NumberForm;
import mnpsrf.config.relay.NumberForm.Part;
import mnpsrf.config.relay.file.UncheckedConfig.Country;
import org.jspecify.annotations.Nullable;

/** A routing number is one network's within its country, can be recognised in a called address, and fits a roaming number. */
final class RoutingNumberChecks {
    /** An ISDN-AddressString has nine octets, and the first holds no digits. */
    private static final int MAX_ROAMING_DIGITS = 16;

    /** A routing number that has been checked, by the digits that its addresses start with. */
    private record Start(String description, boolean whole) {}

    private final UncheckedConfig draft;
    private final NavigableMap<String, String> ranges = new TreeMap<>();
    /** Ranges, titles and title rules, each with the words that name it. */
    private final NavigableMap<String, String> addresses = new TreeMap<>();
    /** By country code: the addresses of two countries are told apart by it, or by who sent them. */
    private final Map<String, NavigableMap<String, Start>> starts = new HashMap<>();

    private RoutingNumberChecks(UncheckedConfig draft) {
        this.draft = draft;
        for (Country country : draft.countries()) {
            for (Block<NetworkConfig> network : draft.networksIn(country)) {
                List<String> held = network.value().ranges();
                for (int i = 0; i < held.size(); i++) {
                    if (held.get(i).startsWith(country.code())) {
                        ranges.put(held.get(i), describe("the range", held.get(i), network.at("ranges", i)));
                    }
                }
            }
        }
        addresses.putAll(ranges);
        addAddress(draft.node(), "global-title", draft.node().value().globalTitle(), "our global title");
        draft.hlrs().forEach(hlr -> addAddress(hlr, "global-title", hlr.value().globalTitle(), "the HLR title"));
        draft.smsRouter()
                .ifPresent(router ->
                        addAddress(router, "global-title", router.value().globalTitle(), "the SMS router's title"));
        draft.rules().forEach(rule -> addAddress(rule, "prefix", rule.value().prefix(), "the title rule"));
    }

    static void check(UncheckedConfig draft) {
        draft.countries().forEach(new RoutingNumberChecks(draft)::checkCountry);
    }

    private void checkCountry(Country country) {
        List<Block<NetworkConfig>> networks = draft.networksIn(country);
        Map<String, NetworkConfig> byName =
                networks.stream().map(Block::value).collect(Collectors.toMap(NetworkConfig::name, network -> network));
        List<NumberForm> allForms = formsOf(country, networks);
        Claims claims = new Claims("routing number", "Give each network its own");
        for (Block<NetworkConfig> block : networks) {
            NetworkConfig network = block.value();
            NetworkConfig host = byName.get(network.host());
            if (!block.valid("routing-number", "country")
                    || (host == null && block.section().has("host"))) {
                continue;
            }
            Place place = block.at("routing-number");
            for (String number : network.routingNumbers()) {
                boolean shared = host != null
                        && (host.isOurs() == network.isOurs()
                                || !block.section().has("routing-number"))
                        && host.routingNumbers().contains(number);
                if (!shared
                        && claims.claim(number, "network " + network.name(), place)
                        && draft.hasSs7()
                        && country.numbering().valid("country-code")) {
                    // Any network may write to us as it wants to be written to.
                    checkCalledAddress(
                            country, number, network.isOurs() ? allForms : formsOf(country, List.of(block)), place);
                    checkRoamingNumber(country, number, place);
                }
            }
        }
    }

    private void addAddress(Block<?> block, String key, String digits, String noun) {
        if (block.valid(key)) {
            addresses.put(digits, describe(noun, digits, block.at(key)));
        }
    }

    private static String describe(String noun, String digits, Place place) {
        return noun + " " + digits + " (line " + place.line() + ")";
    }

    private static List<NumberForm> formsOf(Country country, List<Block<NetworkConfig>> networks) {
        return networks.stream()
                .filter(each -> each.valid("called-address", "nature-of-address")
                        && country.routing().valid("called-address", "nature-of-address"))
                .map(each -> each.value().calledAddress())
                .filter(form -> form.parts().contains(Part.RN))
                .distinct()
                .toList();
    }

    private void checkCalledAddress(Country country, String number, List<NumberForm> forms, Place place) {
        NavigableMap<String, Start> earlier = starts.computeIfAbsent(country.code(), code -> new TreeMap<>());
        for (NumberForm form : forms) {
            String start = form.start(country.code(), number);
            String address = addressThatOverlaps(start, form.parts().get(0) == Part.CC ? "" : country.code());
            String rival = address != null
                    ? address
                    : startThatOverlaps(start, form.parts().size() == 1, earlier);
            if (rival != null) {
                place.error(
                        "routing number " + number + " makes called addresses that start " + start
                                + ", which collides with " + rival,
                        "Change one of the two, or " + country.config().key("routing.called-address"));
                break;
            }
        }
        forms.forEach(form -> earlier.merge(
                form.start(country.code(), number),
                new Start(
                        describe("routing number", number, place), form.parts().size() == 1),
                (first, second) -> first.whole() ? second : first));
    }

    /** A routing number that is the whole address ends where the address does. */
    private static @Nullable String startThatOverlaps(
            String start, boolean whole, NavigableMap<String, Start> earlier) {
        for (int length = start.length(); length > 0; length--) {
            Start shorter = earlier.get(start.substring(0, length));
            if (shorter != null && (!shorter.whole() || length == start.length())) {
                return shorter.description();
            }
        }
        Map.Entry<String, Start> longer = earlier.ceilingEntry(start);
        return !whole && longer != null && longer.getKey().startsWith(start)
                ? longer.getValue().description()
                : null;
    }

    /**
     * A shorter title rule, such as "", is no rival: the longest prefix wins. A shorter range holds subscribers.
     *
     * @param within what a rival range starts with. A form with no country code in front is used within its country alone.
     */
    private @Nullable String addressThatOverlaps(String start, String within) {
        Map.Entry<String, String> longer = addresses.ceilingEntry(start);
        if (longer != null
                && longer.getKey().startsWith(start)
                && (longer.getKey().startsWith(within) || !ranges.containsKey(longer.getKey()))) {
            return longer.getValue();
        }
        boolean couldBeDialled = start.chars().allMatch(Character::isDigit) && start.startsWith(within);
        for (int length = start.length(); couldBeDialled && length > 0; length--) {
            String range = ranges.get(start.substring(0, length));
            if (range != null) {
                return range;
            }
        }
        return null;
    }

    private void checkRoamingNumber(Country country, String routingNumber, Place place) {
        List<Integer> lengths = country.lengths();
        if (!country.nplr().valid("roaming-number")
                || !country.numbering().valid("lengths")
                || (lengths.isEmpty()
                        && !(country.equals(draft.home()) && draft.node().valid("global-title")))) {
            return;
        }
        int numberLength =
                lengths.isEmpty() ? draft.node().value().globalTitle().length() : Collections.max(lengths);
        List<Part> parts = country.nplr().value().roamingNumber().parts();
        boolean national = parts.equals(List.of(Part.RN, Part.NSN));
        int digits = routingNumber.length()
                + numberLength
                - (national ? country.code().length() : 0);
        if (digits <= MAX_ROAMING_DIGITS) {
            return;
        }
        String what = "routing number " + routingNumber + " and a number of " + numberLength + " digits ("
                + (lengths.isEmpty()
                        ? "as long as node.global-title, since numbering.lengths is not set"
                        : "the longest of " + country.config().key("numbering.lengths"))
                + ") make a roaming number of " + digits + ", and MAP carries " + MAX_ROAMING_DIGITS;
        if (parts.size() == 1) {
            place.warn(
                    "in MAP 1 and 2, which have no separate addressing, " + what,
                    "Shorten the routing number, unless every GMSC uses MAP 3");
        } else {
            place.error(
                    what,
                    "Shorten the routing number, or use a shorter form in "
                            + country.config().key("nplr.roaming-number"));
        }
    }
}
