package org.ngfa.core.internal.variational;

import java.util.List;
import java.util.Map;
import org.ngfa.core.FitContext;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.inference.InferenceEngine;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.internal.model.LaterSettings;
import org.ngfa.core.internal.prior.SpikeAndSlab;
import org.ngfa.core.internal.variational.sweep.Counting;
import org.ngfa.core.internal.variational.sweep.VariationalProblem;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.prior.Engine;

/**
 * The variational engines, which differ only in how they count and in their defaults.
 *
 * @param name the method's name
 * @param description what it is, in a line
 * @param counting whether π is integrated out
 * @param asPrinted whether the defaults are those of the paper's Algorithm 1
 */
public record VariationalEngine(String name, String description, Counting counting, boolean asPrinted)
        implements InferenceEngine {
    private static final Setting<String> POSTERIOR = Setting.choice(
            "posterior", "coupled", List.of("coupled", "factorised"), "Whether q(w) is conditional on z");
    private static final Setting<String> START = Setting.choice(
            "start", "spectral", List.of("spectral", "random"), "Start from the rotated SVD, or at random");
    private static final Setting<Double> START_PRECISION = Setting.number(
            "start-noise-precision",
            10,
            value -> value >= 1e-6 && value <= 1e6,
            "a number from 1e-6 to 1e6",
            "Of a random start; 1 puts all variance down to noise");
    private static final Setting<Boolean> SEARCH =
            Setting.flag("search", true, "Delete and add factors where the bound rises");
    private static final Setting<Boolean> EXTRAPOLATE =
            Setting.flag("extrapolate", true, "Extrapolate the posterior between sweeps");
    private static final Setting<Integer> RESTARTS =
            Setting.count("restarts", 1, 1, "Fits from different starts; the best bound is kept");
    private static final Setting<Integer> MAX_ITERATIONS =
            Setting.count("max-iterations", 10_000, 1, "Ceiling on the sweeps of each restart, trials included");
    private static final Setting<Double> TOLERANCE =
            Setting.positive("tolerance", 5e-6, "Change of the bound per observed value below which a sweep is quiet");

    private static final Map<String, String> AS_PRINTED = Map.ofEntries(
            Map.entry("posterior", "factorised"),
            Map.entry("start", "random"),
            Map.entry("start-noise-precision", "1"),
            Map.entry("search", "false"),
            Map.entry("extrapolate", "false"),
            Map.entry("offsets", "false"),
            Map.entry("exact-noise-floor", "0.0001"),
            Map.entry("slab", "element"),
            Map.entry("noise", "sample"),
            Map.entry("max-iterations", "1000"));

    @Override
    public List<Setting<?>> settings() {
        return List.of(POSTERIOR, START, START_PRECISION, SEARCH, EXTRAPOLATE, RESTARTS, MAX_ITERATIONS, TOLERANCE);
    }

    @Override
    public Engine kind() {
        return counting == Counting.COLLAPSED ? Engine.COLLAPSED : Engine.MEAN_FIELD;
    }

    @Override
    public Map<String, String> presets() {
        return asPrinted ? AS_PRINTED : Map.of();
    }

    /** The paper truncates at the number of samples or at the narrowest view, whichever is less. */
    @Override
    public int automaticCeiling(Passes data, Settings settings) {
        return asPrinted
                ? data.views().stream().mapToInt(ScaledView::size).min().orElseThrow()
                : InferenceEngine.super.automaticCeiling(data, settings);
    }

    @Override
    public void check(Model model, Settings settings) {
        if (!isCoupled(settings) && !model.views().stream().allMatch(view -> view.loadings() instanceof SpikeAndSlab)) {
            throw new InputException("'" + name
                    + "' has posterior=factorised, which serves only loadings=spike-and-slab. Set posterior=coupled.");
        }
    }

    @Override
    public Posterior infer(Model model, Passes data, Settings settings, FitContext context) {
        Schedule schedule = new Schedule(
                settings.get(START).equals("spectral"),
                LaterSettings.get(settings, START_PRECISION),
                settings.get(SEARCH),
                settings.get(EXTRAPOLATE),
                settings.get(RESTARTS),
                settings.get(MAX_ITERATIONS),
                settings.get(TOLERANCE));
        return new VariationalFit(VariationalProblem.of(model, data, counting, isCoupled(settings)), schedule, context)
                .run();
    }

    private static boolean isCoupled(Settings settings) {
        return settings.get(POSTERIOR).equals("coupled");
    }
}
