package mnpsrf.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A file's values as they are written, by their paths, so that a reload can say what it changed. */
public final class Settings {
    public static final Settings NONE = new Settings();

    /** An entry of a list goes by the first of these keys that it has, so that an insertion moves no other. */
    private static final List<String> NAMING_KEYS = List.of("name", "prefix", "identity", "to");

    private static final Pattern SECRET = Pattern.compile("^replication\\.|^snmp\\..*(community|-key)$");
    private static final int MAX_SHOWN = 200;

    /** A value is absent where the file did not have the key, and "(hidden)" where it may be a secret. */
    public record Change(
            String key, @Nullable String from, @Nullable String to) {}

    private final Map<String, String> values = new LinkedHashMap<>();

    private Settings() {}

    /** For a file that has been read without a problem, and so is within the limits. */
    static Settings of(YamlFile file, MappingNode root) {
        Settings settings = new Settings();
        Entries.of(file, root, key -> {}).forEach((key, entry) -> settings.add(file, key, entry.getValueNode()));
        return settings;
    }

    private void add(YamlFile file, String path, Node node) {
        if (node instanceof MappingNode block) {
            Entries.of(file, block, key -> {})
                    .forEach((key, entry) -> add(file, path + "." + key, entry.getValueNode()));
        } else if (node instanceof SequenceNode list) {
            StringJoiner plain = new StringJoiner(", ");
            for (int i = 0; i < list.getValue().size(); i++) {
                Node item = list.getValue().get(i);
                if (item instanceof ScalarNode scalar) {
                    plain.add(scalar.getValue());
                } else {
                    add(file, path + "[" + nameOf(item).orElse(Integer.toString(i + 1)) + "]", item);
                }
            }
            if (plain.length() > 0) {
                put(path, plain.toString());
            }
        } else if (node instanceof ScalarNode scalar) {
            put(path, scalar.getValue());
        }
    }

    private void put(String path, String value) {
        values.merge(path, value, (first, second) -> first + ", " + second);
    }

    private static Optional<String> nameOf(Node item) {
        List<NodeTuple> entries = item instanceof MappingNode block ? block.getValue() : List.of();
        return NAMING_KEYS.stream()
                .flatMap(key -> entries.stream()
                        .filter(entry -> entry.getKeyNode() instanceof ScalarNode named
                                && named.getValue().equals(key)))
                .flatMap(entry ->
                        entry.getValueNode() instanceof ScalarNode value ? Stream.of(value.getValue()) : Stream.empty())
                .findFirst();
    }

    /** In the order of the later file, and then what it has lost. */
    public List<Change> changesTo(Settings later) {
        return Stream.concat(later.values.keySet().stream(), values.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(values.get(key), later.values.get(key)))
                .map(key -> new Change(key, shown(key), later.shown(key)))
                .toList();
    }

    private @Nullable String shown(String key) {
        String value = values.get(key);
        if (value == null) {
            return null;
        }
        return SECRET.matcher(key).find()
                ? "(hidden)"
                : value.length() > MAX_SHOWN ? value.substring(0, MAX_SHOWN) + "..." : value;
    }
}
