package org.ngfa.experiments.plugin;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Dataset;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.View;
import org.ngfa.io.table.Metadata;

/**
 * The data on which a study runs one repeat, with the true loadings if they are known.
 *
 * @param dataset the views
 * @param truth the true feature × factor loadings of each view, in the views' order; empty if they are not known
 * @param labels what else is known about the samples, in the order of the data set's samples
 */
public record StudyData(Dataset dataset, List<Matrix> truth, Optional<Metadata> labels) {
    /** Checks that the truth fits the views, and makes the labels the data set's annotations. */
    public StudyData {
        if (labels.isPresent()) {
            dataset = dataset.withAnnotations(labels.get().asAnnotations());
        }
        truth = List.copyOf(truth);
        List<Integer> widths =
                dataset.views().stream().map(view -> view.features().size()).toList();
        if (!truth.isEmpty()
                && (!truth.stream().map(Matrix::rows).toList().equals(widths)
                        || truth.stream().map(Matrix::columns).distinct().count() > 1)) {
            throw new InputException(
                    "The true loadings need a row for each feature and the same factors in each view.");
        }
    }

    /** The names of the views. */
    public List<String> viewNames() {
        return dataset.views().stream().map(View::name).toList();
    }
}
