package org.ngfa.core.internal.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.View;
import org.ngfa.core.internal.text.NameMatch;
import org.ngfa.core.numerics.Vectors;

/** The data by sample name, in the order of one model's views and features. */
final class AlignedData {
    private final Dataset data;
    private final Map<String, Integer> samples;
    private final List<String> training;
    private final int[] views;
    private final int[][] columns;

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
}
