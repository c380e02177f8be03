package mnpsrf.portability;

import java.util.List;
import java.util.Objects;
import mnpsrf.config.relay.RelayConfig;
import mnpsrf.npdb.model.BadValueException;
import mnpsrf.npdb.model.Msisdn;
import mnpsrf.npdb.model.Problems;
import org.jspecify.annotations.Nullable;

/** The one reading of a number as people write it, for every command, route and file. Immutable. */
public final class NumberReader {
    /** In place of a packed number, for digits that are one number if national and another if international. */
    public static final long AMBIGUOUS = -1;

    private static final String USUAL_PREFIX = "00";

    private static final int MIN_DIGITS = 5;
    private static final String BOTH_PREFIXES = " has both the country code and the trunk prefix; leave one out";

    /** With more digits and no trunk prefix, a number may as well be foreign. */
    private static final int SURELY_NATIONAL = 9;

    private final String countryCode;
    private final String trunkPrefix;
    private final String internationalPrefix;
    private final long dialledOut;
    private final long country;
    private final long trunk;
    private final NumberPlan plan;
    private final Country assumed;
    private final List<Integer> lengths;

    /** A number with no country code is taken for one of the given country. */
    NumberReader(NumberPlan plan, Country assumed) {
        this.plan = plan;
        this.assumed = assumed;
        RelayConfig.Numbering numbering = assumed.config().numbering();
        countryCode = numbering.countryCode();
        trunkPrefix = numbering.trunkPrefix();
        internationalPrefix = numbering.internationalPrefix();
        lengths = numbering.lengths();
        dialledOut = Msisdn.parse(internationalPrefix);
        country = Msisdn.parse(countryCode);
        trunk = Msisdn.parse(trunkPrefix);
    }

    /** Reads an international number, bare or after +, 00 or the international prefix, or a national one. It must be one that can have a record. */
    public Subscriber subscriber(String text) throws BadValueException {
        try {
            Subscriber found = read(text);
            if (plan.ownerOf(found.msisdn()) == found.msisdn()) {
                return found;
            }
        } catch (BadValueException e) {
            if (!Msisdn.isValid(packed(text))) {
                throw e;
            }
        }
        throw new BadValueException(Problems.quote(text) + " has no record of its own: it is looked up as "
                + Msisdn.toString(plan.lookedUpAs(dialled(text).msisdn())));
    }

    /** Likewise for a lookup, which also takes what numbering.lookup-as or numbering.extra-digits make a subscriber's. */
    public Subscriber dialled(String text) throws BadValueException {
        try {
            return read(text);
        } catch (BadValueException e) {
            long alias = packed(text);
            if (!Msisdn.isValid(alias)) {
                throw e;
            }
            return new Subscriber(alias, Objects.requireNonNull(rangeHolder(plan.lookedUpAs(alias))));
        }
    }

    /** The same for decimal digits alone, without allocating. It gives {@link Msisdn#NONE} or {@link #AMBIGUOUS} for no number. */
    public long dialled(CharSequence digits, boolean afterPlus) {
        long international = afterPlus ? Msisdn.parse(digits) : asInternational(digits);
        long national = afterPlus ? Msisdn.NONE : Msisdn.parse(digits);
        long plain =
                oneOf(international, fits(international), national(national, false), fits(national(national, false)));
        if (Msisdn.isValid(plain)) {
            return plain;
        }
        national = national(national, true);
        long alias =
                oneOf(international, fits(plan.lookedUpAs(international)), national, fits(plan.lookedUpAs(national)));
        // Of two readings, a rule of lookup-as may choose one. Extra digits may not.
        boolean chosen = Msisdn.isValid(alias) && plan.ownerOf(alias) != alias;
        return plain == AMBIGUOUS && !chosen ? AMBIGUOUS : alias;
    }

    private static long oneOf(long first, boolean firstFits, long second, boolean secondFits) {
        if (firstFits) {
            return secondFits ? AMBIGUOUS : first;
        }
        return secondFits ? second : Msisdn.NONE;
    }

