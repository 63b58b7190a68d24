package org.ngfa.core.internal.analysis.sampling;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Method;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.binding.LaterSettings;
import org.ngfa.core.internal.model.binding.ModelSettings;

/**
 * How many samples the fits of an analysis see. Beyond some thousands, more samples change the loadings little, so the cost of large
 * data need not grow with them.
 *
 * @param all the samples of the data
 * @param ofRefit the most that a refit sees
 * @param ofFit those that the loadings are fitted to
 */
public record SampleSizes(int all, int ofRefit, int ofFit) {
    public static final Setting<Optional<Integer>> OF_REFIT = Setting.countOrAuto(
            "refit-samples",
            10,
            "The most samples of a refit; auto is four fifths of small data, and a fifth or less of large data");

    public static final Setting<Optional<Integer>> OF_FIT = Setting.countOrAuto(
            "fit-samples",
            10,
            "The samples that the loadings are fitted to, while the others are only scored; auto is all up to about 40,000");

    /** Keys among a model's statistics, which it has only if the number is less than usual. */
    public static final String REFIT_STATISTIC = "refit_samples";

    public static final String FIT_STATISTIC = "fitted_samples";

    /** Refits of fewer samples find little but the largest factors. */
    private static final int FEWEST_OF_A_REFIT = 500;

    /** A refit grows to the larger of these two. */
    private static final int ENOUGH_FOR_A_REFIT = 2000;

    private static final double ENTRIES_OF_A_REFIT = 6e6;

    /** This holds about twenty samples of a population of one in a thousand. */
    private static final int FEWEST_OF_A_FIT = 20_000;

    /** A fit takes a tenth of the samples, within these numbers of entries. */
    private static final double FEWEST_ENTRIES_OF_A_FIT = 5e7;

    private static final double MOST_ENTRIES_OF_A_FIT = 2e8;

    /** Every fit sees all samples that it may. */
    public static SampleSizes whole(int samples) {
        return new SampleSizes(samples, samples, samples);
    }

    /** Those of large data. Scoring all samples has a cost too, so the fit takes all unless they are twice as many as it needs. */
    public static SampleSizes ofLarge(int samples, long features) {
        double ofRefit = Math.min(
                Math.max(samples / 5.0, FEWEST_OF_A_REFIT),
                Math.max(ENOUGH_FOR_A_REFIT, ENTRIES_OF_A_REFIT / (double) features));
        double entries =
                Math.max(FEWEST_ENTRIES_OF_A_FIT, Math.min(samples / 10.0 * (double) features, MOST_ENTRIES_OF_A_FIT));
        double ofFit = Math.max(FEWEST_OF_A_FIT, entries / (double) features);
        return new SampleSizes(samples, (int) Math.min(ofRefit, samples), samples < 2 * ofFit ? samples : (int) ofFit);
    }

    /** Whether a method can go on from a consensus, and a sample's scores under these settings follow from its own entries alone. */
    public static boolean canSample(Method method, Settings resolved) {
        Method.Abilities abilities = method.abilities(resolved);
        return abilities.forConsensus().isPresent()
                && abilities.holdsLoadings()
                && LaterSettings.get(resolved, Setting.text("scores", "normal", ""))
                        .equals("normal")
                && LaterSettings.get(resolved, ModelSettings.SIZE_FACTORS)
                        .equals(ModelSettings.SIZE_FACTORS.defaultValue());
    }

    /** The number of samples that a model's loadings were fitted to. */
    public static int fitted(FittedModel model) {
        return model.diagnostics()
                .statistics()
                .getOrDefault(FIT_STATISTIC, (double) model.samples().size())
                .intValue();
    }

    /** The number of samples of a model's refits; empty if they saw the usual four fifths. */
    public static Optional<Integer> refitted(FittedModel model) {
        return Optional.ofNullable(model.diagnostics().statistics().get(REFIT_STATISTIC))
                .map(Double::intValue);
    }

    /** These sizes, but for those that the user asks for. A refit of a sampled fit is no larger than that fit. */
    public SampleSizes asked(Optional<Integer> refit, Optional<Integer> fit) {
        int fitted = Math.min(all, fit.orElse(ofFit));
        return new SampleSizes(
                all, Math.min(refit.orElse(fitted < all ? Math.min(ofRefit, all / 5) : ofRefit), fitted), fitted);
    }

    /** Whether refits see fewer than the four fifths that leaving out a fold would give them. */
    public boolean thinsRefits() {
        return 5L * ofRefit < 4L * all;
    }

    /** Whether some samples are only scored. */
    public boolean samplesTheFit() {
        return ofFit < all && thinsRefits();
    }

    /** The model with these sizes among its statistics. */
    public FittedModel recordedIn(FittedModel model) {
        Diagnostics own = model.diagnostics();
        Map<String, Double> statistics = new HashMap<>(own.statistics());
        if (thinsRefits()) {
            statistics.put(REFIT_STATISTIC, (double) ofRefit);
        }
        if (samplesTheFit()) {
            statistics.put(FIT_STATISTIC, (double) ofFit);
        }
        return new FittedModel(
                model.samples(),
                model.scores(),
                model.views(),
                new Diagnostics(
                        own.converged(),
                        own.iterations(),
                        own.objective(),
                        own.trace(),
                        own.kernel(),
                        statistics,
                        own.warnings()),
                model.provenance(),
                model.attributes());
    }
}
