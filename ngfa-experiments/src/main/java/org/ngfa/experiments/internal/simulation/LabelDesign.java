package org.ngfa.experiments.internal.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.Section;

/**
 * A column of sample metadata: a factor's scores plus noise, as a number or cut into equally large levels.
 *
 * @param factor counted from 1; 0 if the column goes with no factor
 */
record LabelDesign(String name, int factor, double correlation, List<String> levels, double mean, double spread) {
    private static final Setting<Integer> FACTOR = Setting.count("factor", 0, 0, "The factor that it goes with");
    private static final Setting<Double> CORRELATION =
            Setting.number("correlation", 0.9, x -> Math.abs(x) <= 1, "a number from -1 to 1", "With that factor");
    private static final Setting<Double> MEAN =
            Setting.number("mean", 0, x -> Math.abs(x) < 1e100, "a number", "Its mean");
    private static final Setting<Double> SPREAD =
            Setting.number("sd", 1, x -> x > 0 && x < 1e100, "a number above 0", "Its standard deviation");

    static LabelDesign read(Section own, String name, int factors) {
        own.allow(List.of(FACTOR.key(), CORRELATION.key(), "levels", MEAN.key(), SPREAD.key()));
        if (own.get(FACTOR) > factors) {
            throw own.refusal(FACTOR.key(), "The patterns have only " + Spelling.count(factors, "factor") + ".");
        }
        return new LabelDesign(
                name, own.get(FACTOR), own.get(CORRELATION), own.texts("levels"), own.get(MEAN), own.get(SPREAD));
    }

    List<String> draw(Matrix scores, Random random) {
        double[] values = new double[scores.rows()];
        for (int n = 0; n < values.length; n++) {
            double noise = random.nextGaussian();
            values[n] = factor == 0
                    ? noise
                    : correlation * scores.get(n, factor - 1) + Math.sqrt(1 - correlation * correlation) * noise;
        }
        double[] ranks = new NaturalRanking().rank(values);
        return IntStream.range(0, values.length)
                .mapToObj(n -> levels.isEmpty()
                        ? number(values[n])
                        : levels.get((int) (((long) ranks[n] - 1) * levels.size() / values.length)))
                .toList();
    }

    /** Rounded to about a hundredth of the spread. */
    private String number(double value) {
        int decimals = (int) Math.max(0, Math.ceil(2 - Math.log10(spread)));
        return String.format(Locale.ROOT, "%." + decimals + "f", mean + spread * value);
    }
}