    private long packed(String text) throws BadValueException {
        String written = NumberText.digits(text);
        return dialled(written.replace("+", ""), written.startsWith("+"));
    }

    /** Without the international prefix, or 00. */
    private long asInternational(CharSequence digits) {
        if (isDialledOut(digits)) {
            return Msisdn.parse(digits, internationalPrefix.length());
        }
        return Msisdn.parse(digits, startsWith(digits, USUAL_PREFIX) ? USUAL_PREFIX.length() : 0);
    }

    /** The international form of decimal digits that start with an international or the trunk prefix, or else {@link Msisdn#NONE}. */
    public long ifPrefixed(CharSequence digits) {
        if (isDialledOut(digits) || startsWith(digits, USUAL_PREFIX)) {
            return asInternational(digits);
        }
        return !trunkPrefix.isEmpty() && startsWith(digits, trunkPrefix)
                ? national(Msisdn.parse(digits), false)
                : Msisdn.NONE;
    }

    public static boolean startsWith(CharSequence digits, String prefix) {
        boolean same = digits.length() >= prefix.length();
        for (int i = 0; same && i < prefix.length(); i++) {
            same = digits.charAt(i) == prefix.charAt(i);
        }
        return same;
    }

    private boolean isAmbiguous(String written) {
        long digits = Msisdn.parse(written);
        return fits(digits) && fits(national(digits, false));
    }

    private Subscriber read(String text) throws BadValueException {
        String written = NumberText.digits(text);
        boolean plus = written.startsWith("+");
        String prefix = isDialledOut(written) ? internationalPrefix : USUAL_PREFIX;
        boolean prefixed = written.startsWith(prefix);
        String digits = plus ? written.substring(1) : written;
        String international = prefixed ? digits.substring(prefix.length()) : digits;
        long asInternational = Msisdn.parse(international);
        long asNational = plus ? Msisdn.NONE : national(Msisdn.parse(digits), false);
        boolean fitsNational = fits(asNational);
        if (fits(asInternational) && fitsNational) {
            throw new BadValueException(Problems.quote(text) + " may be +" + international + " or +"
                    + Msisdn.toString(asNational) + "; write it with +, or set numbering.lengths");
        }
        long found = fitsNational || rangeHolder(asInternational) == null ? asNational : asInternational;
        Network holder = rangeHolder(found);
        if (holder == null) {
            throw new BadValueException(Problems.quote(text) + outsideRanges(international, plus || prefixed));
        }
        if (!fits(found)) {
            throw new BadValueException(
                    Problems.quote(text) + " has " + Msisdn.length(found) + " digits in international form, but "
                            + holder.country().config().key("numbering.lengths") + " is "
                            + holder.country().lengths());
        }
        return new Subscriber(found, holder);
    }

    private boolean isDialledOut(CharSequence digits) {
        return !internationalPrefix.isEmpty()
                && startsWith(digits, internationalPrefix)
                && rangeHolder(Msisdn.parse(digits, internationalPrefix.length())) != null;
    }

    /**
     * The international digits of a number for a test call. One that is no subscriber's is read too, if it is clear
     * whether it is national or international.
     */
    public String anyNumber(String text) throws BadValueException {
        String written = NumberText.digits(text);
        if (isSubscriber(text) || isAmbiguous(written)) {
            return Msisdn.toString(dialled(text).msisdn());
        }
        boolean elsewhere = !written.startsWith(countryCode)
                && !trunkPrefix.isEmpty()
                && asDialled(written) == null
                && rangeHolder(Msisdn.parse(written)) != null;
        String number = written.startsWith(countryCode) || elsewhere ? written : asDialled(written);
        if (number == null && !trunkPrefix.isEmpty()) {
            throw new BadValueException(
                    Problems.quote(text) + " could be national or international; write it with + and its country code");
        }
        number = number == null ? countryCode + written : number;
        if (number.length() < MIN_DIGITS || number.length() > Msisdn.MAX_DIGITS) {
            throw new BadValueException(Problems.quote(text) + " has " + number.length()
                    + " digits with its country code; a number has 5 to 15");
        }
        if (hasBothPrefixes(number)) {
            throw new BadValueException(Problems.quote(text) + BOTH_PREFIXES);
        }
        return number;
    }

