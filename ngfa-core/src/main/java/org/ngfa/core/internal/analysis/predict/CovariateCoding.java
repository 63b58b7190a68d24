package org.ngfa.core.internal.analysis.predict;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * How a sample's metadata become a row of a model's design matrix.
 *
 * @param columns for each column of the design, its column of the metadata
 * @param levels for each, the label that it indicates; empty for a number
 * @param centres for each, its mean in the fit
 * @param seen for each column of labels, those that the fit had
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record CovariateCoding(
        List<String> columns, List<String> levels, double[] centres, Map<String, List<String>> seen) {
    /** The label of a sample that has no value. */
    public static final String UNKNOWN = "NA";

    /** Whether a label tells the effect of its column: it is a number, or a level that the fit had. */
    public boolean knows(String column, String label) {
        List<String> known = seen.get(column);
        return known == null ? !label.equals(UNKNOWN) : known.contains(label);
    }

    /** A sample's row, less the centres, from its value in each column as text and as a number. An unknown value gives 0. */
    public double[] row(UnaryOperator<String> labelIn, ToDoubleFunction<String> numberIn) {
        double[] row = new double[centres.length];
        for (int c = 0; c < row.length; c++) {
            String column = columns.get(c);
            String label = labelIn.apply(column);
            if (knows(column, label)) {
                double indicator = levels.get(c).equals(label) ? 1 : 0;
                row[c] = (levels.get(c).isEmpty() ? numberIn.applyAsDouble(column) : indicator) - centres[c];
            }
        }
        return row;
    }
}
