package org.ngfa.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Views drawn from a known factor model. A pattern has a string for each view: s sparse, d dense, - absent. */
public record Planted(Dataset data, double[][] scores, List<double[][]> loadings) {
    public static final List<String> SIMULATION_ONE = List.of("s--s--", "-s-sss", "--s-ss", "-----s");

    public static Planted draw(
            List<String> pattern, int samples, int[] features, double size, double missing, long seed) {
        Random random = new Random(seed);
        int factors = pattern.get(0).length();
        double[][] scores = Matrix.generate(samples, factors, (n, k) -> random.nextGaussian())
                .toArray();
        List<double[][]> loadings = new ArrayList<>();
        List<View> views = new ArrayList<>();
        for (int m = 0; m < pattern.size(); m++) {
            double[][] truth = loadings(pattern.get(m), features[m], size, random);
            loadings.add(truth);
            Matrix cells = Matrix.generate(samples, features[m], (n, d) -> {
                double value = 3 + random.nextGaussian();
                for (int k = 0; k < factors; k++) {
                    value += scores[n][k] * truth[k][d];
                }
                return random.nextDouble() < missing ? Double.NaN : value;
            });
            views.add(View.of("view" + m, cells.toArray()));
        }
        return new Planted(Dataset.of(views), scores, loadings);
    }

    public static Planted simulationOne(int samples, double missing, long seed) {
        return draw(SIMULATION_ONE, samples, new int[] {100, 100, 100, 100}, 4, missing, seed);
    }

    /** The absolute cosine between one true factor's loadings, over all views, and the nearest that were found. */
    public double recovery(FittedModel model, int factor) {
        double[] truth = loadings.stream()
                .flatMapToDouble(view -> Arrays.stream(view[factor]))
                .toArray();
        return IntStream.range(0, model.factors())
                .mapToObj(k -> model.views().stream()
                        .flatMapToDouble(
                                view -> Arrays.stream(view.loadings().mean().column(k)))
                        .toArray())
                .mapToDouble(found -> Math.abs(dot(truth, found)) / Math.sqrt(dot(truth, truth) * dot(found, found)))
                .max()
                .orElse(0);
    }

    public double worstRecovery(FittedModel model) {
        return IntStream.range(0, scores[0].length)
                .mapToDouble(k -> recovery(model, k))
                .min()
                .orElseThrow();
    }

    /** The data with one view changed cell by cell. */
    public Dataset changed(int index, Matrix.Cell cell) {
        List<View> views = new ArrayList<>(data.views());
        View view = views.get(index);
        double[][] cells = Matrix.generate(
                        view.samples().size(), view.features().size(), cell)
                .toArray();
        views.set(index, View.of(view.name(), view.samples(), view.features(), cells));
        return Dataset.of(views);
    }

    private static double[][] loadings(String pattern, int features, double size, Random random) {
        double[][] loadings = new double[pattern.length()][features];
        for (int k = 0; k < pattern.length(); k++) {
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, features).boxed().toList());
            Collections.shuffle(order, random);
            int count = pattern.charAt(k) == '-'
                    ? 0
                    : pattern.charAt(k) == 'd' ? features : Math.max(features / 10, Math.min(features, 5));
            for (int d : order.subList(0, count)) {
                loadings[k][d] = size * random.nextGaussian();
            }
        }
        return loadings;
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }
}
