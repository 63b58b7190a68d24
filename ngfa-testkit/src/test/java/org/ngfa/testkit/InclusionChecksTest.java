package org.ngfa.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ngfa.core.internal.model.standard.HierarchicalBeta;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.InclusionBelief;
import org.ngfa.core.prior.InclusionPrior;
import org.ngfa.core.prior.IndependentInclusionPrior;
import org.ngfa.core.prior.PriorType;
import org.ngfa.core.prior.Rate;

class InclusionChecksTest {
    private static final InclusionPrior SOUND = new HierarchicalBeta(1, 0.1, 0.1);

    /** The divergence is given as a multiple of the true one, plus a number for each factor of the truncation. */
    @ParameterizedTest
    @CsvSource({
        "0, -50, not negative",
        "1, -50, not negative",
        "-1, 0, not negative",
        "0, 0, does not go with its update",
        "0.5, 0, does not go with its update",
        "2, 0, does not go with its update",
        "1, 50, is too large"
    })
    void aWrongDivergenceIsCaught(double multiple, double byFactor, String cause) {
        InclusionPrior wrong = (counts, memory) -> {
            InclusionBelief belief = SOUND.update(counts, memory);
            return new InclusionBelief(
                    belief.rates(), multiple * belief.divergence() + byFactor * counts.truncation(), belief.memory());
        };
        assertThat(verdict(wrong)).contains("The divergence of", cause);
    }

    @Test
    void aDivergenceThatIsTooSmallButPositiveIsCaught() {
        assertThat(verdict(pointEstimates(0.01))).contains("The divergence of", "is too small");
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1, 0.1", "1, 2, 2", "20, 5, 0.1", "0.1, 0.01, 0.01", "3, 1, 10"})
    void theBetaProcessPassesUnderOtherSettings(double kappa, double shape, double rate) {
        assertThat(verdict(new HierarchicalBeta(kappa, shape, rate))).isEqualTo(Verdicts.PASSED);
    }

    @Test
    void ratesOfMaximumLikelihoodNeedNoDivergence() {
        assertThat(verdict(pointEstimates(0))).isEqualTo(Verdicts.PASSED);
    }

    @Test
    void aPriorMayNeedMoreFeaturesThanTheTinyModelHas() {
        IndependentInclusionPrior fiveOfAll = (features, truncation) -> Rate.beta(5, features - 5);
        assertThat(verdict(fiveOfAll)).isEqualTo(Verdicts.PASSED);
    }

    /** Each view and factor has the share of its loadings that are on as its rate. */
    private static InclusionPrior pointEstimates(double divergence) {
        return (counts, memory) -> new InclusionBelief(
                IntStream.range(0, counts.views())
                        .mapToObj(m -> IntStream.rangeClosed(0, counts.factors())
                                .mapToObj(k ->
                                        Rate.fixed((counts.ones(m, k).mean() + 1e-9) / (counts.features(m) + 2e-9)))
                                .toList())
                        .toList(),
                divergence,
                memory);
    }

    private static String verdict(InclusionPrior prior) {
        Plugin plugin = new Plugin() {
            @Override
            protected void configure() {
                addInclusionPrior(PriorType.of("tried", "", List.of(), given -> prior));
            }
        };
        return String.join(
                "", Verdicts.of(plugin, "inclusion tried: moments"::equals).values());
    }
}
