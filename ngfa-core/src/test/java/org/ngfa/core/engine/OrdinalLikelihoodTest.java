package org.ngfa.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.ngfa.core.Attributes;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.likelihood.Entries;
import org.ngfa.core.likelihood.EntryFeature;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.prior.PriorType;

/** A plug-in's likelihood with two parameters for each feature, which needs the values in the data's units. */
class OrdinalLikelihoodTest {
    private static final Parts PARTS = Parts.builtIn()
            .withLikelihood(PriorType.of("ordinal", "Grades from 1 to 4", List.of(), given -> new Ordinal()));
    private static final Settings ORDINAL = Settings.defaults().with("likelihood", "ordinal");
    private static final int FEATURES = 70;

    /** P(y ≤ g) = σ(t − η), with thresholds t of 0, θ₁ and θ₁ + θ₂. Expectations are taken at two points, derivatives by differences. */
    private record Ordinal() implements EntryLikelihood {
        private static final double STEP = 1e-3;

        @Override
        public Link link() {
            return Link.IDENTITY;
        }

        @Override
        public boolean accepts(double value) {
            return value >= 1 && value <= 4;
        }

        @Override
        public String accepted() {
            return "grades";
        }

        @Override
        public List<Double> startParameters() {
            return List.of(1.0, 1.0);
        }

        @Override
        public void expand(Entries entries) {
            for (int i = 0; i < entries.size(); i++) {
                long grade = Math.max(1, Math.min(Math.round(entries.inDataUnits(i)), 4));
                double mean = entries.means()[i];
                double spread = Math.sqrt(entries.variances()[i]);
                double[] gaps = {
                    entries.feature(i).parameter(0), entries.feature(i).parameter(1)
                };
                double here = bound(grade, mean, spread, gaps);
                double above = bound(grade, mean + STEP, spread, gaps);
                double below = bound(grade, mean - STEP, spread, gaps);
                entries.bounds()[i] = here;
                entries.gradients()[i] = (above - below) / (2 * STEP);
                entries.weights()[i] = Math.max(2 * here - above - below, 0) / (STEP * STEP);
                for (int p = 0; entries.wantsParameter() && p < 2; p++) {
                    double[] wider = gaps.clone();
                    wider[p] *= Math.exp(STEP);
                    entries.slopes(p)[i] = (bound(grade, mean, spread, wider) - here) / STEP;
                    entries.curvatures(p)[i] = Math.pow(entries.slopes(p)[i], 2);
                }
            }
        }

        @Override
        public double mean(double mean, double variance, EntryFeature feature) {
            return feature.toModel(moment(1, mean, feature));
        }

        @Override
        public double variance(double mean, double variance, EntryFeature feature) {
            return (moment(2, mean, feature) - Math.pow(moment(1, mean, feature), 2))
                    * Math.pow(feature.toModel(1) - feature.toModel(0), 2);
        }

        @Override
        public double deviance(double value, double predictor, EntryFeature feature) {
            return -2
                    * Math.log(chance(
                            Math.max(1, Math.min(Math.round(feature.toData(value)), 4)),
                            predictor,
                            feature.parameter(0),
                            feature.parameter(1)));
        }

        @Override
        public double mean(double mean, double variance, double parameter) {
            throw new AssertionError("One parameter is not enough");
        }

        @Override
        public double variance(double mean, double variance, double parameter) {
            throw new AssertionError("One parameter is not enough");
        }

        @Override
        public double deviance(double value, double predictor, double parameter) {
            throw new AssertionError("One parameter is not enough");
        }

        private static double moment(int power, double eta, EntryFeature feature) {
            return IntStream.rangeClosed(1, 4)
                    .mapToDouble(grade ->
                            Math.pow(grade, power) * chance(grade, eta, feature.parameter(0), feature.parameter(1)))
                    .sum();
        }

        private static double bound(long grade, double mean, double spread, double[] gaps) {
            return Math.log(chance(grade, mean + spread, gaps) * chance(grade, mean - spread, gaps)) / 2;
        }

        private static double chance(long grade, double eta, double... gaps) {
            double[] thresholds = {Double.NEGATIVE_INFINITY, 0, gaps[0], gaps[0] + gaps[1], Double.POSITIVE_INFINITY};
            return 1 / (1 + Math.exp(eta - thresholds[(int) grade]))
                    - 1 / (1 + Math.exp(eta - thresholds[(int) grade - 1]));
        }
    }

    @Test
    void bothGapsOfEveryFeatureAreLearnedAndUsedToPredict() {
        Dataset data = grades();
        Method method = new Cvi(PARTS);
        FittedModel model = method.fit(data, ORDINAL.with("max-factors", 2), FitContext.defaults());
        Attributes learned = model.attributes()
                .child("likelihoods")
                .child("grades")
                .child("by-feature")
                .child("grades");
        assertThat(model.factors()).isEqualTo(1);
        assertThat(StatUtils.mean(learned.series("parameter").toArray(), 0, FEATURES / 2))
                .isCloseTo(0.5, within(0.15));
        assertThat(StatUtils.mean(learned.series("parameter").toArray(), FEATURES / 2, FEATURES / 2))
                .isCloseTo(1.5, within(0.2));
        assertThat(StatUtils.mean(learned.series("parameter-2").toArray())).isCloseTo(2, within(0.2));
        Prediction prediction = model.predict(data, method.likelihoodsOf(model));
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(n -> prediction.mean("grades", n, 0) - data.get(0, n, 0))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(0.1));
    }

    @Test
    void theSamplerRefusesSeveralParameters() {
        assertThatThrownBy(() -> new Gibbs(PARTS)
                        .fit(
                                grades().selectSamples(
                                                Set.copyOf(grades().samples().subList(0, 20))),
                                ORDINAL.with("max-factors", 1),
                                FitContext.defaults()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("several parameters");
    }

    private static Dataset grades() {
        SplittableRandom random = new SplittableRandom(1);
        Series scores = Series.generate(200, n -> random.nextGaussian());
        return Dataset.of(View.of(
                "grades",
                Matrix.generate(200, FEATURES, (n, d) -> {
                            double latent = 1
                                    + (d % 2 == 0 ? 1.5 : 0) * scores.get(n)
                                    + Math.log(random.nextExponential() / random.nextExponential());
                            double first = d < FEATURES / 2 ? 0.5 : 1.5;
                            return 1
                                    + DoubleStream.of(0, first, first + 2)
                                            .filter(threshold -> latent > threshold)
                                            .count();
                        })
                        .toArray()));
    }
}
