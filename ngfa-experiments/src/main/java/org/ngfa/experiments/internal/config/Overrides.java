package org.ngfa.experiments.internal.config;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;
import org.ngfa.experiments.internal.config.Nodes.Kind;

/** Applies {@code --set KEY=VALUE} to a config. */
record Overrides(String source, String value) {
    /** Setting one of these to names chooses among its entries, which keep their keys. */
    private static final Set<String> CHOSEN_BY_NAME = Set.of("methods", "datasets");

    static ImmutableNode apply(ImmutableNode root, String assignment) {
        String[] sides = assignment.split("=", 2);
        String key = sides[0].strip();
        if (sides.length < 2 || key.isEmpty() || key.startsWith(".") || key.endsWith(".") || key.contains("..")) {
            throw new InputException("--set takes KEY=VALUE, as in methods.cvi.kappa=10, not '" + assignment + "'.");
        }
        return new Overrides("--set " + key, sides[1].strip()).descend(root, "", key);
    }

    private ImmutableNode descend(ImmutableNode node, String path, String rest) {
        ImmutableNode parent = asKeys(node, path);
        String name = firstName(parent, path, rest);
        if (path.equals("variables") && Nodes.child(parent, name).isEmpty()) {
            throw Nodes.refusal(source, "", Config.unknown("variable", name, new Config(parent, path).keys()));
        }
        ImmutableNode old = Nodes.child(parent, name).orElseGet(() -> Nodes.nothing(name, source));
        String below = Nodes.join(path, name);
        return Nodes.put(
                parent,
                name.equals(rest) ? replace(old, below) : descend(old, below, rest.substring(name.length() + 1)));
    }

    /** Names may hold dots: the longest that exists is meant, and nothing lies below a method's setting. */
    private static String firstName(ImmutableNode parent, String path, String rest) {
        if (path.equals("settings") || path.startsWith("methods.")) {
            return rest;
        }
        return parent.getChildren().stream()
                .map(ImmutableNode::getNodeName)
                .filter(name -> (rest + ".").startsWith(name + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse(rest.split("\\.", -1)[0]);
    }

    /** Spells out the short forms, so that a key can be set inside them. */
    private ImmutableNode asKeys(ImmutableNode node, String path) {
        String name = node.getNodeName();
        ImmutableNode keys = path.equals("methods") || name.equals("preprocess") ? Nodes.namesAsKeys(node) : node;
        if (Nodes.kind(keys) == Kind.VALUE && (name.equals("task") || path.endsWith(".views." + name))) {
            ImmutableNode only = keys.setName(name.equals("task") ? "name" : "pattern");
            return Nodes.of(name, Nodes.source(node), Kind.KEYS, List.of(only));
        }
        if (Nodes.kind(keys) == Kind.VALUE || Nodes.kind(keys) == Kind.LIST) {
            throw Nodes.refusal(
                    source, "", "'" + path + "' is " + Nodes.kind(keys).words + " and has no keys. Set it whole.");
        }
        return keys;
    }

    private ImmutableNode replace(ImmutableNode old, String path) {
        boolean chooses = CHOSEN_BY_NAME.contains(path);
        ImmutableNode given =
                parse(old.getNodeName(), chooses || path.equals("metrics") || Nodes.kind(old) == Kind.LIST);
        if (!chooses || Nodes.kind(given) != Kind.LIST || Nodes.kind(old) != Kind.KEYS) {
            return given;
        }
        ImmutableNode names = Nodes.namesAsKeys(given);
        List<String> known =
                old.getChildren().stream().map(ImmutableNode::getNodeName).toList();
        for (ImmutableNode name : names.getChildren()) {
            if (path.equals("datasets") && !known.contains(name.getNodeName())) {
                throw Nodes.refusal(source, "", Config.unknown("data set", name.getNodeName(), known));
            }
        }
        return names.replaceChildren(names.getChildren().stream()
                .map(name -> Nodes.child(old, name.getNodeName()).orElse(name))
                .toList());
    }

    private ImmutableNode parse(String name, boolean isList) {
        if (value.isEmpty()) {
            return Nodes.nothing(name, source);
        }
        if ("[{\"'".indexOf(value.charAt(0)) >= 0) {
            return YamlReader.read(value, name, line -> source);
        }
        if (!isList) {
            return Nodes.value(name, source, value);
        }
        List<ImmutableNode> items = Arrays.stream(value.split(",", -1))
                .map(item -> Nodes.value(name, source, item.strip()))
                .toList();
        return Nodes.of(name, source, Kind.LIST, items);
    }
}
