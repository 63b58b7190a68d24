package org.ngfa.experiments.internal.config;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.config.Nodes.Kind;
import org.ngfa.experiments.plugin.Section;

/** A set of keys in a config, with the ways of rearranging it that planning needs. Immutable. */
public final class Config implements Section {
    private final ImmutableNode node;
    private final String path;

    Config(ImmutableNode node, String path) {
        this.node = node;
        this.path = path;
    }

    /** A sentence that says a name is not known, and offers the nearest. */
    public static String unknown(String kind, String given, Collection<String> valid) {
        return "There is no " + kind + " '" + given + "'. " + Spelling.suggest(given, valid);
    }

    @Override
    public List<String> keys() {
        return node.getChildren().stream().map(ImmutableNode::getNodeName).toList();
    }

    @Override
    public void allow(Collection<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw refusal(key, unknown("key", key, known));
            }
        }
    }

    @Override
    public boolean has(String key) {
        return kind(key) != Kind.NOTHING;
    }

    @Override
    public boolean hasSection(String key) {
        return kind(key) == Kind.KEYS;
    }

    /** Whether the key holds a list. */
    public boolean hasList(String key) {
        return kind(key) == Kind.LIST;
    }

    @Override
    public Config section(String key) {
        if (has(key) && !hasSection(key)) {
            throw refusal(
                    key,
                    "This must be a set of keys, each on an indented line as 'key: value', not " + kind(key).words
                            + ".");
        }
        return new Config(child(key), Nodes.join(path, key));
    }

    /** As {@link #section}, where a name or a list of names stands for keys without values. */
    public Config names(String key) {
        return with(Nodes.namesAsKeys(child(key))).section(key);
    }

    /** As {@link #section}, where a single value stands for the value of {@code mainKey}. */
    public Config sectionOr(String key, String mainKey) {
        ImmutableNode child = child(key);
        return kind(key) == Kind.VALUE
                ? new Config(
                        Nodes.of(key, Nodes.source(child), Kind.KEYS, List.of(child.setName(mainKey))),
                        Nodes.join(path, key))
                : section(key);
    }

    @Override
    public <T> T get(Setting<T> setting) {
        String key = setting.key();
        Settings given = has(key) ? Settings.of(Map.of(key, text(key))) : Settings.defaults();
        return at(key, () -> given.get(setting));
    }

    @Override
    public String text(String key) {
        if (!has(key)) {
            throw refusal(key, "The key '" + key + "' is needed, with a value.");
        }
        if (kind(key) != Kind.VALUE) {
            throw refusal(key, "This must be a single value, not " + kind(key).words + ".");
        }
        return Nodes.text(child(key));
    }

    /** The single value of a key, or {@code fallback}. */
    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    /** As {@link #text(String)}, with each {@code ${data.FACT}} filled in. */
    public String textWith(String key, Map<String, String> facts) {
        String text = text(key);
        return at(key, () -> Variables.fillFacts(text, facts));
    }

    @Override
    public List<String> texts(String key) {
        List<ImmutableNode> items = Nodes.items(child(key));
        if (hasSection(key) || items.stream().anyMatch(item -> Nodes.kind(item) != Kind.VALUE)) {
            throw refusal(key, "This must be a value or a list of values, as in [a, b].");
        }
        return items.stream().map(Nodes::text).toList();
    }

    @Override
    public String choice(String key, String kind, Collection<String> valid) {
        text(key);
        return choices(key, kind, valid).get(0);
    }

    @Override
    public List<String> choices(String key, String kind, Collection<String> valid) {
        List<String> chosen = texts(key);
        for (String name : chosen) {
            if (!valid.contains(name)) {
                throw refusal(key, unknown(kind, name, valid));
            }
            if (Collections.frequency(chosen, name) > 1) {
                throw refusal(key, "'" + name + "' is given twice.");
            }
        }
        return chosen;
    }

    @Override
    public InputException refusal(String key, String sentence) {
        return Nodes.refusal(Nodes.source(child(key)), keys().contains(key) ? Nodes.join(path, key) : path, sentence);
    }

    /** Does {@code work}, and puts the key's place in front of any refusal from it. */
    public <T> T at(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refused) {
            throw new InputException(
                    String.valueOf(
                            refusal(key, String.valueOf(refused.getMessage())).getMessage()),
                    refused);
        }
    }

    /** These keys with one set to a value. */
    public Config with(String key, String text) {
        return with(Nodes.value(key, Nodes.source(child(key)), text));
    }

    /** These keys with one set to a list. */
    public Config with(String key, List<String> texts) {
        String source = Nodes.source(child(key));
        return with(Nodes.of(
                key,
                source,
                Kind.LIST,
                texts.stream().map(text -> Nodes.value(key, source, text)).toList()));
    }

    /** These keys with one set to further keys. */
    public Config with(String key, Config section) {
        return with(section.node.setName(key));
    }

    /** Only the keys that pass. */
    public Config only(Predicate<String> keep) {
        return new Config(
                node.replaceChildren(node.getChildren().stream()
                        .filter(child -> keep.test(child.getNodeName()))
                        .toList()),
                path);
    }

    /** These keys, and those of {@code defaults} that have no value here. */
    public Config orElse(Config defaults) {
        Config merged = this;
        for (String key : defaults.keys()) {
            merged = has(key) ? merged : merged.with(defaults.child(key));
        }
        return keys().isEmpty() && !defaults.keys().isEmpty() ? defaults : merged;
    }

    /** The keys as YAML, without comments or places. */
    public String toYaml() {
        return YamlWriter.write(node);
    }

    private Config with(ImmutableNode child) {
        return new Config(Nodes.put(node, child), path);
    }

    private Kind kind(String key) {
        return Nodes.kind(child(key));
    }

    private ImmutableNode child(String key) {
        return Nodes.child(node, key).orElseGet(() -> Nodes.nothing(key, Nodes.source(node)));
    }
}
