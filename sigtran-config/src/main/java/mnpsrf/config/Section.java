package mnpsrf.config;

import static mnpsrf.config.Problem.quote;
import static mnpsrf.config.YamlSyntax.line;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A block of keys. Asking for a key is all that it takes to define it, so a reader asks for each one every time.
 *
 * <p>A getter never throws. It reports a bad value and returns a stand-in, so that one run finds every problem.
 * Checks that compare values run after {@link YamlFile#read}, and skip keys that are not {@link #valid}.
 */
public final class Section {

    private final YamlFile file;
    private final String path;
    private final String label;
    private final int line;
    private final Map<String, NodeTuple> entries;
    private final Set<String> asked = new LinkedHashSet<>();
    private final Set<String> invalid = new HashSet<>();
    private final Map<String, String> fixIfMissing = new LinkedHashMap<>();
    private final Map<String, List<Integer>> itemLines = new HashMap<>();
    private final Map<String, Section> children = new HashMap<>();
    /** The block itself is reported as wrong or missing, so nothing is said about its keys. */
    private boolean broken;

    private Section(YamlFile file, String path, String label, int line, @Nullable Node node) {
        this.file = file;
        this.path = path;
        this.label = label;
        this.line = line;
        if (node instanceof MappingNode mapping) {
            entries = Entries.of(file, mapping, invalid::add);
        } else {
            entries = Map.of();
            if (node != null && !YamlSyntax.isBlank(node)) {
                file.error(
                        line(node),
                        label + " is not a block of keys",
                        "Write \"key: value\" lines under it, indented, with a space after each colon");
                broken = true;
            }
        }
        file.register(this);
    }

    static Section top(YamlFile file, MappingNode node) {
        return new Section(file, "", "the file", line(node), node);
    }

    public <T> T required(String key, ValueType<T> type) {
        require(key, type.example());
        return optional(key, type, type.parse(type.example()));
    }

    public <T> T optional(String key, ValueType<T> type, T fallback) {
        T value = optional(key, type);
        return value == null ? fallback : value;
    }

    public <T> @Nullable T optional(String key, ValueType<T> type) {
        Node node = ask(key, true);
        return node == null ? null : value(key, node, type);
    }

    /** The good items, which are none if the key is absent. A single value is a list of one. */
    public <T> List<T> list(String key, ValueType<T> type) {
        List<T> values = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        for (Node item : items(key, true)) {
            if (item instanceof ScalarNode scalar
                    && scalar.isPlain()
                    && scalar.getValue().contains(",")) {
                reject(key, line(item), key + " has commas but no brackets", "Write a list like [a, b]");
                continue;
            }
            T value = value(key, item, type);
            if (value != null) {
                values.add(value);
                lines.add(line(item));
            }
        }
        itemLines.put(key, lines);
        return List.copyOf(values);
    }

    /** A list of at least one item. */
    public <T> List<T> requiredList(String key, ValueType<T> type) {
        require(key, "[" + type.example() + "]");
        return nonEmpty(key, list(key, type));
    }

    /** A list of at least one item, or the fallback if the key is absent. */
    public <T> List<T> list(String key, ValueType<T> type, List<T> fallback) {
        List<T> values = nonEmpty(key, list(key, type));
        return values.isEmpty() ? fallback : values;
    }

    /** The type of paths, which are relative to the file. */
    public ValueType<Path> pathType() {
        return file.pathType();
    }

    /** A block, which is empty if it is absent. It is required if one of its keys is. */
    public Section section(String key) {
        Node node = ask(key, false);
        return children.computeIfAbsent(key, k -> new Section(file, path + k + ".", k, at(k).line(), node));
    }

    /** Reads each block of a list. */
    public <T> List<T> sections(String key, int limit, Function<Section, T> reader) {
        return limited(key, items(key, false), limit).stream()
                .map(item -> new Section(file, path + key + "[].", "this entry of " + key, line(item), item))
                .map(reader)
                .toList();
    }

    /** Like {@link #sections}, where an item may also be a single value, which stands for a block. */
    public <V, T> List<T> sectionsOrValues(
            String key, int limit, Function<Section, T> reader, ValueType<V> type, Function<V, T> shorthand) {
        List<T> all = new ArrayList<>();
        for (Node item : limited(key, items(key, true), limit)) {
            if (item instanceof MappingNode) {
                all.add(reader.apply(new Section(file, path + key + "[].", "this entry of " + key, line(item), item)));
            } else {
                Optional.ofNullable(value(key, item, type)).map(shorthand).ifPresent(all::add);
            }
        }
        return List.copyOf(all);
    }

    /** Reads each block of a mapping whose keys are names that the user chose. */
    public <T> List<T> named(String key, int limit, BiFunction<String, Section, T> reader) {
        Section names = section(key);
        names.asked.addAll(names.entries.keySet());
        if (names.broken || !names.invalid.isEmpty()) {
            invalid.add(key);
        }
        List<T> values = new ArrayList<>();
        for (String name : limited(key, List.copyOf(names.entries.keySet()), limit)) {
            NodeTuple entry = names.entries.get(name);
            if (entry != null && value(key, entry.getKeyNode(), ValueType.NAME) != null) {
                Section block = new Section(
                        file, path + key + ".NAME.", key + "." + name, line(entry.getKeyNode()), entry.getValueNode());
                values.add(reader.apply(name, block));
            }
        }
        return List.copyOf(values);
    }

    /** Makes a list or mapping of blocks, which has just been read, one that must be there and not be empty. */
    public <T> List<T> atLeastOne(String key, List<T> blocks) {
        fixIfMissing.put(key, "Add it, with at least one entry");
        return nonEmpty(key, blocks);
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Whether a key's value is written as a list, for a key whose single value may have commas. */
    public boolean hasList(String key) {
        NodeTuple entry = entries.get(key);
        return entry != null && entry.getValueNode() instanceof SequenceNode;
    }

    /** Whether the getters gave what the user meant: none of the keys is bad, missing, repeated or misspelt. */
    public boolean valid(String... keys) {
        return !broken && Arrays.stream(keys).noneMatch(invalid::contains);
    }

    /** Where the block starts. */
    public Place at() {
        return new Place(file, line);
    }

    /** Where a key is, or the block if it is absent. */
    public Place at(String key) {
        NodeTuple entry = entries.get(key);
        return entry == null ? at() : new Place(file, line(entry.getKeyNode()));
    }

    /** Where an item is, by its index in what {@link #list} returned. */
    public Place at(String key, int index) {
        return new Place(file, itemLines.getOrDefault(key, List.of()).get(index));
    }

    /** Runs on a block before the blocks inside it. A misspelt key is one problem, not also a missing key. */
    void reportUnknownAndMissingKeys() {
        for (String key : entries.keySet()) {
            if (!asked.contains(key) && !invalid.contains(key)) {
                // With no colon and space, the value is part of the key, and it may be a secret.
                String word = key.split("[\\s\"':=]", 2)[0];
                if (!word.equals(key) && asked.contains(word)) {
                    at(key).error(quote(word) + " is not set off from its value", "Write a colon and a space after it");
                    invalid.add(word);
                } else {
                    at(key).unknown(quote(key) + " is not a key of " + label, key, asked);
                    Spelling.nearest(key, asked).ifPresent(invalid::add);
                }
            }
        }
        children.forEach((key, child) -> {
            if (!child.fixIfMissing.isEmpty()) {
                fixIfMissing.putIfAbsent(key, "Add it, with " + String.join(", ", child.fixIfMissing.keySet()));
            }
        });
        fixIfMissing.forEach((key, fix) -> {
            if (!has(key) && valid(key)) {
                reject(key, line, label + " lacks " + quote(key), fix);
            }
        });
        children.forEach((key, child) -> child.broken |= !has(key) && !valid(key));
    }

    /** Makes a key one that must be there, however it is read. */
    public void require(String key, String example) {
        fixIfMissing.put(key, "Add a line like \"" + key + ": " + example + "\"");
    }

    private @Nullable Node ask(String key, boolean holdsValues) {
        if (asked.add(key) && holdsValues) {
            file.know(path + key);
        }
        NodeTuple entry = entries.get(key);
        return entry == null ? null : entry.getValueNode();
    }

    private List<Node> items(String key, boolean holdsValues) {
        Node node = ask(key, holdsValues);
        return node == null ? List.of() : Entries.items(file, node);
    }

    private <T> List<T> nonEmpty(String key, List<T> values) {
        if (values.isEmpty() && has(key) && valid(key)) {
            reject(key, at(key).line(), key + " is empty", "Give it at least one entry");
        }
        return values;
    }

    private <T> List<T> limited(String key, List<T> items, int limit) {
        if (items.size() <= limit) {
            return items;
        }
        reject(key, at(key).line(), key + " has " + items.size() + " entries", "Keep to " + limit);
        return List.of();
    }

    private <T> @Nullable T value(String key, Node node, ValueType<T> type) {
        try {
            return Entries.value(node, type);
        } catch (BadValueException e) {
            reject(key, line(node), key + " " + e.what(), e.fix());
            return null;
        }
    }

    /** Reports a value that is none of the known words. Its key is then not {@link #valid}. */
    public void reject(String key, String what, String word, Collection<String> known) {
        at(key).unknown(what, word, known);
        invalid.add(key);
    }

    private void reject(String key, int where, String what, String fix) {
        file.error(where, what, fix);
        invalid.add(key);
    }
}
