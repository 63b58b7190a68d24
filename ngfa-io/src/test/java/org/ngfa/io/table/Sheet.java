package org.ngfa.io.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ngfa.core.View;

/** A made-up table of named rows, to which rows of totals are added as a user adds them. */
final class Sheet {
    static final ToDoubleFunction<DoubleStream> SUM = DoubleStream::sum;
    static final ToDoubleFunction<DoubleStream> MEAN =
            values -> values.average().orElse(Double.NaN);

    private final List<String> names = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final double[][] measured;
    private DoubleFunction<String> format = Written::number;

    /** Gives the value in a row and a column. */
    @FunctionalInterface
    interface Cells {
        double at(int row, int column);
    }

    /** The rows are named R1, R2 and so on. */
    Sheet(int height, int width, Cells cells) {
        measured = new double[height][width];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                measured[row][column] = cells.at(row, column);
            }
            add(row, "R" + (row + 1), measured[row]);
        }
    }

    Sheet add(int place, String name, double[] values) {
        names.add(place, name);
        rows.add(place, values);
        return this;
    }

    /** Adds a statistic of some of the first rows, which passes over their gaps. */
    Sheet add(int place, String name, ToDoubleFunction<DoubleStream> statistic, IntStream parts) {
        int[] chosen = parts.toArray();
        double[] values = new double[measured[0].length];
        Arrays.setAll(
                values,
                column -> statistic.applyAsDouble(Arrays.stream(chosen)
                        .mapToDouble(row -> measured[row][column])
                        .filter(value -> !Double.isNaN(value))));
        return add(place, name, values);
    }

    Sheet named(int row, String name) {
        names.set(row, name);
        return this;
    }

    Sheet with(int row, int column, double value) {
        rows.get(row)[column] = value;
        return this;
    }

    Sheet written(DoubleFunction<String> numbers) {
        format = numbers;
        return this;
    }

    Sheet rounded(int decimals) {
        return written(value -> BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .toPlainString());
    }

    /** The text, with the rows as rows or else as columns. */
    String text(boolean asRows) {
        List<String> others = Written.names("C", measured[0].length);
        List<String> down = asRows ? names : others;
        List<String> across = asRows ? others : names;
        StringBuilder text = new StringBuilder("id\t" + String.join("\t", across) + "\n");
        for (int i = 0; i < down.size(); i++) {
            int line = i;
            text.append(IntStream.range(0, across.size())
                    .mapToDouble(j -> asRows ? rows.get(line)[j] : rows.get(j)[line])
                    .mapToObj(value -> Double.isNaN(value) ? "" : format.apply(value))
                    .collect(Collectors.joining("\t", down.get(line) + "\t", "\n")));
        }
        return text.toString();
    }

    /** Reads the rows as samples, from a file that has them in its rows. */
    LoadedViews asSamples(String... options) {
        return Tables.load(text(true), options);
    }

    /** Reads the rows as features, from a file that has them in its columns. */
    LoadedViews asFeatures(String... options) {
        return Tables.load(text(false), options);
    }

    static View viewOf(LoadedViews loaded) {
        return loaded.dataset().views().get(0);
    }
}
