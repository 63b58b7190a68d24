package org.ngfa.core.internal.analysis.calibration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ngfa.core.Attributes;

/**
 * What the samples left out say about one way of predicting one view. The blend with the dense remainder is a part of the
 * fit, and is learned from the screened values. The scores and the widths of the intervals are judged on the values as given.
 *
 * @param screened the errors on the screened values
 * @param given those on the values as given
 * @param blends whether the dense remainder is used
 * @param subjectOf gives a sample's subject, or the sample itself
 */
record HeldOutScores(
        List<LeftOutErrors> screened, List<LeftOutErrors> given, boolean blends, UnaryOperator<String> subjectOf) {
    private static final int FEWEST_SAMPLES = 5;

    boolean hasEnoughSamples() {
        return samples(screened) >= FEWEST_SAMPLES;
    }

    /** The held-out R². Beyond the covariates, the better of the training means and the metadata is what must be beaten. */
    Attributes scores() {
        ToDoubleFunction<LeftOutErrors> squares = squares();
        return Attributes.NONE
                .with("samples", (double) samples(given))
                .with(
                        "r2 of factors",
                        explained(given, BlendChoice.FACTORS_ALONE::squares, LeftOutErrors::baselineSquares))
                .with("r2", explained(given, squares, LeftOutErrors::baselineSquares))
                .with(Calibrator.BEYOND_COVARIATES, explained(given, squares, toBeat(given)))
                .with(Calibrator.STANDARD_ERROR, standardError(squares, toBeat(given)))
                .with(Calibrator.SCREENED, explained(screened, squares, toBeat(screened)));
    }

    /** The scores of a Gaussian view, with how its predictions are blended and widened. */
    Attributes withBlend(double penaltyUnit) {
        BlendChoice choice = blends ? BlendChoice.of(screened) : BlendChoice.FACTORS_ALONE;
        return scores().with("weight", choice.weight())
                .with("penalty", LeftOutErrors.PENALTIES.get(choice.penalty()) * penaltyUnit)
                .with("widening", choice.widening(given));
    }

    /** A sample's squared error under the blend that the other refits' samples choose, so that it is not flattered. */
    private ToDoubleFunction<LeftOutErrors> squares() {
        Map<Integer, BlendChoice> choices = new HashMap<>();
        return sample -> choices.computeIfAbsent(sample.refit(), refit -> {
                    List<LeftOutErrors> others = screened.stream()
                            .filter(other -> other.refit() != refit)
                            .toList();
                    return blends ? BlendChoice.of(others.isEmpty() ? screened : others) : BlendChoice.FACTORS_ALONE;
                })
                .squares(sample);
    }

    /** That of a ratio of sums over independent subjects, by the delta method. */
    private double standardError(ToDoubleFunction<LeftOutErrors> squares, ToDoubleFunction<LeftOutErrors> baseline) {
        double ratio = sum(given, squares) / sum(given, baseline);
        Map<String, Double> bySubject = new TreeMap<>();
        given.forEach(sample -> bySubject.merge(
                subjectOf.apply(sample.sample()),
                squares.applyAsDouble(sample) - ratio * baseline.applyAsDouble(sample),
                Double::sum));
        return Math.sqrt(bySubject.values().stream()
                        .mapToDouble(term -> term * term)
                        .sum())
                / sum(given, baseline);
    }

    private static ToDoubleFunction<LeftOutErrors> toBeat(List<LeftOutErrors> errors) {
        return sum(errors, LeftOutErrors::baselineSquares) < sum(errors, LeftOutErrors::metadataSquares)
                ? LeftOutErrors::baselineSquares
                : LeftOutErrors::metadataSquares;
    }

    private static double explained(
            List<LeftOutErrors> errors,
            ToDoubleFunction<LeftOutErrors> squares,
            ToDoubleFunction<LeftOutErrors> baseline) {
        return sum(errors, baseline) > 0 ? 1 - sum(errors, squares) / sum(errors, baseline) : Double.NaN;
    }

    private static double sum(List<LeftOutErrors> errors, ToDoubleFunction<LeftOutErrors> term) {
        return errors.stream().mapToDouble(term).sum();
    }

    private static long samples(List<LeftOutErrors> errors) {
        return errors.stream().map(LeftOutErrors::sample).distinct().count();
    }
}
