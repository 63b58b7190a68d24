package org.ngfa.experiments.internal.tasks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.analysis.FactorTrust;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.experiments.internal.data.ViewMoments;
import org.ngfa.experiments.plugin.DataFiles;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Metric.Better;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.experiments.plugin.Trial;
import org.ngfa.metrics.Loadings;

/**
 * Fits two disjoint halves of the samples apart. A factor replicates if its loadings, over all views scaled alike,
 * correlate with those of a factor of the other half.
 */
public final class ReplicationTask extends NamedTask {
    private static final Setting<Double> CORRELATION = Setting.number(
            "correlation", 0.7, r -> r > 0 && r <= 1, "a number above 0, up to 1", "Least |r| with a partner");
    private static final int LEAST_SAMPLES = 4;
    private static final int LEADING = 10;

    /** Counts over both halves. Those of marked factors are NaN where there were no refits. The last is a mean correlation. */
    record Replication(double factors, double replicated, double marked, double markedReplicated, double leading) {}

    static List<Metric<?>> metrics() {
        return List.of(
                new Metric<>(
                        "replicated",
                        "Factors of a half that come back in the other",
                        Better.HIGHER,
                        Replication.class,
                        counts -> counts.replicated() / 2),
                new Metric<>(
                        "replicated-share",
                        "Share of the factors that come back in the other half",
                        Better.HIGHER,
                        Replication.class,
                        counts -> counts.replicated() / counts.factors()),
                new Metric<>(
                        "marked",
                        "Factors of a half that are marked reproducible",
                        Better.NEITHER,
                        Replication.class,
                        counts -> counts.marked() / 2),
                new Metric<>(
                        "marked-replicated",
                        "Share of the marked factors that come back in the other half",
                        Better.HIGHER,
                        Replication.class,
                        counts -> counts.markedReplicated() / counts.marked()),
                new Metric<>(
                        "leading-correlation",
                        "Mean correlation of the first ten factors with their partners in the other half",
                        Better.HIGHER,
                        Replication.class,
                        Replication::leading));
    }

    public ReplicationTask() {
        super("replication", List.of(CORRELATION.key()), Set.of(Replication.class));
    }

    @Override
    public Consumer<Trial> configure(Section options, StudyData data, DataFiles files) {
        if (data.dataset().samples().size() < LEAST_SAMPLES) {
            throw options.refusal("name", "Task 'replication' needs at least " + LEAST_SAMPLES + " samples.");
        }
        double least = options.get(CORRELATION);
        return trial -> trial.submit(replicate(trial, least));
    }

    /** Preprocessing is learned from all samples, so that both halves have the same features in the same units. */
    private static Replication replicate(Trial trial, double least) {
        Dataset all =
                trial.preprocessor(trial.data().dataset()).apply(trial.data().dataset());
        List<String> samples = new ArrayList<>(all.samples());
        Collections.shuffle(samples, new Random(trial.sharedSeed()));
        int half = samples.size() / 2;
        List<FittedModel> fits = List.of(
                trial.fit(half(all, samples.subList(0, half))),
                trial.fit(half(all, samples.subList(half, samples.size()))));
        List<Matrix> loadings = fits.stream().map(fit -> joined(fit, all)).toList();
        int replicated = 0;
        int marked = 0;
        int markedReplicated = 0;
        double leading = 0;
        for (int h = 0; h < 2; h++) {
            double[][] correlations = FactorMatching.correlations(loadings.get(h), loadings.get(1 - h));
            leading += leadingCorrelation(correlations) / 2;
            List<FactorTrust> verdicts = FactorTrust.of(fits.get(h));
            for (int k = 0; k < correlations.length; k++) {
                int back = Arrays.stream(correlations[k]).anyMatch(r -> Math.abs(r) >= least) ? 1 : 0;
                int mark = verdicts.get(k).reproducible() == FactorTrust.Reproducible.YES ? 1 : 0;
                replicated += back;
                marked += mark;
                markedReplicated += mark * back;
            }
        }
        boolean resampled = fits.stream().allMatch(fit -> FactorTrust.refits(fit) > 0);
        return new Replication(
                fits.get(0).factors() + fits.get(1).factors(),
                replicated,
                resampled ? marked : Double.NaN,
                resampled ? markedReplicated : Double.NaN,
                leading);
    }

    /** Partners are paired one to one. A factor that is absent or has none counts as 0, so that finding few is no gain. */
    private static double leadingCorrelation(double[][] correlations) {
        int[] partners = FactorMatching.bestOfEitherSign(correlations);
        return IntStream.range(0, Math.min(LEADING, partners.length))
                        .filter(k -> partners[k] != FactorMatching.NONE)
                        .mapToDouble(k -> Math.abs(correlations[k][partners[k]]))
                        .sum()
                / LEADING;
    }

    private static Dataset half(Dataset all, List<String> samples) {
        Dataset half = all.selectSamples(samples);
        if (half.views().size() < all.views().size()) {
            throw new InputException("A view has too few samples to be in both halves.");
        }
        return half;
    }

    /** Loadings under another likelihood are on its link's scale, which has no unit. */
    private static Matrix joined(FittedModel fit, Dataset data) {
        return Loadings.join(data.views().stream()
                .map(view -> {
                    Matrix loadings = fit.view(view.name()).loadings().mean();
                    double spread = fit.likelihood(view.name()).equals("gaussian") ? spread(view) : 1;
                    return Matrix.generate(loadings.rows(), loadings.columns(), (d, k) -> loadings.get(d, k) / spread);
                })
                .toList());
    }

    /** The root of the features' mean variance. */
    private static double spread(View view) {
        return Math.sqrt(IntStream.range(0, view.features().size())
                .mapToDouble(d -> new Variance(false).evaluate(ViewMoments.observed(view, d)))
                .filter(Double::isFinite)
                .average()
                .orElse(1));
    }
}
