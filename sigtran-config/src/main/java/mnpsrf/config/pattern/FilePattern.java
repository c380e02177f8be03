package mnpsrf.config.pattern;

import static mnpsrf.config.Problem.quote;

import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mnpsrf.config.BadValueException;
import org.jspecify.annotations.Nullable;

/** The names of a feed's files, such as "full-{time}.csv" or "delta-{sequence}-*.csv". Immutable. */
public final class FilePattern {

    /**
     * What a name says.
     *
     * @param timeMillis 0 if the pattern has no time
     * @param sequence -1 if the pattern has no sequence number
     */
    public record Match(long timeMillis, long sequence) {}

    /** A name has the pattern's shape, but does not give one time and one sequence number. */
    public static final class BadNameException extends Exception {
        private static final long serialVersionUID = 1;

        private final String problem;

        BadNameException(String problem) {
            super(problem);
            this.problem = problem;
        }

        @Override
        public String getMessage() {
            return problem;
        }
    }

    private static final String TIME = "{time}";
    private static final String SEQUENCE = "{sequence}";
    private static final String STAR = "*";
    private static final int MAX_LENGTH = 255;
    private static final int MAX_STARS = 3;
    private static final int MAX_SEQUENCE_DIGITS = 18;
    private static final Pattern PART = Pattern.compile("\\{[^{}]*}|[{}*]|[^{}*]+");

    private final String text;
    private final NameTime time;
    private final List<String> parts;
    private final Pattern greedy;
    private final Pattern reluctant;

    private FilePattern(String text, NameTime time) {
        this.text = text;
        this.time = time;
        parts = parts(text);
        greedy = regex(true);
        reluctant = regex(false);
    }

    /** Throws {@link BadValueException} for a bad pattern or format. */
    public static FilePattern of(String text, String timeFormat, ZoneId zone) {
        return new FilePattern(text, new NameTime(NameTime.FORMAT.parse(timeFormat), zone));
    }

    private static List<String> parts(String text) {
        if (text.contains("/") || text.contains("\\")) {
            throw new BadValueException(text, "has a slash", "Write only the file's name, and its place in directory");
        }
        if (text.length() > MAX_LENGTH) {
            throw new BadValueException(text, "is longer than a file's name", "Keep to " + MAX_LENGTH + " characters");
        }
        List<String> parts =
                PART.matcher(text).results().map(MatchResult::group).toList();
        for (String part : parts) {
            boolean known = part.equals(TIME) || part.equals(SEQUENCE);
            if (!known && (part.startsWith("{") || part.equals("}"))) {
                throw new BadValueException(
                        text, "has the unknown part " + quote(part), "Use {time}, {sequence} and *");
            }
            if (known && parts.indexOf(part) != parts.lastIndexOf(part)) {
                throw new BadValueException(text, "has " + part + " twice", "Write * for the one that does not count");
            }
        }
        // Each star multiplies the work of finding that a name does not fit.
        if (parts.stream().filter(STAR::equals).count() > MAX_STARS) {
            throw new BadValueException(text, "has too many stars", "Keep to " + MAX_STARS);
        }
        return parts;
    }

    private NameShape shape(String part) {
        return switch (part) {
            case TIME -> time.shape();
            case SEQUENCE -> NameShape.digits(1, MAX_SEQUENCE_DIGITS);
            case STAR -> NameShape.ANYTHING;
            default -> NameShape.literal(part);
        };
    }

    private Pattern regex(boolean isGreedy) {
        // Transfer tools keep a file under a hidden name while it arrives.
        StringBuilder regex = new StringBuilder(text.startsWith(".") ? "" : "(?!\\.)");
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            // Before a star a time takes all that it can, such as the whole of its offset.
            String body = shape(part).regex(isGreedy || (part.equals(TIME) && isStar(i + 1)));
            if (part.equals(TIME) || part.equals(SEQUENCE)) {
                // A star must not take some of a number's digits.
                regex.append(isStar(i - 1) ? "(?<![0-9])" : "")
                        .append(part.equals(TIME) ? "(?<time>" : "(?<sequence>")
                        .append(body)
                        .append(')')
                        .append(isStar(i + 1) && part.equals(SEQUENCE) ? "(?![0-9])" : "");
            } else {
                regex.append(body);
            }
        }
        return Pattern.compile(regex.toString(), Pattern.DOTALL);
    }

    private boolean isStar(int index) {
        return index >= 0 && index < parts.size() && parts.get(index).equals(STAR);
    }

    public boolean hasSequence() {
        return parts.contains(SEQUENCE);
    }

    public boolean hasTime() {
        return parts.contains(TIME);
    }

    /** Null if the name has another shape. */
    public @Nullable Match match(String fileName) throws BadNameException {
        Matcher one = greedy.matcher(fileName);
        Matcher other = reluctant.matcher(fileName);
        if (!one.matches() || !other.matches()) {
            return null;
        }
        return new Match(
                hasTime() ? time.millis(agreed("time", one, other, fileName), fileName) : 0,
                hasSequence() ? Long.parseLong(agreed("sequence", one, other, fileName)) : -1);
    }

    /** The two expressions find the two outermost readings of a name, so they differ if there are several. */
    private String agreed(String group, Matcher one, Matcher other, String fileName) throws BadNameException {
        String value = one.group(group);
        if (!value.equals(other.group(group))) {
            throw new BadNameException("the " + group + " in the name " + quote(fileName) + " may be "
                    + other.group(group) + " or " + value + "; make the pattern " + quote(text) + " more exact");
        }
        return value;
    }

    /** A name that has the shape of both patterns, or null if there is none. */
    @Nullable
    public String sharedName(FilePattern other) {
        return shape().sharedName(other.shape());
    }

    private NameShape shape() {
        return NameShape.join(parts.stream().map(this::shape).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FilePattern that && text.equals(that.text) && time.equals(that.time);
    }

    @Override
    public int hashCode() {
        return Objects.hash(text, time);
    }

    /** The pattern as it was written. */
    @Override
    public String toString() {
        return text;
    }
}
