package org.ngfa.metrics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

final class Matrices {
    private Matrices() {}

    static Matrix ofColumns(double[]... columns) {
        return Matrix.generate(columns[0].length, columns.length, (d, k) -> columns[k][d]);
    }

    static Matrix gaussian(Random random, int rows, int columns) {
        return Matrix.generate(rows, columns, (d, k) -> random.nextGaussian());
    }

    /** The same factors in another order, with other signs and with scales of up to 10^±{@code decades}. */
    static Matrix disguised(Matrix loadings, Random random, int decades) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, loadings.columns()).boxed().toList());
        Collections.shuffle(order, random);
        double[] scales = order.stream()
                .mapToDouble(k -> (random.nextBoolean() ? 1 : -1) * Math.pow(10, decades * random.nextDouble(-1, 1)))
                .toArray();
        return Matrix.generate(loadings.rows(), order.size(), (d, k) -> scales[k] * loadings.get(d, order.get(k)));
    }
}
