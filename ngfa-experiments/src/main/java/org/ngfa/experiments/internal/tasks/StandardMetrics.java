package org.ngfa.experiments.internal.tasks;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.FactorMatching;
import org.ngfa.experiments.plugin.Fits;
import org.ngfa.experiments.plugin.Metric;
import org.ngfa.experiments.plugin.Metric.Better;
import org.ngfa.experiments.plugin.Recovery;
import org.ngfa.metrics.Auc;
import org.ngfa.metrics.FactorMatch;
import org.ngfa.metrics.Loadings;
import org.ngfa.metrics.PredictionError;
import org.ngfa.metrics.Stability;

/** The metrics that come with ngfa. */
public final class StandardMetrics {
    /** The metrics of time. Jobs that measure one warm the JVM first. */
    public static final Set<String> TIMES = Set.of("seconds", "cpu-seconds");

    /** The metrics of what a fit costs. They describe the data at hand, and make no claim about other data. */
    public static final Set<String> COSTS = Set.of("seconds", "cpu-seconds", "memory-mb", FitCosts.PEAK_MEMORY);

    private StandardMetrics() {}

    /** All of them. */
    public static List<Metric<?>> all() {
        return Stream.of(
                        ofRecovery(),
                        ofInclusion(),
                        ofHeldOutData(),
                        Predictive.metrics(),
                        ReplicationTask.metrics(),
                        List.<Metric<?>>of(OutcomeTask.metric()),
                        ofFits())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Metric<?>> ofRecovery() {
        return List.of(
                new Metric<>(
                        "ssi",
                        "Sparse stability index, averaged over the views",
                        Better.HIGHER,
                        Recovery.class,
                        recovery -> overViews(recovery, Loadings.Split::sparse, Stability::sparseIndex)),
                new Metric<>(
                        "ssi-joined",
                        "Sparse stability index of all views joined",
                        Better.HIGHER,
                        Recovery.class,
                        recovery -> joined(recovery, Stability::sparseIndex)),
                new Metric<>(
                        "dsi",
                        "Dense stability index: the squared distance between covariances",
                        Better.LOWER,
                        Recovery.class,
                        recovery -> overViews(recovery, Loadings.Split::dense, Stability::denseIndex)),
                new Metric<>(
                        "dsi-trace",
                        "Dense stability index as printed: the gap in total variance",
                        Better.LOWER,
                        Recovery.class,
                        recovery -> overViews(recovery, Loadings.Split::dense, Stability::denseTraceIndex)),
                new Metric<>(
                        "support-precision",
                        "Share of the recovered sparse loadings that are true",
                        Better.HIGHER,
                        Recovery.class,
                        recovery -> joined(
                                recovery,
                                (truth, found) -> FactorMatch.of(truth, found).supportPrecision())),
                new Metric<>(
                        "support-recall",
                        "Share of the true sparse loadings that are recovered",
                        Better.HIGHER,
                        Recovery.class,
                        recovery -> joined(
                                recovery,
                                (truth, found) -> FactorMatch.of(truth, found).supportRecall())),
                new Metric<>(
                        "loading-correlation",
                        "Mean absolute correlation of each true factor with its partner",
                        Better.HIGHER,
                        Recovery.class,
                        StandardMetrics::loadingCorrelation),
                new Metric<>(
                        "true-count",
                        "1 if the number of factors is the true one, else 0",
                        Better.HIGHER,
                        Recovery.class,
                        recovery -> recovery.found().get(0).columns() == activeFactors(recovery.truth()) ? 1 : 0));
    }

    private static List<Metric<?>> ofInclusion() {
        return List.of(
                new Metric<>(
                        "inclusion-error",
                        "Mean distance from the sampler's inclusion probabilities, over the loadings that are in doubt",
                        Better.LOWER,
                        InclusionGap.class,
                        InclusionGap::error),
                new Metric<>(
                        "inclusion-bias",
                        "Mean excess over the sampler's inclusion probabilities, over the loadings that are in doubt",
                        Better.NEITHER,
                        InclusionGap.class,
                        InclusionGap::bias),
                new Metric<>(
                        "reference-found",
                        "Share of the reference's factors that were found",
                        Better.HIGHER,
                        InclusionGap.class,
                        InclusionGap::paired));
    }

    private static List<Metric<?>> ofHeldOutData() {
        return List.of(
                new Metric<>(
                        "accuracy",
                        "Share of held-out samples whose label is predicted correctly from the leading factors",
                        Better.HIGHER,
                        LabelTask.Accuracy.class,
                        LabelTask.Accuracy::value),
                new Metric<>("auc", "Area under the ROC curve of the ranking", Better.HIGHER, Auc.class, Auc::value),
                new Metric<>(
                        "auc-se",
                        "Standard error of the AUC, from the number of positives",
                        Better.NEITHER,
                        Auc.class,
                        Auc::standardError),
                new Metric<>(
                        "mse",
                        "Mean squared error of the held-out entries",
                        Better.LOWER,
                        PredictionError.class,
                        PredictionError::meanSquaredError),
                new Metric<>(
                        "r2",
                        "Held-out R², against predicting the training mean",
                        Better.HIGHER,
                        PredictionError.class,
                        PredictionError::explainedShare));
    }

    private static List<Metric<?>> ofFits() {
        return List.of(
                perFit("factors", "Number of factors kept", FittedModel::factors),
                perFit(
                        "iterations",
                        "Sweeps or steps of a fit",
                        model -> model.diagnostics().iterations()),
                perFit(
                        "converged",
                        "1 if the fit met its stopping rule, else 0",
                        model -> model.diagnostics().converged() ? 1 : 0),
                perFit(
                        "objective",
                        "The last value of the objective, such as the ELBO",
                        model -> model.diagnostics().objective()),
                new Metric<>(
                        "seconds",
                        "Seconds for a fit",
                        Better.LOWER,
                        Fits.class,
                        fits -> fits.seconds() / fits.models().size()),
                new Metric<>(
                        "memory-mb",
                        "Megabytes allocated in a fit, freed ones included: not the peak",
                        Better.LOWER,
                        Fits.class,
                        fits -> fits.bytes() / 1e6 / fits.models().size()),
                new Metric<>(
                        "cpu-seconds",
                        "Seconds of processor time for a fit",
                        Better.LOWER,
                        FitCosts.class,
                        FitCosts::cpuSeconds),
                new Metric<>(
                        FitCosts.PEAK_MEMORY,
                        "Most megabytes held during a fit",
                        Better.LOWER,
                        FitCosts.class,
                        costs -> costs.peakBytes() / 1e6));
    }

    /** The number of true factors that reach at least one view. */
    public static int activeFactors(List<Matrix> truth) {
        return (int) IntStream.range(0, truth.get(0).columns())
                .filter(k -> truth.stream()
                        .anyMatch(view -> Arrays.stream(view.column(k)).anyMatch(g -> g != 0)))
                .count();
    }

    /** A true factor without a partner counts as 0, and a spare factor costs nothing. */
    private static double loadingCorrelation(Recovery recovery) {
        double[][] correlations =
                FactorMatching.correlations(Loadings.join(recovery.truth()), Loadings.join(recovery.found()));
        int[] partners = FactorMatching.bestOfEitherSign(correlations);
        return IntStream.range(0, partners.length)
                        .filter(k -> partners[k] != FactorMatching.NONE)
                        .mapToDouble(k -> Math.abs(correlations[k][partners[k]]))
                        .sum()
                / activeFactors(recovery.truth());
    }

    private static Metric<Fits> perFit(String name, String description, ToDoubleFunction<FittedModel> score) {
        return new Metric<>(
                name,
                description,
                Better.NEITHER,
                Fits.class,
                fits -> fits.models().stream().mapToDouble(score).average().orElse(Double.NaN));
    }

    /** The mean over the views in which the truth has factors of that kind. */
    private static double overViews(
            Recovery recovery, Function<Loadings.Split, List<Matrix>> kind, ToDoubleBiFunction<Matrix, Matrix> score) {
        List<Matrix> truth = kind.apply(Loadings.split(recovery.truth(), recovery.denseFactors()));
        List<Matrix> found = kind.apply(Loadings.split(recovery.found(), recovery.denseFactors()));
        return IntStream.range(0, truth.size())
                .filter(m -> activeFactors(List.of(truth.get(m))) > 0)
                .mapToDouble(m -> score.applyAsDouble(truth.get(m), found.get(m)))
                .average()
                .orElse(Double.NaN);
    }

    private static double joined(Recovery recovery, ToDoubleBiFunction<Matrix, Matrix> score) {
        List<Matrix> truth =
                Loadings.split(recovery.truth(), recovery.denseFactors()).sparse();
        List<Matrix> found =
                Loadings.split(recovery.found(), recovery.denseFactors()).sparse();
        return activeFactors(truth) == 0 ? Double.NaN : score.applyAsDouble(Loadings.join(truth), Loadings.join(found));
    }
}
