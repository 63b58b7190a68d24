package org.ngfa.baselines.internal.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.PassMethod;
import org.ngfa.core.inference.Ceilings;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;

/** A method that iterates from random starts and keeps the best, with the settings that all baselines share. */
public abstract class Baseline extends PassMethod {
    public static final Setting<Optional<Integer>> MAX_FACTORS = Setting.countOrAuto(
            "max-factors",
            1,
            "The number of factors to start from. With auto it is half the number of samples or of features, whichever is less, kept between 2 and 100");
    public static final Setting<Integer> MAX_ITERATIONS =
            Setting.count("max-iterations", 10_000, 1, "The most iterations from each start");
    public static final Setting<Integer> RESTARTS =
            Setting.count("restarts", 1, 1, "Random starts, of which the best is kept");
    public static final Setting<Double> TOLERANCE = Setting.positive(
            "tolerance", 1e-6, "Stop once the objective moves by less than this per entry, ten times in a row");

    /** High, as in R's GFA and CCAGFA, it makes the factors take up the data before any is dropped. */
    public static final Setting<Double> START_PRECISION =
            hyperparameter("start-noise-precision", 1000, "The precision of the scaled views' noise at the start");

    private static final int MOST_AUTOMATIC_FACTORS = 100;

    private final String name;
    private final String description;
    private final List<Setting<?>> settings;
    private final RunFactory runs;

    /** Given the data, the resolved settings and the number of factors, makes a run from each seed. */
    protected interface RunFactory {
        LongFunction<FitRun> prepare(ViewPasses data, Settings settings, int factors);
    }

    protected Baseline(String name, String description, List<Setting<?>> settings, RunFactory runs) {
        this.runs = runs;
        this.name = name;
        this.description = description;
        this.settings = settings;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Setting<?>> settings() {
        return settings;
    }

    @Override
    public boolean acceptsMissingCells() {
        return false;
    }

    /** A prior's parameter, within a range in which no draw or bound can overflow. */
    public static Setting<Double> hyperparameter(String key, double defaultValue, String description) {
        return Setting.number(
                key, defaultValue, value -> value >= 1e-6 && value <= 1e6, "a number from 1e-6 to 1e6", description);
    }

    protected static void requireTwoViews(String name, ViewPasses data) {
        if (data.views() != 2) {
            throw new InputException("'" + name + "' needs exactly two views, not " + data.views()
                    + ". 'gfa' and 'cvi' take any number.");
        }
    }

    @Override
    protected final Posterior infer(Passes data, Settings settings, FitContext context) {
        int ceiling = ceiling(settings, data);
        BestOfStarts starts = new BestOfStarts(runs.prepare(new ViewPasses(data), settings, ceiling), context);
        BestOfStarts.Attempt best = starts.best(settings.get(RESTARTS), settings.get(MAX_ITERATIONS));
        RunResult result = best.run().posterior();
        Diagnostics diagnostics = new Diagnostics(
                result.converged(),
                starts.iterations(),
                best.run().merit(),
                best.trace(),
                data.kernel(),
                result.statistics(),
                warnings(result, best.run().findsFactorCount(), ceiling, settings, data));
        return new Posterior(result.scores(), result.views(), diagnostics);
    }

    /** The data have no more directions than samples or features, so a higher ceiling is brought down to that. */
    private static int ceiling(Settings settings, Passes data) {
        int rank = data.mostFactors();
        int automatic = Math.max(2, Math.min(rank / 2, MOST_AUTOMATIC_FACTORS));
        return Math.min(settings.get(MAX_FACTORS).orElse(automatic), rank);
    }

    private static List<String> warnings(
            RunResult posterior, boolean findsCount, int ceiling, Settings settings, Passes data) {
        List<String> warnings = new ArrayList<>();
        if (findsCount && posterior.scores().mean().columns() >= ceiling) {
            warnings.add(Ceilings.factors(ceiling, data));
        }
        if (!posterior.converged()) {
            warnings.add(Ceilings.iterations(settings.get(MAX_ITERATIONS)));
        }
        return warnings;
    }
}
