package org.ngfa.baselines;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ngfa.baselines.internal.common.ViewPasses;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.inference.fit.PreparedData;
import org.ngfa.core.internal.inference.fit.Scaling;
import org.ngfa.core.numerics.Vectors;

/** Data for the tests. */
public final class Samples {
    private Samples() {}

    public static List<Method> methods() {
        return List.of(new Gfa(), new Sgfa(), new Ssgfa(), new Bass(), new Bibfa(), new Bcca());
    }

    public static Matrix normal(int rows, int columns, SplittableRandom random) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Views v0, v1, … with standard normal scores and these feature × factor loadings. */
    public static Dataset from(List<Matrix> loadings, int samples, double noise, SplittableRandom random) {
        Matrix scores = normal(samples, loadings.get(0).columns(), random);
        return Dataset.of(IntStream.range(0, loadings.size())
                .mapToObj(m -> View.of(
                        "v" + m,
                        Matrix.generate(
                                        samples,
                                        loadings.get(m).rows(),
                                        (n, d) -> Vectors.dot(
                                                        scores.row(n),
                                                        loadings.get(m).row(d))
                                                + noise * random.nextGaussian())
                                .toArray()))
                .toList());
    }

    /** Two views with two dense factors. */
    public static Dataset dense(int samples, int first, int second, double noise) {
        SplittableRandom random = new SplittableRandom(7);
        return from(List.of(normal(first, 2, random), normal(second, 2, random)), samples, noise, random);
    }

    /** The data with the first view's cells replaced. */
    public static Dataset changed(Dataset data, Matrix.Cell cell) {
        View first = data.views().get(0);
        Matrix cells = Matrix.generate(first.samples().size(), first.features().size(), cell);
        return Dataset.of(View.of(first.name(), cells.toArray()), data.views().get(1));
    }

    /** With one thread there is nothing to close. */
    public static ViewPasses passes(Dataset data) {
        return new ViewPasses(PreparedData.of(data, Settings.defaults(), 1));
    }

    /** A view as the methods see it, with NaN where a cell is missing. */
    public static RealMatrix scaled(Dataset data, int view) {
        Scaling scaling =
                PreparedData.of(data, Settings.defaults(), 1).views().get(view).scaling();
        return real(Matrix.generate(
                data.samples().size(), scaling.size(), (n, d) -> scaling.scaled(d, data.get(view, n, d))));
    }

    public static RealMatrix real(Matrix matrix) {
        return MatrixUtils.createRealMatrix(matrix.toArray());
    }

    public static double[] flat(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }
}
