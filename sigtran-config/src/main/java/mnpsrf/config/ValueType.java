package mnpsrf.config;

import java.net.InetSocketAddress;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A kind of value. It is read from the text as written, so YAML's guesses (octal, floats, "no") play no part.
 *
 * @param example good text, which messages show and which stands in for a bad value while reading goes on
 * @param parser throws {@link BadValueException} for bad text
 */
public record ValueType<T>(String example, Function<String, T> parser) {

    private static final Pattern DURATION_TEXT = Pattern.compile("([0-9]{1,9}) ?(ms|s|m|h|d)");
    private static final Pattern NUMBER_TEXT = Pattern.compile("[0-9]{1,18}");

    public static final ValueType<String> TEXT = new ValueType<>("text", text -> text);
    public static final ValueType<Boolean> BOOLEAN = new ValueType<>("true", ValueType::parseBoolean);
    public static final ValueType<Duration> DURATION = new ValueType<>("90s", ValueType::parseDuration);
    public static final ValueType<Integer> POINT_CODE = new ValueType<>("102", PointCodes::parse);
    public static final ValueType<InetSocketAddress> ADDRESS =
            new ValueType<>("127.0.0.1:2905", SocketAddresses::parse);
    public static final String NAME_PATTERN = "[A-Za-z0-9_.-]{1,32}";
    public static final ValueType<String> NAME =
            matching("alpha", NAME_PATTERN, "a name", "Use 1 to 32 letters, digits, '-', '_' and '.'");

    /** Text that matches a regular expression. The noun completes "is not". */
    public static ValueType<String> matching(String example, String regex, String noun, String fix) {
        return new ValueType<>(example, text -> text)
                .where(Pattern.compile(regex).asMatchPredicate(), "is not " + noun, fix);
    }

    /** Text that a parser of the JDK accepts. The noun completes "is not". */
    public static <T> ValueType<T> parsed(String example, String noun, Function<String, T> parser) {
        return new ValueType<>(example, text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException | DateTimeException e) {
                throw new BadValueException(text, "is not " + noun, "Write one like " + example);
            }
        });
    }

    /** A decimal number from min to max, neither of them negative. */
    public static ValueType<Long> number(long min, long max) {
        return new ValueType<>(Long.toString(min), text -> {
            long value = NUMBER_TEXT.matcher(text).matches() ? Long.parseLong(text) : -1;
            if (value < min || value > max) {
                throw new BadValueException(text, "is not allowed", "Write a whole number from " + min + " to " + max);
            }
            return value;
        });
    }

    public static ValueType<Integer> integer(int min, int max) {
        return number(min, max).map(Long::intValue);
    }

    /** A constant of an enum, written in any letter case with '-' for '_'. */
    public static <E extends Enum<E>> ValueType<E> oneOf(Class<E> type) {
        Map<String, E> words = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            words.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
        }
        return new ValueType<>(words.keySet().iterator().next(), text -> {
            E constant = words.get(text.toLowerCase(Locale.ROOT));
            if (constant == null) {
                throw new BadValueException(text, "is not known", "Use one of: " + String.join(", ", words.keySet()));
            }
            return constant;
        });
    }

    public T parse(String text) {
        return parser.apply(text);
    }

    public <R> ValueType<R> map(Function<T, R> mapper) {
        return new ValueType<>(example, parser.andThen(mapper));
    }

    /** Only the values that pass a test, which the example must. */
    public ValueType<T> where(Predicate<T> test, String complaint, String fix) {
        return new ValueType<>(example, text -> {
            T value = parse(text);
            if (!test.test(value)) {
                throw new BadValueException(text, complaint, fix);
            }
            return value;
        });
    }

    /** Also a word that stands for a value, such as "auto". */
    public ValueType<T> or(String word, T meaning) {
        return new ValueType<>(example, text -> {
            try {
                return text.equalsIgnoreCase(word) ? meaning : parse(text);
            } catch (BadValueException e) {
                throw new BadValueException(text, "is not allowed", e.fix() + ", or " + word);
            }
        });
    }

    private static boolean parseBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new BadValueException(text, "is neither true nor false", "Write one of the two");
        };
    }

    private static Duration parseDuration(String text) {
        Matcher parts = DURATION_TEXT.matcher(text);
        if (!parts.matches()) {
            throw new BadValueException(
                    text, "is not a duration", "Write a whole number and one of ms, s, m, h and d, such as 90s");
        }
        ChronoUnit unit = switch (parts.group(2)) {
            case "ms" -> ChronoUnit.MILLIS;
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }
}
