package org.ngfa.core.internal.analysis.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.TiesStrategy;
import org.ngfa.core.Dataset;
import org.ngfa.core.internal.inference.variational.residual.NoiseEdge;
import org.ngfa.core.internal.numerics.algebra.PowerIteration;
import org.ngfa.core.numerics.Vectors;

/**
 * Whether many features vary together, each perhaps weakly. With ties broken and gaps filled at random, the normal
 * scores of shuffled features are pure noise whatever their distributions were, and their largest eigenvalue is known.
 */
public final class RankSpectrum {
    private static final int MOST_ENTRIES = 5_000_000;
    private static final int FEWEST_SAMPLES = 20;
    private static final int POWER_STEPS = 30;

    /** In units of the Tracy–Widom law, which passes this about once in 5,000. */
    private static final double LEAST_EXCESS = 4;

    private RankSpectrum() {}

    /** In any one view, or in all side by side. */
    public static boolean standsOut(Dataset data) {
        int features =
                data.views().stream().mapToInt(view -> view.features().size()).sum();
        int rows = Math.min(data.samples().size(), Math.max(MOST_ENTRIES / features, FEWEST_SAMPLES));
        Random random = new Random(0);
        List<double[]> all = new ArrayList<>();
        for (int m = 0; m < data.views().size(); m++) {
            int first = all.size();
            for (int d = 0; d < data.views().get(m).features().size(); d++) {
                all.add(scores(data, m, d, rows, random));
            }
            if (standsOut(all.subList(first, all.size()), random)) {
                return true;
            }
        }
        return data.views().size() > 1 && standsOut(all, random);
    }

    private static double[] scores(Dataset data, int view, int feature, int rows, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
        Collections.shuffle(order, random);
        double[] ranked = Columns.normalScores(
                order.stream()
                        .mapToDouble(i ->
                                data.get(view, (int) ((long) i * data.samples().size() / rows), feature))
                        .toArray(),
                TiesStrategy.SEQUENTIAL);
        double[] scores = new double[rows];
        for (int i = 0; i < rows; i++) {
            scores[order.get(i)] = Double.isNaN(ranked[i]) ? random.nextGaussian() : ranked[i];
        }
        return Columns.standardised(scores);
    }

    private static boolean standsOut(List<double[]> columns, Random random) {
        int rows = columns.get(0).length;
        double[] direction = new double[rows];
        Arrays.setAll(direction, n -> random.nextGaussian());
        double[] probe = columns.stream()
                .mapToDouble(column -> Vectors.dot(column, direction))
                .toArray();
        // Centring takes one sample's freedom.
        double eigenvalue = PowerIteration.first(columns, probe, POWER_STEPS).variance() / rows * (rows - 1);
        return NoiseEdge.excess(eigenvalue, rows - 1, columns.size()) > LEAST_EXCESS;
    }
}
