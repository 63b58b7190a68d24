package org.ngfa.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;

/** The scores of the samples that have data. The others sit at 0 by default, and would distort charts and tests. */
final class Scores {
    private final List<String> samples = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();

    Scores(FittedModel model) {
        int[] rows = IntStream.range(0, model.samples().size())
                .filter(sample -> hasData(model, sample))
                .toArray();
        for (int row : rows) {
            samples.add(model.samples().get(row));
        }
        for (int factor = 0; factor < model.factors(); factor++) {
            double[] column = new double[rows.length];
            for (int i = 0; i < rows.length; i++) {
                column[i] = model.scores().mean().get(rows[i], factor);
            }
            columns.add(column);
        }
    }

    List<String> samples() {
        return samples;
    }

    /** For each factor, the score of each sample. */
    List<double[]> columns() {
        return columns;
    }

    /** The sample that lies farthest from 0 on a factor. */
    int extreme(int factor) {
        double[] column = columns.get(factor);
        int extreme = 0;
        for (int i = 1; i < column.length; i++) {
            if (Math.abs(column[i]) > Math.abs(column[extreme])) {
                extreme = i;
            }
        }
        return extreme;
    }

    private static boolean hasData(FittedModel model, int sample) {
        for (FittedView view : model.views()) {
            if (view.observedCells().get(sample) > 0) {
                return true;
            }
        }
        return false;
    }
}
