package org.ngfa.baselines;

/** Undoes sign and label switching: which factor of a draw, with which sign, stands for each factor of a reference. */
final class Alignment {
    private final int[] sources;
    private final double[] signs;

    /** Pairs the factors greedily by the cosine of their scores. Both tables are factor × sample. */
    Alignment(double[][] reference, double[][] draw) {
        int factors = draw.length;
        sources = new int[factors];
        signs = new double[factors];
        double[][] cosines = cosines(reference, draw);
        boolean[] taken = new boolean[factors];
        for (int pair = 0; pair < factors; pair++) {
            pairClosest(cosines, taken);
        }
    }

    int source(int factor) {
        return sources[factor];
    }

    double sign(int factor) {
        return signs[factor];
    }

    private void pairClosest(double[][] cosines, boolean[] taken) {
        int target = 0;
        int source = 0;
        double closest = -1;
        for (int k = 0; k < taken.length; k++) {
            for (int j = 0; signs[k] == 0 && j < taken.length; j++) {
                if (!taken[j] && Math.abs(cosines[k][j]) > closest) {
                    closest = Math.abs(cosines[k][j]);
                    target = k;
                    source = j;
                }
            }
        }
        taken[source] = true;
        sources[target] = source;
        signs[target] = cosines[target][source] < 0 ? -1 : 1;
    }

    /** 0 throughout for an empty reference, which pairs each factor with itself. */
    private static double[][] cosines(double[][] reference, double[][] draw) {
        double[] lengths = new double[draw.length];
        for (int j = 0; j < draw.length; j++) {
            lengths[j] = Math.sqrt(Rows.dot(draw[j], draw[j]));
        }
        double[][] cosines = new double[draw.length][draw.length];
        for (int k = 0; k < draw.length; k++) {
            double length = Math.sqrt(Rows.dot(reference[k], reference[k]));
            for (int j = 0; length > 0 && j < draw.length; j++) {
                cosines[k][j] = Rows.dot(reference[k], draw[j]) / (length * lengths[j]);
            }
        }
        return cosines;
    }
}
