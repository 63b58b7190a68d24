package org.ngfa.baselines.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ngfa.baselines.Samples;
import org.ngfa.baselines.internal.common.FactorTable;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.numerics.Vectors;
import org.ngfa.core.prior.GammaPrecision;

/** The Gibbs moves against exact posteriors, on data with a missing cell. Margins are about four standard errors. */
class SamplerTest {
    private static final int STEPS = 40_000;
    private static final double[] NOISE = {0.8, 1.3};

    /** Two correlated factors of five samples. */
    private static final double[][] SCORES = {{1.2, -0.7, 0.3, -1.4, 0.6}, {0.9, -1.1, -0.5, -0.4, 1.0}};

    /** One feature's likelihood integrated over its two loadings, with the first loading's moments. */
    private record Integral(double mass, double first, double second) {}

    private static Dataset data(int features) {
        Dataset complete = Samples.dense(5, features, features, 1);
        return Samples.changed(complete, (n, d) -> n == 2 && d == 0 ? Double.NaN : complete.get(0, n, d));
    }

    @Test
    void spikeAndSlabMatchesEnumeration() {
        Dataset data = data(2);
        // A prior this firm holds the slab's precision at 2.
        LoadingSampler sampler = new SpikeSlabSampler(Samples.passes(data), 2, new GammaPrecision(2e6, 1e6));
        DoubleUnaryOperator slab = new NormalDistribution(0, Math.sqrt(0.5))::density;
        RealMatrix view = Samples.scaled(data, 0);
        double[] exact = enumerate(view.getColumn(0), view.getColumn(1), NOISE[0], slab);
        assertThat(chainMoments(data, sampler)).containsExactly(exact, within(0.012));
    }

    @Test
    void elementArdMatchesEnumeration() {
        Dataset data = data(1);
        LoadingSampler sampler = new ElementArdSampler(Samples.passes(data), 2, new GammaPrecision(1.5, 0.6));
        double scale = Math.sqrt(0.6 / 1.5);
        TDistribution student = new TDistribution(3);
        double[] exact = enumerate(
                Samples.scaled(data, 0).getColumn(0),
                Samples.scaled(data, 1).getColumn(0),
                NOISE[1],
                w -> student.density(w / scale) / scale);
        assertThat(chainMoments(data, sampler)).containsExactly(exact, within(0.015));
    }

    /** P(w ≠ 0), E[w] and E[w²] of the first loading along a chain. */
    private static double[] chainMoments(Dataset data, LoadingSampler sampler) {
        List<FactorTable> loadings = Samples.passes(data).tables(2, 0);
        FactorTable scores = FactorTable.ofRows(SCORES, 5);
        double[] moments = new double[3];
        for (int step = 1; step <= STEPS; step++) {
            sampler.draw(loadings, scores, NOISE, step, step);
            double w = loadings.get(0).get(0, 0);
            Vectors.add(moments, 1.0 / STEPS, new double[] {w == 0 ? 0 : 1, w, w * w});
        }
        return moments;
    }

    /** The same exactly, for two features whose switches of each factor share a uniform probability. */
    private static double[] enumerate(double[] first, double[] second, double secondNoise, DoubleUnaryOperator slab) {
        List<Integral> own = IntStream.range(0, 4)
                .mapToObj(on -> integrate(first, NOISE[0], on, slab))
                .toList();
        double[] moments = new double[3];
        double total = 0;
        for (int other = 0; other < 4; other++) {
            double otherMass = integrate(second, secondNoise, other, slab).mass();
            for (int on = 0; on < 4; on++) {
                double weight = otherMass * patternPrior(on % 2 + other % 2) * patternPrior(on / 2 + other / 2);
                Integral part = own.get(on);
                total += weight * part.mass();
                Vectors.add(moments, weight, new double[] {on % 2 * part.mass(), part.first(), part.second()});
            }
        }
        MathArrays.scaleInPlace(1 / total, moments);
        return moments;
    }

    private static double patternPrior(int on) {
        return Math.exp(Beta.logBeta(1 + on, 3 - on));
    }

