package org.ngfa.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.Matrix;
import org.ngfa.core.analysis.FactorTrust.Kind;
import org.ngfa.core.internal.analysis.screening.ScreenedData;

/** Tells nuisance from structure by how few samples or features carry a factor. It needs the model alone. */
final class FactorKinds {
    /**
     * A factor is local only if the six leading features of one view hold more than this share of what it explains.
     * Each feature counts at unit variance, so that no unit matters.
     */
    private static final double LOCAL_SHARE = 0.95;

    /** A few features that hold more of their view than this are its structure. */
    private static final double SMALL_PART = 0.1;

    private FactorKinds() {}

    static List<Kind> of(FittedModel model) {
        List<Matrix> shares = model.views().stream().map(FactorKinds::shares).toList();
        return IntStream.range(0, model.factors())
                .mapToObj(k -> {
                    if (isOutlier(model.scores().mean().column(k))) {
                        return Kind.OUTLIER;
                    }
                    return isLocal(shares.stream().map(view -> view.column(k)).toList()) ? Kind.LOCAL : Kind.MAIN;
                })
                .toList();
    }

    /** The effective number of samples, (Σf²)² / Σf⁴, is under ten and under a tenth of all. Normal scores have a third. */
    static boolean restsOnFewSamples(double[] scores) {
        double squares = Arrays.stream(scores).map(score -> score * score).sum();
        double fourths = Arrays.stream(scores).map(score -> Math.pow(score, 4)).sum();
        return squares * squares < Math.min(10, scores.length / 10.0) * fourths;
    }

    /**
     * A factor is an outlier if two of the N samples hold over 1/2 + 5/N of the squared scores, and the third score is
     * under half the first. The term 5/N asks for more where samples are few.
     */
    private static boolean isOutlier(double[] scores) {
        double[] squares =
                Arrays.stream(scores).map(score -> score * score).sorted().toArray();
        int size = squares.length;
        return size > 2
                && largest(squares, 2)
                        > (0.5 + 5.0 / size) * Arrays.stream(squares).sum()
                && squares[size - 3] < squares[size - 1] / 4;
    }

    private static boolean isLocal(List<double[]> shares) {
        double total = shares.stream().flatMapToDouble(Arrays::stream).sum();
        return shares.stream()
                .filter(view -> view.length >= ScreenedData.LEAST_WIDTH && total < SMALL_PART * view.length)
                .anyMatch(view -> largest(Arrays.stream(view).sorted().toArray(), ScreenedData.LARGEST_GROUP)
                        > LOCAL_SHARE * total);
    }

    /** Feature × factor: the share of the feature's variance under the model, so that no unit matters. */
    static Matrix shares(FittedView view) {
        Matrix loadings = view.loadings().mean();
        double[] variances = new double[loadings.rows()];
        Arrays.setAll(
                variances,
                d -> view.noise().featureVariances().get(d)
                        + Arrays.stream(loadings.row(d)).map(w -> w * w).sum());
        return Matrix.generate(
                loadings.rows(),
                loadings.columns(),
                (d, k) -> variances[d] > 0 ? loadings.get(d, k) * loadings.get(d, k) / variances[d] : 0);
    }

    private static double largest(double[] sorted, int count) {
        return Arrays.stream(sorted, sorted.length - count, sorted.length).sum();
    }
}
