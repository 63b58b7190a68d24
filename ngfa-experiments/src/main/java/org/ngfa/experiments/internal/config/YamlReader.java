package org.ngfa.experiments.internal.config;

import java.io.StringReader;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.config.Nodes.Kind;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Parses YAML into configuration nodes. Commons Configuration's own YAML reader would lose the line numbers, let a
 * repeated key win silently, and turn a name such as {@code no} or {@code 010} into something else. No object is ever
 * constructed from a tag.
 */
final class YamlReader {
    private static final int MOST_NODES = 100_000;
    private static final int DEEPEST = 20;

    private final IntFunction<String> sourceOfLine;
    private int nodes;

    private YamlReader(IntFunction<String> sourceOfLine) {
        this.sourceOfLine = sourceOfLine;
    }

    static ImmutableNode read(String text, String name, IntFunction<String> sourceOfLine) {
        String start = sourceOfLine.apply(1);
        try {
            LoaderOptions options = new LoaderOptions();
            options.setMaxAliasesForCollections(1000);
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null
                    ? Nodes.nothing(name, start)
                    : new YamlReader(sourceOfLine).convert(name, start, root, 0);
        } catch (MarkedYAMLException invalid) {
            throw new InputException(explain(invalid, text, sourceOfLine), invalid);
        } catch (YAMLException | NumberFormatException invalid) {
            throw new InputException(start + ": This is not valid YAML: " + invalid.getMessage() + ".", invalid);
        }
    }

    private static String explain(MarkedYAMLException invalid, String text, IntFunction<String> sourceOfLine) {
        Mark mark = invalid.getProblemMark();
        Mark context = invalid.getContextMark();
        int line = mark == null ? 0 : mark.getLine();
        String written = text.lines().skip(line).findFirst().orElse("");
        String hint = "";
        if (written.matches(" *\t.*")) {
            hint = " Indent with spaces, not tabs.";
        } else if (written.matches("[^$]*[\\[{].*\\$\\{.*")) {
            hint = " Inside brackets or braces, put quotes around a ${...}.";
        }
        String begun = context == null || context.getLine() == line
                ? ""
                : " in the part that begins at line " + (context.getLine() + 1);
        return sourceOfLine.apply(line + 1) + ": This is not valid YAML" + begun + ": " + invalid.getProblem() + "."
                + hint;
    }

    private ImmutableNode convert(String name, String source, Node node, int depth) {
        if (++nodes > MOST_NODES || depth > DEEPEST) {
            throw Nodes.refusal(
                    source, "", "The config is too large or too deeply nested. Does an alias contain itself?");
        }
        if (!node.getTag().startsWith(Tag.PREFIX)) {
            throw Nodes.refusal(
                    source, "", "Configs have no tags such as '" + node.getTag() + "'. Put quotes around it.");
        }
        if (node instanceof MappingNode mapping) {
            return Nodes.of(name, source, Kind.KEYS, entries(mapping, depth));
        }
        if (node instanceof SequenceNode sequence) {
            List<ImmutableNode> items = sequence.getValue().stream()
                    .map(item -> convert(name, sourceOf(item), item, depth + 1))
                    .toList();
            return Nodes.of(name, source, Kind.LIST, items);
        }
        return node.getTag().equals(Tag.NULL)
                ? Nodes.nothing(name, source)
                : Nodes.value(name, source, ((ScalarNode) node).getValue().strip());
    }

    private List<ImmutableNode> entries(MappingNode mapping, int depth) {
        Map<String, ImmutableNode> entries = new LinkedHashMap<>();
        Set<String> written = new HashSet<>();
        for (NodeTuple entry : mapping.getValue()) {
            String source = sourceOf(entry.getKeyNode());
            if (!(entry.getKeyNode() instanceof ScalarNode key)
                    || key.getValue().isBlank()) {
                throw Nodes.refusal(source, "", "A key must be a plain name.");
            }
            ImmutableNode value = convert(key.getValue(), source, entry.getValueNode(), depth + 1);
            if (!written.add(key.getValue())) {
                throw Nodes.refusal(source, "", "The key '" + key.getValue() + "' is given twice.");
            }
            if (key.getTag().equals(Tag.MERGE)) {
                merge(value, entries);
            } else {
                entries.put(key.getValue(), value);
            }
        }
        return List.copyOf(entries.values());
    }

    private static void merge(ImmutableNode merged, Map<String, ImmutableNode> entries) {
        for (ImmutableNode part : Nodes.kind(merged) == Kind.LIST ? merged.getChildren() : List.of(merged)) {
            if (Nodes.kind(part) != Kind.KEYS) {
                throw Nodes.refusal(
                        Nodes.source(merged), "", "'<<' takes an alias of a set of keys, as in '<<: *paper'.");
            }
            part.getChildren().forEach(child -> entries.putIfAbsent(child.getNodeName(), child));
        }
    }

    private String sourceOf(Node node) {
        return sourceOfLine.apply(node.getStartMark().getLine() + 1);
    }
}
