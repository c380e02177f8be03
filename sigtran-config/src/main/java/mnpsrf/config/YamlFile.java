package mnpsrf.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.yaml.snakeyaml.nodes.MappingNode;

/**
 * A configuration file, and the problems found in it so far. Use it from one thread, in three steps: {@link #read}
 * the values, check them against each other, and {@link #finish}.
 */
public final class YamlFile {

    static final int MAX_PROBLEMS = 1_000;
    /** Counted with aliases expanded, so that a small file cannot make much work. */
    static final int MAX_VALUES = 1_000_000;

    private final String name;
    private final MappingNode root;
    private final List<Section> sections = new ArrayList<>();
    private final Set<String> knownKeys = new TreeSet<>();
    // Sets, because a block that is used through several aliases repeats its problems.
    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private int values;

    private YamlFile(String name, MappingNode root) {
        this.name = name;
        this.root = root;
    }

    public static YamlFile load(Path path) throws ConfigException {
        return parse(path.toString(), SourceText.read(path));
    }

    public static YamlFile parse(String fileName, String yaml) throws ConfigException {
        return new YamlFile(fileName, YamlSyntax.parse(fileName, SourceText.tidy(fileName, yaml)));
    }

    /** Runs a reader over the top level. Keys that it did not ask for are then reported as unknown. */
    public <T> T read(Function<Section, T> reader) throws ConfigException {
        try {
            T result = reader.apply(Section.top(this, root));
            sections.forEach(Section::reportUnknownAndMissingKeys);
            return result;
        } catch (TooManyValues e) {
            throw new ConfigException(
                    name, 0, "the file holds more than " + MAX_VALUES + " values", "Use fewer, or fewer aliases");
        }
    }

    /** Returns the warnings in line order, or throws if there was an error. */
    public List<Problem> finish() throws ConfigException {
        if (!errors.isEmpty()) {
            throw new ConfigException(List.copyOf(errors));
        }
        return warnings.stream().sorted(Comparator.comparingInt(Problem::line)).toList();
    }

    /** Call it after {@link #finish}. */
    public Settings settings() {
        // It visits what the reader did, which must not count twice.
        values = -MAX_VALUES;
        return Settings.of(this, root);
    }

    /** Every key that the reader asked for, such as links[].name and networks.NAME.mcc. */
    public Set<String> knownKeys() {
        return Collections.unmodifiableSet(knownKeys);
    }

    /** Paths, of which relative ones start at this file's directory. */
    ValueType<Path> pathType() {
        return new ValueType<>("file.pem", text -> {
            if (text.isEmpty()) {
                throw new BadValueException(text, "is not a path", "Name a file");
            }
            try {
                return Path.of(name).toAbsolutePath().resolveSibling(text);
            } catch (InvalidPathException e) {
                throw new BadValueException(text, "is not a path (" + e.getReason() + ")", "Name a file");
            }
        });
    }

    void register(Section section) {
        sections.add(section);
    }

    void know(String key) {
        knownKeys.add(key);
    }

    void count(int more) {
        values += more;
        if (values > MAX_VALUES) {
            throw new TooManyValues();
        }
    }

    boolean hasRoomForErrors() {
        return errors.size() < MAX_PROBLEMS;
    }

    void error(int line, String what, String fix) {
        add(errors, new Problem(name, line, what, fix));
    }

    void warn(int line, String what, String fix) {
        add(warnings, new Problem(name, line, what, fix));
    }

    private void add(Set<Problem> problems, Problem problem) {
        problems.add(
                problems.size() < MAX_PROBLEMS
                        ? problem
                        : new Problem(name, 0, "only " + MAX_PROBLEMS + " problems are shown", "Fix these first"));
    }

    private static final class TooManyValues extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
