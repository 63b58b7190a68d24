package org.ngfa.io.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.View;

/** The training data less the model's centres, in the model's order of views and samples. */
final class CentredData {
    private static final String ADVICE = " Give the views that the model was fitted to, or none.";

    private CentredData() {}

    /** For each view, sample × feature, with NaN where a cell is missing. */
    static List<double[][]> of(FittedModel model, Dataset data) {
        data.views().forEach(view -> model.view(view.name()));
        List<double[][]> centred = new ArrayList<>();
        for (FittedView fitted : model.views()) {
            View view = data.views().stream()
                    .filter(given -> given.name().equals(fitted.name()))
                    .findFirst()
                    .orElseThrow(() ->
                            new InputException("The model's view '" + fitted.name() + "' is not given." + ADVICE));
            if (!view.features().equals(fitted.features())) {
                throw new InputException(
                        "View '" + view.name() + "' does not have the model's features in their order." + ADVICE);
            }
            centred.add(centre(view, fitted, model.samples()));
        }
        return centred;
    }

    private static double[][] centre(View view, FittedView fitted, List<String> samples) {
        Map<String, Integer> rowOf = new HashMap<>();
        view.samples().forEach(sample -> rowOf.put(sample, rowOf.size()));
        double[][] rows = new double[samples.size()][fitted.features().size()];
        for (int sample = 0; sample < rows.length; sample++) {
            Integer row = rowOf.get(samples.get(sample));
            if (row == null && fitted.observedCells().get(sample) > 0) {
                throw new InputException(
                        "View '" + view.name() + "' lacks sample '" + samples.get(sample) + "'." + ADVICE);
            }
            Arrays.setAll(
                    rows[sample],
                    feature -> row == null
                            ? Double.NaN
                            : view.get(row, feature) - fitted.centres().get(feature));
        }
        return rows;
    }
}
