package mnpsrf.portability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mnpsrf.config.relay.HlrConfig;
import mnpsrf.config.relay.NetworkConfig;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.change.Home;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.NetworkName;
import mnpsrf.npdb.model.Problems;
import mnpsrf.npdb.model.RangeTable;
import org.jspecify.annotations.Nullable;

/** Who holds which ranges in which countries, which networks are ours, and which HLR serves which of our numbers. Immutable. */
public final class NumberPlan {
    private final List<Country> countries;
    private final List<Network> networks;
    private final List<Network> own;
    private final Map<String, Network> networksByName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<Country, List<Network>> networksByCountry;
    private final RangeTable<Holding> holdings;
    private final RangeTable<Network> holders;
    private final List<HlrConfig> hlrConfigs;
    private final HlrPlan hlrs;
    private final NotPortable notPortable;
    private final LookupRules lookupRules;

    /** By a country's index: the most digits that a number has there, or in a country that shares its code. */
    private final int[] longest;

    /** With the ranges that the configuration itself lists, and none from its range files. */
    public static NumberPlan of(RelayConfig config) {
        Map<String, Country> countries = new LinkedHashMap<>();
        config.countries().forEach(each -> countries.put(each.name(), new Country(countries.size(), each)));
        List<Network> networks = new ArrayList<>();
        Map<String, Holding> ranges = new HashMap<>();

        for (NetworkConfig each : config.networks()) {
            Country country = Objects.requireNonNull(countries.get(each.country()));
            Network network = new Network(networks.size(), each, country);
            networks.add(network);
            each.ranges().forEach(range -> ranges.put(range, new Holding(network, "")));
        }
        List<String> first = config.node().networks();
        List<Network> own = networks.stream()
                .filter(Network::isOurs)
                .sorted(Comparator.comparingInt(
                        network -> first.contains(network.name()) ? first.indexOf(network.name()) : first.size()))
                .toList();
        return new NumberPlan(
                List.copyOf(countries.values()), List.copyOf(networks), own, config.hlrs(), RangeTable.of(ranges));
    }

    /** The same networks with other ranges in place of these. */
    public NumberPlan withRanges(RangeTable<Holding> all) {
        return new NumberPlan(countries, networks, own, hlrConfigs, all);
    }

