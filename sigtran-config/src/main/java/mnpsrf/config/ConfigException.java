package mnpsrf.config;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** A file cannot be used. The message has all its problems, one on a line, in the file's order. */
public final class ConfigException extends Exception {

    private static final long serialVersionUID = 1;

    private final Problem[] problems;

    public ConfigException(List<Problem> problems) {
        this.problems =
                problems.stream().sorted(Comparator.comparingInt(Problem::line)).toArray(Problem[]::new);
    }

    ConfigException(String file, int line, String what, String fix) {
        this(List.of(new Problem(file, line, what, fix)));
    }

    public List<Problem> problems() {
        return List.of(problems);
    }

    @Override
    public String getMessage() {
        return problems().stream().map(Problem::toString).collect(Collectors.joining("\n"));
    }
}
