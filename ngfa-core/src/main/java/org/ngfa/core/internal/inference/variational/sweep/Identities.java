package org.ngfa.core.internal.inference.variational.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A number for each factor that stays with it when others come, go or change places.
 *
 * @param next the number of the next new factor; none is given twice
 */
public record Identities(List<Integer> ofFactors, int next) {
    /** Those of so many factors, all new. */
    public static Identities first(int factors) {
        return new Identities(List.of(), 0).with(factors);
    }

    int of(int factor) {
        return ofFactors.get(factor);
    }

    Identities select(int[] kept) {
        return new Identities(Arrays.stream(kept).mapToObj(ofFactors::get).toList(), next);
    }

    Identities with(int added) {
        return new Identities(
                Stream.concat(
                                ofFactors.stream(),
                                IntStream.range(next, next + added).boxed())
                        .toList(),
                next + added);
    }
}
