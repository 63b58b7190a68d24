package org.ngfa.experiments.internal.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.BaseHierarchicalConfiguration;
import org.apache.commons.configuration2.interpol.ConfigurationInterpolator;
import org.apache.commons.configuration2.tree.ImmutableNode;
import org.ngfa.core.InputException;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.internal.config.Nodes.Kind;

/** Fills in {@code ${variables.NAME}} and {@code ${data.FACT}}. No other lookup exists: no script, URL or file. */
final class Variables {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]*)(}|$)");
    private static final String OWN = "variables";
    private static final String DATA = "data.";

    private Variables() {}

    /** Replaces the config's own variables, and leaves the facts of data sets for {@link #fillFacts}. */
    static ImmutableNode fillOwn(ImmutableNode root) {
        BaseHierarchicalConfiguration configuration = new BaseHierarchicalConfiguration();
        configuration.getNodeModel().setRootNode(root);
        configuration.installInterpolator(Map.of(), List.of());
        Config variables = new Config(root, "").section(OWN);
        for (String name : variables.keys()) {
            if (!name.matches("[\\w-]+")) {
                throw variables.refusal(name, "A variable's name may hold letters, digits, '-' and '_'.");
            }
            variables.text(name);
        }
        List<String> known =
                variables.keys().stream().map(name -> OWN + "." + name).toList();
        return fill(root, "", known, configuration.getInterpolator());
    }

    static String fillFacts(String text, Map<String, String> facts) {
        for (String name : references(text)) {
            if (!facts.containsKey(name)) {
                throw new InputException(
                        "${" + name + "} is not known for this data set. " + Spelling.suggest(name, facts.keySet()));
            }
        }
        ConfigurationInterpolator interpolator = new ConfigurationInterpolator();
        interpolator.addDefaultLookup(facts::get);
        return String.valueOf(interpolator.interpolate(text));
    }

    private static ImmutableNode fill(
            ImmutableNode node, String path, List<String> known, ConfigurationInterpolator interpolator) {
        if (Nodes.kind(node) != Kind.VALUE) {
            boolean isList = Nodes.kind(node) == Kind.LIST;
            return node.replaceChildren(node.getChildren().stream()
                    .map(child ->
                            fill(child, isList ? path : Nodes.join(path, child.getNodeName()), known, interpolator))
                    .toList());
        }
        for (String name : references(Nodes.text(node))) {
            problem(name, path, known).ifPresent(sentence -> {
                throw Nodes.refusal(Nodes.source(node), path, sentence);
            });
        }
        return node.setValue(interpolator.interpolate(Nodes.text(node)));
    }

    private static Optional<String> problem(String name, String path, List<String> known) {
        if (!name.matches("[\\w.-]+")) {
            return Optional.of(
                    "A config can look up only ${variables.NAME} and ${data.FACT}: no script, URL, file or environment.");
        }
        if (name.startsWith(DATA)) {
            return path.matches("(methods|settings|variables)\\..*")
                    ? Optional.empty()
                    : Optional.of("${" + name + "} can stand only in a method's settings.");
        }
        if (path.startsWith(OWN + ".")) {
            return Optional.of("A variable cannot refer to another variable.");
        }
        return known.contains(name) ? Optional.empty() : Optional.of(Config.unknown("variable", name, known));
    }

    private static List<String> references(String text) {
        return REFERENCE.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
