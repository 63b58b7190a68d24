package org.ngfa.experiments.internal.config;

import java.util.List;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.config.Nodes.Kind;

/** Turns a config's text and the overrides of the command line into one tree. */
public final class ConfigFile {
    private ConfigFile() {}

    /** Parses {@code text}, calling it {@code name} in messages, and applies each {@code KEY=VALUE} in turn. */
    public static Config parse(String text, String name, List<String> overrides) {
        // Text pasted from a web page or a word processor has no-break spaces where spaces were meant.
        ImmutableNode root = YamlReader.read(text.replace('\u00a0', ' '), "", line -> name + ", line " + line);
        if (Nodes.kind(root) != Kind.KEYS) {
            throw new InputException(name + " is " + Nodes.kind(root).words
                    + ", but a config is YAML with keys such as 'datasets' and 'methods'.");
        }
        root = Nodes.of("", name, Kind.KEYS, root.getChildren());
        for (String assignment : overrides) {
            root = Overrides.apply(root, assignment);
        }
        return new Config(Variables.fillOwn(root), "");
    }
}
