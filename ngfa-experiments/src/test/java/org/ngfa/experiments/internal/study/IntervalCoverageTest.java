package org.ngfa.experiments.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ngfa.core.Matrix;
import org.ngfa.experiments.internal.plan.Job;
import org.ngfa.experiments.internal.plan.StudyPlan;
import org.ngfa.experiments.internal.results.StudyResults;
import org.ngfa.experiments.internal.run.Collation;
import org.ngfa.experiments.internal.run.FitStore;
import org.ngfa.experiments.internal.run.JobRunner;
import org.ngfa.experiments.internal.run.JvmWarmUp;
import org.ngfa.experiments.internal.verdict.Difference;
import org.ngfa.experiments.internal.verdict.Measurements;

/**
 * Draws many data sets from one population and gives each to a study as files, so that its repeats only deal new folds. The true
 * difference between two methods is their mean difference over all of them.
 */
class IntervalCoverageTest {
    private static final int DATA_SETS = 120;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{name: prediction, target: y, folds: 5}",
                "{name: prediction, target: y, folds: 5, shuffle: false}",
                "{name: imputation, share: 0.3}"
            })
    void intervalsOnFixedDataCoverTheTrueDifference(String task, @TempDir Path folder) {
        Bench bench = new Bench(folder);
        Random random = new Random(11);
        String datasets = IntStream.range(0, DATA_SETS)
                .mapToObj(i -> write(bench, "d" + i, random))
                .collect(Collectors.joining(", "));
        StudyPlan plan = bench.load(
                        "{repeats: 6, datasets: {" + datasets + "}, task: " + task
                                + ", methods: {one: {method: pca, max-factors: 1, fill-missing: true}, two: {method: pca, max-factors: 2, fill-missing: true}}, metrics: [r2]}")
                .plan();
        JobRunner runner = new JobRunner(plan, 1, new JvmWarmUp());
        StudyResults results = Collation.of(
                plan,
                plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> runner.run(job, FitStore.NONE))),
                List.of());

        List<Difference> differences = Measurements.allOf(results).get(0).comparisons().stream()
                .map(Measurements.Comparison::difference)
                .toList();
        double truth =
                differences.stream().mapToDouble(Difference::mean).average().orElseThrow();
        double spread = Math.sqrt(StatUtils.variance(
                differences.stream().mapToDouble(Difference::mean).toArray()));
        double covered = differences.stream()
                .filter(difference -> Math.abs(difference.mean() - truth) <= difference.margin())
                .count();
        assertThat(differences)
                .hasSize(DATA_SETS)
                .allMatch(difference -> difference.basis() == Difference.Basis.CORRECTED_T);
        assertThat(covered / DATA_SETS).isGreaterThan(0.88);
        assertThat(differences.stream()
                        .mapToDouble(Difference::margin)
                        .average()
                        .orElseThrow())
                .as("no wider than twice what is needed")
                .isLessThan(4 * spread);
    }

    /** Two views of 40 samples, with a strong factor and a weaker one. */
    private static String write(Bench bench, String name, Random random) {
        Matrix scores = Matrix.generate(40, 2, (n, k) -> random.nextGaussian());
        for (String view : List.of("x", "y")) {
            String rows = IntStream.range(0, scores.rows())
                    .mapToObj(n -> IntStream.range(0, 6)
                            .mapToObj(d -> Double.toString(
                                    scores.get(n, 0) + (d % 2 - 0.5) * 1.4 * scores.get(n, 1) + random.nextGaussian()))
                            .collect(Collectors.joining(",", "s" + n + ",", "\n")))
                    .collect(Collectors.joining());
            bench.write(name + "/" + view + ".csv", "sample,a,b,c,d,e,f\n" + rows);
        }
        return name + ": {folder: " + name + ", views: [x.csv, y.csv]}";
    }
}
