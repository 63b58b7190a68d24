package org.ngfa.experiments.internal.config;

import java.io.StringWriter;
import java.util.Set;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes configuration nodes as YAML that {@link YamlReader} reads back the same. */
final class YamlWriter {
    private static final Resolver RESOLVER = new Resolver();
    private static final Set<Tag> UNQUOTED = Set.of(Tag.INT, Tag.FLOAT, Tag.BOOL);

    private YamlWriter() {}

    static String write(ImmutableNode root) {
        DumperOptions options = new DumperOptions();
        options.setWidth(110);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(convert(root), text);
        return text.toString();
    }

    private static Node convert(ImmutableNode node) {
        return switch (Nodes.kind(node)) {
            case NOTHING -> new ScalarNode(Tag.NULL, "", null, null, ScalarStyle.PLAIN);
            case VALUE -> scalar(Nodes.text(node));
            case LIST ->
                new SequenceNode(
                        Tag.SEQ,
                        node.getChildren().stream().map(YamlWriter::convert).toList(),
                        FlowStyle.FLOW);
            case KEYS ->
                new MappingNode(
                        Tag.MAP,
                        node.getChildren().stream()
                                .map(child -> new NodeTuple(scalar(child.getNodeName()), convert(child)))
                                .toList(),
                        FlowStyle.BLOCK);
        };
    }

    private static Node scalar(String text) {
        Tag implied = RESOLVER.resolve(NodeId.scalar, text, true);
        return new ScalarNode(UNQUOTED.contains(implied) ? implied : Tag.STR, text, null, null, ScalarStyle.PLAIN);
    }
}