    /** A whole number or its first digits, packed. First digits with no prefix are taken as international. */
    public long firstDigits(String text) throws BadValueException {
        if (!lengths.isEmpty() && isSubscriber(text)) {
            return dialled(text).msisdn();
        }
        String written = NumberText.digits(text);
        long digits = Msisdn.parse(Objects.requireNonNullElse(asDialled(written), written));
        if (digits == Msisdn.NONE) {
            throw new BadValueException(Problems.quote(text) + " is not the first 1 to 15 digits of a number");
        }
        return digits;
    }

    private boolean isSubscriber(String text) {
        try {
            dialled(text);
            return true;
        } catch (BadValueException e) {
            return false;
        }
    }

    /** The international digits of a number that starts with +, an international prefix or the trunk prefix. */
    private @Nullable String asDialled(String written) {
        for (String prefix : List.of("+", internationalPrefix, USUAL_PREFIX)) {
            if (!prefix.isEmpty() && written.startsWith(prefix)) {
                return written.substring(prefix.length());
            }
        }
        return !trunkPrefix.isEmpty() && written.startsWith(trunkPrefix)
                ? countryCode + written.substring(trunkPrefix.length())
                : null;
    }

    /**
     * What {@link #subscriber} makes of packed digits, without allocating. {@link Msisdn#NONE} means that it has to be
     * asked.
     */
    public long msisdn(long digits, boolean afterPlus) {
        int prefixLength = internationalPrefix.length();
        if (!afterPlus
                && prefixLength > 0
                && Msisdn.length(digits) > prefixLength
                && Msisdn.prefix(digits, prefixLength) == dialledOut) {
            return Msisdn.NONE;
        }
        long asNational = afterPlus ? Msisdn.NONE : national(digits, false);
        long found;
        if (fits(digits)) {
            found = fits(asNational) ? Msisdn.NONE : digits;
        } else {
            found = fits(asNational) && digits >>> (Long.SIZE - 8) != 0 ? asNational : Msisdn.NONE;
        }
        return plan.ownerOf(found) == found ? found : Msisdn.NONE;
    }

    private boolean hasBothPrefixes(String international) {
        return trunkPrefix.startsWith("0") && international.startsWith(countryCode + trunkPrefix);
    }

    private @Nullable Network rangeHolder(long msisdn) {
        return plan.rangeHolder(msisdn);
    }

    private String outsideRanges(String digits, boolean international) {
        if (digits.length() > Msisdn.MAX_DIGITS) {
            return " has more than 15 digits";
        }
        if (hasBothPrefixes(digits)) {
            return " is in no known range: it" + BOTH_PREFIXES;
        }
        return international || !lengths.isEmpty() || rangeHolder(Msisdn.parse(countryCode + digits)) == null
                ? " is in no known range"
                : " is in no known range, unless it is +" + countryCode + digits + "; if so, set numbering.lengths";
    }

    /** Digits taken as a national number, which may have lost its trunk prefix. */
    private long national(long digits, boolean asLookedUp) {
        int length = Msisdn.length(digits);
        int trunkLength = Msisdn.length(trunk);
        boolean hasTrunk = trunkLength == 0 || (length > trunkLength && Msisdn.prefix(digits, trunkLength) == trunk);
        int dropped = hasTrunk ? trunkLength : 0;
        int total = countryCode.length() + length - dropped;
        long number = length == 0 ? Msisdn.NONE : Msisdn.replaceStart(digits, dropped, country);
        boolean plausible = lengths.isEmpty()
                ? length <= SURELY_NATIONAL
                : assumed.allowsLength(total) || (asLookedUp && plan.ownerOf(number) != number);
        return hasTrunk || plausible ? number : Msisdn.NONE;
    }

    private boolean fits(long msisdn) {
        Network holder = rangeHolder(msisdn);
        return holder != null && holder.country().allowsLength(Msisdn.length(msisdn));
    }
}
