package org.ngfa.core.internal.inference.variational.ascent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Dataset;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.PlantedCounts;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.inference.fit.NamedLikelihood;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.variational.RecipeSteps;
import org.ngfa.core.internal.inference.variational.VariationalFit;
import org.ngfa.core.internal.inference.variational.start.SpectralStart;
import org.ngfa.core.internal.inference.variational.sweep.Collapsing;
import org.ngfa.core.internal.inference.variational.sweep.Sweep;
import org.ngfa.core.internal.inference.variational.sweep.VariationalProblem;
import org.ngfa.core.internal.inference.variational.sweep.VariationalState;
import org.ngfa.core.internal.inference.variational.sweep.ViewLoadings;
import org.ngfa.core.internal.model.entries.Poisson;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.PooledNoise;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.likelihood.Likelihood;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ViewModel;
import org.ngfa.core.prior.NoisePrior;

/** The retry of a sweep whose expansion of a likelihood overshoots. One factor of counts, without an accelerator. */
class OvershootTest {
    private static final StoppingRule STOPPING = StoppingRule.of(1e-4, 500);
    private static final Dataset COUNTS = PlantedCounts.draw(40, 1, 0.5, 3, 1000);

    private static PreparedData data;
    private static VariationalProblem problem;
    private static VariationalState optimum;

    @BeforeAll
    static void fit() {
        data = PreparedData.of(COUNTS, List.of(new NamedLikelihood("poisson", new Poisson())), Settings.defaults(), 1);
        problem = problem(new Poisson());
        optimum = settled(problem);
    }

    @AfterAll
    static void close() {
        data.close();
    }

    @Test
    void aSweepThatOvershootsIsThrownAwayAndTriedAgainUntilItGains() {
        VariationalProblem hasty = problem(withGradientsTimes(3));
        CoordinateAscent climber = climber(hasty);
        VariationalState start = lowered();
        assertThat(new Sweep(hasty).apply(start).elbo()).isLessThan(start.elbo());

        Ascent ascent = climber.step(swept(start));
        assertThat(ascent.overshoots()).isOne();
        while (ascent.overshoots() > 0 && !climber.hasSettled(ascent)) {
            assertThat(ascent.posterior()).isSameAs(start);
            ascent = climber.step(ascent);
        }

        assertThat(STOPPING.hasStalled(ascent)).isFalse();
        assertThat(ascent.streak()).isOne();
        assertThat(measured(ascent.posterior()).elbo()).isGreaterThan(start.elbo());
    }

    @Test
    void trueNewtonStepsFromTheSameStateAreNeverTriedAgain() {
        List<Ascent> path = climb(problem, swept(lowered()));

        assertThat(path).allMatch(ascent -> ascent.overshoots() == 0);
        assertThat(path.get(path.size() - 1).elbo()).isCloseTo(optimum.elbo(), withinPercentage(0.1));
    }

    @Test
    void stepsThatLeadDownhillHoweverShortStallTheRunWhereItWas() {
        VariationalState start = lowered();

        List<Ascent> path = climb(problem(withGradientsTimes(-1)), swept(start));

        assertThat(path).extracting(Ascent::overshoots).containsExactly(1, 2, 3, 4);
        assertThat(path).extracting(STOPPING::hasStalled).containsExactly(false, false, false, true);
        assertThat(path).allSatisfy(ascent -> assertThat(ascent.posterior()).isSameAs(start));
    }

    @Test
    void aFitThatStallsSaysSoAndHasNotConverged() {
        Diagnostics stalled = fitFrom(lowered(), withGradientsTimes(-1));
        Diagnostics sound = fitFrom(lowered(), new Poisson());

        assertThat(stalled.converged()).isFalse();
        assertThat(stalled.warnings()).anyMatch(warning -> warning.contains("stalled"));
        assertThat(sound.converged()).isTrue();
        assertThat(sound.warnings()).noneMatch(warning -> warning.contains("stalled"));
    }

