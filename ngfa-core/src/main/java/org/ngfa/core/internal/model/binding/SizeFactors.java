package org.ngfa.core.internal.model.binding;

import java.util.List;
import java.util.function.IntPredicate;
import org.ngfa.core.Annotations;
import org.ngfa.core.InputException;
import org.ngfa.core.Series;

/** Reads the size factors that the setting {@code size-factors} names for a view. */
public final class SizeFactors {
    public static final String LEARNED = "learned";
    public static final String NONE = "none";

    private SizeFactors() {}

    /** Their logarithms, or none if they are to be learned. A sample that {@code needs} none may have none. */
    public static Series logs(String choice, List<String> samples, Annotations known, IntPredicate needs) {
        if (choice.equals(LEARNED)) {
            return Series.of();
        }
        return Series.generate(
                samples.size(), n -> choice.equals(NONE) || !needs.test(n) ? 0 : log(choice, samples.get(n), known));
    }

    private static double log(String column, String sample, Annotations known) {
        double size = known.number(column, sample);
        if (!(size > 0)) {
            throw new InputException(
                    "Column '" + column + "' of the metadata must give each sample a size factor above 0, but '"
                            + sample + "' has " + known.label(column, sample).orElse("none") + ".");
        }
        return Math.log(size);
    }
}
