package org.ngfa.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.Settings;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.plugin.Plugin;
import org.ngfa.core.prior.Engine;
import org.ngfa.core.prior.PriorType;

class UnitChecksTest {
    private static final Setting<Double> LIMIT =
            Setting.number("limit", 0, limit -> true, "a number", "The limit of detection");
    private static final NormalDistribution NORMAL = new NormalDistribution();

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 0.3, 20, 50_000})
    void aLimitMustBeConvertedToTheModelsUnits(double limit) {
        assertThat(units(limit, given -> censored(feature -> given, false))).contains("mistakes the data's units");
        assertThat(units(limit, given -> censored(feature -> given, true))).contains("mistakes the data's units");
        assertThat(units(limit, given -> censored(feature -> given - feature.toData(0), false)))
                .contains("mistakes the data's units");
        assertThat(units(limit, given -> censored(EntryFeature::least, true))).contains("mistakes the data's units");
        assertThat(units(limit, given -> censored(feature -> feature.toModel(given), false)))
                .isEqualTo(Verdicts.PASSED);
        assertThat(units(limit, given -> censored(feature -> feature.toModel(given), true)))
                .isEqualTo(Verdicts.PASSED);
    }

    @Test
    void aLimitThatIsNoSettingIsFoundToo() {
        assertThatThrownBy(() -> MomentChecks.likelihood(censored(feature -> 1234.5, false)))
                .hasMessageContaining("mistakes the data's units");
    }

    @Test
    void aBackgroundOfOutliersMayLieAboutTheCentre() {
        Density mixture = (value, eta, feature) ->
                Math.log(0.9 * NORMAL.density(value - eta) + 0.1 / (Math.PI * (1 + value * value)));
        assertThatCode(() -> UnitChecks.centring(new Plain(mixture, value -> true, List.of(), 1), Series.of()))
                .doesNotThrowAnyException();
    }

    @Test
    void anOrdinalLikelihoodIsFittedToLevelsThatItAccepts() {
        assertThat(verdicts(0, given -> ordinal(1), name -> true))
                .hasSize(3)
                .allSatisfy((name, verdict) -> assertThat(verdict).as(name).isEqualTo(Verdicts.PASSED));
    }

    @Test
    void theSlopeOfEveryParameterIsChecked() {
        assertThatThrownBy(() -> MomentChecks.likelihood(ordinal(2))).hasMessageContaining("The slope of parameter 1");
    }

    /** Unit noise, and a value that is at the limit, or unless {@code onlyAt} below it, is known only not to exceed it. */
    private static EntryLikelihood censored(ToDoubleFunction<EntryFeature> limit, boolean onlyAt) {
        Density density = (value, eta, feature) -> {
            double least = limit.applyAsDouble(feature);
            return value == least || (value < least && !onlyAt)
                    ? Math.log(NORMAL.cumulativeProbability(value - eta))
                    : NORMAL.logDensity(value - eta);
        };
        return new Plain(density, value -> true, List.of(), 1);
    }

    /** Levels 0 to 3 by logistic thresholds, whose two gaps are its parameters. Its η has a scale of its own. */
    private static EntryLikelihood ordinal(double lastSlope) {
        Density density = (value, eta, feature) -> {
            int level = (int) Math.round(feature.toData(value));
            double[] cuts = {
                Double.NEGATIVE_INFINITY, -feature.parameter(0), 0, feature.parameter(1), Double.POSITIVE_INFINITY
            };
            return Math.log(1 / (1 + Math.exp(eta - cuts[level + 1])) - 1 / (1 + Math.exp(eta - cuts[level])));
        };
        return new Plain(
                density, value -> value >= 0 && value <= 3 && value == Math.rint(value), List.of(1.0, 1.0), lastSlope);
    }

    private static String units(double limit, DoubleFunction<EntryLikelihood> likelihood) {
        return String.join(
                "", verdicts(limit, likelihood, name -> name.endsWith("units")).values());
    }

    /** The plug-in's name is also that of a built-in likelihood, which gives way to it. */
    private static Map<String, String> verdicts(
            double limit, DoubleFunction<EntryLikelihood> likelihood, Predicate<String> chosen) {
        Plugin plugin = new Plugin() {
            @Override
            protected void configure() {
                addLikelihood(PriorType.of("censored", "", List.of(LIMIT), given -> likelihood.apply(given.get(LIMIT)))
                        .only(Engine.COLLAPSED));
            }
        };
        return Verdicts.of(
                plugin,
                Map.of(
                        "censored",
                        Settings.defaults()
                                .with("limit", limit)
                                .with("max-iterations", 10)
                                .with("max-factors", 2)),
                chosen);
    }

    private interface Density {
        double log(double value, double eta, EntryFeature feature);
    }

    /** A likelihood from its log density, with differences for derivatives. The slope of its second parameter is multiplied. */
    private record Plain(Density density, DoublePredicate possible, List<Double> startParameters, double lastSlope)
            implements EntryLikelihood {
        private static final double STEP = 1e-3;

        @Override
        public Link link() {
            return Link.IDENTITY;
        }

        @Override
        public boolean accepts(double value) {
            return possible.test(value);
        }

        @Override
        public String accepted() {
            return "some numbers";
        }

        @Override
        public void expand(Entries entries) {
            for (int i = 0; i < entries.size(); i++) {
                EntryFeature feature = entries.feature(i);
                double bound = bound(entries, i, 0, 0, feature);
                entries.bounds()[i] = bound;
                entries.gradients()[i] = (bound(entries, i, STEP, 0, feature) - bound) / STEP;
                entries.weights()[i] = Math.max(-2 * (bound(entries, i, 0, STEP, feature) - bound) / STEP, 0);
                for (int j = 0; j < startParameters.size(); j++) {
                    double[] moved = {feature.parameter(0), feature.parameter(1)};
                    moved[j] *= Math.exp(STEP);
                    entries.slopes(j)[i] = (j == 1 ? lastSlope : 1)
                            * (bound(entries, i, 0, 0, feature.withParameters(moved)) - bound)
                            / STEP;
                    entries.curvatures(j)[i] = 1;
                }
            }
        }

        /** The mean of the log density at one standard deviation to either side of E[η]. */
        private double bound(Entries entries, int i, double moreMean, double moreVariance, EntryFeature feature) {
            double mean = entries.means()[i] + moreMean;
            double spread = Math.sqrt(entries.variances()[i] + moreVariance);
            return (density.log(entries.values()[i], mean - spread, feature)
                            + density.log(entries.values()[i], mean + spread, feature))
                    / 2;
        }

        @Override
        public double mean(double mean, double variance, double parameter) {
            return mean;
        }

        /** A rough one for the ordinal likelihood, which is the one with parameters. */
        @Override
        public double mean(double mean, double variance, EntryFeature feature) {
            return startParameters.isEmpty() ? mean : feature.toModel(3 / (1 + Math.exp(-mean)));
        }

        @Override
        public double variance(double mean, double variance, double parameter) {
            return variance + 1;
        }

        @Override
        public double deviance(double value, double predictor, double parameter) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double deviance(double value, double predictor, EntryFeature feature) {
            return -2 * density.log(value, predictor, feature);
        }
    }
}
