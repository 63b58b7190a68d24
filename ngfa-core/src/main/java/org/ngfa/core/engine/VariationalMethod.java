package org.ngfa.core.engine;

import java.util.List;
import java.util.Map;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.variational.Counting;
import org.ngfa.core.internal.variational.Problem;
import org.ngfa.core.internal.variational.Schedule;
import org.ngfa.core.internal.variational.VariationalFit;
import org.ngfa.core.prior.Engine;

/** What the variational engines share, which is all but how they count and their defaults. */
abstract class VariationalMethod extends ModelEngine {
    /** The ceiling on factors unless one is given. */
    static final int AUTOMATIC_CEILING = 100;

    private static final Setting<String> POSTERIOR = Setting.choice(
            "posterior", "coupled", List.of("coupled", "factorised"), "Whether q(w) is conditional on z");
    private static final Setting<String> START = Setting.choice(
            "start", "spectral", List.of("spectral", "random"), "Start from the rotated SVD, or at random");
    private static final Setting<Boolean> SEARCH =
            Setting.flag("search", true, "Delete and add factors where the bound rises");
    private static final Setting<Boolean> EXTRAPOLATE =
            Setting.flag("extrapolate", true, "Extrapolate the scores between sweeps");
    private static final Setting<Integer> RESTARTS =
            Setting.count("restarts", 1, 1, "Fits from different starts; the best bound is kept");
    private static final Setting<Integer> MAX_ITERATIONS =
            Setting.count("max-iterations", 10_000, 1, "Ceiling on the sweeps of each restart, trials included");
    private static final Setting<Double> TOLERANCE =
            Setting.positive("tolerance", 5e-6, "Change of the bound per observed cell below which a sweep is quiet");

    private final Counting counting;

    VariationalMethod(String name, Counting counting, Priors priors, Map<String, String> presets) {
        super(new ModelSettings(
                name,
                counting == Counting.COLLAPSED ? Engine.COLLAPSED : Engine.MEAN_FIELD,
                priors,
                List.of(POSTERIOR, START, SEARCH, EXTRAPOLATE, RESTARTS, MAX_ITERATIONS, TOLERANCE),
                presets));
        this.counting = counting;
    }

    /** The ceiling on factors for these data unless one is given. */
    int automaticCeiling(PreparedData data) {
        return AUTOMATIC_CEILING;
    }

    @Override
    public FittedModel fitPrepared(PreparedData data, Settings given, FitContext context) {
        Settings settings = resolve(given);
        boolean coupled = settings.get(POSTERIOR).equals("coupled");
        Schedule schedule = new Schedule(
                settings.get(START).equals("spectral"),
                settings.get(SEARCH),
                settings.get(EXTRAPOLATE),
                settings.get(RESTARTS),
                settings.get(MAX_ITERATIONS),
                settings.get(TOLERANCE));
        return model().fit(
                        data,
                        settings,
                        automaticCeiling(data),
                        context.seed(),
                        spec -> new VariationalFit(new Problem(data, spec, counting, coupled), schedule, context)
                                .run());
    }
}
