package org.ngfa.io.table.internal.sums;

import java.util.stream.IntStream;
import org.ngfa.core.View;
import org.ngfa.core.internal.numerics.special.Excerpts;

/**
 * The samples of a view, or its features, as lines of numbers. A search looks at an excerpt of the places along the
 * lines, so that its cost does not grow with their length.
 */
final class Lines {
    private static final int MOST_ENTRIES = 300_000;
    private static final int FEWEST_PLACES = 16;
    private static final int MOST_PLACES = 200;

    /** So many places at each end are passed over, since a row of standard deviations there would not add up. */
    private static final int MARGIN = 4;

    private final View view;
    private final boolean ofSamples;
    private final int[] places;
    private final int[] excerpt;
    private final Rounding[] roundings;
    private final double[] deviations;

    Lines(View view, boolean ofSamples) {
        this.view = view;
        this.ofSamples = ofSamples;
        int count = (ofSamples ? view.samples() : view.features()).size();
        int length = (ofSamples ? view.features() : view.samples()).size();
        int margin = Math.min(MARGIN, length / 8);
        places = IntStream.range(margin, length - margin).toArray();
        excerpt = Excerpts.spread(places, Math.max(FEWEST_PLACES, Math.min(MOST_PLACES, MOST_ENTRIES / count)));
        roundings = new Rounding[count];
        deviations = new double[count];
        for (int line = 0; line < count; line++) {
            double[] values = values(line, excerpt);
            deviations[line] = deviationOf(values);
            roundings[line] = Rounding.of(values, deviations[line] == 0);
        }
    }

    int count() {
        return roundings.length;
    }

    /** The places at which a sum must hold. */
    int[] places() {
        return places;
    }

    /** Some of the places, or all if they are few. */
    int[] excerpt() {
        return excerpt;
    }

    double get(int line, int place) {
        return ofSamples ? view.get(line, place) : view.get(place, line);
    }

    double[] values(int line, int[] at) {
        double[] values = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            values[i] = get(line, at[i]);
        }
        return values;
    }

    /** The step to which this value of a line was rounded. */
    double step(int line, double value) {
        return roundings[line].step(value);
    }

    /** Whether a line has no value at all. */
    boolean isEmpty(int line) {
        int i = 0;
        while (i < places.length && Double.isNaN(get(line, places[i]))) {
            i++;
        }
        return i == places.length;
    }

    /** A line's standard deviation in the excerpt. */
    double deviation(int line) {
        return deviations[line];
    }

    private static double deviationOf(double[] values) {
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                double change = value - mean;
                mean += change / ++count;
                squares += change * (value - mean);
            }
        }
        return Math.sqrt(squares / Math.max(1, count));
    }
}
