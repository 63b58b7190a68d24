package org.ngfa.core.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ngfa.core.Matrix;

/** Pairs two sets of factors one to one, by the Hungarian method with shortest augmenting paths (Kuhn 1955). */
public final class FactorMatching {
    /** Stands for the partner of a factor that is left over. */
    public static final int NONE = -1;

    private final double[][] costs;
    private final int columns;
    private final double[] rowPotentials;
    private final double[] columnPotentials;

    /** The row that holds each column. One more place, at the end, holds the row that is being added. */
    private final int[] holders;

    private FactorMatching(double[][] costs, int columns) {
        this.costs = costs;
        this.columns = columns;
        rowPotentials = new double[costs.length];
        columnPotentials = new double[columns + 1];
        holders = new int[columns + 1];
        Arrays.fill(holders, NONE);
    }

    /**
     * The pairing with the largest sum of similarities, which must be finite. All rows are paired, or all columns if
     * they are fewer. Equal similarities throughout pair each row with the column of its own number.
     *
     * @return for each row its column, or {@link #NONE}
     */
    public static int[] best(double[][] similarities) {
        if (!Arrays.stream(similarities).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("The similarities of factors must be finite.");
        }
        int rows = similarities.length;
        int real = rows == 0 ? 0 : similarities[0].length;
        // Added columns of no cost take the rows that are left over.
        double[][] costs = new double[rows][Math.max(rows, real)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < real; column++) {
                costs[row][column] = -similarities[row][column];
            }
        }
        FactorMatching matching = new FactorMatching(costs, Math.max(rows, real));
        IntStream.range(0, rows).forEach(matching::add);
        int[] partners = new int[rows];
        Arrays.fill(partners, NONE);
        IntStream.range(0, real)
                .filter(column -> matching.holders[column] != NONE)
                .forEach(column -> partners[matching.holders[column]] = column);
        return partners;
    }

    /** As {@link #best}, by the absolute values of correlations or cosines, since a factor's sign is arbitrary. */
    public static int[] bestOfEitherSign(double[][] correlations) {
        return best(Arrays.stream(correlations)
                .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                .toArray(double[][]::new));
    }

    /** Pearson correlations, with a row for each column of {@code first}; 0 where either column is constant. */
    public static double[][] correlations(Matrix first, Matrix second) {
        if (first.rows() != second.rows()) {
            throw new IllegalArgumentException(
                    "The loadings are of " + first.rows() + " and of " + second.rows() + " features.");
        }
        double[][] others = unitColumns(second);
        return Arrays.stream(unitColumns(first))
                .map(column -> Arrays.stream(others)
                        .mapToDouble(other -> Vectors.dot(column, other))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Finds the cheapest alternating path from a new row to a free column, and shifts the rows along it. */
    private void add(int row) {
        double[] distances = Vectors.filled(columns, Double.POSITIVE_INFINITY);
        int[] previous = new int[columns];
        boolean[] visited = new boolean[columns + 1];
        int column = columns;
        holders[column] = row;
        while (holders[column] != NONE) {
            visited[column] = true;
            column = visitNearest(column, distances, previous, visited);
        }
        for (; column != columns; column = previous[column]) {
            holders[column] = holders[previous[column]];
        }
    }

    /** One step of Dijkstra's search on the reduced costs, which the potentials keep from being negative. */
    private int visitNearest(int from, double[] distances, int[] previous, boolean[] visited) {
        int row = holders[from];
        int nearest = NONE;
        for (int j = 0; j < columns; j++) {
            if (!visited[j]) {
                double reduced = costs[row][j] - rowPotentials[row] - columnPotentials[j];
                if (reduced < distances[j]) {
                    distances[j] = reduced;
                    previous[j] = from;
                }
                nearest = nearest == NONE || distances[j] < distances[nearest] ? j : nearest;
            }
        }
        double step = distances[nearest];
        for (int j = 0; j <= columns; j++) {
            if (visited[j]) {
                rowPotentials[holders[j]] += step;
                columnPotentials[j] -= step;
            } else {
                distances[j] -= step;
            }
        }
        return nearest;
    }

    private static double[][] unitColumns(Matrix matrix) {
        return IntStream.range(0, matrix.columns())
                .mapToObj(k -> unit(matrix.column(k)))
                .toArray(double[][]::new);
    }

    private static double[] unit(double[] values) {
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            return new double[values.length];
        }
        // Dividing by the largest value first keeps the squares in range in any units.
        double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        double mean = Arrays.stream(values).map(x -> x / largest).average().orElseThrow();
        double[] centred = Arrays.stream(values).map(x -> x / largest - mean).toArray();
        double length = Math.sqrt(Vectors.dot(centred, centred));
        return Arrays.stream(centred).map(x -> x / length).toArray();
    }
}
