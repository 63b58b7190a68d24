package org.ngfa.core.internal.analysis.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.internal.analysis.predict.DenseRemainder;
import org.ngfa.core.internal.numerics.algebra.PowerIteration;
import org.ngfa.core.internal.numerics.algebra.TallMatrix;
import org.ngfa.core.internal.numerics.kernel.KernelChoice;
import org.ngfa.core.numerics.RowMatrices;
import org.ngfa.core.numerics.SmallMatrices;
import org.ngfa.core.numerics.Vectors;

/**
 * The leading principal components of a model's Gaussian views, side by side on the scale of the fit, less the
 * covariates' effects, and with the missing entries filled in from the factors. They come from a {@link PowerIteration}
 * over blocks of samples, which is exact where the samples or the features are no more than twice the rank. Where samples outnumber features the covariance is kept whole, since views may be joined through hundreds of weak directions.
 */
public final class CovarianceSummary {
    private static final int MOST_COMPONENTS = 100;
    /** Up to this many features the covariance can be kept whole. */
    private static final int MOST_OF_A_WHOLE = 1000;

    private static final int MOST_SAMPLES = 5000;
    private static final int MOST_NUMBERS = 2_000_000;
    private static final int POWER_STEPS = 2;
    private static final int BLOCK = 16;

    /** Directions whose squared length is below this share of the longest are rounding error. */
    private static final double NEGLIGIBLE = 1e-13;

    /** The share of a typical variance that makes the covariance of constant or repeated features definite. */
    private static final double JITTER = 1e-9;

    private final FittedModel model;
    private final AlignedData data;
    private final List<String> samples;
    private final Map<String, Integer> scoreRows;

    /** Where each view starts among the joined features. A view that is not Gaussian has none. */
    private final int[] starts;

    private final double[] means;
    private final double[] scales;

    private CovarianceSummary(FittedModel model, AlignedData data) {
        this.model = model;
        this.data = data;
        this.samples = NameOrder.choose(data.training(), MOST_SAMPLES);
        this.scoreRows = AlignedData.places(model.samples());
        this.starts = new int[model.views().size() + 1];
        for (int m = 0; m < model.views().size(); m++) {
            FittedView view = model.views().get(m);
            starts[m + 1] =
                    starts[m] + (isGaussian(model, view) ? view.features().size() : 0);
        }
        this.scales = model.views().stream()
                .filter(view -> isGaussian(model, view))
                .flatMapToDouble(view -> view.scales().stream())
                .toArray();
        this.means = new double[scales.length];
        for (String sample : samples) {
            Vectors.add(means, 1, filled(sample));
        }
        Arrays.setAll(means, d -> means[d] / samples.size());
    }

    /** The remainder of a model from its own training samples; none if it has no Gaussian view. */
    static Optional<DenseRemainder> of(FittedModel model, AlignedData data) {
        CovarianceSummary summary = new CovarianceSummary(model, data);
        return summary.rank() == 0 ? Optional.empty() : Optional.of(summary.remainder());
    }

    /** Feature × component: the directions of the leading components, each of length 1 or 0, over the Gaussian views side by side. */
    public static double[][] directions(FittedModel model, Dataset data) {
        CovarianceSummary summary = new CovarianceSummary(model, new AlignedData(model, data));
        return summary.rank() == 0 ? new double[summary.means.length][0] : orthonormal(summary.leadingComponents());
    }

    /** The size of ridge penalties: the noise of a scaled feature, and the sampling error of the covariance. */
    static double penaltyUnit(FittedModel model, AlignedData data) {
        long features = model.views().stream()
                .filter(view -> isGaussian(model, view))
                .mapToLong(view ->
                        view.scales().stream().filter(scale -> scale > 0).count())
                .sum();
        return 1 + (double) features / Math.min(data.training().size(), MOST_SAMPLES);
    }

    public static boolean isGaussian(FittedModel model, FittedView view) {
        return model.likelihood(view.name()).equals("gaussian");
    }

    /** At most three quarters of the samples, so that the components do not span them and no sample can be completed from a part. */
    private int rank() {
        int affordable = Math.max(1, MOST_NUMBERS / Math.max(1, means.length));
        return Math.min(Math.min(3 * samples.size() / 4, means.length), Math.min(MOST_COMPONENTS, affordable));
    }

    /** Each sample with gaps needs decompositions of its own. They may cost as much as if all had gaps, at the usual rank. */
    private boolean isKeptWhole() {
        int features = means.length;
        if (features <= MOST_COMPONENTS || features > Math.min(MOST_OF_A_WHOLE, 3 * samples.size() / 4)) {
            return false;
        }
        double withGaps = samples.stream().filter(this::hasGaps).count() / (double) samples.size();
        return withGaps * Math.pow(features, 3) <= Math.pow(MOST_COMPONENTS, 3);
    }

    private boolean hasGaps(String sample) {
        return IntStream.range(0, model.views().size())
                .filter(m -> starts[m] < starts[m + 1])
                .anyMatch(m -> Arrays.stream(data.row(m, sample)).anyMatch(Double::isNaN));
    }

    /** A regression needs only V Vᵀ, so the Cholesky factor serves as well as the components. */
    private double[][] wholeCovarianceRoot() {
        TallMatrix rows = TallMatrix.of(
                samples.stream()
                        .map(this::scaled)
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                means.length,
                KernelChoice.best());
        double[][] products = rows.transposeTimes(rows);
        double ridge = JITTER * RowMatrices.trace(products) / means.length;
        return SmallMatrices.cholesky(Matrix.generate(
                        means.length, means.length, (i, j) -> (products[i][j] + (i == j ? ridge : 0)) / samples.size())
                .toArray());
    }