    private static Integral integrate(double[] x, double noise, int on, DoubleUnaryOperator slab) {
        double width = 0.05;
        double[] density = IntStream.rangeClosed(-160, 160)
                .mapToDouble(i -> width * slab.applyAsDouble(i * width))
                .toArray();
        int firstReach = on % 2 * 160;
        int secondReach = on / 2 * 160;
        double[] sums = new double[3];
        for (int i = -firstReach; i <= firstReach; i++) {
            for (int j = -secondReach; j <= secondReach; j++) {
                double error = 0;
                for (int n = 0; n < x.length; n++) {
                    double residual = x[n] - width * (i * SCORES[0][n] + j * SCORES[1][n]);
                    error += Double.isNaN(residual) ? 0 : residual * residual;
                }
                double prior = (firstReach == 0 ? 1 : density[i + 160]) * (secondReach == 0 ? 1 : density[j + 160]);
                double w = i * width;
                Vectors.add(sums, prior * Math.exp(-noise * error / 2), new double[] {1, w, w * w});
            }
        }
        return new Integral(sums[0], sums[1], sums[2]);
    }

    @Test
    void scoresHaveTheirExactMomentsAndErrors() {
        Dataset data = data(3);
        ViewPasses passes = Samples.passes(data);
        SplittableRandom random = new SplittableRandom(2);
        List<FactorTable> loadings = passes.perView(
                m -> FactorTable.ofRows(Samples.normal(2, 3, random).toArray(), 3));
        List<RealMatrix> views = passes.perView(m -> Samples.scaled(data, m));
        FactorTable scores = new FactorTable(5, 2, 0);
        double[][] moments = new double[5][4];
        double[] errors = {};
        for (int step = 0; step < STEPS; step++) {
            errors = ScoreSampler.draw(passes, loadings, NOISE, scores, step);
            for (int n = 0; n < 5; n++) {
                double a = scores.get(n, 0);
                double b = scores.get(n, 1);
                Vectors.add(moments[n], 1.0 / STEPS, new double[] {a, b, a * a, a * b});
            }
        }
        for (int n = 0; n < 5; n++) {
            assertThat(moments[n]).containsExactly(exactScores(views, loadings, n), within(0.02));
        }
        RealMatrix residual = views.get(0)
                .subtract(Samples.real(scores.toMatrix())
                        .multiply(Samples.real(loadings.get(0).toMatrix()).transpose()));
        residual.setEntry(2, 0, 0);
        assertThat(errors[0]).isCloseTo(Math.pow(residual.getFrobeniusNorm(), 2), within(1e-10));
    }

    private static double[] exactScores(List<RealMatrix> views, List<FactorTable> loadings, int sample) {
        RealMatrix precision = MatrixUtils.createRealIdentityMatrix(2);
        RealVector shift = new ArrayRealVector(2);
        for (int cell = 0; cell < 6; cell++) {
            int m = cell / 3;
            double x = views.get(m).getEntry(sample, cell % 3);
            RealVector w = new ArrayRealVector(loadings.get(m).toMatrix().row(cell % 3));
            if (!Double.isNaN(x)) {
                precision = precision.add(w.outerProduct(w).scalarMultiply(NOISE[m]));
                shift = shift.add(w.mapMultiply(NOISE[m] * x));
            }
        }
        RealMatrix covariance = MatrixUtils.inverse(precision);
        RealVector mean = covariance.operate(shift);
        RealMatrix second = covariance.add(mean.outerProduct(mean));
        return new double[] {mean.getEntry(0), mean.getEntry(1), second.getEntry(0, 0), second.getEntry(0, 1)};
    }

    @Test
    void switchedSignsAndLabelsDoNotCancelInTheAverage() {
        ViewPasses passes = Samples.passes(data(2));
        DrawAverage average = new DrawAverage(passes);
        FactorTable loadings = FactorTable.ofRows(new double[][] {{1, 0}, {2, 3}}, 2);
        average.add(FactorTable.ofRows(SCORES, 5), List.of(loadings, loadings), NOISE, 0);
        double[][] switched = {SCORES[1].clone(), SCORES[0]};
        MathArrays.scaleInPlace(-1, switched[0]);
        FactorTable switchedLoadings = FactorTable.ofRows(new double[][] {{-4, 0}, {1, 0}}, 2);
        average.add(FactorTable.ofRows(switched, 5), List.of(switchedLoadings, switchedLoadings), NOISE, 0);

        var view = average.posterior(true).views().get(0);
        assertThat(view.loadings().mean()).isEqualTo(Matrix.of(new double[][] {{1, 3}, {0, 1.5}}));
        assertThat(view.loadings().variance()).isEqualTo(Matrix.of(new double[][] {{0, 1}, {0, 2.25}}));
        assertThat(view.inclusion()).isEqualTo(Matrix.of(new double[][] {{1, 1}, {0, 0.5}}));
    }
}
