package org.ngfa.core.internal.model.design;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;

/** One view of planted factors, with annotations to be added. */
final class DesignedData {
    final Random random = new Random(11);
    final List<String> samples;
    final List<String> features;
    Annotations known = Annotations.NONE;

    DesignedData(int samples, int features) {
        this.samples = IntStream.range(0, samples).mapToObj(n -> "s" + n).toList();
        this.features = IntStream.range(0, features).mapToObj(d -> "f" + d).toList();
    }

    /** A null label is missing. */
    void labels(String column, IntFunction<@Nullable String> label) {
        Map<String, String> values = new HashMap<>();
        IntStream.range(0, samples.size()).forEach(n -> values.compute(samples.get(n), (key, old) -> label.apply(n)));
        known = known.withLabels(column, values);
    }

    void numbers(String column, IntToDoubleFunction number) {
        known = known.withNumbers(
                column,
                IntStream.range(0, samples.size())
                        .boxed()
                        .collect(Collectors.toMap(samples::get, number::applyAsDouble)));
    }

    Matrix sparseLoadings(int factors) {
        return Matrix.generate(
                features.size(), factors, (d, k) -> random.nextDouble() < 0.3 ? random.nextGaussian() : 0);
    }

    /** Scores times loadings, with noise of variance 1. */
    Dataset draw(Matrix scores, Matrix loadings) {
        Matrix values = Matrix.generate(
                samples.size(),
                features.size(),
                (n, d) -> random.nextGaussian()
                        + IntStream.range(0, scores.columns())
                                .mapToDouble(k -> scores.get(n, k) * loadings.get(d, k))
                                .sum());
        return Dataset.of(View.wrap("a", samples, features, values.toArray())).withAnnotations(known);
    }

    /** An analysis without refits. The settings are KEY=VALUE. */
    static FittedModel fit(Dataset data, String... settings) {
        Settings given = Settings.defaults().with("resamples", 0);
        for (String setting : settings) {
            given = given.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return new Analysis(new Cvi()).fit(data, given, FitContext.defaults().withThreads(1));
    }

    static double likeness(double[] one, double[] other) {
        return Math.abs(new PearsonsCorrelation().correlation(one, other));
    }

    /** The factor whose scores are most like these. */
    static int partner(FittedModel model, double[] scores) {
        return IntStream.range(0, model.factors())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> likeness(scores, model.scores().mean().column(k))))
                .orElseThrow();
    }
}
