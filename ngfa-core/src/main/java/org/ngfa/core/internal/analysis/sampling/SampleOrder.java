package org.ngfa.core.internal.analysis.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.numerics.Draws;

/** The samples in one random order, from which every subsample of an analysis is taken. */
public final class SampleOrder {
    /** Keeps this random stream apart from those of the folds and of a method. */
    private static final long STREAM = -13;

    private final Dataset data;
    private final int[] order;

    public SampleOrder(Dataset data, long seed) {
        this.data = data;
        this.order = IntStream.range(0, data.samples().size()).toArray();
        RandomGenerator random = Draws.stream(seed, STREAM);
        for (int last = order.length - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            int moved = order[other];
            order[other] = order[last];
            order[last] = moved;
        }
    }

    /** The first so many, and beyond them whatever gives each view a tenth as many, so that a rare view is heard. */
    public Set<String> first(int count) {
        IntStream ofViews = IntStream.range(0, data.views().size())
                .flatMap(m ->
                        Arrays.stream(order).filter(n -> data.rowOf(m, n) >= 0).limit(Math.max(count / 10, 2)));
        return IntStream.concat(Arrays.stream(order, 0, count), ofViews)
                .mapToObj(data.samples()::get)
                .collect(Collectors.toSet());
    }

    /**
     * The samples of one of several refits. The order is dealt out among them, and a refit goes on to its neighbours' shares only when
     * its own is used up. So they are disjoint wherever the samples suffice.
     *
     * @param favoured samples that are dealt out first, in addition to the random ones
     * @param allowed the samples that this refit may see
     */
    public List<String> ofRefit(int index, int refits, int size, List<String> favoured, Predicate<String> allowed) {
        Set<String> dealt = Set.copyOf(favoured);
        Stream<String> first = IntStream.iterate(index, place -> place < favoured.size(), place -> place + refits)
                .mapToObj(favoured::get);
        Stream<String> random = IntStream.range(index, index + refits)
                .flatMap(share ->
                        IntStream.iterate(share % refits, place -> place < order.length, place -> place + refits))
                .mapToObj(place -> data.samples().get(order[place]))
                .filter(sample -> !dealt.contains(sample));
        return Stream.concat(first, random).filter(allowed).limit(size).toList();
    }
}
