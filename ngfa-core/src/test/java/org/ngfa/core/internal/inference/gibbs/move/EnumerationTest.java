package org.ngfa.core.internal.inference.gibbs.move;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.stat.StatUtils;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.FitContext;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.engine.Cvi;
import org.ngfa.core.engine.MeanField;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.model.binding.ModelOnData;

/** All three engines against a posterior that is known. jqwik goes through the six pairs of priors. */
class EnumerationTest {
    private static final int BATCHES = 40;
    private static final int BATCH = 500;

    @Provide
    Arbitrary<String> inclusions() {
        return Arbitraries.of("hierarchical-beta", "beta-bernoulli", "fixed");
    }

    @Property(seed = "1")
    void everyBoundLiesBelowTheLogEvidence(@ForAll("inclusions") String inclusion, @ForAll boolean perElement) {
        for (long seed = 1; seed <= 2; seed++) {
            EnumeratedModel model = new EnumeratedModel(inclusion, perElement, seed);
            for (Method method : List.of(new Cvi(), new MeanField())) {
                for (String posterior : List.of("coupled", "factorised")) {
                    Settings settings = model.settings().with("posterior", posterior);
                    // Without the search the factor stays, even where the bound would be higher without it.
                    for (Settings chosen :
                            List.of(settings, settings.with("search", false).with("start", "random"))) {
                        Diagnostics fit = method.fit(
                                        model.data(),
                                        chosen,
                                        FitContext.defaults().withThreads(1))
                                .diagnostics();
                        assertThat(fit.trace()).allMatch(point -> point.objective() < model.logEvidence());
                        assertThat(model.logEvidence() - fit.objective())
                                .as(method.name() + chosen)
                                .isBetween(0.0, 4.0);
                    }
                }
            }
        }
    }

    /** 18 comparisons at 4.5 standard errors of 40 batch means fail by chance for about one seed in 1,000. */
    @Property(seed = "2")
    void theSamplersInclusionProbabilitiesAreTheExactOnes(
            @ForAll("inclusions") String inclusion, @ForAll boolean perElement) {
        EnumeratedModel model = new EnumeratedModel(inclusion, perElement, 1);
        double[][] shares = sample(model);
        for (int d = 0; d < shares.length; d++) {
            double error = Math.sqrt(StatUtils.variance(shares[d]) / BATCHES);
            assertThat(error).isLessThan(0.015);
            assertThat(StatUtils.mean(shares[d])).isCloseTo(model.inclusionProbability(d), within(4.5 * error));
        }
    }

    /** For each feature and batch, the share of steps with z = 1. One batch before them is the burn-in. */
    private static double[][] sample(EnumeratedModel model) {
        double[][] shares = new double[EnumeratedModel.FEATURES][BATCHES];
        try (PreparedData data = PreparedData.of(model.data(), Settings.defaults(), 1)) {
            RandomGenerator random = new SplittableRandom(1);
            ModelOnData target = ModelOnData.of(model.spec(), data);
            ChainState state = ChainStarts.dispersed(target, random);
            GibbsMove move = GibbsMove.step(target);
            for (int step = -BATCH; step < BATCHES * BATCH; step++) {
                move.apply(state, random);
                for (int d : step < 0 ? new int[0] : state.views.get(0).support(0)) {
                    shares[d][step / BATCH] += 1.0 / BATCH;
                }
            }
        }
        return shares;
    }
}
