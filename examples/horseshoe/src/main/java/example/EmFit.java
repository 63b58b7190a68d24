package example;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ngfa.core.Diagnostics;
import org.ngfa.core.Estimate;
import org.ngfa.core.Matrix;
import org.ngfa.core.Noise;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.inference.Posterior;
import org.ngfa.core.inference.Strip;
import org.ngfa.core.inference.ViewPosterior;
import org.ngfa.core.model.Block;
import org.ngfa.core.model.ColumnPrior;
import org.ngfa.core.model.GaussianLikelihood;
import org.ngfa.core.model.Model;
import org.ngfa.core.model.ScaledView;
import org.ngfa.core.model.Spike;
import org.ngfa.core.numerics.Draws;

/** The state of one fit by {@link EmEngine}. All work on the data is done by the passes, on the vector kernels. */
final class EmFit {
    /** Little noise at first makes the factors take up the data before the prior shrinks them. */
    private static final double FIRST_PRECISION = 10;

    private final Model model;
    private final Passes data;
    private final int factors;
    private final double[] precisions;
    private final Coefficients scores;
    private final List<Coefficients> loadings = new ArrayList<>();

    EmFit(Model model, Passes data, long seed) {
        this.model = model;
        this.data = data;
        this.factors = model.truncation();
        this.precisions = new double[data.views().size()];
        Arrays.fill(precisions, FIRST_PRECISION);
        this.scores = new Coefficients(
                model.scores().forSamples(data.samples(), data.annotations()),
                data.samples().size());
        RandomGenerator random = Draws.stream(seed);
        Arrays.setAll(scores.mean, i -> random.nextGaussian());
        for (int m = 0; m < precisions.length; m++) {
            ScaledView view = data.views().get(m);
            loadings.add(new Coefficients(model.views().get(m).loadings().forView(view, model.slab()), view.size()));
        }
    }

    /** Updates the loadings, the scores and the noise, and returns the bound. */
    double sweep() {
        data.forFeatures(
                Collections.nCopies(precisions.length, scores.operand()),
                strip -> loadings.get(strip.view()).update(List.of(strip)));
        List<double[]> errors =
                data.forSamples(loadings.stream().map(Coefficients::operand).toList(), scores::update);
        double bound = scores.learn() - data.cells() * Math.log(2 * Math.PI) / 2;
        for (int m = 0; m < precisions.length; m++) {
            int view = m;
            GaussianLikelihood gaussian =
                    (GaussianLikelihood) model.views().get(m).likelihood();
            double count = data.views().get(m).cells();
            double squares = errors.stream().mapToDouble(strip -> strip[view]).sum() + gaussian.floor() * count;
            precisions[m] = gaussian.noise().mean(count, squares);
            bound += loadings.get(m).learn() + gaussian.noise().logEvidence(count, squares);
        }
        return bound;
    }

    Posterior posterior(Diagnostics diagnostics) {
        List<ViewPosterior> views = new ArrayList<>();
        for (int m = 0; m < precisions.length; m++) {
            int features = data.views().get(m).size();
            double variance = 1 / precisions[m];
            Noise noise = new Noise(
                    Series.generate(features, d -> variance),
                    Series.generate(data.samples().size(), n -> 1));
            views.add(new ViewPosterior(loadings.get(m).estimate(), null, Series.generate(features, d -> 0), noise));
        }
        return new Posterior(scores.estimate(), views, diagnostics);
    }

    /** The scores, or the loadings of one view: a row for each line, a column for each factor. */
    private final class Coefficients {
        private final ColumnPrior prior;
        private final double[] mean;
        private final double[] variance;
        private final Series[] states = new Series[factors];

        /** The prior's sums by factor and strip. */
        private final Series[][] sums;

        Coefficients(ColumnPrior prior, int lines) {
            this.prior = prior;
            this.mean = new double[lines * factors];
            this.variance = new double[mean.length];
            this.sums = new Series[factors][(lines + Strip.LINES - 1) / Strip.LINES];
            Arrays.fill(states, prior.start());
        }

        Operand operand() {
            return new Operand(
                    mean, variance, factors, IntStream.range(0, factors).toArray(), null, Operand.Wanted.SQUARES);
        }

        /** Updates the lines that these strips share, and returns the expected squared error in each strip. */
        double[] update(List<Strip> strips) {
            int from = strips.get(0).from();
            for (int k = 0; k < factors; k++) {
                Block block = evidence(strips, k);
                sums[k][from / Strip.LINES] = prior.update(states[k], block, Spike.NONE);
                for (int i = 0; i < block.size(); i++) {
                    mean[(from + i) * factors + k] = block.means()[i];
                    variance[(from + i) * factors + k] = block.variances()[i];
                }
            }
            return strips.stream().mapToDouble(this::squaredError).toArray();
        }

        double learn() {
            List<ColumnPrior.Learned> learned = prior.learnAcross(IntStream.range(0, factors)
                    .mapToObj(k -> new ColumnPrior.Column(k, states[k], total(sums[k])))
                    .toList());
            Arrays.setAll(states, k -> learned.get(k).state());
            return learned.stream().mapToDouble(ColumnPrior.Learned::bound).sum();
        }

        private static Series total(Series[] parts) {
            return Series.generate(
                    parts[0].size(),
                    i -> Arrays.stream(parts).mapToDouble(part -> part.get(i)).sum());
        }

        Estimate estimate() {
            int lines = mean.length / factors;
            return new Estimate(
                    Matrix.generate(lines, factors, (line, k) -> mean[line * factors + k]),
                    Matrix.generate(lines, factors, (line, k) -> variance[line * factors + k]));
        }

        private Block evidence(List<Strip> strips, int factor) {
            Block block = new Block(
                    strips.get(0).from(), strips.get(0).to() - strips.get(0).from());
            for (int i = 0; i < block.size(); i++) {
                int line = block.from() + i;
                block.means()[i] = mean[line * factors + factor];
                block.variances()[i] = variance[line * factors + factor];
                for (Strip strip : strips) {
                    double own = strip.gram(line)[factor * (factors + 1)];
                    block.precisions()[i] += precisions[strip.view()] * own;
                    block.shifts()[i] +=
                            precisions[strip.view()] * (residual(strip, line, factor) + own * block.means()[i]);
                }
            }
            return block;
        }

        /** Σ r (x − r·θ) in the direction of one factor. */
        private double residual(Strip strip, int line, int factor) {
            double left = strip.product(line, factor);
            for (int j = 0; j < factors; j++) {
                left -= strip.gram(line)[factor * factors + j] * mean[line * factors + j];
            }
            return left;
        }

        private double squaredError(Strip strip) {
            double error = 0;
            for (int line = strip.from(); line < strip.to(); line++) {
                error += strip.squares(line);
                for (int k = 0; k < factors; k++) {
                    int at = line * factors + k;
                    error += variance[at] * strip.gram(line)[k * (factors + 1)]
                            - mean[at] * (strip.product(line, k) + residual(strip, line, k));
                }
            }
            return error;
        }
    }
}
