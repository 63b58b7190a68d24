package org.ngfa.core.internal.variational.sweep;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.model.BoundModel;
import org.ngfa.core.internal.model.CountTable;
import org.ngfa.core.internal.model.FixedCount;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;

/** One round of coordinate ascent over everything, in two passes over the data, ending with the bound. */
public final class Sweep {
    private final VariationalProblem problem;
    private final double[] idleBounds;

    /** The new posterior, and the shear that it would gain by. */
    record Result(VariationalState posterior, Shear shear) {}

    public Sweep(VariationalProblem problem) {
        this.problem = problem;
        this.idleBounds = IntStream.range(0, problem.views())
                .mapToDouble(problem::idleBound)
                .toArray();
    }

    public VariationalState apply(VariationalState before) {
        return run(before, 0).posterior();
    }

    /** From a {@code caution} of 1 entry likelihoods get their exact curvature, and from 2 ever shorter steps. */
    Result run(VariationalState before, int caution) {
        BoundModel model = problem.bound();
        Passes data = problem.data();
        int views = problem.views();

        List<LikelihoodStep> likelihoods = IntStream.range(0, views)
                .mapToObj(m -> LikelihoodStep.of(model, m, before, caution))
                .toList();
        List<LoadingStep> steps = updateLoadings(before, likelihoods);
        List<ViewLoadings> loadings = data.workers().map(views, m -> {
            likelihoods.get(m).learnFromFeatures();
            return steps.get(m).finish();
        });
        ScoreStep.Result scored = new ScoreStep(model, before.scores(), loadings, likelihoods).run();
        List<Double> fits =
                data.workers().map(views, m -> likelihoods.get(m).learnFromSamples(scored, loadings.get(m)));
        CountTable counts = problem.counts(loadings, before.factors());
        InclusionBelief belief = problem.belief(counts, before.belief().memory());

        double bound = counts.bound(belief)
                - scored.sizeCost()
                - scored.costs().stream().sum();
        for (int m = 0; m < views; m++) {
            bound += fits.get(m) - steps.get(m).fixedDivergence() + loadingBound(m, loadings.get(m));
        }
        if (!Double.isFinite(bound)) {
            throw new ArithmeticException("The evidence lower bound is no longer finite, so the fit was stopped.");
        }
        VariationalState after = new VariationalState(
                scored.scores(),
                loadings,
                likelihoods.stream().map(LikelihoodStep::precisions).toList(),
                belief,
                scored.costs(),
                bound);
        return new Result(after, Shear.suits(model) ? shear(after, steps, scored) : Shear.NONE);
    }

    /** By how much the bound would fall if this pair were switched off and nothing else changed. */
    public double worth(VariationalState posterior, int view, ViewFactor pair) {
        double inclusions = problem.bound()
                .rate(posterior.belief(), view, pair.factor())
                .map(rate -> inclusionGain(rate, pair.counts(), problem.features(view)))
                .orElse(0.0);
        return pair.fitGain() + pair.ownBound() - idleBounds[view] + inclusions;
    }

    /** E[log p(z)], less that of all zeros. */
    private double inclusionGain(Rate rate, ViewFactor.Counts counts, int features) {
        Counting counting = problem.counting();
        return CountTable.logProbability(rate, counting.ones(counts), counting.zeros(counts, features), features)
                - CountTable.logProbability(rate, new FixedCount(0), new FixedCount(features), features);
    }

    private List<LoadingStep> updateLoadings(VariationalState before, List<LikelihoodStep> likelihoods) {
        List<LoadingStep> steps = IntStream.range(0, problem.views())
                .mapToObj(m -> new LoadingStep(problem, before, m, likelihoods.get(m)))
                .toList();
        problem.data().forFeatures(steps.stream().map(LoadingStep::operand).toList(), strip -> {
            steps.get(strip.view()).update(strip);
            return strip.view();
        });
        return steps;
    }

    private Shear shear(VariationalState after, List<LoadingStep> steps, ScoreStep.Result scored) {
        ShearStep step = new ShearStep(problem.bound(), after.scores());
        for (int m = 0; m < problem.views(); m++) {
            step.add(
                    m,
                    after.loadings().get(m),
                    after.noise().get(m),
                    steps.get(m).shearSums(),
                    scored.shearSums().get(m));
        }
        return step.finish();
    }

    private double loadingBound(int view, ViewLoadings loadings) {
        int idle = problem.model().truncation() - loadings.pairs().size();
        return loadings.pairs().stream().mapToDouble(ViewFactor::ownBound).sum() + idle * idleBounds[view];
    }
}
