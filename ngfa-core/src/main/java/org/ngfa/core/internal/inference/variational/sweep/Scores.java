package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ngfa.core.Series;
import org.ngfa.core.inference.Operand;
import org.ngfa.core.internal.model.binding.FixedColumns;

/**
 * q(F), flat, with a row for each sample and a column for each factor and then each fixed column. The arrays are never
 * changed once a sweep has filled them.
 *
 * @param states what the score prior has learned about each factor
 * @param identities the factors' lasting numbers
 * @param fixed the number of fixed columns
 * @param mean E[f]
 * @param variance Var[f]
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scores(List<Series> states, Identities identities, int fixed, double[] mean, double[] variance) {
    /** No factors. */
    static Scores none(int samples, FixedColumns columns) {
        int width = columns.count();
        double[] values = new double[samples * width];
        Arrays.setAll(values, i -> columns.score(i / width, i % width));
        return new Scores(List.of(), Identities.first(0), width, values, new double[values.length]);
    }

    public int factors() {
        return states.size();
    }

    public int width() {
        return factors() + fixed;
    }

    public int samples() {
        return mean.length / width();
    }

    public double mean(int sample, int factor) {
        return mean[sample * width() + factor];
    }

    /** The mean of a column's E[f²] over the samples. */
    public double meanSquare(int column) {
        double sum = 0;
        for (int at = column; at < mean.length; at += width()) {
            sum += mean[at] * mean[at] + variance[at];
        }
        return sum / samples();
    }

    /** Adds a sample's weighted squared means to a sum for each factor. */
    public void addSquares(int sample, double weight, double[] sums) {
        for (int k = 0; k < factors(); k++) {
            sums[k] += weight * mean(sample, k) * mean(sample, k);
        }
    }

    /** The columns that these loadings multiply. */
    public Operand operand(ViewLoadings loadings, double @Nullable [] weights, Operand.Wanted wanted) {
        return new Operand(mean, variance, width(), loadings.scoreColumns(factors()), weights, wanted);
    }

    public Scores withMean(double[] changed) {
        return new Scores(states, identities, fixed, changed, variance);
    }

    /** The scores of these factors, in this order. */
    Scores select(int[] kept) {
        return arranged(Arrays.stream(kept), Arrays.stream(kept).mapToObj(states::get), identities.select(kept));
    }

    /** These scores and further factors after them, with no variance. */
    Scores append(List<double[]> added, Series state) {
        Scores wider = arranged(
                IntStream.range(0, factors() + added.size()).map(k -> k < factors() ? k : -1),
                Stream.concat(states.stream(), Collections.nCopies(added.size(), state).stream()),
                identities.with(added.size()));
        for (int k = 0; k < added.size(); k++) {
            for (int n = 0; n < samples(); n++) {
                wider.mean[n * wider.width() + factors() + k] = added.get(k)[n];
            }
        }
        return wider;
    }

    private Scores arranged(IntStream factorColumns, Stream<Series> newStates, Identities newIdentities) {
        int[] columns = IntStream.concat(factorColumns, IntStream.range(factors(), width()))
                .toArray();
        return new Scores(
                newStates.toList(),
                newIdentities,
                fixed,
                ColumnSelection.select(mean, width(), columns, 0),
                ColumnSelection.select(variance, width(), columns, 0));
    }
}
