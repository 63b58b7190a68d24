package org.ngfa.io.export;

import java.util.List;
import org.ngfa.core.Dataset;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.SparseRow;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.numerics.Vectors;

/** A view that a model was fitted to, with its rows in the model's order of samples. */
final class TrainingView {
    private static final String ADVICE = " Give the views that the model was fitted to, or none.";
    private static final int ABSENT = -1;

    /** Takes the entries of a matrix that are not zero. */
    @FunctionalInterface
    interface Entries {
        void accept(int row, int column, double value);
    }

    private final View view;
    private final int[] rows;

    private TrainingView(View view, FittedView fitted, List<String> samples) {
        if (!view.features().equals(fitted.features())) {
            throw new InputException(
                    "View '" + view.name() + "' does not have the model's features in their order." + ADVICE);
        }

        this.view = view;
        this.rows = NameMatch.places(samples, view.samples());
        for (int sample = 0; sample < rows.length; sample++) {
            if (rows[sample] == ABSENT && fitted.observedCells().get(sample) > 0) {
                throw new InputException(
                        "View '" + view.name() + "' lacks sample '" + samples.get(sample) + "'." + ADVICE);
            }
        }
    }

    /** The model's views in its order; an {@link InputException} if the data are not those of the fit. */
    static List<TrainingView> of(FittedModel model, Dataset data) {
        data.views().forEach(view -> model.view(view.name()));
        return model.views().stream()
                .map(fitted -> new TrainingView(given(data, fitted.name()), fitted, model.samples()))
                .toList();
    }

    int width() {
        return view.features().size();
    }

    boolean isSparse() {
        return view.isSparse();
    }

    boolean has(int sample) {
        return rows[sample] != ABSENT;
    }

    /** A copy of a sample's values, all NaN if the view lacks it. */
    double[] row(int sample) {
        if (has(sample)) {
            return view.row(rows[sample]);
        }
        return Vectors.filled(width(), Double.NaN);
    }

    /** Hands over a sample's entries as this row of a matrix, in which the view starts at {@code firstColumn}. */
    void forEachStored(int sample, int row, int firstColumn, Entries entries) {
        if (!has(sample)) {
            for (int feature = 0; feature < width(); feature++) {
                entries.accept(row, firstColumn + feature, Double.NaN);
            }
            return;
        }
        SparseRow stored = view.stored(rows[sample]);
        for (int i = 0; i < stored.size(); i++) {
            entries.accept(row, firstColumn + stored.column(i), stored.value(i));
        }
    }

    private static View given(Dataset data, String name) {
        return data.views().stream()
                .filter(view -> view.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("The model's view '" + name + "' is not given." + ADVICE));
    }
}
