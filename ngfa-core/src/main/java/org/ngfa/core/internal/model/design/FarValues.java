package org.ngfa.core.internal.model.design;

import java.util.List;
import java.util.Optional;
import org.ngfa.core.Annotations;
import org.ngfa.core.internal.data.text.Spelling;

/** Finds the few numbers of a column of metadata that lie far from all others, as a code for missing or a slip of the finger does. */
final class FarValues {
    /** The share of the samples at either end that may be far. */
    private static final double TAIL = 0.1;

    /** In ranges of the other values. Beyond this, those keep under a fifth of a grid that spans them all. */
    private static final double GAP = 4;

    private FarValues() {}

    /** A sentence that names the values and their samples. */
    static Optional<String> in(String column, List<String> samples, Annotations known) {
        double[] sorted = samples.stream()
                .mapToDouble(sample -> known.number(column, sample))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int low = (int) Math.ceil(TAIL * sorted.length);
        int high = sorted.length - 1 - low;
        if (high - low < 2 || sorted[low] == sorted[high]) {
            return Optional.empty();
        }
        for (int size = 0; size < high - low; ) {
            size = high - low;
            double reach = GAP * (sorted[high] - sorted[low]);
            low -= low > 0 && sorted[low] - sorted[low - 1] <= reach ? 1 : 0;
            high += high + 1 < sorted.length && sorted[high + 1] - sorted[high] <= reach ? 1 : 0;
        }
        return sentence(column, samples, known, sorted[low], sorted[high]);
    }

    private static Optional<String> sentence(
            String column, List<String> samples, Annotations known, double least, double most) {
        List<String> far = samples.stream()
                .filter(sample -> known.number(column, sample) < least || known.number(column, sample) > most)
                .sorted()
                .toList();
        List<String> values = far.stream()
                .map(sample -> Spelling.number(known.number(column, sample)))
                .distinct()
                .toList();
        return far.isEmpty()
                ? Optional.empty()
                : Optional.of("Column '" + column + "' is " + Spelling.some(values) + " for " + Spelling.some(far)
                        + ", far from its other values of " + Spelling.number(least) + " to " + Spelling.number(most)
                        + "; if that stands for missing, leave the cell empty.");
    }
}
