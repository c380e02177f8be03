package mnpsrf.config;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses text to SnakeYAML's node tree. No object is ever constructed from a tag. */
final class YamlSyntax {

    static final int MAX_DEPTH = 20;
    static final int MAX_ALIASES = 1_000;

    private YamlSyntax() {}

    static MappingNode parse(String file, String text) throws ConfigException {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setCodePointLimit(Integer.MAX_VALUE); // SourceText limits the size.
        StreamReader reader = new StreamReader(text);
        Node root;
        try {
            root = onlyDocument(file, new Composer(new ParserImpl(reader, options), new Resolver(), options));
        } catch (MarkedYAMLException e) {
            int line = lineOfOpenQuote(text, options, e.getProblemMark());
            if (line > 0) {
                throw new ConfigException(file, line, "the quotes run past the end of the line", "Close the quotes");
            }
            throw explain(file, e);
        } catch (YAMLException | NumberFormatException e) {
            throw new ConfigException(
                    file,
                    reader.getLine() + 1,
                    "the YAML cannot be read (" + e.getMessage() + ")",
                    "Keep to " + MAX_DEPTH + " levels of nesting and " + MAX_ALIASES + " aliases");
        }
        if (root == null) {
            throw new ConfigException(file, 1, "the file has no settings", "Start from a copy of the example");
        }
        if (root instanceof MappingNode mapping) {
            return mapping;
        }
        throw new ConfigException(
                file,
                line(root),
                "the file does not consist of \"key: value\" lines",
                "Check that it is the right one");
    }

    static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }

    /** Whether nothing was written, as opposed to an empty string in quotes. */
    static boolean isBlank(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && (scalar.getValue().isEmpty() || scalar.getValue().equals("~"));
    }

    private static @Nullable Node onlyDocument(String file, Composer composer) throws ConfigException {
        Node root = null;
        while (composer.checkNode()) {
            Node document = composer.getNode();
            if (isBlank(document)) {
                continue;
            }
            if (root != null) {
                throw new ConfigException(
                        file, line(document), "a second YAML document starts here", "Remove the \"---\" above");
            }
            root = document;
        }
        return root;
    }

    /** A quote left open swallows the lines up to the next one, and the parser fails only there. 0 if there is none. */
    private static int lineOfOpenQuote(String text, LoaderOptions options, @Nullable Mark failure) {
        ParserImpl parser = new ParserImpl(new StreamReader(text), options);
        try {
            while (failure != null
                    && parser.peekEvent() != null
                    && parser.peekEvent().getStartMark().getIndex() < failure.getIndex()) {
                if (parser.getEvent() instanceof ScalarEvent scalar
                        && (scalar.isDQuoted() || scalar.isSQuoted())
                        && scalar.getEndMark().getLine() > scalar.getStartMark().getLine()) {
                    return scalar.getStartMark().getLine() + 1;
                }
            }
            return 0;
        } catch (YAMLException | NumberFormatException e) {
            return 0;
        }
    }

    private static ConfigException explain(String file, MarkedYAMLException e) {
        String context = Objects.requireNonNullElse(e.getContext(), "");
        String problem = Objects.requireNonNullElse(e.getProblem(), "");
        Mark mark = e.getProblemMark();
        String fix = "Check the indentation here and on the line above, that a space follows each key's colon,"
                + " and that quotes come in pairs, around any value with { } [ ] or *";
        // The parser notices these further down, but the mistake is where the construct began.
        if (context.contains("quoted scalar")) {
            mark = e.getContextMark();
            fix = "Close the quotes, and use single ones around a backslash";
        } else if (context.contains("flow sequence") || context.contains("flow mapping")) {
            mark = e.getContextMark();
            fix = "Close the bracket, put commas between its items, and quote templates and IPv6 addresses";
        } else if (context.contains("simple key")) {
            mark = e.getContextMark();
            fix = "Write \"key: value\", with a space after the colon";
        } else if (problem.contains("undefined alias")) {
            fix = "Define it further up with &, or put the value in quotes";
        }
        return new ConfigException(
                file, mark == null ? 0 : mark.getLine() + 1, "this is not valid YAML (" + problem + ")", fix);
    }
}
