package mnpsrf.config.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The characters that a file's name, or a part of it, may have. Unlike two regular expressions, two shapes can be
 * asked for a name that fits both.
 */
record NameShape(List<Step> steps) {

    enum Count {
        ONE,
        OPTIONAL,
        ANY
    }

    /** With no characters listed, any character fits. */
    record Step(String characters, Count count) {}

    /** How many steps of each shape a name's start has passed. */
    private record Position(int mine, int theirs) {}

    private record Attempt(Position position, String name) {}

    static final NameShape ANYTHING = new NameShape(List.of(new Step("", Count.ANY)));

    static NameShape literal(String text) {
        return new NameShape(text.codePoints()
                .mapToObj(c -> new Step(Character.toString(c), Count.ONE))
                .toList());
    }

    static NameShape run(String characters, int least, int most) {
        List<Step> steps = new ArrayList<>(Collections.nCopies(least, new Step(characters, Count.ONE)));
        steps.addAll(Collections.nCopies(most - least, new Step(characters, Count.OPTIONAL)));
        return new NameShape(List.copyOf(steps));
    }

    static NameShape digits(int least, int most) {
        return run("0123456789", least, most);
    }

    static NameShape join(List<NameShape> parts) {
        return new NameShape(parts.stream().flatMap(part -> part.steps.stream()).toList());
    }

    /** A regular expression whose runs take as much as they can, or else as little. */
    String regex(boolean greedy) {
        StringBuilder regex = new StringBuilder();
        for (int from = 0, to = 0; from < steps.size(); from = to) {
            Step step = steps.get(from);
            while (to < steps.size() && steps.get(to).equals(step)) {
                to++;
            }
            // Equal steps become one counted run, since a row of optional ones would backtrack through every subset.
            regex.append(characterClass(step.characters()))
                    .append(
                            switch (step.count()) {
                                case ONE -> "{" + (to - from) + "}";
                                case OPTIONAL -> "{0," + (to - from) + "}";
                                case ANY -> "*";
                            })
                    .append(greedy ? "" : "?");
        }
        return regex.toString();
    }

    private static String characterClass(String characters) {
        return characters.isEmpty()
                ? "."
                : characters
                        .codePoints()
                        .mapToObj(c -> Pattern.quote(Character.toString(c)))
                        .collect(Collectors.joining("", "[", "]"));
    }

    /** A name that fits both shapes, or null if there is none. */
    @Nullable
    String sharedName(NameShape other) {
        Set<Position> seen = new HashSet<>();
        Queue<Attempt> attempts = new ArrayDeque<>(List.of(new Attempt(new Position(0, 0), "")));
        while (!attempts.isEmpty()) {
            Attempt attempt = attempts.remove();
            if (!seen.add(attempt.position())) {
                continue;
            }
            int i = attempt.position().mine();
            int j = attempt.position().theirs();
            Step mine = i < steps.size() ? steps.get(i) : null;
            Step theirs = j < other.steps.size() ? other.steps.get(j) : null;
            if (mine == null && theirs == null) {
                return attempt.name();
            }
            if (mine != null && mine.count() != Count.ONE) {
                attempts.add(new Attempt(new Position(i + 1, j), attempt.name()));
            }
            if (theirs != null && theirs.count() != Count.ONE) {
                attempts.add(new Attempt(new Position(i, j + 1), attempt.name()));
            }
            if (mine != null && theirs != null) {
                String shared = sharedCharacter(mine.characters(), theirs.characters());
                if (!shared.isEmpty()) {
                    attempts.add(new Attempt(new Position(after(i, mine), after(j, theirs)), attempt.name() + shared));
                }
            }
        }
        return null;
    }

    private static int after(int index, Step step) {
        return step.count() == Count.ANY ? index : index + 1;
    }

    /** Empty if there is none. */
    private static String sharedCharacter(String these, String those) {
        return (these + those)
                .codePoints()
                .filter(c -> (these.isEmpty() || these.indexOf(c) >= 0) && (those.isEmpty() || those.indexOf(c) >= 0))
                .mapToObj(Character::toString)
                .findFirst()
                .orElse("");
    }
}
