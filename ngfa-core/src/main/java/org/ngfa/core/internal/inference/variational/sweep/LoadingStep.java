package org.ngfa.core.internal.inference.variational.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.internal.inference.tile.ExpandedSums;
import org.ngfa.core.internal.model.binding.ModelOnData;
import org.ngfa.core.internal.numerics.algebra.Sums;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Spike;

/** The first half of a sweep for one view: given the scores, new loadings and offsets for every feature. */
final class LoadingStep {
    private final ModelOnData model;
    private final LikelihoodStep likelihood;
    private final Operand operand;
    private final double[] reaches;
    private final int view;
    private final ColumnPrior prior;
    private final ViewLoadings old;
    private final int width;
    private final int[] columns;
    private final List<Optional<Collapsing.PriorOdds>> priorLogOdds;
    private final double[] inclusion;
    private final double[] mean;
    private final double[] variance;

    private final StripResult[] results;

    /** What a strip adds to each factor: its prior's sums, those of its inclusions, and its gain of fit; and to the shear. */
    private record StripResult(List<Series> ofPrior, List<Series> ofInclusions, Series fitGains, Series ofShear) {}

    LoadingStep(VariationalProblem problem, VariationalState before, int view, LikelihoodStep likelihood) {
        this.model = problem.parts();
        this.likelihood = likelihood;
        this.view = view;
        this.prior = model.loadings().get(view);
        this.old = before.loadings().get(view);
        this.width = old.width();
        this.columns = IntStream.range(0, width).toArray();
        int features = old.features();
        this.priorLogOdds = old.pairs().stream()
                .map(pair -> model.rate(before.belief(), view, pair.factor())
                        .map(rate -> problem.priorLogOdds(rate, pair.inclusions(), features)))
                .toList();
        this.inclusion = new double[features * width];
        this.mean = old.mean().clone();
        this.variance = new double[features * width];
        this.operand = likelihood.forFeatures(before.scores(), old);
        this.reaches = likelihood.reaches(operand);
        this.results = new StripResult[(features + Strip.LINES - 1) / Strip.LINES];
    }

    /** Takes the pass over the data for the steps of all views. */
    static void pass(Passes data, List<LoadingStep> steps) {
        data.forFeatures(steps.stream().map(step -> step.operand).toList(), strip -> {
            steps.get(strip.view()).update(strip);
            return strip.view();
        });
    }

    /** Strips write to places of their own, so they can run at the same time. */
    void update(Strip strip) {
        Block block = new Block(strip.from(), strip.to() - strip.from());
        StripRegression lines = new StripRegression(strip, mean, width, columns);
        double[] precisions = new double[block.size()];
        Arrays.setAll(precisions, i -> likelihood.featurePrecision(strip.from() + i));
        double[] dampings = new double[block.size()];
        Arrays.setAll(dampings, i -> likelihood.damping(strip, strip.from() + i));
        List<Series> ofPrior = new ArrayList<>();
        List<Series> ofInclusions = new ArrayList<>();
        ShearTerms terms = strip instanceof ExpandedSums sums ? new ShearTerms(sums, width) : null;
        InclusionSums spike = new InclusionSums(block.size());
        for (int column = 0; column < old.pairs().size(); column++) {
            load(lines, precisions, dampings, column, block);
            Optional<Collapsing.PriorOdds> odds = priorLogOdds.get(column);
            Series state = old.pairs().get(column).state();
            ofPrior.add(prior.update(state, block, odds.isPresent() ? spike.under(odds.get()) : Spike.NONE));
            ofInclusions.add(odds.isPresent() ? spike.sums() : uncounted(block));
            store(lines, terms, block, column);
        }
        for (int column = old.pairs().size(); column < width; column++) {
            if (priorPrecision(column) > 0) {
                load(lines, precisions, dampings, column, block);
                LikelihoodStep.underGaussianPrior(priorPrecision(column), block);
                store(lines, terms, block, column);
            }
        }
        double[] gains = new double[width];
        double[] errors = lines.squaredErrors(precisions, gains);
        // The last column is the constant, whose diagonal is the weight of a feature's observed values.
        lines.turnTo(width - 1);
        for (int i = 0; i < errors.length; i++) {
            likelihood.observeFeature(strip, strip.from() + i, errors[i], lines.diagonals()[i]);
        }
        results[strip.from() / Strip.LINES] = new StripResult(
                ofPrior, ofInclusions, Series.of(gains), terms == null ? Series.of() : terms.sums(lines));
    }

    /** The new loadings; to be called once, after all strips. */
    ViewLoadings finish() {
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
                    new ViewFactor.Inclusions(sums.get(0), sums.get(1), sums.get(2), sums.get(3)),
                    learned.state(),
                    learned.bound() + sums.get(4),
                    fitGains.get(column)));
        }
        return new ViewLoadings(List.copyOf(pairs), old.fixed(), inclusion, mean, variance);
    }

    /** The totals of the {@link ShearTerms}; empty for a Gaussian view. */
    Series shearSums() {
        return total(StripResult::ofShear);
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
    private void load(StripRegression lines, double[] precisions, double[] dampings, int column, Block block) {
        lines.turnTo(column);
        double[] gradients = lines.gradients();
        double[] diagonals = lines.diagonals();
        for (int i = 0; i < block.size(); i++) {
            int at = (block.from() + i) * width + column;
            double gradient = precisions[i] * gradients[i];
            double p = LikelihoodStep.trusted(dampings[i] * precisions[i] * diagonals[i], gradient, reaches[column]);
            block.precisions()[i] = p;
            block.shifts()[i] = gradient + p * mean[at];
            block.means()[i] = mean[at];
            block.variances()[i] = old.variance()[at];
            block.inclusions()[i] = old.inclusion()[at];
        }
    }

    private void store(StripRegression lines, @Nullable ShearTerms terms, Block block, int column) {
        lines.set(column, block, 0);
        for (int i = 0; i < block.size(); i++) {
            int at = (block.from() + i) * width + column;
            inclusion[at] = block.inclusions()[i];
            mean[at] = block.means()[i];
            variance[at] = block.variances()[i];
        }
        for (int i = 0; terms != null && i < block.size(); i++) {
            terms.note(i, column, block.shifts()[i], block.precisions()[i], block.means()[i], block.variances()[i]);
        }
    }

    /** The sums of inclusions that the inclusion prior does not govern: only their number matters. */
    private Series uncounted(Block block) {
        if (model.sparsity(view) == LoadingPrior.Sparsity.NONE) {
            Arrays.fill(block.inclusions(), 1);
        }
        return Series.of(Arrays.stream(block.inclusions()).sum(), 0, 0, 0, 0);
    }

    private double priorPrecision(int column) {
        return model.fixed().loadingPrecision(view, column - old.pairs().size());
    }

    private Series total(Function<StripResult, Series> part) {
        return Sums.of(Arrays.stream(results).map(part).toList());
    }
}
