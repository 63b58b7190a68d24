package org.ngfa.core.internal.analysis.consensus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Attributes;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Series;
import org.ngfa.core.internal.data.ordering.IndexedAttributes;

/**
 * Families of factors: those that mix among themselves from fit to fit, so that none is stable alone, while the space that they span
 * is. Each factor of a family is found again in the space of the family's partners, as a stable factor is in its own partner.
 */
public final class Families {
    /** A larger family says little, and would be as steady as any large part of a few features' space. */
    private static final int LARGEST = 6;

    private static final String ATTRIBUTE = "families";
    private static final String NUMBER = "number";

    private Families() {}

    /**
     * The model with its families. Each factor in turn gathers those that it mixes with most, until they are steady together or too many.
     *
     * @param candidates the factors that are not stable alone, the largest first
     */
    public static FittedModel addedTo(FittedModel model, Agreement agreement, List<Integer> candidates) {
        double[] numbers = new double[model.factors()];
        List<Integer> free = new ArrayList<>(candidates);
        for (int first : candidates) {
            List<Integer> family = free.contains(first) ? around(first, free, agreement) : List.of();
            family.forEach(factor -> numbers[factor] = first + 1);
            free.removeAll(family);
        }
        return model.withAttributes(
                ATTRIBUTE,
                Attributes.NONE.with(IndexedAttributes.BY_FACTOR, Attributes.NONE.with(NUMBER, Series.of(numbers))));
    }

    /** A model's families, each as its factors, counted from 0. Both are in rising order. */
    public static List<List<Integer>> of(FittedModel model) {
        Attributes stored = model.attributes().child(ATTRIBUTE).child(IndexedAttributes.BY_FACTOR);
        Series numbers = stored.has(NUMBER) ? stored.series(NUMBER) : Series.of();
        return List.copyOf(IntStream.range(0, Math.min(numbers.size(), model.factors()))
                .filter(k -> numbers.get(k) > 0)
                .boxed()
                .collect(Collectors.groupingBy(numbers::get, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** The family of one factor; empty if it has none. */
    public static List<Integer> of(FittedModel model, int factor) {
        return of(model).stream()
                .filter(family -> family.contains(factor))
                .findAny()
                .orElse(List.of());
    }

    private static List<Integer> around(int first, List<Integer> free, Agreement agreement) {
        List<Integer> family = new ArrayList<>(List.of(first));
        while (family.size() < Math.min(LARGEST, free.size())) {
            family.add(free.stream()
                    .filter(other -> !family.contains(other))
                    .max(Comparator.comparingDouble(other -> family.stream()
                            .mapToDouble(factor -> agreement.mixing(factor, other))
                            .sum()))
                    .orElseThrow());
            int[] space = family.stream().mapToInt(Integer::intValue).toArray();
            if (family.stream().allMatch(factor -> agreement.stability(factor, space) >= Agreement.STABLE)) {
                return family;
            }
        }
        return List.of();
    }
}
