package org.ngfa.core.internal.variational;

import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.internal.fit.PreparedData;
import org.ngfa.core.internal.model.CountTable;
import org.ngfa.core.internal.model.FixedCount;
import org.ngfa.core.internal.model.ModelSpec;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.Rate;

/** One round of coordinate ascent over everything, in two passes over the data, ending with the bound. */
final class Sweep {
    private final Problem problem;
    private final double[] idleBounds;
    private final double constant;

    Sweep(Problem problem) {
        this.problem = problem;
        this.idleBounds = IntStream.range(0, problem.views())
                .mapToDouble(problem::idleBound)
                .toArray();
        this.constant = -problem.data().cells() * Math.log(2 * Math.PI) / 2;
    }

    VariationalState apply(VariationalState before) {
        ModelSpec model = problem.model();
        PreparedData data = problem.data();
        int views = problem.views();

        List<LoadingStep> steps = updateLoadings(before);
        List<Loadings> loadings = steps.stream().map(LoadingStep::finish).toList();
        List<NoiseStep> byFeature = data.workers()
                .map(
                        views,
                        m -> NoiseStep.byFeature(
                                model,
                                data.views().get(m),
                                before.noise().get(m),
                                steps.get(m).errors()));

        ScoreStep scores = new ScoreStep(before.scores(), loadings, precisions(byFeature));
        Series scoreCosts = total(data.forSamples(scores.operands(), scores::update), before.factors());
        List<NoiseStep> bySample = data.workers()
                .map(
                        views,
                        m -> NoiseStep.bySample(
                                model, data.views().get(m), byFeature.get(m).precisions(), scores.errors(m)));

        CountTable counts = problem.counts(loadings, before.factors());
        InclusionBelief belief =
                model.inclusion().update(counts, before.belief().memory());

        double bound = constant + counts.bound(belief) - scoreCosts.stream().sum();
        for (int m = 0; m < views; m++) {
            bound += byFeature.get(m).bound()
                    + bySample.get(m).bound()
                    - steps.get(m).offsetDivergence()
                    + loadingBound(m, loadings.get(m));
        }
        if (!Double.isFinite(bound)) {
            throw new ArithmeticException("The evidence lower bound is no longer finite, so the fit was stopped.");
        }
        return new VariationalState(scores.scores(), loadings, precisions(bySample), belief, scoreCosts, bound);
    }

    /** By how much the bound would fall if this pair were switched off and nothing else changed. */
    double worth(VariationalState posterior, int view, Pair pair) {
        int features = problem.features(view);
        Rate rate = posterior.belief().rates().get(view).get(pair.factor());
        Counting counting = problem.counting();
        double on = CountTable.logProbability(rate, counting.ones(pair), counting.zeros(pair, features), features);
        double off = CountTable.logProbability(rate, new FixedCount(0), new FixedCount(features), features);
        return pair.fitGain() + pair.ownBound() - idleBounds[view] + on - off;
    }

    private List<LoadingStep> updateLoadings(VariationalState before) {
        List<LoadingStep> steps = IntStream.range(0, problem.views())
                .mapToObj(m -> new LoadingStep(problem, before, m))
                .toList();
        problem.data().forFeatures(steps.stream().map(LoadingStep::operand).toList(), strip -> {
            steps.get(strip.view()).update(strip);
            return strip.view();
        });
        return steps;
    }

    private double loadingBound(int view, Loadings loadings) {
        int idle = problem.model().truncation() - loadings.pairs().size();
        return loadings.pairs().stream().mapToDouble(Pair::ownBound).sum() + idle * idleBounds[view];
    }

    private static List<Precisions> precisions(List<NoiseStep> steps) {
        return steps.stream().map(NoiseStep::precisions).toList();
    }

    private static Series total(List<double[]> parts, int length) {
        double[] sums = new double[length];
        for (double[] part : parts) {
            for (int k = 0; k < length; k++) {
                sums[k] += part[k];
            }
        }
        return Series.of(sums);
    }
}
