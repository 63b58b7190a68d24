package org.ngfa.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.Series;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.Coefficient;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.LoadingPrior;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.GammaPrecision;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.SlabPrior;

class ColumnChecksTest {
    enum Fault {
        NONE,
        /** The moments are right, and the probability that is written is that of a zero. */
        WRITES_THE_COMPLEMENT,
        /** The moments agree with the probability, which comes from the inverse of the Bayes factor. */
        INVERTS_THE_ODDS,
        WRITES_NOTHING
    }

    @ParameterizedTest
    @CsvSource({
        "OWN, WRITES_THE_COMPLEMENT",
        "MODEL, WRITES_THE_COMPLEMENT",
        "OWN, INVERTS_THE_ODDS",
        "MODEL, INVERTS_THE_ODDS",
        "OWN, WRITES_NOTHING"
    })
    void invertedInclusionsAreCaught(LoadingPrior.Sparsity sparsity, Fault fault) {
        assertThat(verdicts(new UnitSlab(sparsity, fault)).get("loadings tried: moments"))
                .contains("inclusion probabilities", "may be inverted");
    }

    @Test
    void theyAreAlsoCaughtInAFitAndOnTheirOwn() {
        UnitSlab inverted = new UnitSlab(LoadingPrior.Sparsity.MODEL, Fault.WRITES_THE_COMPLEMENT);
        assertThat(verdicts(inverted).get("loadings tried with cvi")).contains("may be inverted");
        assertThatThrownBy(() -> MomentChecks.column(inverted, 6)).hasMessageContaining("may be inverted");
    }

    @ParameterizedTest
    @CsvSource({"OWN", "MODEL"})
    void theSamePriorPassesWithoutItsFault(LoadingPrior.Sparsity sparsity) {
        assertThat(verdicts(new UnitSlab(sparsity, Fault.NONE)).values())
                .containsExactly(Verdicts.PASSED, Verdicts.PASSED);
    }

    @Test
    void aPriorAcrossFactorsMustLearnFromAllOfThem() {
        MomentChecks.column(new SharedPrecision(3), 6);
        InvarianceChecks.column(new SharedPrecision(3), 6, false);
        assertThatThrownBy(() -> MomentChecks.column(new SharedPrecision(1), 6))
                .hasMessageContaining("disagrees with the evidence");
        assertThatThrownBy(() -> InvarianceChecks.column(new SharedPrecision(1), 6, false))
                .hasMessageContaining("do not keep the posterior");
    }

    private static Map<String, String> verdicts(LoadingPrior prior) {
        Plugin plugin = new Plugin() {
            @Override
            protected void configure() {
                addLoadingPrior(
                        PriorType.of("tried", "", List.of(), given -> prior).only(Engine.COLLAPSED));
            }
        };
        return Verdicts.of(plugin, name -> true);
    }

    /** Zero or N(0, 1), under the model's spike or at even odds. */
    private record UnitSlab(Sparsity sparsity, Fault fault) implements LoadingPrior, ColumnPrior {
        @Override
        public ColumnPrior forView(ScaledView view, SlabPrior slab) {
            return this;
        }

        @Override
        public Series start() {
            return Series.of();
        }

        @Override
        public Series update(Series state, Block block, Spike spike) {
            double[] p = block.precisions();
            double[] b = block.shifts();
            double[] logOdds = new double[block.size()];
            Arrays.setAll(
                    logOdds,
                    i -> (fault == Fault.INVERTS_THE_ODDS ? -1 : 1)
                            * (b[i] * b[i] / (1 + p[i]) - Math.log1p(p[i]))
                            / 2);
            if (sparsity == Sparsity.MODEL) {
                spike.include(block, logOdds);
            }
            double bound = 0;
            for (int i = 0; i < block.size(); i++) {
                double on = sparsity == Sparsity.MODEL
                        ? block.inclusions()[i]
                        : (1 + (1 - 1e-12) * Math.tanh(logOdds[i] / 2)) / 2;
                double variance = 1 / (1 + p[i]);
                double mean = variance * b[i];
                block.means()[i] = on * mean;
                block.variances()[i] = on * (variance + (1 - on) * mean * mean);
                bound -= on * (mean * mean + variance - 1 - Math.log(variance)) / 2;
                bound -= sparsity == Sparsity.MODEL ? 0 : on * Math.log(2 * on) + (1 - on) * Math.log(2 - 2 * on);
                if (fault != Fault.WRITES_NOTHING) {
                    block.inclusions()[i] = fault == Fault.WRITES_THE_COMPLEMENT ? 1 - on : on;
                }
            }
            return Series.of(bound);
        }

        @Override
        public Learned learn(Series state, Series sums) {
            return new Learned(state, sums.get(0));
        }
    }

    /** Six coefficients of each factor are N(0, 1/λ), with one gamma λ for all factors. It is learned from the first {@code heard}. */
    private record SharedPrecision(int heard) implements ColumnPrior {
        private static final GammaPrecision GAMMA = new GammaPrecision(2, 2);

        @Override
        public Series start() {
            return Series.of(1);
        }

        @Override
        public Series update(Series state, Block block, Spike spike) {
            Arrays.setAll(block.variances(), i -> 1 / (state.get(0) + block.precisions()[i]));
            Arrays.setAll(block.means(), i -> block.variances()[i] * block.shifts()[i]);
            return Series.of(
                    Vectors.dot(block.means(), block.means())
                            + Arrays.stream(block.variances()).sum(),
                    Arrays.stream(block.variances())
                            .map(variance -> (1 + Math.log(variance)) / 2)
                            .sum());
        }

        @Override
        public Learned learn(Series state, Series sums) {
            throw new UnsupportedOperationException();
        }

        @Override
        public List<Learned> learnAcross(List<Column> columns) {
            double squares = columns.stream()
                    .limit(heard)
                    .mapToDouble(column -> column.numbers().get(0))
                    .sum();
            return columns.stream()
                    .map(column -> new Learned(
                            Series.of(GAMMA.mean(6 * heard, squares)),
                            column.numbers().get(1) + GAMMA.logEvidence(6 * heard, squares) / columns.size()))
                    .toList();
        }

        @Override
        public List<Series> drawAcross(List<Column> columns, RandomGenerator random) {
            double squares = columns.stream()
                    .limit(heard)
                    .flatMapToDouble(column -> column.numbers().stream())
                    .map(value -> value * value)
                    .sum();
            return Collections.nCopies(columns.size(), Series.of(GAMMA.draw(6 * heard, squares, random)));
        }

        @Override
        public double draw(Series state, Coefficient given, RandomGenerator random) {
            return Draws.gaussian(random, state.get(0) + given.precision(), given.shift());
        }
    }
}
