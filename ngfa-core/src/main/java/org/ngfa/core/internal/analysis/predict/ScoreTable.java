package org.ngfa.core.internal.analysis.predict;

import java.util.Arrays;
import java.util.List;

/**
 * What a model expects of a new sample's scores in each group, on a regular grid over time or space. A model with groups
 * alone has a grid of no dimensions. The arrays of factors are factor × (group, point), and the last group is a new one.
 *
 * @param from the grid's first corner
 * @param to its last
 * @param points how many it has along each axis; the last axis runs fastest
 * @param factors what is expected of each factor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record ScoreTable(double[] from, double[] to, double[] points, List<Factor> factors) {
    /** Keeps the prior's precision finite where a factor is absent from a group. */
    private static final double LEAST_VARIANCE = 1e-6;

    /**
     * One factor.
     *
     * @param means at each point, group after group, and last for a group that was not seen
     * @param variances likewise
     * @param rest the variance that each sample adds
     * @param newGroup the variance that a group which was not seen adds
     * @param length the distance over which the grid's edge is forgotten; NaN if it is at once
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    public record Factor(double[] means, double[] variances, double rest, double newGroup, double length) {}

    /** Each factor's mean and standard deviation. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    public record Expected(double[] means, double[] deviations) {}

    /** For a group's place in the table, or −1 for a new one. A place that holds NaN gets the standard normal. */
    public Expected at(int group, double[] place) {
        Expected expected = new Expected(new double[factors.size()], new double[factors.size()]);
        Arrays.fill(expected.deviations(), 1);
        if (Arrays.stream(place).anyMatch(Double::isNaN)) {
            return expected;
        }
        int[] corners = new int[1 << place.length];
        double[] weights = new double[corners.length];
        double beyond = locate(place, corners, weights);
        int size = (int) Arrays.stream(points).reduce(1, (a, b) -> a * b);
        for (int k = 0; k < factors.size(); k++) {
            Factor factor = factors.get(k);
            int first = group < 0 ? factor.means().length - size : group * size;
            double mean = 0;
            double variance = group < 0 ? factor.newGroup() : 0;
            for (int c = 0; c < corners.length; c++) {
                mean += weights[c] * factor.means()[first + corners[c]];
                variance += weights[c] * factor.variances()[first + corners[c]];
            }
            double distance = Double.isNaN(factor.length()) ? 0 : Math.min(beyond / factor.length(), 100);
            double memory = (1 + distance) * Math.exp(-distance);
            double afar = Math.max(1 - factor.rest(), variance);
            expected.means()[k] = memory * mean;
            expected.deviations()[k] =
                    Math.sqrt(Math.max(factor.rest() + afar + memory * memory * (variance - afar), LEAST_VARIANCE));
        }
        return expected;
    }

    /** Finds the corners and weights of multilinear interpolation, and returns the place's distance from the grid. */
    private double locate(double[] place, int[] corners, double[] weights) {
        Arrays.fill(weights, 1);
        double beyond = 0;
        for (int axis = 0; axis < place.length; axis++) {
            double inside = Math.max(from[axis], Math.min(place[axis], to[axis]));
            beyond = Math.hypot(beyond, place[axis] - inside);
            double position = (inside - from[axis]) / (to[axis] - from[axis]) * (points[axis] - 1);
            int cell = (int) Math.min(position, points[axis] - 2);
            for (int c = 0; c < corners.length; c++) {
                int side = (c >> axis) & 1;
                corners[c] = corners[c] * (int) points[axis] + cell + side;
                weights[c] *= side == 1 ? position - cell : 1 - position + cell;
            }
        }
        return beyond;
    }
}
