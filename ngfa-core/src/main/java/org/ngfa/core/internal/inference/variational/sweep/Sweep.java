package org.ngfa.core.internal.inference.variational.sweep;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.internal.model.binding.InclusionTable;
import org.ngfa.core.prior.InclusionBelief;

/**
 * One round of Algorithm 1 of Yang and Koeppl (2018), whose equations are cited by number. {@link #run} reads from top to
 * bottom as that algorithm, but for the order: the paper updates one factor's loadings and then its scores, and here all
 * loadings come before all scores. That has the same fixed points, and needs only two passes over the data.
 */
public final class Sweep {
    private final VariationalProblem problem;
    private final Passes data;

    /** The new posterior, and for each view the totals of its {@link ShearTerms} over the features and over the samples. */
    public record Result(VariationalState posterior, List<Series> ofFeatures, List<Series> ofSamples) {}

    public Sweep(VariationalProblem problem) {
        this.problem = problem;
        this.data = problem.data();
    }

    public VariationalState apply(VariationalState before) {
        return run(before, 0).posterior();
    }

    /** From a {@code caution} of 1 entry likelihoods get their exact curvature, and from 2 ever shorter steps. */
    public Result run(VariationalState before, int caution) {
        List<LikelihoodStep> likelihoods = eachView(m -> LikelihoodStep.of(problem.parts(), m, before, caution));

        // For each view, factor and feature: the inclusion ρ (8), the loading's variance and mean (15, 16), its
        // precision λ (21).
        List<LoadingStep> steps = eachView(m -> new LoadingStep(problem, before, m, likelihoods.get(m)));
        LoadingStep.pass(data, steps);
        List<ViewLoadings> loadings = data.workers().map(problem.views(), m -> {
            likelihoods.get(m).learnFromFeatures();
            return steps.get(m).finish();
        });

        // For each factor and sample: the score's variance and mean (18, 19).
        ScoreStep.Result scored = new ScoreStep(problem.parts(), before.scores(), loadings, likelihoods).run();

        // For each view and sample: the noise precision τ (22).
        List<Double> fits =
                data.workers().map(problem.views(), m -> likelihoods.get(m).learnFromSamples(scored, loadings.get(m)));

        // For each view and factor: the moments of its counts of included loadings (14).
        InclusionTable counts = problem.counts(loadings, before.scores());

        // From those, the expected tables s and t (17), each factor's β (20), and each view's α and η (23, 24).
        InclusionBelief belief = problem.belief(counts, before.belief().memory());

        double elbo = elbo(counts.elbo(belief), scored, fits, steps, loadings);
        return new Result(
                new VariationalState(
                        scored.scores(),
                        loadings,
                        eachView(m -> likelihoods.get(m).precisions()),
                        belief,
                        scored.costs(),
                        elbo),
                eachView(m -> steps.get(m).shearSums()),
                scored.shearSums());
    }

    /** The evidence lower bound (13), over all factors of the truncation, so that fits that use different numbers can be compared. */
    private double elbo(
            double ofInclusions,
            ScoreStep.Result scored,
            List<Double> fits,
            List<LoadingStep> steps,
            List<ViewLoadings> loadings) {
        double elbo = ofInclusions - scored.sizeCost() - scored.costs().stream().sum();
        for (int m = 0; m < problem.views(); m++) {
            elbo += fits.get(m) - steps.get(m).fixedDivergence() + loadingElbo(m, loadings.get(m));
        }
        if (!Double.isFinite(elbo)) {
            throw new ArithmeticException("The evidence lower bound is no longer finite, so the fit was stopped.");
        }
        return elbo;
    }

    private double loadingElbo(int view, ViewLoadings loadings) {
        int idle = problem.model().truncation() - loadings.pairs().size();
        return loadings.pairs().stream().mapToDouble(ViewFactor::ownElbo).sum()
                + idle * problem.idleElbos().get(view);
    }

    private <T> List<T> eachView(IntFunction<T> make) {
        return IntStream.range(0, problem.views()).mapToObj(make).toList();
    }
}
