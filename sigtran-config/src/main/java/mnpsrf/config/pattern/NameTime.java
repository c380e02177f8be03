package mnpsrf.config.pattern;

import static mnpsrf.config.Problem.quote;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import mnpsrf.config.BadValueException;
import mnpsrf.config.TimeTypes;
import mnpsrf.config.ValueType;
import mnpsrf.config.pattern.FilePattern.BadNameException;

/** How a feed writes the time in a file's name. The zone is for times that have no offset. */
public record NameTime(String format, ZoneId zone) {
    public static final String USUAL_FORMAT = "yyyyMMddHHmm";

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    /** Quoted text, a run of one letter, or any other character. */
    private static final Pattern ELEMENT = Pattern.compile("(?s)'[^']*'|([A-Za-z])\\1*|.");

    public static final ValueType<String> FORMAT = TimeTypes.format(USUAL_FORMAT)
            .where(format -> !format.contains("/"), "has a slash, which no file's name has", "Leave it out")
            .map(format -> {
                shape(format);
                return format;
            });

    NameShape shape() {
        return shape(format);
    }

    private static NameShape shape(String format) {
        return NameShape.join(ELEMENT.matcher(format)
                .results()
                .map(element -> shape(element.group(), format))
                .toList());
    }

    private static NameShape shape(String element, String format) {
        int width = element.length();
        char first = element.charAt(0);
        return switch (first) {
            case '\'' -> NameShape.literal(width == 2 ? "'" : element.replace("'", ""));
            case 'y', 'u' -> width == 2 ? NameShape.digits(2, 2) : NameShape.digits(4, 4);
            case 'M' -> width <= 2 ? NameShape.digits(width, 2) : word(width);
            case 'E' -> word(width);
            case 'd', 'H', 'h', 'm', 's' -> NameShape.digits(width, 2);
            case 'D' -> NameShape.digits(width, 3);
            case 'S' -> NameShape.digits(width, width);
            case 'a' -> NameShape.run(LETTERS, 2, 2);
            case 'X', 'x', 'Z' ->
                NameShape.join(List.of(NameShape.run("Z+-", 1, 1), NameShape.run("0123456789:", 0, 5)));
            default -> {
                if (LETTERS.indexOf(first) >= 0 || first == '[' || first == ']') {
                    throw new BadValueException(
                            format,
                            "has " + quote(element) + ", which cannot be found in a file's name",
                            "Use y, M, d, D, E, H, h, a, m, s, S and X, and put other letters in single quotes");
                }
                yield NameShape.literal(element);
            }
        };
    }

    /** The English name of a month or a day, short or in full. */
    private static NameShape word(int width) {
        return NameShape.run(LETTERS, 3, width <= 3 ? 3 : "September".length());
    }

    /** Reads the part of a name that has this time's shape. */
    long millis(String text, String fileName) throws BadNameException {
        String subject = "the time " + quote(text) + " in the name " + quote(fileName);
        long millis;
        try {
            TemporalAccessor parsed = formatter().parse(text);
            ZoneId in = Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), zone);
            LocalDate date = LocalDate.from(parsed);
            LocalTime time = parsed.query(TemporalQueries.localTime());
            millis = time == null
                    ? date.atStartOfDay(in).toInstant().toEpochMilli()
                    : onlyInstant(date.atTime(time), in, subject);
        } catch (DateTimeException e) {
            throw new BadNameException(subject + " does not exist; the feed's time-format is " + format);
        }
        if (millis <= 0) {
            throw new BadNameException(
                    subject + " is not after the start of 1970; the feed's time-format is " + format);
        }
        return millis;
    }

    private static long onlyInstant(LocalDateTime local, ZoneId in, String subject) throws BadNameException {
        List<ZoneOffset> offsets = in.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            throw new BadNameException(subject + (offsets.isEmpty() ? " does not occur in " : " occurs twice in ") + in
                    + ", where the clocks change then; rename the file to a time outside the change");
        }
        return local.toInstant(offsets.get(0)).toEpochMilli();
    }

    private DateTimeFormatter formatter() {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(format)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }
}
