package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Planted;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.Spike;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** What priors get that join factors or features. */
class JointPriorsTest {
    private static final Planted PLANTED = Planted.draw(List.of("sds"), 80, new int[] {1100}, 1, 0, 1);
    private static final Dataset SMALL =
            Planted.draw(List.of("sds"), 60, new int[] {60}, 1, 0, 1).data();

    /** Ten random factors, of which most are deleted. Each column's state is the identity that it was last shown with. */
    @Test
    void aFactorKeepsItsIdentityWhileOthersGo() {
        List<List<Integer>> seen = new ArrayList<>();
        ColumnPrior prior = new Normal() {
            @Override
            public List<Learned> learnAcross(List<Column> columns) {
                assertThat(columns)
                        .allMatch(column ->
                                column.state().size() == 0 || column.state().get(0) == column.identity());
                seen.add(columns.stream().map(Column::identity).toList());
                return columns.stream()
                        .map(column -> new Learned(
                                Series.of(column.identity()), column.numbers().get(0)))
                        .toList();
            }
        };
        FittedModel model = fit(
                SMALL,
                (view, slab) -> prior,
                Settings.defaults().with("start", "random").with("max-factors", 10));
        assertThat(seen).allSatisfy(identities -> assertThat(identities).doesNotHaveDuplicates());
        assertThat(model.factors()).isLessThan(10);
        assertThat(seen)
                .anyMatch(identities -> IntStream.range(0, identities.size()).anyMatch(k -> identities.get(k) != k));
    }

    /** The inclusion prior is told the same numbers. */
    @Test
    void anInclusionPriorSeesIdentitiesAndNotPlaces() {
        List<List<Integer>> seen = new ArrayList<>();
        IndependentInclusionPrior fixed = (features, truncation) -> Rate.fixed(0.3);
        InclusionPrior prior = (counts, memory) -> {
            seen.add(IntStream.range(0, counts.factors())
                    .map(counts::identity)
                    .boxed()
                    .toList());
            return fixed.update(counts, memory);
        };
        Parts parts = Parts.of(Priors.builtIn().withInclusion(PriorType.of("mine", "", List.of(), given -> prior)));
        new Cvi(parts)
                .fit(
                        SMALL,
                        Settings.defaults()
                                .with("inclusion", "mine")
                                .with("start", "random")
                                .with("max-factors", 10),
                        FitContext.defaults());
        assertThat(seen)
                .anyMatch(identities -> IntStream.range(0, identities.size()).anyMatch(k -> identities.get(k) != k));
    }

    /** Over a thousand features, whose inclusions would overflow one product. */
    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "student"})
    void aPriorThatCouplesFeaturesGetsThemAllAtOnceAndNothingElseChanges(String likelihood) {
        Settings settings = Settings.defaults()
                .with("likelihood", likelihood)
                .with("max-iterations", 6)
                .with("max-factors", 4);
        Set<Integer> sizes = ConcurrentHashMap.newKeySet();
        FittedModel inStrips = fit(PLANTED.data(), spiked(false, sizes), settings);
        assertThat(sizes).containsOnly(64, 1100 % 64);
        sizes.clear();
        FittedModel whole = fit(PLANTED.data(), spiked(true, sizes), settings);
        assertThat(sizes).containsOnly(1100);
        assertThat(whole.diagnostics().objective())
                .isCloseTo(inStrips.diagnostics().objective(), within(1e-4));
        assertThat(whole.scores().mean().column(0))
                .containsExactly(inStrips.scores().mean().column(0), within(1e-7));
    }

    private static LoadingPrior spiked(boolean couples, Set<Integer> sizes) {
        return new LoadingPrior() {
            @Override
            public ColumnPrior forView(ScaledView view, SlabPrior slab) {
                ColumnPrior usual = new SpikeAndSlab().forView(view, slab);
                return new ColumnPrior() {
                    @Override
                    public Series start() {
                        return usual.start();
                    }

                    @Override
                    public Series update(Series state, Block block, Spike spike) {
                        sizes.add(block.size());
                        return usual.update(state, block, spike);
                    }

                    @Override
                    public Learned learn(Series state, Series sums) {
                        return usual.learn(state, sums);
                    }
                };
            }

            @Override
            public Sparsity sparsity() {
                return Sparsity.MODEL;
            }

            @Override
            public boolean couplesFeatures() {
                return couples;
            }
        };
    }

    private static FittedModel fit(Dataset data, LoadingPrior prior, Settings settings) {
        return new Cvi(Parts.builtIn().withLoadings(PriorType.of("mine", "", List.of(), given -> prior)))
                .fit(data, settings.with("loadings", "mine"), FitContext.defaults());
    }

    /** N(0, 1) loadings. */
    private static class Normal implements ColumnPrior {
        @Override
        public Series start() {
            return Series.of();
        }

        @Override
        public Series update(Series state, Block block, Spike spike) {
            double bound = 0;
            for (int i = 0; i < block.size(); i++) {
                double variance = 1 / (1 + block.precisions()[i]);
                block.variances()[i] = variance;
                block.means()[i] = variance * block.shifts()[i];
                bound += (1 + Math.log(variance) - variance - block.means()[i] * block.means()[i]) / 2;
            }
            return Series.of(bound);
        }

        @Override
        public Learned learn(Series state, Series sums) {
            throw new AssertionError("Engines call learnAcross");
        }
    }
}
