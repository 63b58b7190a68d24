package org.ngfa.experiments.internal.config;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;

/** Builds and reads the nodes of a config. Values stay text, and every node knows where it was written. */
final class Nodes {
    private static final String SOURCE = "source";
    private static final String KIND = "kind";

    enum Kind {
        NOTHING("empty"),
        VALUE("a single value"),
        LIST("a list"),
        KEYS("a set of keys");

        final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    private Nodes() {}

    static ImmutableNode of(String name, String source, Kind kind, List<ImmutableNode> children) {
        return new ImmutableNode.Builder()
                .name(name)
                .addAttribute(SOURCE, source)
                .addAttribute(KIND, kind)
                .addChildren(children)
                .create();
    }

    static ImmutableNode nothing(String name, String source) {
        return of(name, source, Kind.NOTHING, List.of());
    }

    static ImmutableNode value(String name, String source, String text) {
        return of(name, source, Kind.VALUE, List.of()).setValue(text);
    }

    static Kind kind(ImmutableNode node) {
        return (Kind) Objects.requireNonNull(node.getAttributes().get(KIND));
    }

    /** The file and line, or the flag. */
    static String source(ImmutableNode node) {
        return String.valueOf(node.getAttributes().get(SOURCE));
    }

    static String text(ImmutableNode node) {
        return String.valueOf(node.getValue());
    }

    static Optional<ImmutableNode> child(ImmutableNode node, String name) {
        return node.getChildren(name).stream().findFirst();
    }

    /** The node with one more child, or with the one of that name replaced where it stands. */
    static ImmutableNode put(ImmutableNode node, ImmutableNode child) {
        ImmutableNode parent = node.setAttribute(KIND, Kind.KEYS);
        return child(parent, child.getNodeName())
                .map(old -> parent.replaceChild(old, child))
                .orElseGet(() -> parent.addChild(child));
    }

    /** A list's items, a single value as the only item, or none for an empty node. */
    static List<ImmutableNode> items(ImmutableNode node) {
        return kind(node) == Kind.VALUE ? List.of(node) : node.getChildren();
    }

    /** Reads a name, or a list of names, as keys without values. Anything else stays as it is. */
    static ImmutableNode namesAsKeys(ImmutableNode node) {
        if (kind(node) == Kind.KEYS || !items(node).stream().allMatch(item -> kind(item) == Kind.VALUE)) {
            return node;
        }
        ImmutableNode keys = of(node.getNodeName(), source(node), Kind.KEYS, List.of());
        for (ImmutableNode item : items(node)) {
            if (child(keys, text(item)).isPresent()) {
                throw refusal(source(item), node.getNodeName(), "'" + text(item) + "' is given twice.");
            }
            keys = keys.addChild(nothing(text(item), source(item)));
        }
        return keys;
    }

    static String join(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    static InputException refusal(String source, String path, String sentence) {
        boolean named = path.isEmpty() || source.equals("--set " + path);
        return new InputException(source + (named ? "" : ", at " + path) + ": " + sentence);
    }
}
