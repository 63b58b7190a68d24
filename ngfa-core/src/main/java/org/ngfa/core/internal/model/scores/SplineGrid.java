package org.ngfa.core.internal.model.scores;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.numerics.Vectors;

/**
 * Quadratic B-splines on a regular grid over the box, and Matérn priors on their coefficients: the precision is
 * proportional to (1/ℓ² + Δ)², with Δ the grid's Laplacian (Lindgren, Rue and Lindström 2011). All matrices are banded.
 */
final class SplineGrid {
    private static final double LENGTH_RATIO = 1.6;

    private final int[] cells;
    private final int[] strides;
    private final double[] spacings;
    private final int size;

    /** The nodes whose splines are not zero at a place, counted from the first of them, in rising order. */
    private final int[] offsets;

    private final List<Matern> priors;

    /** The values at one place of the splines that are not zero there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    record Stencil(int first, double[] weights) {}

    /**
     * The prior of a course of variance 1.
     *
     * @param length ℓ, as a share of the box's longest side
     */
    record Matern(double length, BandMatrix precision, double logDeterminant) {}

    /**
     * A grid of about this many nearly square cells.
     *
     * @param centred whether the variance of 1 is that around the course's own mean
     */
    SplineGrid(Places places, int count, boolean centred) {
        int dimensions = places.dimensions();
        double[] sides = IntStream.range(0, dimensions)
                .mapToDouble(axis -> places.side(axis) / places.longestSide())
                .toArray();
        double spacing = dimensions == 1 ? 1.0 / count : Math.sqrt(sides[0] * sides[1] / count);
        cells = Arrays.stream(sides)
                .mapToInt(side -> Math.max((int) Math.round(side / spacing), 1))
                .toArray();
        spacings = IntStream.range(0, dimensions)
                .mapToDouble(i -> sides[i] / cells[i])
                .toArray();
        size = Arrays.stream(cells).map(along -> along + 2).reduce(1, Math::multiplyExact);
        // Nodes are numbered along the shorter side first, which keeps the band narrow.
        int row = Math.min(nodes(0), nodes(dimensions - 1));
        strides = dimensions == 1 ? new int[] {1} : cells[0] < cells[1] ? new int[] {1, row} : new int[] {row, 1};
        offsets = IntStream.range(0, dimensions == 1 ? 3 : 9)
                .map(i -> i / 3 * row + i % 3)
                .toArray();
        priors = DoubleStream.iterate(0.75 * spacing, length -> length < 2, length -> length * LENGTH_RATIO)
                .mapToObj(length -> matern(length, centred))
                .toList();
    }

    int size() {
        return size;
    }

    int cells(int axis) {
        return cells[axis];
    }

    int[] offsets() {
        return offsets;
    }

    /** The priors to choose from, the roughest first. */
    List<Matern> priors() {
        return priors;
    }

    /** The splines at a place, given as shares of the box's sides. */
    Stencil stencil(double[] inBox) {
        int first = 0;
        double[] weights = Vectors.filled(offsets.length, 1);
        for (int axis = 0; axis < cells.length; axis++) {
            int cell = Math.min((int) (inBox[axis] * cells[axis]), cells[axis] - 1);
            double t = inBox[axis] * cells[axis] - cell;
            double[] along = {(1 - t) * (1 - t) / 2, 0.5 + t * (1 - t), t * t / 2};
            first += cell * strides[axis];
            for (int i = 0; i < weights.length; i++) {
                weights[i] *= along[strides[axis] == 1 ? i % 3 : i / 3];
            }
        }
        return new Stencil(first, weights);
    }

    /** Adds weight · φφᵀ. */
    void addSquare(BandMatrix matrix, Stencil at, double weight) {
        for (int i = 0; i < offsets.length; i++) {
            double scaled = weight * at.weights()[i];
            for (int j = 0; j <= i; j++) {
                matrix.add(at.first() + offsets[i], at.first() + offsets[j], scaled * at.weights()[j]);
            }
        }
    }

    /** φᵀ·matrix·φ. */
    double quadratic(BandMatrix matrix, Stencil at) {
        double sum = 0;
        for (int i = 0; i < offsets.length; i++) {
            int row = at.first() + offsets[i];
            double inner = at.weights()[i] * matrix.get(row, row) / 2;
            for (int j = 0; j < i; j++) {
                inner += at.weights()[j] * matrix.get(row, at.first() + offsets[j]);
            }
            sum += 2 * at.weights()[i] * inner;
        }
        return sum;
    }

    /** Adds weight · φ to consecutive values. */
    void add(double[] values, int from, Stencil at, double weight) {
        for (int i = 0; i < offsets.length; i++) {
            values[from + at.first() + offsets[i]] += weight * at.weights()[i];
        }
    }

    /** φ times consecutive values. */
    double dot(double[] values, int from, Stencil at) {
        double sum = 0;
        for (int i = 0; i < offsets.length; i++) {
            sum += at.weights()[i] * values[from + at.first() + offsets[i]];
        }
        return sum;
    }

    private int nodes(int axis) {
        return cells[axis] + 2;
    }

    private int position(int node, int axis) {
        return node / strides[axis] % nodes(axis);
    }

    /** The Laplacian's eigenvectors are cosines, which gives the variance and the determinant in closed form. */
    private Matern matern(double length, boolean centred) {
        double variance = 0;
        double logDeterminant = 0;
        for (int mode = 0; mode < size; mode++) {
            double eigenvalue = 1 / (length * length);
            double response = 1;
            for (int axis = 0; axis < cells.length; axis++) {
                double frequency = Math.PI * position(mode, axis) / nodes(axis);
                eigenvalue += (2 - 2 * Math.cos(frequency)) / (spacings[axis] * spacings[axis]);
                response *= (33 + 26 * Math.cos(frequency) + Math.cos(2 * frequency)) / 60;
            }
            variance += centred && mode == 0 ? 0 : response / (eigenvalue * eigenvalue * size);
            logDeterminant += 2 * Math.log(eigenvalue);
        }
        BandMatrix square = new BandMatrix(size, offsets[offsets.length - 1]);
        for (int node = 0; node < size; node++) {
            Map<Integer, Double> row = operatorRow(node, length);
            row.forEach((i, left) -> row.forEach((j, right) -> {
                if (j <= i) {
                    square.add(i, j, left * right);
                }
            }));
        }
        return new Matern(length, square.times(variance), logDeterminant + size * Math.log(variance));
    }

    /** One row of 1/ℓ² + Δ. */
    private Map<Integer, Double> operatorRow(int node, double length) {
        Map<Integer, Double> row = new HashMap<>(Map.of(node, 1 / (length * length)));
        for (int axis = 0; axis < cells.length; axis++) {
            double weight = 1 / (spacings[axis] * spacings[axis]);
            for (int step = -1; step <= 1; step += 2) {
                int neighbour = position(node, axis) + step;
                if (neighbour >= 0 && neighbour < nodes(axis)) {
                    row.put(node + step * strides[axis], -weight);
                    row.merge(node, weight, Double::sum);
                }
            }
        }
        return row;
    }
}
