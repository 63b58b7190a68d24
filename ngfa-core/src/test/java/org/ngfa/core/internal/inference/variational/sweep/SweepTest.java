package org.ngfa.core.internal.inference.variational.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ngfa.core.Dataset;
import org.ngfa.core.Models;
import org.ngfa.core.Planted;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.model.standard.GammaNoise;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.PooledNoise;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.internal.numerics.kernel.Kernels;
import org.ngfa.core.internal.numerics.kernel.PlainKernels;
import org.ngfa.core.model.Model;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.NoisePrior;
import org.ngfa.core.prior.NoisePrior.Sharing;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

class SweepTest {
    @Property(seed = "11", tries = 80)
    void aTiledSweepEqualsTheTranscribedEquations(
            @ForAll @IntRange(min = 6, max = 70) int samples,
            @ForAll @IntRange(min = 1, max = 70) int features,
            @ForAll @IntRange(min = 1, max = 9) int factors,
            @ForAll boolean gaps,
            @ForAll Collapsing collapsing,
            @ForAll Sharing sharing,
            @ForAll long seed) {
        Random random = new Random(seed);
        Dataset data = data(samples, features, gaps, seed);
        // With missing cells the floor is spread evenly over a sample's features, which is exact only without it.
        double floor = gaps ? 0 : 0.01;
        Model model = model(new HierarchicalBeta(1, 0.1, 0.1), noise(sharing), random, floor);
        Kernels kernels = random.nextBoolean() ? KernelChoice.best() : new PlainKernels();
        try (PreparedData prepared = PreparedData.of(data, Settings.defaults(), 2, kernels, random.nextBoolean())) {
            VariationalProblem problem = VariationalProblem.of(model, prepared, collapsing, random.nextBoolean());
            Sweep sweep = new Sweep(problem);
            VariationalState before = sweep.apply(start(problem, factors, random));

            VariationalState after = sweep.apply(before);
            Transcription expected = new Transcription(problem, data, before);

            assertThat(after.scores().mean()).containsExactly(flat(expected.score), within(1e-6));
            assertThat(after.scores().variance()).containsExactly(flat(expected.scoreVariance), within(1e-6));
            for (int m = 0; m < problem.views(); m++) {
                compare(after.loadings().get(m), expected.views.get(m));
            }
            double inclusionBound =
                    problem.counts(after.loadings(), after.scores()).elbo(after.belief());
            assertThat(after.elbo()).isCloseTo(expected.bound(inclusionBound), within(1e-4));
        }
    }

    /** Every update is exact here, so the tolerance is for rounding. */
    @Property(seed = "12", tries = 40)
    void noMeanFieldSweepLowersTheBound(
            @ForAll boolean gaps, @ForAll boolean hierarchical, @ForAll Sharing sharing, @ForAll long seed) {
        IndependentInclusionPrior independent = (features, truncation) -> Rate.beta(0.2, 1);
        InclusionPrior inclusion = hierarchical ? new HierarchicalBeta(1, 0.1, 0.1) : independent;
        assertThat(worstFall(inclusion, noise(sharing), Collapsing.MEAN_FIELD, gaps, seed))
                .isLessThan(1e-7);
    }

    /** The counts are Gaussian to second order and are held while a factor's loadings are updated together. */
    @Property(seed = "13", tries = 40)
    void noCollapsedSweepLowersTheBoundByATenthOfANat(
            @ForAll boolean gaps, @ForAll Sharing sharing, @ForAll long seed) {
        assertThat(worstFall(new HierarchicalBeta(1, 0.1, 0.1), noise(sharing), Collapsing.COLLAPSED, gaps, seed))
                .isLessThan(0.1);
    }

    /** Its own parameters are found numerically, to about 1e-3 in their logarithms. */
    @Property(seed = "14", tries = 15)
    void learningTheNoisePriorDoesNotLowerTheBound(@ForAll boolean gaps, @ForAll long seed) {
        IndependentInclusionPrior fixed = (features, truncation) -> Rate.fixed(0.2);
        assertThat(worstFall(fixed, new PooledNoise(Sharing.SAMPLE_AND_FEATURE), Collapsing.COLLAPSED, gaps, seed))
                .isLessThan(1e-4);
    }

    private static double worstFall(
            InclusionPrior inclusion, NoisePrior noise, Collapsing collapsing, boolean gaps, long seed) {
        Random random = new Random(seed);
        try (PreparedData prepared = PreparedData.of(data(25, 30, gaps, seed), Settings.defaults(), 1)) {
            VariationalProblem problem = VariationalProblem.of(
                    model(inclusion, noise, random, 0), prepared, collapsing, random.nextBoolean());
            Sweep sweep = new Sweep(problem);
            VariationalState posterior = sweep.apply(start(problem, 4, random));
            double worst = Double.NEGATIVE_INFINITY;
            for (int step = 0; step < 40; step++) {
                VariationalState next = sweep.apply(posterior);
                worst = Math.max(worst, posterior.elbo() - next.elbo());
                posterior = next;
            }
            return worst;
        }
    }

    private static void compare(ViewLoadings found, Transcription.Block expected) {
        int width = found.width();
        for (int at = 0; at < found.mean().length; at++) {
            double mean = expected.mean(at / width, at % width);
            assertThat(found.mean()[at]).isCloseTo(mean, within(1e-6));
            assertThat(found.variance()[at])
                    .isCloseTo(expected.square(at / width, at % width) - mean * mean, within(1e-6));
            if (at % width < width - 1) {
                assertThat(found.inclusion()[at]).isCloseTo(expected.rho[at / width][at % width], within(1e-6));
            }
        }
    }

    /** With gaps, cells are missing at random and the first sample lacks the second view. */
    private static Dataset data(int samples, int features, boolean gaps, long seed) {
        List<View> views = Planted.draw(
                        List.of("sd-", "s-d"), samples, new int[] {features, 11}, 1, gaps ? 0.15 : 0, seed)
                .data()
                .views();
        return Dataset.of(
                views.get(0),
                views.get(1)
                        .selectSamples(IntStream.range(gaps ? 1 : 0, samples).toArray()));
    }

    private static NoisePrior noise(Sharing sharing) {
        return new GammaNoise(Transcription.SHAPE, Transcription.RATE, sharing);
    }

    private static Model model(InclusionPrior inclusion, NoisePrior noise, Random random, double floor) {
        SlabPrior slab = new GammaSlab(Transcription.SHAPE, Transcription.RATE, random.nextBoolean());
        return Models.gaussian(2, inclusion, slab, noise, 12, random.nextBoolean(), floor);
    }

    /** Random scores, with the second factor switched off in the first view. */
    private static VariationalState start(VariationalProblem problem, int factors, Random random) {
        List<double[]> scores = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                        .limit(problem.samples())
                        .toArray())
                .limit(factors)
                .toList();
        return problem.reshape(
                problem.add(problem.empty(view -> 2), scores), (view, factor) -> view != 0 || factor != 1);
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
