package org.ngfa.core.internal.inference.variational.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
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

    private final Identities identities;

    /** Under a prior that couples features, the strips wait here until all have come. */
    private final Map<Integer, Strip> waiting = new ConcurrentSkipListMap<>();

    /** By the first feature of each block. */
    private final Map<Integer, BlockResult> results = new ConcurrentSkipListMap<>();

    /** What a block adds to each factor: its prior's sums, those of its inclusions, and its gain of fit; and to the shear. */
    private record BlockResult(List<Series> ofPrior, List<Series> ofInclusions, Series fitGains, Series ofShear) {}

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
        this.identities = before.scores().identities();
    }

    /** Takes the pass over the data for the steps of all views. */
    static void pass(Passes data, List<LoadingStep> steps) {
        data.forFeatures(steps.stream().map(step -> step.operand).toList(), strip -> {
            steps.get(strip.view()).accept(strip);
            return strip.view();
        });
        List<LoadingStep> coupled =
                steps.stream().filter(step -> !step.waiting.isEmpty()).toList();
        data.workers()
                .run(
                        coupled.size(),
                        job -> coupled.get(job)
                                .update(List.copyOf(coupled.get(job).waiting.values())));
    }

    private void accept(Strip strip) {
        if (model.model().views().get(view).loadings().couplesFeatures()) {
            waiting.put(strip.from(), strip);
        } else {
            update(List.of(strip));
        }
    }

    /** Updates a block of consecutive strips. Blocks write to places of their own, so they can run at the same time. */
    private void update(List<Strip> strips) {
        int from = strips.get(0).from();
        Block block = new Block(from, strips.get(strips.size() - 1).to() - from);
        List<StripLoadings> parts =
                strips.stream().map(strip -> new StripLoadings(strip, block)).toList();
        List<Series> ofPrior = new ArrayList<>();
        List<Series> ofInclusions = new ArrayList<>();
        InclusionSums spike = new InclusionSums(block.size());
        for (int column = 0; column < old.pairs().size(); column++) {
            load(parts, column);
            Optional<Collapsing.PriorOdds> odds = priorLogOdds.get(column);
            Series state = old.pairs().get(column).state();
            ofPrior.add(prior.update(state, block, odds.isPresent() ? spike.under(odds.get()) : Spike.NONE));
            ofInclusions.add(odds.isPresent() ? spike.sums() : uncounted(block));
            store(parts, column);
        }
        for (int column = old.pairs().size(); column < width; column++) {
            if (priorPrecision(column) > 0) {
                load(parts, column);
                LikelihoodStep.underGaussianPrior(priorPrecision(column), block);
                store(parts, column);
            }
        }
        Series gains = Sums.of(parts.stream().map(StripLoadings::measure).toList());
        Series ofShear = Sums.of(parts.stream().map(StripLoadings::shearSums).toList());
        results.put(from, new BlockResult(ofPrior, ofInclusions, gains, ofShear));
    }

    /** The new loadings; to be called once, after all strips. */
    ViewLoadings finish() {

        List<ColumnPrior.Learned> learned = prior.learnAcross(
                IntStream.range(0, old.pairs().size()).mapToObj(this::column).toList());
        Series fitGains = total(BlockResult::fitGains);
        List<ViewFactor> pairs = new ArrayList<>();
        for (ViewFactor pair : old.pairs()) {
            int column = pairs.size();

            Series sums = total(block -> block.ofInclusions().get(column));
            pairs.add(new ViewFactor(
                    pair.factor(),
                    pair.age() + 1,
                    new ViewFactor.Inclusions(sums.get(0), sums.get(1), sums.get(2), sums.get(3)),
                    learned.get(column).state(),
                    learned.get(column).bound() + sums.get(4),
                    fitGains.get(column)));
        }
        return new ViewLoadings(List.copyOf(pairs), old.fixed(), inclusion, mean, variance);
    }

    /** The totals of the {@link ShearTerms}; empty for a Gaussian view. */
    Series shearSums() {
        return total(BlockResult::ofShear);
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

    private ColumnPrior.Column column(int column) {
        ViewFactor pair = old.pairs().get(column);
        return new ColumnPrior.Column(
                identities.of(pair.factor()),
                pair.state(),
                total(block -> block.ofPrior().get(column)));
    }

    private static void load(List<StripLoadings> parts, int column) {
        parts.forEach(part -> part.load(column));
    }

    private static void store(List<StripLoadings> parts, int column) {
        parts.forEach(part -> part.store(column));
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

    private Series total(Function<BlockResult, Series> part) {
        return Sums.of(results.values().stream().map(part).toList());
    }

    /** One strip of a block's features. */
    private final class StripLoadings {
        private final Strip strip;
        private final Block block;
        private final int first;
        private final StripRegression lines;
        private final double[] precisions;
        private final double[] dampings;
        private final @Nullable ShearTerms terms;

        StripLoadings(Strip strip, Block block) {
            this.strip = strip;
            this.block = block;
            this.first = strip.from() - block.from();
            this.lines = new StripRegression(strip, mean, width, columns);
            this.precisions = new double[strip.to() - strip.from()];
            Arrays.setAll(precisions, i -> likelihood.featurePrecision(strip.from() + i));
            this.dampings = new double[precisions.length];
            Arrays.setAll(dampings, i -> likelihood.damping(strip, strip.from() + i));
            this.terms = strip instanceof ExpandedSums sums ? new ShearTerms(sums, width) : null;
        }

        /** p = Σₙ τ E[f²] and b = Σₙ τ E[f] (x − the other factors). */
        void load(int column) {
            lines.turnTo(column);
            double[] gradients = lines.gradients();
            double[] diagonals = lines.diagonals();
            for (int i = 0; i < precisions.length; i++) {
                int at = (strip.from() + i) * width + column;
                double gradient = precisions[i] * gradients[i];
                double p =
                        LikelihoodStep.trusted(dampings[i] * precisions[i] * diagonals[i], gradient, reaches[column]);
                block.precisions()[first + i] = p;
                block.shifts()[first + i] = gradient + p * mean[at];
                block.means()[first + i] = mean[at];
                block.variances()[first + i] = old.variance()[at];
                block.inclusions()[first + i] = old.inclusion()[at];
            }
        }

        void store(int column) {
            lines.set(column, block, first);
            for (int i = 0; i < precisions.length; i++) {
                int at = (strip.from() + i) * width + column;
                inclusion[at] = block.inclusions()[first + i];
                mean[at] = block.means()[first + i];
                variance[at] = block.variances()[first + i];
            }
            for (int i = 0; terms != null && i < precisions.length; i++) {
                int at = first + i;
                terms.note(
                        i,
                        column,
                        block.shifts()[at],
                        block.precisions()[at],
                        block.means()[at],
                        block.variances()[at]);
            }
        }

        /** Tells the likelihood each feature's error, and returns each column's gain of fit. */
        Series measure() {
            double[] gains = new double[width];
            double[] errors = lines.squaredErrors(precisions, gains);
            // The last column is the constant, whose diagonal is the weight of a feature's observed values.
            lines.turnTo(width - 1);
            for (int i = 0; i < errors.length; i++) {
                likelihood.observeFeature(strip, strip.from() + i, errors[i], lines.diagonals()[i]);
            }
            return Series.of(gains);
        }

        Series shearSums() {
            return terms == null ? Series.of() : terms.sums(lines);
        }
    }
}
