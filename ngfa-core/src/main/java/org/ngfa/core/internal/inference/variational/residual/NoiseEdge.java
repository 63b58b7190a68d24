package org.ngfa.core.internal.inference.variational.residual;

import java.util.stream.IntStream;
import org.ngfa.core.inference.Passes;
import org.ngfa.core.model.ScaledView;

/** How large the top squared singular value of pure noise of variance 1 gets (Marchenko and Pastur 1967). */
public final class NoiseEdge {
    private NoiseEdge() {}

    /** (√rows + √columns)² for one view, thinned by its share of observed entries. */
    public static double of(ScaledView view) {
        double rows =
                IntStream.range(0, view.keptCells().size()).filter(view::has).count();
        return of(rows, view.size(), view.cells());
    }

    /** The same for all views side by side. */
    public static double of(Passes data) {
        return of(
                data.samples().size(),
                data.views().stream().mapToInt(ScaledView::size).sum(),
                data.cells());
    }

    private static double of(double rows, double columns, double cells) {
        return Math.pow(Math.sqrt(rows) + Math.sqrt(columns), 2) * cells / (rows * columns);
    }

    /** How far a largest eigenvalue is beyond that of unit noise, in its spreads (Johnstone 2001). */
    public static double excess(double eigenvalue, double rows, double columns) {
        double edge = Math.sqrt(rows) + Math.sqrt(columns);
        return (eigenvalue - edge * edge) / (edge * Math.cbrt(1 / Math.sqrt(rows) + 1 / Math.sqrt(columns)));
    }

    /** Whether the largest square, or the sum of squares, is well beyond what chance gives. */
    public static boolean standsOut(double[] zScores) {
        double largest = 0;
        double sum = 0;
        for (double z : zScores) {
            largest = Math.max(largest, z * z);
            sum += z * z;
        }
        int features = zScores.length;
        return largest > 2 * Math.log(features) + 8 || sum > features + 3 * Math.sqrt(2.0 * features);
    }
}
