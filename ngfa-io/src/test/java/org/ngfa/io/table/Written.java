package org.ngfa.io.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.View;

/** Makes tables in the shape of other programs' output: 12 samples and 36 features of made-up numbers. */
final class Written {
    static final List<String> SAMPLES = names("S", 12);
    static final List<String> FEATURES = names("GENE", 36);

    /** Sample by feature. Features differ in level, as genes do. */
    static final double[][] LOGS = logs();

    static final double[][] COUNTS = Arrays.stream(LOGS)
            .map(row -> Arrays.stream(row).map(x -> Math.rint(Math.exp(x))).toArray())
            .toArray(double[][]::new);

    private Written() {}

    static List<String> names(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    /** A feature in each row, between fields that depend on its number. Semicolons stand for tabs. */
    static String byFeature(
            String before, IntFunction<String> left, double[][] values, String after, IntFunction<String> right) {
        return table(
                before, left, SAMPLES, FEATURES.size(), (feature, sample) -> values[sample][feature], after, right);
    }

    static String byFeature(String before, IntFunction<String> left, double[][] values) {
        return byFeature(before, left, values, "", feature -> "");
    }

    /** A sample in each row. */
    static String bySample(
            String before, IntFunction<String> left, double[][] values, String after, IntFunction<String> right) {
        return table(
                before, left, FEATURES, SAMPLES.size(), (sample, feature) -> values[sample][feature], after, right);
    }

    static String bySample(String before, IntFunction<String> left, double[][] values) {
        return bySample(before, left, values, "", sample -> "");
    }

    /** One more line of a table by feature. */
    static String line(String name, IntFunction<Object> ofSample) {
        return name.replace(';', '\t')
                + IntStream.range(0, SAMPLES.size())
                        .mapToObj(sample -> "\t" + ofSample.apply(sample))
                        .collect(Collectors.joining())
                + "\n";
    }

    static String number(double value) {
        return value == Math.rint(value) ? String.valueOf((long) value) : String.valueOf(value);
    }

    /** Asserts that exactly these values were read, for the samples and with no warning. */
    static void assertRead(LoadedViews loaded, double[][] values) {
        View view = loaded.dataset().views().get(0);
        assertThat(view.samples()).isEqualTo(SAMPLES);
        assertThat(Tables.values(view)).isDeepEqualTo(values);
        assertThat(loaded.warnings()).isEmpty();
    }

    private static String table(
            String before,
            IntFunction<String> left,
            List<String> headings,
            int rows,
            BiFunction<Integer, Integer, Double> value,
            String after,
            IntFunction<String> right) {
        StringBuilder text = new StringBuilder(before + ";" + String.join(";", headings) + after + "\n");
        for (int row = 0; row < rows; row++) {
            text.append(left.apply(row));
            for (int column = 0; column < headings.size(); column++) {
                text.append(';').append(number(value.apply(row, column)));
            }
            text.append(right.apply(row)).append('\n');
        }
        return text.toString().replace(';', '\t');
    }

    private static double[][] logs() {
        Random random = new Random(13);
        double[] levels = random.doubles(FEATURES.size(), 3, 9).toArray();
        return Stream.generate(() -> Arrays.stream(levels)
                        .map(level -> Math.round(1e4 * (level + 0.3 * random.nextGaussian())) / 1e4)
                        .toArray())
                .limit(SAMPLES.size())
                .toArray(double[][]::new);
    }
}