    private double[][] leadingComponents() {
        double[][] sketch = transposeTimes(sampleBasis());
        return rotated(sketch, spectrum(sketch), Vectors.filled(rank(), 1 / Math.sqrt(samples.size())));
    }

    private DenseRemainder remainder() {
        double[][] components = isKeptWhole() ? wholeCovarianceRoot() : leadingComponents();
        List<DenseRemainder.Part> parts = new ArrayList<>();
        for (int m = 0; m + 1 < starts.length; m++) {
            parts.add(new DenseRemainder.Part(
                    Arrays.copyOfRange(means, starts[m], starts[m + 1]),
                    Arrays.copyOfRange(scales, starts[m], starts[m + 1]),
                    Arrays.copyOfRange(components, starts[m], starts[m + 1])));
        }
        return new DenseRemainder(parts);
    }

    /** Orthonormal columns over the samples that hold the leading left singular vectors. */
    private double[][] sampleBasis() {
        int width = Math.min(samples.size(), 2 * rank() + 1);
        if (width == samples.size()) {
            return RowMatrices.identity(width);
        }
        double[][] basis = new double[samples.size()][width];
        for (int n = 0; n < basis.length; n++) {
            SplittableRandom random = NameOrder.random(samples.get(n)).split();
            Arrays.setAll(basis[n], i -> random.nextDouble() - 0.5);
        }
        PowerIteration.Operator<double[][]> matrix =
                new PowerIteration.Operator<>(this::times, this::transposeTimes, CovarianceSummary::orthonormal);
        return orthonormal(PowerIteration.image(matrix, transposeTimes(basis), POWER_STEPS));
    }

    private double[][] transposeTimes(double[][] bySample) {
        double[][] product = new double[means.length][bySample[0].length];
        forEachBlock((first, rows) -> {
            for (int d = 0; d < product.length; d++) {
                for (int i = 0; i < rows.size(); i++) {
                    Vectors.add(product[d], rows.get(i)[d], bySample[first + i]);
                }
            }
        });
        return product;
    }

    private double[][] times(double[][] byFeature) {
        double[][] product = new double[samples.size()][byFeature[0].length];
        forEachBlock((first, rows) -> {
            for (int d = 0; d < byFeature.length; d++) {
                for (int i = 0; i < rows.size(); i++) {
                    Vectors.add(product[first + i], rows.get(i)[d], byFeature[d]);
                }
            }
        });
        return product;
    }

    private void forEachBlock(BiConsumer<Integer, List<double[]>> action) {
        for (int first = 0; first < samples.size(); first += BLOCK) {
            List<String> block = samples.subList(first, Math.min(first + BLOCK, samples.size()));
            action.accept(first, block.stream().map(this::scaled).toList());
        }
    }

    private double[] scaled(String sample) {
        double[] row = filled(sample);
        Arrays.setAll(row, d -> scales[d] > 0 ? (row[d] - means[d]) / scales[d] : 0);
        return row;
    }

    /** Filling in the mean instead would shrink the covariance of a view that many samples lack. */
    private double[] filled(String sample) {
        double[] scores = model.scores().mean().row(Objects.requireNonNull(scoreRows.get(sample)));
        double[] joined = new double[scales.length];
        for (int m = 0; m + 1 < starts.length; m++) {
            FittedView view = model.views().get(m);
            double[] row = starts[m] == starts[m + 1] ? new double[0] : data.adjusted(m, sample, data.row(m, sample));
            for (int d = 0; d < row.length; d++) {
                joined[starts[m] + d] = Double.isNaN(row[d]) ? reconstructed(view, d, scores) : row[d];
            }
        }
        return joined;
    }

    private static double reconstructed(FittedView view, int feature, double[] scores) {
        double value = view.centres().get(feature);
        for (int k = 0; k < scores.length; k++) {
            value += scores[k] * view.loadings().mean().get(feature, k);
        }
        return value;
    }

    /** Where the rank falls short, the last columns are zero. */
    private static double[][] orthonormal(double[][] rows) {
        SmallMatrices.Spectrum spectrum = spectrum(rows);
        double least = Math.max(0, NEGLIGIBLE * spectrum.values()[0]);
        double[] lengths = Arrays.stream(spectrum.values())
                .map(square -> square > least ? 1 / Math.sqrt(square) : 0)
                .toArray();
        return rotated(rows, spectrum, lengths);
    }

    /** The spectrum of the columns' inner products. */
    private static SmallMatrices.Spectrum spectrum(double[][] rows) {
        int width = rows[0].length;
        double[][] gram = new double[width][width];
        for (double[] row : rows) {
            for (int i = 0; i < width; i++) {
                Vectors.add(gram[i], row[i], row);
            }
        }
        return SmallMatrices.spectrum(gram);
    }

    /** The rows times the leading eigenvectors, each of which is given its length. */
    private static double[][] rotated(double[][] rows, SmallMatrices.Spectrum spectrum, double[] lengths) {
        return RowMatrices.times(
                rows,
                Matrix.generate(rows[0].length, lengths.length, (i, j) -> spectrum.vectors()[i][j] * lengths[j])
                        .toArray());
    }
}
