package org.ngfa.experiments.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.io.table.Metadata;

/**
 * The simulation of Zhao et al. (2016): standard normal scores, Gaussian loadings in a pattern of sparse, dense and
 * absent factors for each view, and Gaussian noise.
 */
public final class SparseFactors implements Simulator {
    private static final Setting<Integer> SAMPLES = Setting.count("samples", 100, 2, "Samples");
    private static final Setting<Optional<Integer>> DECIMALS = Setting.countOrAuto("decimals", 0, "Decimals kept");
    private static final Setting<Double> CORRELATION = Setting.number(
            "score-correlation",
            0,
            x -> x >= 0 && x < 1,
            "a number from 0 to below 1",
            "Between any two factors' scores");
    private static final int BYTES_PER_NAME = 100;

    @Override
    public String name() {
        return "sparse-factors";
    }

    @Override
    public List<String> keys() {
        return Stream.concat(
                        Stream.of(SAMPLES.key(), DECIMALS.key(), CORRELATION.key(), "views", "labels"),
                        ViewDesign.SHARED_KEYS.stream())
                .toList();
    }

    @Override
    public LongFunction<StudyData> configure(Section options) {
        List<ViewDesign> views = views(options);
        int factors = views.get(0).pattern().length();
        Section labelled = options.section("labels");
        List<LabelDesign> labels = labelled.keys().stream()
                .map(name -> LabelDesign.read(labelled.section(name), name, factors))
                .toList();
        int samples = options.get(SAMPLES);
        checkSize(
                options,
                samples,
                factors,
                views.stream().mapToDouble(ViewDesign::features).sum());
        DoubleUnaryOperator rounding = rounding(options.get(DECIMALS));
        double correlation = options.get(CORRELATION);
        // Unlike the newer generators, Random is specified to give the same Gaussians on every JVM.
        return seed -> {
            Random random = new Random(seed);
            return draw(scores(samples, factors, correlation, random), views, labels, rounding, random);
        };
    }

    /** At least one view, all with the same number of factors. */
    static List<ViewDesign> views(Section options) {
        List<ViewDesign> views = options.section("views").keys().stream()
                .map(name -> ViewDesign.read(options, name))
                .toList();
        if (views.isEmpty()) {
            throw options.refusal("views", "Give 'views', each with its pattern, as in 'view1: s..d'.");
        }
        int factors = views.get(0).pattern().length();
        for (ViewDesign view : views) {
            if (view.pattern().length() != factors) {
                throw options.section("views")
                        .refusal(
                                view.name(),
                                "This pattern has "
                                        + Spelling.count(view.pattern().length(), "factor") + ", but the first has "
                                        + factors + ".");
            }
        }
        return views;
    }

    /** Standard normal, and correlated through a part that a sample's scores share. */
    private static Matrix scores(int samples, int factors, double correlation, Random random) {
        Matrix own = Matrix.generate(samples, factors, (n, k) -> random.nextGaussian());
        if (correlation == 0) {
            return own;
        }
        Series shared = Series.generate(samples, n -> random.nextGaussian());
        return Matrix.generate(
                samples,
                factors,
                (n, k) -> Math.sqrt(1 - correlation) * own.get(n, k) + Math.sqrt(correlation) * shared.get(n));
    }

    private static StudyData draw(
            Matrix scores,
            List<ViewDesign> designs,
            List<LabelDesign> labels,
            DoubleUnaryOperator rounding,
            Random random) {
        List<String> samples = Spelling.numbered("s", scores.rows());
        List<Matrix> truth = new ArrayList<>();
        List<View> views = new ArrayList<>();
        for (ViewDesign design : designs) {
            Matrix loadings = design.drawLoadings(random);
            truth.add(loadings);
            views.add(design.draw(samples, scores, loadings, rounding, random));
        }
        return new StudyData(
                Dataset.of(views),
                truth,
                labels.isEmpty() ? Optional.empty() : Optional.of(metadata(samples, labels, scores, random)));
    }

    private static Metadata metadata(List<String> samples, List<LabelDesign> labels, Matrix scores, Random random) {
        List<String> header = new ArrayList<>(List.of("sample"));
        List<List<String>> columns = new ArrayList<>(List.of(samples));
        for (LabelDesign label : labels) {
            header.add(label.name());
            columns.add(label.draw(scores, random));
        }
        return Metadata.of(
                header,
                IntStream.range(0, samples.size())
                        .mapToObj(n ->
                                columns.stream().map(column -> column.get(n)).toList())
                        .toList());
    }

    private static DoubleUnaryOperator rounding(Optional<Integer> decimals) {
        if (decimals.isEmpty()) {
            return DoubleUnaryOperator.identity();
        }
        double unit = Math.pow(10, decimals.get());
        return value -> Math.abs(value * unit) < 1e15 ? Math.rint(value * unit) / unit + 0.0 : value;
    }

    static void checkSize(Section options, double samples, int factors, double features) {
        double needed = Double.BYTES * samples * features
                + (samples + features) * (BYTES_PER_NAME + 3.0 * Double.BYTES * factors);
        double available = Runtime.getRuntime().maxMemory();
        if (needed > available / 2) {
            throw options.refusal(
                    SAMPLES.key(),
                    String.format(
                            Locale.ROOT,
                            "These data take %.0f MB, and the heap holds %.0f MB. Simulate less, or set JAVA_OPTS=-Xmx%.0fg.",
                            needed / 1e6,
                            available / 1e6,
                            Math.ceil(3 * needed / 1e9)));
        }
    }
}
