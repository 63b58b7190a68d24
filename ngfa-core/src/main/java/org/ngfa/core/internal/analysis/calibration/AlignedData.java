package org.ngfa.core.internal.analysis.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.model.design.Effects;
import org.ngfa.core.numerics.Vectors;

/** The data by sample name, in the order of one model's views and features. */
final class AlignedData {
    private final Dataset data;
    private final Map<String, Integer> samples;
    private final List<String> training;
    private final int[] views;
    private final int[][] columns;

    /** Sample of the data × covariate of the model. */
    private final double[][] covariates;

    /** For each view, feature × covariate; empty without covariates. */
    private final List<double[][]> effects;

    /** The data hold every view and feature of the model. */
    AlignedData(FittedModel model, Dataset data) {
        this.data = data;
        this.samples = places(data.samples());
        this.training = model.samples().stream().filter(samples::containsKey).toList();
        List<String> names = data.views().stream().map(View::name).toList();
        this.views = model.views().stream()
                .map(FittedView::name)
                .mapToInt(names::indexOf)
                .toArray();
        this.columns = new int[views.length][];
        Arrays.setAll(
                columns,
                m -> NameMatch.places(
                        model.views().get(m).features(),
                        data.views().get(views[m]).features()));
        Optional<Effects> fitted = Effects.of(model);
        this.covariates =
                fitted.map(own -> own.rows(data.samples(), data.annotations())).orElse(new double[0][]);
        this.effects = fitted.stream()
                .flatMap(own -> model.views().stream()
                        .map(view -> own.screened(view.name()).toArray()))
                .toList();
    }

    static Map<String, Integer> places(List<String> names) {
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.put(name, places.size()));
        return places;
    }

    /** Those of the model's samples that the data hold. */
    List<String> training() {
        return training;
    }

    /** A sample's entries in one of the model's views, NaN where missing or absent. */
    double[] row(int view, String sample) {
        int row = data.rowOf(views[view], Objects.requireNonNull(samples.get(sample)));
        return row < 0
                ? Vectors.filled(columns[view].length, Double.NaN)
                : Vectors.select(data.views().get(views[view]).row(row), columns[view]);
    }

    /** What the covariates add to a sample's linear predictor of one feature. */
    double effect(int view, String sample, int feature) {
        return effects.isEmpty()
                ? 0
                : Vectors.dot(effects.get(view)[feature], covariates[Objects.requireNonNull(samples.get(sample))]);
    }

    /** Some of a sample's entries in a view, less what the covariates add to them. */
    double[] adjusted(int view, String sample, double[] row) {
        return effects.isEmpty()
                ? row
                : IntStream.range(0, row.length)
                        .mapToDouble(d -> row[d] - effect(view, sample, d))
                        .toArray();
    }

    Dataset data() {
        return data;
    }
}
