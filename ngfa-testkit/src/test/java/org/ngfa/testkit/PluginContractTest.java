package org.ngfa.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Series;
import org.ngfa.core.internal.model.entries.NegativeBinomial;
import org.ngfa.core.internal.model.standard.GammaSlab;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.internal.model.standard.SpikeAndSlab;
import org.ngfa.core.internal.model.standard.StandardScores;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.Spike;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionCounts;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.Rate;
import org.ngfa.core.prior.SlabPrior;

/** The kit passes sound parts of every kind, and catches broken ones. */
class PluginContractTest extends PluginContract {
    private static final GammaPrecision GAMMA = new GammaPrecision(2, 2);

    @Override
    protected Plugin plugin() {
        return new Plugin() {
            @Override
            protected void configure() {
                addInclusionPrior(PriorType.of("sound", "", List.of(), given -> new HierarchicalBeta(1, 2, 2)));
                addSlabPrior(PriorType.of("sound", "", List.of(), given -> new GammaSlab(0.1, 0.1, true)));
                addLoadingPrior(PriorType.of("sound", "", List.of(), given -> new SpikeAndSlab()));
                addScorePrior(PriorType.of("sound", "", List.of(), given -> new StandardScores()));
                addLikelihood(PriorType.of("sound", "", List.of(), given -> new NegativeBinomial()));
            }
        };
    }

    @Test
    void aSlabWithAWrongMeanAndNoDrawIsCaught() {
        SlabPrior wrong = new SlabPrior() {
            @Override
            public boolean perElement() {
                return false;
            }

            @Override
            public double logEvidence(double count, double squares) {
                return GAMMA.logEvidence(count, squares);
            }

            @Override
            public double mean(double count, double squares) {
                return 10 * GAMMA.mean(count, squares);
            }
        };
        PluginContract contract = new PluginContract() {
            @Override
            protected Plugin plugin() {
                return new Plugin() {
                    @Override
                    protected void configure() {
                        addSlabPrior(PriorType.of("wrong", "", List.of(), given -> wrong));
                    }
                };
            }
        };
        assertThat(contract.keepsTheContract().filter(PluginContractTest::fails).map(DynamicTest::getDisplayName))
                .contains("slab wrong with gibbs", "slab wrong: moments", "slab wrong: draws");
    }

    @Test
    void aColumnThatShrinksTooLittleIsCaught() {
        ColumnPrior sound = new StandardScores();
        ColumnPrior wrong = new ColumnPrior() {
            @Override
            public Series start() {
                return sound.start();
            }

            @Override
            public Series update(Series state, Block block, Spike spike) {
                Series sums = sound.update(state, block, spike);
                Arrays.setAll(block.means(), i -> 1.2 * block.means()[i]);
                return sums;
            }

            @Override
            public Learned learn(Series state, Series sums) {
                return sound.learn(state, sums);
            }

            @Override
            public double draw(Series state, Coefficient given, RandomGenerator random) {
                return given.shift() / 2 + random.nextGaussian() / 2;
            }
        };
        assertThatThrownBy(() -> MomentChecks.column(wrong, 6)).isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> InvarianceChecks.column(wrong, 6, false)).isInstanceOf(AssertionError.class);
    }

    @Test
    void anInclusionPriorThatIgnoresTheCountsIsCaught() {
        InclusionPrior wrong = new InclusionPrior() {
            @Override
            public InclusionBelief update(InclusionCounts counts, Series memory) {
                throw new UnsupportedOperationException();
            }

            @Override
            public InclusionBelief draw(InclusionCounts counts, Series memory, RandomGenerator random) {
                return new InclusionBelief(List.of(List.of(Rate.fixed(random.nextDouble(0.01, 0.99)))), 0, memory);
            }
        };
        assertThatThrownBy(() -> InvarianceChecks.inclusion(wrong)).isInstanceOf(AssertionError.class);
    }

    private static boolean fails(DynamicTest test) {
        try {
            test.getExecutable().execute();
            return false;
        } catch (Throwable failure) {
            return true;
        }
    }
}
