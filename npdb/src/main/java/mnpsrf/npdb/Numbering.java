package mnpsrf.npdb;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A country's numbers and networks, as far as is needed to read them the way people write them. Immutable. */
public final class Numbering {
    /** Ranges are prefixes of international numbers, and the longest wins. */
    public record Network(
            String name, String routingNumber, String mcc, String mnc, List<String> partyIds, List<String> ranges) {}

    /** A number in international form, packed as {@link Msisdn} describes, and the network whose range it is in. */
    public record Subscriber(long msisdn, Network rangeHolder) {}

    private static final String INTERNATIONAL_PREFIX = "00";
    private static final Pattern EXPONENT = Pattern.compile("\\d[.,]?\\d{0,20}[eE]\\+?\\d{1,3}");

    private final String countryCode;
    private final String trunkPrefix;
    private final List<Integer> lengths;
    private final List<Network> networks;
    private final List<String> hlrNames;
    private final Map<String, Network> byName = new HashMap<>();
    private final Long2ObjectHashMap<Network> byRange = new Long2ObjectHashMap<>();
    private final int longestRange;

    /** The trunk prefix may be empty. Lengths are of international numbers; none means any. */
    public Numbering(
            String countryCode,
            String trunkPrefix,
            List<Integer> lengths,
            List<Network> networks,
            List<String> hlrNames) {
        this.countryCode = countryCode;
        this.trunkPrefix = trunkPrefix;
        this.lengths = List.copyOf(lengths);
        this.networks = List.copyOf(networks);
        this.hlrNames = List.copyOf(hlrNames);
        int longest = 0;
        for (Network network : networks) {
            byName.put(network.name(), network);
            for (String range : network.ranges()) {
                byRange.put(Msisdn.parse(range), network);
                longest = Math.max(longest, range.length());
            }
        }
        longestRange = longest;
    }

    public String countryCode() {
        return countryCode;
    }

    public List<Integer> lengths() {
        return lengths;
    }

    public List<Network> networks() {
        return networks;
    }

    /** The network whose range a packed number is in. */
    public @Nullable Network rangeHolder(long msisdn) {
        Subscriber found = inRange(Msisdn.toString(msisdn));
        return found == null ? null : found.rangeHolder();
    }

    public List<String> hlrNames() {
        return hlrNames;
    }

    /** Finds a network by its name, in any letter case. */
    public Network network(String name) throws BadValueException {
        Network found = byName.get(name);
        if (found != null) {
            return found;
        }
        for (Network network : networks) {
            if (network.name().equalsIgnoreCase(name)) {
                if (found != null) {
                    throw new BadValueException(
                            Problems.quote(name) + " may be " + found.name() + " or " + network.name());
                }
                found = network;
            }
        }
        if (found == null) {
            throw new BadValueException("unknown network " + Problems.quote(name) + "; the networks are "
                    + networks.stream().map(Network::name).collect(Collectors.joining(", ")));
        }
        return found;
    }

    /** Reads an international number, bare or after + or 00, or a national one. It must be in a known range. */
    public Subscriber subscriber(String text) throws BadValueException {
        String digits = withoutPunctuation(text);
        boolean plus = digits.startsWith("+");
        if (plus) {
            digits = digits.substring(1);
        }
        requireDigits(digits, text);
        String international = !plus && digits.startsWith(INTERNATIONAL_PREFIX)
                ? digits.substring(INTERNATIONAL_PREFIX.length())
                : digits;
        boolean mayBeNational = !plus && digits.startsWith(trunkPrefix);
        String national = mayBeNational ? countryCode + digits.substring(trunkPrefix.length()) : "";

        Subscriber asInternational = inRange(international);
        Subscriber asNational = inRange(national);
        if (fits(asInternational) && fits(asNational)) {
            throw new BadValueException(Problems.quote(text) + " may be +" + international + " or +" + national
                    + "; write it with +, or set numbering.lengths");
        }
        Subscriber found = fits(asNational) || asInternational == null ? asNational : asInternational;
        if (found == null) {
            throw new BadValueException(Problems.quote(text)
                    + (international.length() > Msisdn.MAX_DIGITS
                            ? " has more than 15 digits"
                            : " is in no known range"));
        }
        if (!fits(found)) {
            throw new BadValueException(Problems.quote(text) + " has " + Msisdn.length(found.msisdn())
                    + " digits in international form, but numbering.lengths is " + lengths);
        }
        return found;
    }

    private boolean fits(@Nullable Subscriber subscriber) {
        return subscriber != null && (lengths.isEmpty() || lengths.contains(Msisdn.length(subscriber.msisdn())));
    }

    private @Nullable Subscriber inRange(String digits) {
        long msisdn = Msisdn.parse(digits);
        for (int length = Math.min(longestRange, Msisdn.length(msisdn)); length > 0; length--) {
            Network holder = byRange.get(Msisdn.prefix(msisdn, length));
            if (holder != null) {
                return new Subscriber(msisdn, holder);
            }
        }
        return null;
    }

    /** Dots stay, and so are refused: without its dot, a spreadsheet's 61401000001.0 would be another number. */
    private static String withoutPunctuation(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '-' && c != '(' && c != ')' && !Character.isSpaceChar(c)) {
                kept.append(c);
            }
        }
        return kept.length() == text.length() ? text : kept.toString();
    }

    private static void requireDigits(String digits, String text) throws BadValueException {
        boolean decimal = !digits.isEmpty();
        for (int i = 0; i < digits.length(); i++) {
            decimal &= digits.charAt(i) >= '0' && digits.charAt(i) <= '9';
        }
        if (!decimal) {
            throw new BadValueException(Problems.quote(text)
                    + (EXPONENT.matcher(text).matches()
                            ? " was rounded by a spreadsheet; save the column as text"
                            : " is not a number"));
        }
    }
}
