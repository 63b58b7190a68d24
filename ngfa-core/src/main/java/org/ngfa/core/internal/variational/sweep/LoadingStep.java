package org.ngfa.core.internal.variational.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.math.Sums;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Spike;

/** The first half of a sweep for one view: given the scores, new loadings and offsets for every feature. */
final class LoadingStep {
    private final BoundModel model;
    private final LikelihoodStep likelihood;
    private final Operand operand;
    private final double[] reaches;
    private final int view;
    private final ColumnPrior prior;
    private final Loadings old;
    private final int width;
    private final List<Optional<DoubleUnaryOperator>> priorLogOdds;
    private final double[] inclusion;
    private final double[] mean;
    private final double[] variance;

    private final StripResult[] results;

    /** What a strip adds to each factor: its prior's sums, those of its inclusions, and its gain of fit. */
    private record StripResult(List<Series> ofPrior, List<Series> ofInclusions, Series fitGains) {}

    LoadingStep(VariationalProblem problem, VariationalState before, int view, LikelihoodStep likelihood) {
        this.model = problem.bound();
        this.likelihood = likelihood;
        this.view = view;
        this.prior = model.loadings().get(view);
        this.old = before.loadings().get(view);
        this.width = old.width();
        int features = old.features();
        this.priorLogOdds = old.pairs().stream()
                .map(pair -> model.rate(before.belief(), view, pair.factor())
                        .map(rate -> problem.counting().priorLogOdds(rate, pair.counts(), features)))
                .toList();
        this.inclusion = new double[features * width];
        this.mean = old.mean().clone();
        this.variance = new double[features * width];
        this.operand = likelihood.forFeatures(before.scores(), old);
        this.reaches = likelihood.reaches(operand);
        this.results = new StripResult[(features + Strip.LINES - 1) / Strip.LINES];
    }

    Operand operand() {
        return operand;
    }

    /** Strips write to places of their own, so they can run at the same time. */
    void update(Strip strip) {
        Block block = new Block(strip.from(), strip.to() - strip.from());
        List<Series> ofPrior = new ArrayList<>();
        List<Series> ofInclusions = new ArrayList<>();
        for (int column = 0; column < old.pairs().size(); column++) {
            load(strip, column, block);
            Optional<InclusionSums> spike = priorLogOdds.get(column).map(InclusionSums::new);
            ofPrior.add(
                    prior.update(old.pairs().get(column).state(), block, spike.isPresent() ? spike.get() : Spike.NONE));
            ofInclusions.add(spike.map(InclusionSums::sums).orElseGet(() -> uncounted(block)));
            store(block, column);
        }
        for (int column = old.pairs().size(); column < width; column++) {
            updateFixed(strip, column, block);
        }
        results[strip.from() / Strip.LINES] = new StripResult(ofPrior, ofInclusions, measure(strip));
    }

    /** The new loadings; to be called once, after all strips. */
    Loadings finish() {
        Series fitGains = total(StripResult::fitGains);
        List<ViewFactor> pairs = new ArrayList<>();
        for (ViewFactor pair : old.pairs()) {
            int column = pairs.size();
            ColumnPrior.Learned learned =
                    prior.learn(pair.state(), total(strip -> strip.ofPrior().get(column)));
            Series sums = total(strip -> strip.ofInclusions().get(column));
            pairs.add(new ViewFactor(
                    pair.factor(),
                    pair.age() + 1,
                    new ViewFactor.Counts(sums.get(0), sums.get(1), sums.get(2), sums.get(3)),
                    learned.state(),
                    learned.bound() + sums.get(4),
                    fitGains.get(column)));
        }
        return new Loadings(List.copyOf(pairs), old.fixed(), inclusion, mean, variance);
    }

    /** The divergence of the offsets and effects from their priors. */
    double fixedDivergence() {
        double sum = 0;
        for (int column = old.pairs().size(); column < width; column++) {
            double precision = priorPrecision(column);
            for (int at = column; precision > 0 && at < mean.length; at += width) {
                sum += (precision * (mean[at] * mean[at] + variance[at]) - 1 - Math.log(precision * variance[at])) / 2;
            }
        }
        return sum;
    }

    /** p = Σₙ τ E[f²] and b = Σₙ τ E[f] (x − the other factors). */
    private void load(Strip strip, int column, Block block) {

        for (int i = 0; i < block.size(); i++) {
            int feature = block.from() + i;
            int at = feature * width + column;
            double[] gram = strip.gram(feature);
            double precision = likelihood.featurePrecision(feature);
            double gradient =
                    precision * LineRegression.residual(strip, feature, gram, width, column, mean, feature * width);
            double p = LikelihoodStep.trusted(precision * gram[column * width + column], gradient, reaches[column]);
            block.precisions()[i] = p;
            block.shifts()[i] = gradient + p * mean[at];
            block.means()[i] = mean[at];
            block.variances()[i] = old.variance()[at];
            block.inclusions()[i] = old.inclusion()[at];
        }
    }

    private void store(Block block, int column) {
        for (int i = 0; i < block.size(); i++) {
            int at = (block.from() + i) * width + column;
            inclusion[at] = block.inclusions()[i];
            mean[at] = block.means()[i];
            variance[at] = block.variances()[i];
        }
    }

    /** The sums of inclusions that the inclusion prior does not govern: only their number matters. */
    private Series uncounted(Block block) {
        if (model.sparsity(view) == LoadingPrior.Sparsity.NONE) {
            Arrays.fill(block.inclusions(), 1);
        }
        return Series.of(Arrays.stream(block.inclusions()).sum(), 0, 0, 0, 0);
    }

    private void updateFixed(Strip strip, int column, Block block) {
        double precision = priorPrecision(column);
        if (precision > 0) {
            load(strip, column, block);
            LineRegression.underGaussianPrior(precision, block);
            store(block, column);
        }
    }

    private double priorPrecision(int column) {
        return model.fixed().loadingPrecision(view, column - old.pairs().size());
    }

    /** Hands the likelihood each feature's squared error, and returns each column's gain of fit. */
    private Series measure(Strip strip) {
        double[] gains = new double[width];
        for (int feature = strip.from(); feature < strip.to(); feature++) {
            double[] gram = strip.gram(feature);
            double precision = likelihood.featurePrecision(feature);
            int row = feature * width;
            double error = strip.squares(feature);
            for (int k = 0; k < width; k++) {
                double g = mean[row + k];
                double diagonal = gram[k * width + k];
                double residual = LineRegression.residual(strip, feature, gram, width, k, mean, row);
                error -= LineRegression.explained(strip.product(feature, k), residual, diagonal, g, variance[row + k]);
                gains[k] += precision * (g * residual + diagonal * (g * g - variance[row + k]) / 2);
            }
            likelihood.observeFeature(strip, feature, error);
        }
        return Series.of(gains);
    }

    private Series total(Function<StripResult, Series> part) {
        return Sums.of(Arrays.stream(results).map(part).toList());
    }
}
