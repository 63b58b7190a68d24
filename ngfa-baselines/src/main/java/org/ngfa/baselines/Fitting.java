package org.ngfa.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Provenance;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.internal.fit.Assembly;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.fit.PreparedView;

/** The way from views and settings to a fitted model that all baselines share. */
final class Fitting {
    static final Setting<Optional<Integer>> MAX_FACTORS = Setting.countOrAuto(
            "max-factors",
            1,
            "The factors to start from; auto is half the samples or features, whichever are fewer, from 2 to 100");
    static final Setting<Integer> MAX_ITERATIONS =
            Setting.count("max-iterations", 10_000, 1, "The most iterations from each start");
    static final Setting<Integer> RESTARTS =
            Setting.count("restarts", 1, 1, "Random starts, of which the best is kept");
    static final Setting<Double> TOLERANCE = Setting.positive(
            "tolerance", 1e-6, "Stop once the objective moves by less than this per cell, ten times in a row");

    private static final int MOST_AUTOMATIC_FACTORS = 100;

    /** On fewer cells, handing out the work takes longer than doing it. */
    private static final double LEAST_CELLS_FOR_THREADS = 1e5;

    /** What is a method's own: given the data, its resolved settings and a ceiling, how to begin a run from a seed. */
    @FunctionalInterface
    interface Model {
        LongFunction<Run> prepare(ViewPasses data, Settings settings, int factors);
    }

    private Fitting() {}

    /** A prior's parameter, within a range in which no draw or bound can overflow. */
    static Setting<Double> hyperparameter(String key, double defaultValue, String description) {
        return Setting.number(
                key, defaultValue, value -> value >= 1e-6 && value <= 1e6, "a number from 1e-6 to 1e6", description);
    }

    static void requireTwoViews(Method method, Dataset data) {
        if (data.views().size() != 2) {
            throw new InputException("'" + method.name() + "' needs exactly two views, not "
                    + data.views().size() + ". 'gfa' and 'cvi' take any number.");
        }
    }

    static FittedModel fit(Method method, Dataset data, Settings given, FitContext context, Model model) {
        Settings settings = method.resolve(given);
        try (PreparedData prepared = PreparedData.of(data, settings, threads(data, context))) {
            if (!method.acceptsMissingCells()) {
                prepared.views().forEach(view -> requireComplete(method, view, prepared.samples()));
            }
            ViewPasses passes = new ViewPasses(prepared);
            int ceiling = ceiling(settings, prepared);
            Starts starts = new Starts(model.prepare(passes, settings, ceiling), context);
            Starts.Attempt best = starts.best(settings.get(RESTARTS), settings.get(MAX_ITERATIONS));
            RunResult posterior = best.run().posterior();
            Diagnostics diagnostics = new Diagnostics(
                    posterior.converged(),
                    starts.iterations(),
                    best.run().merit(),
                    best.trace(),
                    prepared.kernel(),
                    posterior.statistics(),
                    warnings(posterior, ceiling, settings, prepared));
            Provenance provenance = Provenance.of(method.name(), settings, context.seed());
            return Assembly.of(prepared, posterior.scores(), posterior.views(), diagnostics, provenance);
        }
    }

    private static int threads(Dataset data, FitContext context) {
        double features = data.views().stream()
                .mapToDouble(view -> view.features().size())
                .sum();
        return features * data.samples().size() < LEAST_CELLS_FOR_THREADS ? 1 : context.threads();
    }

    /** The data have no more directions than samples or features, so a higher ceiling is brought down to that. */
    private static int ceiling(Settings settings, PreparedData data) {
        int rank = data.mostFactors();
        int automatic = Math.max(2, Math.min(rank / 2, MOST_AUTOMATIC_FACTORS));
        return Math.min(settings.get(MAX_FACTORS).orElse(automatic), rank);
    }

    private static void requireComplete(Method method, PreparedView view, List<String> samples) {
        for (int n = 0; n < samples.size(); n++) {
            if (view.keptCells().get(n) < view.size()) {
                throw new InputException("'" + method.name() + "' cannot take missing cells, and sample '"
                        + samples.get(n) + "' " + (view.has(n) ? "has some in" : "lacks") + " view '" + view.name()
                        + "'. Fill them first, or use a method that takes them, such as 'cvi' or 'ssgfa'.");
            }
        }
    }

    private static List<String> warnings(RunResult posterior, int ceiling, Settings settings, PreparedData data) {
        List<String> warnings = new ArrayList<>();
        if (posterior.scores().mean().columns() >= ceiling) {
            warnings.add(Ceilings.factors(ceiling, data));
        }
        if (!posterior.converged()) {
            warnings.add(Ceilings.iterations(settings.get(MAX_ITERATIONS)));
        }
        return warnings;
    }
}