    /** A Gaussian view is not expanded, so a fall is that of the approximate counts, which no shorter step would mend. */
    @Test
    void aSweepOfGaussianViewsIsKeptEvenIfTheElboFalls() {
        try (PreparedData levels = PreparedData.of(COUNTS, Settings.defaults(), 1)) {
            VariationalProblem gaussian = problem(
                    new GaussianLikelihood(new PooledNoise(NoisePrior.Sharing.SAMPLE_AND_FEATURE), 1e-6), levels);
            VariationalState claimed = overrated(settled(gaussian));

            Ascent next = climber(gaussian).step(swept(claimed));

            assertThat(next.elbo()).isLessThan(claimed.elbo());
            assertThat(next.overshoots()).isZero();
        }
        assertThat(climber(problem).step(swept(overrated(optimum))).overshoots())
                .isOne();
    }

    /** The optimum with every rate a third of what it should be. */
    private static VariationalState lowered() {
        ViewLoadings view = optimum.loadings().get(0);
        double[] means = view.mean().clone();
        for (int offset = view.width() - 1; offset < means.length; offset += view.width()) {
            means[offset] -= Math.log(3);
        }
        return measured(optimum.withLoadings(List.of(view.with(view.pairs(), means))));
    }

    /** With its true ELBO, from a sweep so cautious that it moves no mean. */
    private static VariationalState measured(VariationalState state) {
        return new Sweep(problem).run(state, 12).posterior();
    }

    private static VariationalState overrated(VariationalState state) {
        return new VariationalState(
                state.scores(),
                state.loadings(),
                state.noise(),
                state.belief(),
                state.scoreCosts(),
                state.elbo() + 100);
    }

    private static Ascent swept(VariationalState state) {
        return new Ascent(state, Extrapolation.NONE, 0, 0, 0, true);
    }

    private static VariationalState settled(VariationalProblem on) {
        List<Ascent> path = climb(on, Ascent.from(SpectralStart.DEFAULT.of(on, 0, new SplittableRandom(1))));
        return path.get(path.size() - 1).posterior();
    }

    private static Diagnostics fitFrom(VariationalState start, EntryLikelihood likelihood) {
        RecipeSteps steps =
                new RecipeSteps((on, restart, random) -> start, Optional.empty(), Accelerator.NONE, STOPPING, 1);
        return new VariationalFit(problem(likelihood), steps, FitContext.defaults())
                .run()
                .diagnostics();
    }

    private static CoordinateAscent climber(VariationalProblem on) {
        return new CoordinateAscent(on, true, Accelerator.NONE, STOPPING);
    }

    /** Poisson, but for its gradients, and so for the length of its Newton steps. */
    private static EntryLikelihood withGradientsTimes(double factor) {
        Poisson poisson = new Poisson();
        return (EntryLikelihood) Proxy.newProxyInstance(
                OvershootTest.class.getClassLoader(),
                new Class<?>[] {EntryLikelihood.class},
                (self, method, arguments) -> {
                    Object result = method.invoke(poisson, arguments);
                    if (method.getName().equals("expand")) {
                        double[] gradients = ((Entries) arguments[0]).gradients();
                        Arrays.setAll(gradients, i -> factor * gradients[i]);
                    }
                    return result;
                });
    }

    private static VariationalProblem problem(EntryLikelihood likelihood) {
        return problem(likelihood, data);
    }

    private static VariationalProblem problem(Likelihood likelihood, PreparedData prepared) {
        Model model = Model.of(
                List.of(new ViewModel(likelihood, new SpikeAndSlab())),
                new HierarchicalBeta(1, 0.1, 0.1),
                new GammaSlab(0.1, 0.1, false),
                new StandardScores(),
                1);
        return VariationalProblem.of(model, prepared, Collapsing.COLLAPSED, true);
    }

    /** Every step until the sweeps have settled. */
    private static List<Ascent> climb(VariationalProblem on, Ascent from) {
        CoordinateAscent climber = climber(on);
        List<Ascent> path = new ArrayList<>();
        for (Ascent at = from; !climber.hasSettled(at); path.add(at)) {
            assertThat(path.size()).isLessThan(STOPPING.mostSweeps());
            at = climber.step(at);
        }
        return path;
    }
}
