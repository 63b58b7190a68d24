package org.ngfa.io.report.internal.findings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ngfa.core.Estimate;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Prediction;

/**
 * The scores that the data determine. A sample that lacks a factor's features sits at 0 by default; counted as a
 * score, that would link the factor to whatever goes with missing data.
 *
 * @param columns for each factor, the score of each sample; NaN where it is unknown
 */
public record KnownScores(List<String> samples, List<double[]> columns) {
    /** Scores have a prior variance of about 1, so at this posterior variance next to nothing was learnt. */
    private static final double UNINFORMED = 0.9;

    static KnownScores of(FittedModel model, List<FactorProfile> factors) {
        List<double[]> columns = new ArrayList<>();
        Estimate scores = model.scores();
        for (FactorProfile factor : factors) {
            double[] column = new double[model.samples().size()];
            for (int i = 0; i < column.length; i++) {
                boolean known = scores.variance().get(i, factor.index()) < UNINFORMED && hasData(factor, i);
                column[i] = known ? scores.mean().get(i, factor.index()) : Double.NaN;
            }
            columns.add(column);
        }
        return new KnownScores(model.samples(), columns);
    }

    /** Those of new samples. */
    static KnownScores of(Prediction prediction) {
        Estimate scores = prediction.scores();
        return new KnownScores(
                prediction.samples(),
                List.of(Matrix.generate(
                                scores.mean().columns(),
                                scores.mean().rows(),
                                (k, n) -> scores.variance().get(n, k) < UNINFORMED
                                        ? scores.mean().get(n, k)
                                        : Double.NaN)
                        .toArray()));
    }

    public boolean areAllKnown() {
        return columns.stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
    }

    /** The sample that lies farthest from 0 on a factor. */
    public int extreme(int factor) {
        double[] column = columns.get(factor);
        int extreme = 0;
        for (int i = 1; i < column.length; i++) {
            if (Double.isNaN(column[extreme]) || Math.abs(column[i]) > Math.abs(column[extreme])) {
                extreme = i;
            }
        }
        return extreme;
    }

    /** Methods that give point estimates have no variance to tell this by. */
    private static boolean hasData(FactorProfile factor, int sample) {
        for (FactorProfile.Reach reach : factor.reached()) {
            if (reach.view().observedCells().get(sample) > 0) {
                return true;
            }
        }
        return factor.reached().isEmpty();
    }
}
