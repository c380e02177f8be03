package mnpsrf.config;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Takes SnakeYAML's nodes apart: mappings by key, lists by item, and scalars as text. */
final class Entries {

    static final int MAX_VALUE_LENGTH = 4_096;

    private static final String CURLY_QUOTES = "\u201C\u201D\u201E\u2018\u2019";

    private Entries() {}

    /** With merge keys applied: a mapping's own keys win, then those of the first mapping that it merges. */
    static Map<String, NodeTuple> of(YamlFile file, MappingNode mapping, Consumer<String> onDuplicate) {
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        Set<Node> merged = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> pending = new ArrayDeque<>(List.of(mapping));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            if (!(node instanceof MappingNode next)) {
                file.error(YamlSyntax.line(node), "only a block of keys can be merged", "Write \"<<: *anchor\"");
            } else if (merged.add(next)) {
                Map<String, NodeTuple> own = ownEntries(file, next, onDuplicate);
                NodeTuple merge = own.remove("<<");
                own.forEach(entries::putIfAbsent);
                List<Node> sources = merge == null ? List.of() : items(file, merge.getValueNode());
                for (int i = sources.size() - 1; i >= 0; i--) {
                    pending.push(sources.get(i));
                }
            }
        }
        return entries;
    }

    private static Map<String, NodeTuple> ownEntries(YamlFile file, MappingNode mapping, Consumer<String> onDuplicate) {
        file.count(mapping.getValue().size());
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int line = YamlSyntax.line(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                file.error(line, "a key is a list or a block", "Write a plain word before the colon");
                continue;
            }
            NodeTuple first = entries.putIfAbsent(text(key), entry);
            if (first != null) {
                file.error(
                        line,
                        Problem.quote(text(key)) + " is already given on line " + YamlSyntax.line(first.getKeyNode()),
                        "Keep one of the two");
                onDuplicate.accept(text(key));
            }
        }
        return entries;
    }

    /** Anything but a list is a list of one, or of none if it is blank. */
    static List<Node> items(YamlFile file, Node node) {
        if (node instanceof SequenceNode sequence) {
            file.count(sequence.getValue().size());
            return sequence.getValue();
        }
        return YamlSyntax.isBlank(node) ? List.of() : List.of(node);
    }

    /** Throws {@link BadValueException} unless the node is one good value. */
    static <T> T value(Node node, ValueType<T> type) {
        String fix = "Write one value, such as " + type.example();
        if (!(node instanceof ScalarNode scalar)) {
            throw new BadValueException(node instanceof SequenceNode ? "is a list" : "is a block of keys", fix);
        }
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw new BadValueException(
                    "has the tag " + Problem.quote(node.getTag().getValue()), "Remove the tag");
        }
        if (YamlSyntax.isBlank(node)) {
            throw new BadValueException("has no value", fix);
        }
        String text = text(scalar);
        if (text.length() > MAX_VALUE_LENGTH) {
            throw new BadValueException(text, "is too long", "Keep to " + MAX_VALUE_LENGTH + " characters");
        }
        if (text.indexOf('\uFFFD') >= 0) {
            throw new BadValueException(text, "has bytes that are not UTF-8", "Save the file as UTF-8");
        }
        return type.parse(text);
    }

    /** Curly quotes, which word processors put for straight ones, count as quotes. */
    private static String text(ScalarNode scalar) {
        String text = scalar.getValue();
        if (scalar.isPlain()
                && text.length() >= 2
                && CURLY_QUOTES.indexOf(text.charAt(0)) >= 0
                && CURLY_QUOTES.indexOf(text.charAt(text.length() - 1)) >= 0) {
            return text.substring(1, text.length() - 1);
        }
        return text;
    }
}
