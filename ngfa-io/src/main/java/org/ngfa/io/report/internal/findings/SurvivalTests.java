package org.ngfa.io.report.internal.findings;

import static org.ngfa.io.report.internal.Words.fixed;
import static org.ngfa.io.report.internal.Words.number;
import static org.ngfa.io.report.internal.Words.say;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Matrix;
import org.ngfa.core.Series;
import org.ngfa.core.internal.analysis.outcome.CensoredTime;
import org.ngfa.core.internal.analysis.outcome.CoxTest;
import org.ngfa.core.internal.analysis.outcome.Target;
import org.ngfa.core.internal.numerics.special.FalseDiscovery;

/**
 * Each factor's effect on one censored time. Where samples repeat subjects, a subject counts once, with its mean scores and covariates and its longest time.
 *
 * @param times those of the subjects, or else of the samples
 * @param scores for each factor, their scores
 * @param q for each factor, its p-value after Benjamini and Hochberg's correction over the factors
 * @param expected the factors that had an effect on this time in the cohort that was fitted, if this is another
 */
public record SurvivalTests(
        CensoredTime columns,
        Target times,
        List<double[]> scores,
        List<CoxTest> tests,
        Series q,
        List<Integer> expected) {
    private static final double FALSE_DISCOVERY_RATE = 0.05;

    static SurvivalTests of(CensoredTime columns, Target bySample, List<double[]> factors, TestedColumns metadata) {
        List<int[]> units = metadata.subjects()
                .map(Subjects::members)
                .orElseGet(() -> IntStream.range(0, bySample.values().length)
                        .mapToObj(n -> new int[] {n})
                        .toList());
        Target times = bySample.select(units.stream()
                .mapToInt(unit -> Arrays.stream(unit)
                        .filter(n -> !Double.isNaN(bySample.values()[n]))
                        .boxed()
                        .max(Comparator.comparingDouble(n -> bySample.values()[n]))
                        .orElse(unit[0]))
                .toArray());
        double[][] design = metadata.adjustment().without(List.of(columns.time(), columns.event()));
        double[][] covariates = Matrix.generate(
                        units.size(), design[0].length, (u, c) -> mean(units.get(u), n -> design[n][c]))
                .toArray();
        List<double[]> scores = factors.stream()
                .map(factor -> units.stream()
                        .mapToDouble(unit -> mean(unit, n -> factor[n]))
                        .toArray())
                .toList();
        List<CoxTest> tests =
                scores.stream().map(own -> CoxTest.of(times, own, covariates)).toList();
        return new SurvivalTests(
                columns,
                times,
                scores,
                tests,
                Series.of(FalseDiscovery.rates(
                        tests.stream().mapToDouble(CoxTest::p).toArray())),
                List.of());
    }

    /** These tests as those of another cohort, given the fit's links. */
    SurvivalTests expecting(List<FoundLink> links) {
        return new SurvivalTests(
                columns,
                times,
                scores,
                tests,
                q,
                links.stream()
                        .filter(link -> link.survival() && link.column().equals(columns.time()))
                        .map(FoundLink::factor)
                        .toList());
    }

    /** The factors to report. An expected one is reported whatever its test says, since the reader came to see it. */
    public List<Integer> shown() {
        return Stream.concat(
                        expected.stream().filter(k -> !Double.isNaN(tests.get(k).effect())), found().stream())
                .distinct()
                .toList();
    }

    /** The factors that survive the correction, the most certain first. */
    public List<Integer> found() {
        return IntStream.range(0, tests.size())
                .filter(k -> q.get(k) < FALSE_DISCOVERY_RATE)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> tests.get(k).p()))
                .toList();
    }

    /** A factor's hazard ratio and its 95% interval, in words. */
    public String hazardRatio(int factor) {
        CoxTest test = tests.get(factor);
        DoubleFunction<String> at = errors -> {
            double ratio = test.hazardRatio(errors);
            return ratio >= 0.1 && ratio < 10 ? fixed(ratio, 2) : number(ratio);
        };
        return say("%s (%s to %s)", at.apply(0), at.apply(-1.96), at.apply(1.96));
    }

    private static double mean(int[] samples, IntToDoubleFunction value) {
        return Arrays.stream(samples)
                .mapToDouble(value)
                .filter(own -> !Double.isNaN(own))
                .average()
                .orElse(Double.NaN);
    }
}
