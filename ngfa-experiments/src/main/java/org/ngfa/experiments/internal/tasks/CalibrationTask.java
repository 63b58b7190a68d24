package org.ngfa.experiments.internal.tasks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Gibbs;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.Loadings;

/** Compares a method's inclusion probabilities with those of a long Gibbs run on the same data. */
public final class CalibrationTask extends NamedTask {
    private static final String REFERENCE = "reference";
    private static final Method GIBBS = new Gibbs();

    public CalibrationTask() {
        super("calibration", List.of(REFERENCE), Set.of(InclusionGap.class));
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        Section reference = options.section(REFERENCE);
        Map<String, String> given = new LinkedHashMap<>();
        reference.keys().stream().filter(reference::has).forEach(key -> given.put(key, reference.text(key)));

        try {
            return new Comparison(GIBBS.resolve(Settings.of(given)));
        } catch (InputException refused) {
            throw options.refusal(REFERENCE, String.valueOf(refused.getMessage()));
        }
    }

    /** Keeps the latest reference, since the methods of a repeat follow one another and share it. */
    private static final class Comparison implements Consumer<Trial> {

        private final Settings settings;
        private Map.@Nullable Entry<Long, FittedModel> latest;

        Comparison(Settings settings) {
            this.settings = settings;
        }

        @Override
        public void accept(Trial trial) {
            Dataset all = trial.data().dataset();
            Dataset data = trial.preprocessor(all).apply(all);
            FittedModel model = trial.fit(data);
            if (model.views().stream().allMatch(view -> view.inclusion() != null)) {
                FittedModel reference = reference(data, trial.sharedSeed());
                trial.submit(
                        InclusionGap.of(loadings(reference), inclusion(reference), loadings(model), inclusion(model)));
            }
        }

        private synchronized FittedModel reference(Dataset data, long seed) {
            if (latest == null || latest.getKey() != seed) {
                FitContext context = FitContext.defaults().withSeed(seed).withThreads(1);
                latest = Map.entry(seed, GIBBS.fit(data, settings, context));
            }
            return latest.getValue();
        }
    }

    private static Matrix loadings(FittedModel model) {
        return Loadings.join(
                model.views().stream().map(view -> view.loadings().mean()).toList());
    }

    private static Matrix inclusion(FittedModel model) {
        return Loadings.join(model.views().stream()
                .map(view -> Objects.requireNonNull(view.inclusion()))
                .toList());
    }
}
