package org.ngfa.core.internal.variational;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * q(Z, W) of one view, feature × (pairs + 1), flat. Factors without a pair have loadings of exactly zero here and cost
 * nothing. The last column holds the offsets. The arrays are never changed once a sweep has filled them.
 *
 * @param pairs the factors that are switched on, in the order of the columns
 * @param inclusion ρ
 * @param mean E[g]
 * @param variance Var[g]
 */
@SuppressWarnings("ArrayRecordComponent")
record Loadings(List<Pair> pairs, double[] inclusion, double[] mean, double[] variance) {
    static Loadings none(int features) {
        return new Loadings(List.of(), new double[features], new double[features], new double[features]);
    }

    int width() {
        return pairs.size() + 1;
    }

    int features() {
        return mean.length / width();
    }

    /** E[g] in a column, or 0 for column −1. */
    double mean(int feature, int column) {
        return column < 0 ? 0 : mean[feature * width() + column];
    }

    /** The column of a factor, or −1 if it is switched off. */
    int columnOf(int factor) {
        for (int column = 0; column < pairs.size(); column++) {
            if (pairs.get(column).factor() == factor) {
                return column;
            }
        }
        return -1;
    }

    /** The columns of the scores that the columns here multiply, the constant last. */
    int[] scoreColumns(int factors) {
        return IntStream.concat(pairs.stream().mapToInt(Pair::factor), IntStream.of(factors))
                .toArray();
    }

    /** With exactly these factors switched on, given in rising order; those that were off start fresh. */
    Loadings switchedOn(int[] factors) {
        int[] columns = IntStream.concat(Arrays.stream(factors).map(this::columnOf), IntStream.of(pairs.size()))
                .toArray();
        if (Arrays.equals(columns, IntStream.range(0, width()).toArray())) {
            return this;
        }
        return new Loadings(
                IntStream.range(0, factors.length)
                        .mapToObj(c -> columns[c] < 0 ? Pair.fresh(factors[c], features()) : pairs.get(columns[c]))
                        .toList(),
                Columns.select(inclusion, width(), columns, 0.5),
                Columns.select(mean, width(), columns, 0),
                Columns.select(variance, width(), columns, 0.5));
    }

    /** After the scores were cut down to {@code kept}, a rising list that holds every factor that is on here. */
    Loadings renumbered(int[] kept) {
        List<Pair> renumbered = pairs.stream()
                .map(pair -> pair.renumbered(Arrays.binarySearch(kept, pair.factor())))
                .toList();
        return new Loadings(renumbered, inclusion, mean, variance);
    }
}
