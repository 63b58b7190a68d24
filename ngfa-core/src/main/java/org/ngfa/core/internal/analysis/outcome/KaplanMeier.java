package org.ngfa.core.internal.analysis.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ngfa.core.Series;

/**
 * Kaplan and Meier's (1958) estimate of the share that is still without the event.
 *
 * @param times each distinct time, in rising order
 * @param shares the estimate just after each
 * @param atRisk how many were followed until each, or longer
 * @param censored how many were censored at each
 */
public record KaplanMeier(Series times, Series shares, Series atRisk, Series censored) {
    /** Of the samples that have a time. */
    public static KaplanMeier of(Target survival) {
        Map<Double, List<Integer>> byTime = Arrays.stream(survival.known())
                .boxed()
                .collect(Collectors.groupingBy(n -> survival.values()[n] + 0.0, TreeMap::new, Collectors.toList()));
        double[][] columns = new double[4][byTime.size()];
        int left = survival.known().length;
        double share = 1;
        int row = 0;
        for (Map.Entry<Double, List<Integer>> time : byTime.entrySet()) {
            double events = (double)
                    time.getValue().stream().filter(n -> survival.events()[n]).count();
            share *= 1 - events / left;
            columns[0][row] = time.getKey();
            columns[1][row] = share;
            columns[2][row] = left;
            columns[3][row++] = time.getValue().size() - events;
            left -= time.getValue().size();
        }
        return new KaplanMeier(
                Series.of(columns[0]), Series.of(columns[1]), Series.of(columns[2]), Series.of(columns[3]));
    }

    /** How many were followed until this time, or longer. */
    public double atRiskAt(double time) {
        return IntStream.range(0, times.size())
                .filter(i -> times.get(i) >= time)
                .mapToDouble(atRisk::get)
                .findFirst()
                .orElse(0);
    }
}
