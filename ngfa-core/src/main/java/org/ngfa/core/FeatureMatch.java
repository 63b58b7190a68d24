package org.ngfa.core;

import java.util.Arrays;
import org.ngfa.core.internal.text.NameMatch;
import org.ngfa.core.internal.text.Spelling;

/** Finds a fitted view's features in new data by name. A name that repeats is matched in order of appearance. */
final class FeatureMatch {
    private final FittedView fitted;
    private final View given;
    private final int[] columns;

    FeatureMatch(FittedView fitted, View given) {
        this.fitted = fitted;
        this.given = given;
        this.columns = NameMatch.places(fitted.features(), given.features());
        if (matched() == 0) {
            throw new InputException("View '" + given.name() + "' has none of the model's features: it has "
                    + Spelling.some(given.features()) + ", and the model " + Spelling.some(fitted.features()) + ".");
        }
    }

    /** A row of the new data in the order of the model's features, NaN where one is absent or missing. */
    double[] aligned(int row) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, d -> columns[d] < 0 ? Double.NaN : given.get(row, columns[d]));
        return values;
    }

    String summary() {
        int matched = matched();
        return "View '" + fitted.name() + "': " + matched + " of the model's "
                + Spelling.count(columns.length, "feature") + " found, " + (columns.length - matched) + " absent, "
                + (given.features().size() - matched) + " unknown and ignored.";
    }

    private int matched() {
        return (int) Arrays.stream(columns).filter(column -> column >= 0).count();
    }
}
