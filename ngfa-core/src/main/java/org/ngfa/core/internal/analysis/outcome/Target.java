package org.ngfa.core.internal.analysis.outcome;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Setting;
import org.ngfa.core.internal.data.ordering.NaturalOrder;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.core.numerics.Vectors;

/**
 * A column of the metadata as something to predict.
 *
 * @param labels those of a label, in order
 * @param values for each sample its number, its time, or the place of its label; NaN if it is not known
 * @param events for each sample, whether its time ended with the event
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
public record Target(String column, Kind kind, List<String> labels, double[] values, boolean[] events) {
    /** The setting of an analysis. */
    public static final Setting<String> SETTING = Setting.text(
            "outcome", "", "A column of the metadata to predict: a label, a number, or a time of survival");

    /** After the column's name, it makes labels of numbers. */
    private static final String AS_LABEL = ":label";

    /** Such a label comes first, so that of two the charts show the other. No number depends on it. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?i)controls?|ctrl|healthy|normal|none|placebo|untreated|wt|wild.?type");

    private static final int FEWEST_OF_A_LABEL = 5;
    private static final int FEWEST_NUMBERS = 10;

    /** What is predicted. */
    public enum Kind {
        LABEL,
        NUMBER,
        SURVIVAL
    }

    /**
     * The outcome of this name. Two distinct numbers are labels. A label of very few samples cannot be learned, and counts as unknown.
     *
     * @throws InputException if there is too little to learn from
     */
    public static Target of(String name, List<CensoredTime> times, List<String> samples, Annotations known) {
        boolean asLabel = name.endsWith(AS_LABEL) && !known.columns().contains(name);
        String column = asLabel ? name.substring(0, name.length() - AS_LABEL.length()) : name;
        for (CensoredTime time : times) {
            if (time.time().equals(column)) {
                return time.read(samples, known);
            }
        }
        Map<String, Long> counts = samples.stream()
                .flatMap(sample -> known.label(column, sample).stream())
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        if (!asLabel && known.isNumeric(column) && counts.size() > 2) {
            Target target = numbers(column, samples, known);
            if (target.known().length < FEWEST_NUMBERS) {
                throw new InputException("The outcome '" + column + "' has a value for " + target.known().length
                        + " samples, and needs at least " + FEWEST_NUMBERS + ".");
            }
            return target;
        }
        List<String> labels = counts.keySet().stream()
                .filter(label -> counts.getOrDefault(label, 0L) >= FEWEST_OF_A_LABEL)
                .sorted(Comparator.comparing(
                                (String label) -> !REFERENCE.matcher(label).matches())
                        .thenComparing(new NaturalOrder()))
                .toList();
        if (labels.size() < 2) {
            throw new InputException("The outcome '" + column + "' needs two levels of at least " + FEWEST_OF_A_LABEL
                    + " samples each, and has " + (labels.isEmpty() ? "none" : "only " + Spelling.some(labels)) + ".");
        }
        return labels(column, labels, samples, known);
    }

    static Target numbers(String column, List<String> samples, Annotations known) {
        double[] values = samples.stream()
                .mapToDouble(sample -> known.number(column, sample))
                .toArray();
        return new Target(column, Kind.NUMBER, List.of(), values, new boolean[values.length]);
    }

    static Target labels(String column, List<String> labels, List<String> samples, Annotations known) {
        double[] places = samples.stream()
                .mapToInt(sample ->
                        known.label(column, sample).map(labels::indexOf).orElse(-1))
                .mapToDouble(place -> place < 0 ? Double.NaN : place)
                .toArray();
        return new Target(column, Kind.LABEL, labels, places, new boolean[places.length]);
    }

    /** The samples that have a value. */
    public int[] known() {
        return Vectors.where(values.length, n -> !Double.isNaN(values[n]));
    }

    public int eventCount() {
        return Vectors.where(events.length, n -> events[n]).length;
    }

    /** The outcome of these samples, in this order. */
    public Target select(int[] samples) {
        boolean[] chosen = new boolean[samples.length];
        IntStream.range(0, samples.length).forEach(i -> chosen[i] = events[samples[i]]);
        return new Target(column, kind, labels, Vectors.select(values, samples), chosen);
    }

    /** The labels that each get a linear predictor against all others; of two, only the second needs one. One place for any other kind. */
    int[] outputs() {
        return labels.size() == 2
                ? new int[] {1}
                : IntStream.range(0, Math.max(labels.size(), 1)).toArray();
    }
}
