package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;
import java.util.List;
import org.ngfa.core.internal.data.text.NameMatch;
import org.ngfa.core.internal.data.text.Spelling;

/** Finds a fitted view's features in new data by name. A name that repeats is matched in order of appearance. */
public final class FeatureMatch {
    private final String view;
    private final int givenFeatures;
    private final int[] columns;

    /** Matches the features of one view. */
    public FeatureMatch(String view, List<String> fitted, List<String> given) {
        this.view = view;
        this.givenFeatures = given.size();
        this.columns = NameMatch.places(fitted, given);
    }

    /** A row of the new data in the order of the model's features, NaN where one is absent or missing. */
    public double[] aligned(double[] row) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, d -> columns[d] < 0 ? Double.NaN : row[columns[d]]);
        return values;
    }

    /** Whether the new data have this feature of the model. */
    public boolean has(int feature) {
        return columns[feature] >= 0;
    }

    /** A sentence on how many features were found, absent and unknown. */
    public String summary() {
        int matched = matched();
        return "View '" + view + "': " + matched + " of the model's "
                + Spelling.count(columns.length, "feature") + " found, " + (columns.length - matched) + " absent, "
                + (givenFeatures - matched) + " unknown and ignored.";
    }

    /** How many of the model's features were found. */
    public int matched() {
        return (int) Arrays.stream(columns).filter(column -> column >= 0).count();
    }
}
