package org.ngfa.experiments.internal.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.Section;

/**
 * How one view is drawn.
 *
 * @param pattern a letter for each factor: {@code s} sparse, {@code d} dense, {@code .} absent
 * @param prefix what its features' names begin with
 * @param density the share of a sparse factor's loadings that are not zero
 * @param missing the chance that a entry is missing
 * @param mean added to every entry
 */
record ViewDesign(
        String name,
        String pattern,
        String prefix,
        int features,
        double density,
        double loadingSd,
        double noiseSd,
        double missing,
        double mean) {
    private static final Setting<Integer> FEATURES = Setting.count("features", 100, 1, "Features in a view");
    private static final Setting<Double> DENSITY = Setting.number(
            "density",
            0.1,
            x -> x > 0 && x <= 1,
            "a number above 0 and at most 1",
            "Share of non-zero sparse loadings");
    private static final Setting<Double> LOADING_SD = Setting.number(
            "loading-sd",
            1,
            x -> x > 0 && x < 1e100,
            "a number above 0 and below 1e100",
            "Spread of non-zero loadings");
    private static final Setting<Double> NOISE_SD =
            Setting.number("noise-sd", 1, x -> x >= 0 && x < 1e100, "a number from 0 to 1e100", "Spread of the noise");
    private static final Setting<Double> MISSING = Setting.number(
            "missing", 0, x -> x >= 0 && x < 1, "a number from 0 to below 1", "Share of missing entries");
    private static final Setting<Double> MEAN =
            Setting.number("mean", 0, x -> true, "a number", "Mean of every feature");

    /** The keys that can be given for all views, and again for one. */
    static final List<String> SHARED_KEYS = Stream.of(FEATURES, DENSITY, LOADING_SD, NOISE_SD, MISSING, MEAN)
            .map(Setting::key)
            .toList();

    static ViewDesign read(Section all, String name) {
        Section views = all.section("views");
        boolean detailed = views.hasSection(name);
        Section own = detailed ? views.section(name) : all;
        if (detailed) {
            own.allow(Stream.concat(SHARED_KEYS.stream(), Stream.of("pattern", "prefix"))
                    .toList());
        }
        String pattern = (detailed ? own.text("pattern") : views.text(name))
                .replace(" ", "")
                .replace('-', '.');
        if (!pattern.matches("[sd.]+")) {
            throw views.refusal(
                    name, "A pattern has a letter for each factor, as in s..d: s is sparse, d dense and . absent.");
        }
        return new ViewDesign(
                name,
                pattern,
                own.has("prefix") ? own.text("prefix") : "v" + (views.keys().indexOf(name) + 1) + "f",
                nearest(FEATURES, own, all),
                nearest(DENSITY, own, all),
                nearest(LOADING_SD, own, all),
                nearest(NOISE_SD, own, all),
                nearest(MISSING, own, all),
                nearest(MEAN, own, all));
    }

    /** Feature × factor. A sparse factor has exactly its share of non-zero loadings, and at least one. */
    Matrix drawLoadings(Random random) {
        double[][] loadings = new double[features][pattern.length()];
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, features).boxed().toList());
        for (int k = 0; k < pattern.length(); k++) {
            int nonZero = switch (pattern.charAt(k)) {
                case 'd' -> features;
                case 's' -> (int) Math.max(1, Math.round(density * features));
                default -> 0;
            };
            Collections.shuffle(order, random);
            for (int feature : order.subList(0, nonZero)) {
                loadings[feature][k] = loadingSd * random.nextGaussian();
            }
        }
        return Matrix.of(loadings);
    }

    View draw(List<String> samples, Matrix scores, Matrix loadings, DoubleUnaryOperator rounding, Random random) {
        double[][] weights = loadings.toArray();
        double[][] rows = new double[samples.size()][features];
        for (int n = 0; n < rows.length; n++) {
            double[] score = scores.row(n);
            for (int d = 0; d < features; d++) {
                double value = mean + noiseSd * random.nextGaussian();
                for (int k = 0; k < score.length; k++) {
                    value += score[k] * weights[d][k];
                }
                rows[n][d] = missing > 0 && random.nextDouble() < missing ? Double.NaN : rounding.applyAsDouble(value);
            }
        }
        return View.wrap(name, samples, Spelling.numbered(prefix, features), rows);
    }

    private static <T> T nearest(Setting<T> setting, Section own, Section all) {
        T shared = all.get(setting);
        return own.has(setting.key()) ? own.get(setting) : shared;
    }
}
