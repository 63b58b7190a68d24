package org.ngfa.core.internal.inference.variational.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.variational.ascent.Ascent;
import org.ngfa.core.internal.inference.variational.ascent.CoordinateAscent;
import org.ngfa.core.internal.inference.variational.ascent.Momentum;
import org.ngfa.core.internal.inference.variational.ascent.StoppingRule;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.PooledNoise;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.likelihood.Likelihood;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.NoisePrior;

/** The ELBO of one model on one data set. A test settles at a posterior of its choice, and tries one kind of move from there. */
final class Landscape implements AutoCloseable {
    /** The source of a test's seeds. {@code -Dngfa.test.seeds=20} shows that it rests on no lucky draw. */
    static final String SEEDS = "org.ngfa.core.internal.inference.variational.search.Landscape#seeds";

    private static final int CEILING = 6;
    private static final int MOST_SWEEPS = 2000;

    final VariationalProblem problem;
    private final PreparedData data;
    private final CoordinateAscent climber;

    private Landscape(Dataset views, NamedLikelihood likelihood, LoadingPrior loadings, int ceiling) {
        int count = views.views().size();
        Likelihood ofEach = likelihood.entries() == null
                ? new GaussianLikelihood(new PooledNoise(NoisePrior.Sharing.SAMPLE_AND_FEATURE), 1e-6)
                : likelihood.entries();
        Model model = Model.of(
                Collections.nCopies(count, new ViewModel(ofEach, loadings)),
                new HierarchicalBeta(1, 0.1, 0.1),
                new GammaSlab(0.1, 0.1, false),
                new StandardScores(),
                ceiling);
        data = PreparedData.of(views, Collections.nCopies(count, likelihood), Settings.defaults(), 1);
        problem = VariationalProblem.of(model, data, Collapsing.COLLAPSED, true);
        climber = new CoordinateAscent(problem, true, Momentum.DEFAULT, StoppingRule.of(5e-6, MOST_SWEEPS));
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("ngfa.test.seeds", 1));
    }

    static Landscape gaussian(Dataset data) {
        return gaussian(data, new SpikeAndSlab());
    }

    static Landscape gaussian(Dataset data, LoadingPrior loadings) {
        return new Landscape(data, NamedLikelihood.GAUSSIAN, loadings, CEILING);
    }

    static Landscape gaussian(Dataset data, int ceiling) {
        return new Landscape(data, NamedLikelihood.GAUSSIAN, new SpikeAndSlab(), ceiling);
    }

    static Landscape counts(Dataset data) {
        return new Landscape(data, new NamedLikelihood("counts", new NegativeBinomial()), new SpikeAndSlab(), CEILING);
    }

    /** A posterior with these scores in every view, and no loadings yet. */
    VariationalState at(double[]... scores) {
        return SpectralStart.DEFAULT.at(
                problem,
                Matrix.generate(problem.samples(), scores.length, (n, k) -> scores[k][n]),
                new SplittableRandom(1));
    }

    VariationalState settledAt(double[]... scores) {
        return settled(at(scores));
    }

    /** Where the sweeps lead, without any move. */
    VariationalState settled(VariationalState start) {
        Ascent ascent = Ascent.from(start);
        for (int sweep = 0; !climber.hasSettled(ascent); sweep++) {
            assertThat(sweep).as("sweeps to settle").isLessThan(MOST_SWEEPS);
            ascent = climber.step(ascent);
        }
        return ascent.posterior();
    }

    /** Where the sweeps settle after this move, which must be accepted. */
    VariationalState after(String move, VariationalState state) {
        FactorSearch.Outcome outcome = round(move, state);
        assertThat(outcome.better()).as("a trial of %s that is accepted", move).isPresent();
        VariationalState mended = settled(outcome.better().orElseThrow().posterior());
        assertThat(mended.elbo()).isGreaterThan(state.elbo());
        return mended;
    }

    boolean accepts(String move, VariationalState state) {
        return round(move, state).better().isPresent();
    }

    /** Whether the move costs any sweep. */
    boolean proposes(String move, VariationalState state) {
        return round(move, state).sweeps() > 0;
    }

    /** The absolute correlation of true scores with the nearest of a posterior's. */
    static double match(double[] truth, VariationalState state) {
        return IntStream.range(0, state.factors())
                .mapToDouble(k -> Math.abs(new PearsonsCorrelation().correlation(truth, scores(state, k))))
                .max()
                .orElse(0);
    }

    static double[] scores(VariationalState state, int factor) {
        double[] scores = new double[state.scores().samples()];
        Arrays.setAll(scores, n -> state.scores().mean(n, factor));
        return scores;
    }

    /** The true scores, a row for each factor. */
    static double[][] truth(Planted planted) {
        double[][] bySample = planted.scores();
        return Matrix.generate(bySample[0].length, bySample.length, (k, n) -> bySample[n][k])
                .toArray();
    }

    private FactorSearch.Outcome round(String move, VariationalState state) {
        List<SearchStep> alone = SearchSteps.STANDARD.stream()
                .filter(step -> step.name().equals(move))
                .toList();
        assertThat(alone).hasSize(1);
        return new FactorSearch(Search.of(alone), problem, climber, state, state.elbo(), MOST_SWEEPS)
                .improve(SearchStage.FIRST, SearchTally.NONE, stage -> true, new SplittableRandom(1));
    }

    @Override
    public void close() {
        data.close();
    }
}
