package org.ngfa.cli.internal.command;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.ngfa.cli.internal.console.Console;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Priors;
import org.ngfa.core.internal.wiring.Catalog;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ngfa methods}. */
@Command(name = "methods", description = "List every method and prior, plug-ins too, with its settings and defaults.")
public final class MethodsCommand implements Runnable {
    private static final int WIDTH = 110;
    private static final int TEXT_COLUMN = 34;

    private final Console console;
    private final Provider<Catalog> catalog;

    @Parameters(paramLabel = "METHOD", description = "List these methods alone.")
    private List<String> names = new ArrayList<>();

    @Inject
    MethodsCommand(Console console, Provider<Catalog> catalog) {
        this.console = console;
        this.catalog = catalog;
    }

    @Override
    public void run() {
        Catalog all = catalog.get();
        List<Method> methods = names.isEmpty()
                ? all.methods()
                : names.stream().map(all::method).toList();
        console.result("METHODS: choose one with --method NAME, and change a setting with --set KEY=VALUE");
        for (Method method : methods) {
            String limit = method.acceptsMissingCells() ? "" : " It takes no missing entries.";
            entry(method.name(), sentence(method.description()) + limit, method.settings());
        }
        if (names.isEmpty()) {
            console.result("");
            console.result("ANALYSIS: what 'ngfa fit' does around any method");
            entry(
                    "all",
                    "It screens the data, and refits subsets of the samples to tell which factors to trust.",
                    new Analysis(methods.get(0)).ownSettings());
            Priors priors = all.parts().priors();
            priors("INCLUSION PRIORS: choose one with --set inclusion=NAME", priors.inclusion());
            priors("SLAB PRIORS: choose one with --slab NAME", priors.slab());
            priors("NOISE PRIORS: choose one with --noise NAME", priors.noise());
            priors(
                    "LOADING PRIORS: choose one with --set loadings=NAME",
                    all.parts().loadings());
            priors(
                    "SCORE PRIORS: choose one with --set scores=NAME",
                    all.parts().scores());
            priors(
                    "LIKELIHOODS besides gaussian: choose one with --likelihood NAME",
                    all.parts().likelihoods());
        }
    }

    private <P> void priors(String heading, List<PriorType<P>> types) {
        console.result("");
        console.result(heading);
        for (PriorType<P> type : types) {
            String engines =
                    type.engines().stream().sorted().map(Engine::methods).collect(Collectors.joining(", "));
            entry(type.name(), sentence(type.description()) + " Works with " + engines + ".", type.settings());
        }
    }

    private void entry(String name, String description, List<Setting<?>> settings) {
        console.result("");
        WordUtils.wrap(name + ": " + description, WIDTH, "\n  ", false).lines().forEach(console::result);
        for (Setting<?> setting : settings) {
            String text = sentence(setting.description()) + " Takes " + setting.accepted() + ".";
            console.result(String.format(
                    Locale.ROOT,
                    "    %-" + (TEXT_COLUMN - 5) + "s %s",
                    setting.key() + " = " + setting.defaultValue(),
                    WordUtils.wrap(text, WIDTH - TEXT_COLUMN, "\n" + " ".repeat(TEXT_COLUMN), false)));
        }
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }
}
