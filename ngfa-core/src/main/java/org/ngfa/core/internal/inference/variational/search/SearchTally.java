package org.ngfa.core.internal.inference.variational.search;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;

/**
 * What each kind of move has proposed, gained and cost: the rows of {@code search.csv}.
 *
 * @param numbers the {@link #COLUMNS} of one kind after another, in the order of the moves; those at the end may be left out
 */
public record SearchTally(Series numbers) {
    public static final SearchTally NONE = new SearchTally(Series.of());

    /** The child of a model's attributes that holds the table. */
    public static final String ATTRIBUTE = "search";

    /** The trials, those that were kept, the nats that they raised the ELBO by, and the sweeps of all trials. */
    public static final List<String> COLUMNS = List.of("proposed", "accepted", "gain", "sweeps");

    /** This tally and one more trial of a kind; its gain is empty if it failed. */
    SearchTally with(int kind, OptionalDouble gain, int sweeps) {
        double[] trial = {1, gain.isPresent() ? 1 : 0, gain.orElse(0), sweeps};
        int first = kind * COLUMNS.size();
        double[] sums = Arrays.copyOf(numbers.toArray(), Math.max(numbers.size(), first + trial.length));
        IntStream.range(0, trial.length).forEach(column -> sums[first + column] += trial[column]);
        return new SearchTally(Series.of(sums));
    }

    /** The table, as a model keeps it. */
    public Attributes describe(Search search) {
        double[] all = Arrays.copyOf(numbers.toArray(), search.moves().size() * COLUMNS.size());
        return Attributes.NONE
                .with("moves", search.moves().stream().map(SearchStep::name).toList())
                .with(
                        "tally",
                        Matrix.generate(
                                search.moves().size(),
                                COLUMNS.size(),
                                (kind, column) -> all[kind * COLUMNS.size() + column]));
    }
}
