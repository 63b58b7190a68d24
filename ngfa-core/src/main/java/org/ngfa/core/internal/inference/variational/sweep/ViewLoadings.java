package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.binding.FixedColumns;
import org.ngfa.core.numerics.Vectors;

/**
 * q(Z, W) of one view, flat, with a row for each feature and a column for each factor that is switched on, a
 * <em>pair</em> of view and factor, and then each fixed column. The other factors have loadings of exactly zero here and
 * cost nothing. The arrays are never changed once a sweep has filled them.
 *
 * @param pairs the factors that are switched on, in the order of the columns
 * @param fixed the number of fixed columns
 * @param inclusion ρ
 * @param mean E[g]
 * @param variance Var[g]
 */
@SuppressWarnings("ArrayRecordComponent")
public record ViewLoadings(List<ViewFactor> pairs, int fixed, double[] inclusion, double[] mean, double[] variance) {
    static ViewLoadings none(int view, int features, FixedColumns columns) {
        int fixed = columns.count();
        double[] mean = new double[features * fixed];
        Arrays.setAll(mean, i -> columns.loading(view, i / fixed, i % fixed));
        return new ViewLoadings(List.of(), fixed, new double[mean.length], mean, new double[mean.length]);
    }

    public Operand operand(double[] variances, double @Nullable [] weights) {
        return new Operand(
                mean, variances, width(), IntStream.range(0, width()).toArray(), weights, Operand.Wanted.SQUARES);
    }

    /** The variances, with 0 for a pair that no sweep has seen: its made-up ones would swamp a nonlinear link. */
    public double[] learnedVariance() {
        int[] columns = IntStream.range(0, width())
                .map(c -> c < pairs.size() && pairs.get(c).age() == 0 ? -1 : c)
                .toArray();
        return Arrays.stream(columns).allMatch(c -> c >= 0)
                ? variance
                : ColumnSelection.select(variance, width(), columns, 0);
    }

    public ViewLoadings with(List<ViewFactor> newPairs, double[] newMean) {
        return new ViewLoadings(newPairs, fixed, inclusion, newMean, variance);
    }

    public int width() {
        return pairs.size() + fixed;
    }

    public int features() {
        return mean.length / width();
    }

    /** E[g] in a column, or 0 for column −1. */
    public double mean(int feature, int column) {
        return column < 0 ? 0 : mean[feature * width() + column];
    }

    /** The column of a factor, or −1 if it is switched off. */
    public int columnOf(int factor) {
        for (int column = 0; column < pairs.size(); column++) {
            if (pairs.get(column).factor() == factor) {
                return column;
            }
        }
        return -1;
    }

    /** The columns of the scores that the columns here multiply, in rising order. */
    public int[] scoreColumns(int factors) {
        return IntStream.concat(pairs.stream().mapToInt(ViewFactor::factor), IntStream.range(factors, factors + fixed))
                .toArray();
    }

    /** With exactly these factors switched on, given in rising order; those that were off start fresh. */
    ViewLoadings switchedOn(int[] factors, Series freshState) {
        int[] columns = IntStream.concat(
                        Arrays.stream(factors).map(this::columnOf), IntStream.range(pairs.size(), width()))
                .toArray();
        if (Arrays.equals(columns, IntStream.range(0, width()).toArray())) {
            return this;
        }
        return new ViewLoadings(
                IntStream.range(0, factors.length)
                        .mapToObj(c -> columns[c] < 0
                                ? ViewFactor.fresh(factors[c], features(), freshState)
                                : pairs.get(columns[c]))
                        .toList(),
                fixed,
                ColumnSelection.select(inclusion, width(), columns, 0.5),
                ColumnSelection.select(mean, width(), columns, 0),
                ColumnSelection.select(variance, width(), columns, 0.5));
    }

    /** After the scores were cut down to {@code kept}, a rising list that holds every factor that is on here. */
    public ViewLoadings renumbered(int[] kept) {
        List<ViewFactor> renumbered = pairs.stream()
                .map(pair -> pair.renumbered(Arrays.binarySearch(kept, pair.factor())))
                .toList();
        return with(renumbered, mean);
    }

    /** After factor {@code order[k]} has become factor k. */
    ViewLoadings reordered(int[] order) {
        int[] factors = Vectors.where(order.length, k -> columnOf(order[k]) >= 0);
        int[] columns = IntStream.concat(
                        Arrays.stream(factors).map(k -> columnOf(order[k])), IntStream.range(pairs.size(), width()))
                .toArray();
        return new ViewLoadings(
                IntStream.range(0, factors.length)
                        .mapToObj(c -> pairs.get(columns[c]).renumbered(factors[c]))
                        .toList(),
                fixed,
                ColumnSelection.select(inclusion, width(), columns, 0),
                ColumnSelection.select(mean, width(), columns, 0),
                ColumnSelection.select(variance, width(), columns, 0));
    }
}