    private NumberPlan(
            List<Country> countries,
            List<Network> networks,
            List<Network> own,
            List<HlrConfig> hlrConfigs,
            RangeTable<Holding> holdings) {
        this.countries = countries;
        this.networks = networks;
        this.own = own;
        this.hlrConfigs = hlrConfigs;
        this.holdings = holdings;
        holders = holdings.map(Holding::holder);
        networksByCountry = networks.stream().collect(Collectors.groupingBy(Network::country));
        networks.forEach(network -> networksByName.put(network.name(), network));
        hlrs = new HlrPlan(hlrConfigs, networks, holdings);
        notPortable = new NotPortable(countries.stream()
                .flatMap(country -> country.config().numbering().notPortable().stream())
                .toList());
        lookupRules = new LookupRules(countries);
        longest = countries.stream()
                .mapToInt(country -> countries.stream()
                        .filter(other -> other.code().startsWith(country.code())
                                || country.code().startsWith(other.code()))
                        .mapToInt(other ->
                                other.lengths().isEmpty() ? Msisdn.MAX_DIGITS : Collections.max(other.lengths()))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** The home country is the first. */
    public List<Country> countries() {
        return countries;
    }

    public Country homeCountry() {
        return countries.get(0);
    }

    /** Finds a country by its name, or by its code if no other has that. Null stands for the home country. */
    public Country requireCountry(@Nullable String name) throws BadValueException {
        if (name == null) {
            return homeCountry();
        }
        List<Country> found = countries.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            found = countries.stream()
                    .filter(each -> name.equals(each.code()) || name.equals("+" + each.code()))
                    .toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        throw new BadValueException(
                found.isEmpty()
                        ? "unknown country " + Problems.quote(name) + "; the countries are "
                                + Problems.some(
                                        countries.stream().map(Country::name).toList())
                        : "several countries have the code " + name + "; name one of "
                                + Problems.some(
                                        found.stream().map(Country::name).toList()));
    }

    /** It takes a number with no country code for one of the home country. */
    public NumberReader reader() {
        return reader(homeCountry());
    }

    public NumberReader reader(Country country) {
        return new NumberReader(this, country);
    }

    /** Our networks. The first is the one meant where one must be, and a hub has none. */
    public List<Network> own() {
        return own;
    }

    public List<Network> networks() {
        return networks;
    }

    public List<Network> networks(Country country) {
        return networksByCountry.getOrDefault(country, List.of());
    }

    public RangeTable<Holding> ranges() {
        return holdings;
    }

    public List<String> hlrNames() {
        return hlrs.all().stream().map(Hlr::name).toList();
    }

    /** Finds a network by its name, in any letter case. */
    public @Nullable Network network(String name) {
        return networksByName.get(name);
    }

    public Network requireNetwork(String name) throws BadValueException {
        Network found = network(name);
        if (found == null) {
            throw new BadValueException("unknown network " + Problems.quote(name) + "; the networks are "
                    + Problems.some(networks.stream().map(Network::name).toList()));
        }
        return found;
    }

    /** Whether the configuration has the network that a record names, and any routing number that it names too. */
    public boolean isConfigured(String inRecord) {
        Network network = network(NetworkName.network(inRecord));
        String routingNumber = NetworkName.routingNumber(inRecord);
        return network != null
                && (routingNumber == null || network.routingNumbers().contains(routingNumber));
    }

    /** A relay that has networks of its own but no HLR, and so no links, takes any name: its records may be those of an SS7 relay. */
    public @Nullable Hlr hlr(String name) {
        return hlrs.named(name);
    }

    public Hlr requireHlr(String name) throws BadValueException {
        Hlr hlr = hlr(name);
        if (hlr == null) {
            throw new BadValueException("unknown HLR " + Problems.quote(name)
                    + (hlrConfigs.isEmpty() ? "; this relay has none" : "; the HLRs are " + Problems.some(hlrNames())));
        }
        return hlr;
    }

    /** An HLR that may hold a network's subscriber. */
    public Hlr requireHlr(String name, Network serving) throws BadValueException {
        if (!serving.isOurs() && !own.isEmpty()) {
            throw new BadValueException("only a number that " + (own.size() == 1 ? own.get(0) : "one of our networks")
                    + " serves can have an HLR");
        }
        Hlr hlr = requireHlr(name);
        if (!hlr.serves(serving)) {
            throw new BadValueException("the HLR " + hlr.name() + " serves "
                    + Problems.some(hlr.networks().stream().map(Network::name).toList()) + ", not " + serving);
        }
        return hlr;
    }

    /** The network that an assignment to an HLR is stored under: the range holder if the HLR serves it, else the first in its country that it does. */
    public Network assignee(Hlr hlr, Network holder) throws BadValueException {
        if (hlr.serves(holder)) {
            return holder;
        }
        return own.stream()
                .filter(each -> hlr.serves(each) && each.country().equals(holder.country()))
                .findFirst()
                .orElseThrow(() ->
                        new BadValueException("the HLR " + hlr.name() + " serves no network in " + holder.country()));
    }

    /** The network whose range a packed number is in. */
    public @Nullable Network rangeHolder(long msisdn) {
        return holders.find(msisdn);
    }

    /** As {@link RangeTable#prefetch}, for the range holders. */
    public long prefetch(long[] numbers, int count, long[] scratch) {
        return holders.prefetch(numbers, count, scratch, Network::index);
    }

    /** A number after numbering.lookup-as, which is the one whose range counts. */
    public long ownerOf(long dialled) {
        return lookupRules.apply(dialled);
    }

    /** The subscriber's number that a dialled one is looked up as. */
    public long lookedUpAs(long dialled) {
        long owner = ownerOf(dialled);
        Network holder = rangeHolder(owner);
        return holder == null ? owner : holder.country().withoutExtraDigits(owner);
    }

    /** Whether a dialled number is looked up as one that is in a range, and has a length of its country. */
    public boolean isSubscriber(long dialled) {
        long owner = ownerOf(dialled);
        Network holder = owner == Msisdn.NONE ? null : rangeHolder(owner);
        return holder != null
                && holder.country().allowsLength(Msisdn.length(holder.country().withoutExtraDigits(owner)));
    }

    /** Whether some longer number that we would answer for starts with these packed digits. In doubt it says yes. */
    public boolean startsANumber(long digits) {
        Network holder = holders.findTouching(digits);
        return (holder != null
                        && (Msisdn.length(digits) < holder.country().code().length()
                                || Msisdn.length(digits)
                                        < longest[holder.country().index()]))
                || lookupRules.startsANumber(digits);
    }

    /** GSM 03.66, A.1.2. */
    public boolean isPortable(long msisdn) {
        return !notPortable.contains(msisdn);
    }

    Hlr hlrByRange(long msisdn, Network serving) {
        return hlrs.byRange(msisdn, serving);
    }

    /** What the store has to know of the plan. */
    public Home home() {
        return new Home(
                own.stream().map(Network::name).toList(),
                holders.map(holder -> holder.isOurs() ? holder.name() : Home.FOREIGN),
                new StorePlan(this));
    }

    /** Refuses to give a network numbers of another country, or numbers that must stay with their range holder. */
    public void requirePortable(Network network, long first, long last) throws BadValueException {
        if (countries.size() > 1) {
            for (Network holder : rangeHolders(first, last)) {
                if (!holder.country().equals(network.country())) {
                    throw new BadValueException(
                            Msisdn.toString(first) + (first == last ? "" : "-" + Msisdn.toString(last))
                                    + " cannot be ported to " + network + ", which is in " + network.country()
                                    + ": a number of " + holder.country() + " ports only within it");
                }
            }
        }
        for (NotPortable.Part part : notPortable.within(first, last)) {
            if (!isRangeHolder(network, part.first(), part.last())) {
                throw new BadValueException(Msisdn.toString(part.first()) + " cannot be ported to " + network
                        + ": it is in " + part.range() + ", which numbering.not-portable keeps with its range holder");
            }
        }
    }

    /** Whether a network holds every number from first to last. */
    public boolean isRangeHolder(Network network, long first, long last) {
        for (long at = first; network.equals(rangeHolder(at)); ) {
            long end = first == last ? last : holders.endOfStretch(at);
            if (Long.compareUnsigned(end, last) >= 0) {
                return true;
            }
            at = Msisdn.next(end);
        }
        return false;
    }

    /** The networks that hold the numbers from first to last, which are of one length. All must have a holder. */
    public Set<Network> rangeHolders(long first, long last) throws BadValueException {
        Set<Network> found = new LinkedHashSet<>();
        for (long at = first; ; ) {
            Network holder = rangeHolder(at);
            if (holder == null) {
                throw new BadValueException(
                        "the block includes " + Msisdn.toString(at) + ", which is in no known range");
            }
            found.add(holder);
            long end = first == last ? last : holders.endOfStretch(at);
            if (Long.compareUnsigned(end, last) >= 0) {
                return found;
            }
            at = Msisdn.next(end);
        }
    }

    /**
     * Whether numbers need a record for a network to serve them. In its own ranges they do only under a routing number
     * that the ranges do not give them.
     *
     * @param inRecord as {@link Network#inRecord} gives it
     */
    public boolean needsRecord(Network network, String inRecord, long first, long last) {
        String named = NetworkName.routingNumber(inRecord);
        return !isRangeHolder(network, first, last)
                || (named != null
                        && (first != last
                                || !named.equals(
                                        network.routingNumbers().get(network.routingNumberFor(first, ranges())))));
    }
}
