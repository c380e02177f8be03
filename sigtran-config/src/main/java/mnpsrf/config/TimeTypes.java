package mnpsrf.config;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;

/** The kinds of value about time: how long something takes, and how another system writes its times. */
public final class TimeTypes {
    public static final ValueType<ZoneId> ZONE = ValueType.parsed("Australia/Sydney", "a time zone", ZoneId::of);

    private TimeTypes() {}

    /** A pattern of {@link DateTimeFormatter} that gives at least a date. */
    public static ValueType<String> format(String example) {
        return ValueType.parsed(example, "a time format", TimeTypes::requireReadable);
    }

    /** A format must bring a time back, which YYYY for yyyy, mm for MM or hh for HH does not. */
    private static String requireReadable(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        LocalDateTime sample = LocalDateTime.of(2031, 11, 25, 17, 0);
        TemporalAccessor back = format.parse(format.format(sample.atZone(ZoneOffset.UTC)));
        if (!LocalDate.from(back).equals(sample.toLocalDate())) {
            throw new DateTimeException(pattern);
        }
        String letters = pattern.replaceAll("'[^']*'", "");
        if ((back.isSupported(ChronoField.HOUR_OF_AMPM) && !back.isSupported(ChronoField.HOUR_OF_DAY))
                || letters.matches(".*H+\\W?M.*")) {
            throw new DateTimeException(pattern);
        }
        return pattern;
    }

    /** A duration within two bounds, which the words give, as in "1s to 24h". */
    public static ValueType<Duration> span(Duration shortest, Duration longest, String inWords) {
        return new ValueType<>("2s", ValueType.DURATION.parser())
                .where(
                        time -> time.compareTo(shortest) >= 0 && time.compareTo(longest) <= 0,
                        "is out of range",
                        "Write a time from " + inWords);
    }
}
