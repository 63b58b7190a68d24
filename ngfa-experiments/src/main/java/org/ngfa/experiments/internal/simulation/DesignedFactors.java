package org.ngfa.experiments.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.internal.data.text.Spelling;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.StudyData;
import org.ngfa.io.table.Metadata;

/**
 * A study with a design: samples at random times and places, in groups and batches. The metadata has the columns
 * {@code time}, {@code x}, {@code y}, {@code group} and {@code batch}. Views are drawn as by {@link SparseFactors}.
 */
public final class DesignedFactors implements Simulator {
    private static final Setting<Integer> SAMPLES = Setting.count("samples", 200, 10, "Samples");
    private static final Setting<Integer> GROUPS = Setting.count("groups", 3, 2, "Groups");
    private static final Setting<Integer> BATCHES = Setting.count("batches", 4, 2, "Batches");
    private static final Setting<Double> BATCH_SD = Setting.number(
            "batch-sd", 0, x -> x >= 0 && x < 1e100, "a number from 0 to 1e100", "Spread of the batches' effects");
    private static final Setting<Boolean> NON_NEGATIVE = Setting.flag("non-negative", false, "No loading is negative");
    private static final String SCORES = "scores";
    private static final int TIMES = 25;
    private static final double IN_BICLUSTER = 0.15;

    /** Times and places run from 0 to 1. */
    private record Sample(String name, double time, double x, double y, int group, int batch) {}

    private record Plan(
            int samples,
            int groups,
            int batches,
            double batchSd,
            boolean nonNegative,
            String kinds,
            List<ViewDesign> views) {}

    @Override
    public String name() {
        return "designed-factors";
    }

    @Override
    public List<String> keys() {
        return Stream.concat(
                        Stream.of(
                                SAMPLES.key(),
                                GROUPS.key(),
                                BATCHES.key(),
                                BATCH_SD.key(),
                                NON_NEGATIVE.key(),
                                SCORES,
                                "views"),
                        ViewDesign.SHARED_KEYS.stream())
                .toList();
    }

    @Override
    public LongFunction<StudyData> configure(Section options) {
        List<ViewDesign> views = SparseFactors.views(options);
        int factors = views.get(0).pattern().length();
        String kinds = options.has(SCORES) ? options.text(SCORES) : "n".repeat(factors);
        if (!kinds.matches("[ntpgb]{" + factors + "}")) {
            throw options.refusal(
                    SCORES,
                    "Give a letter for each of the " + Spelling.count(factors, "factor")
                            + ": n is normal, t smooth in time, p smooth in the plane, g in one group alone, and b a bicluster.");
        }
        Plan plan = new Plan(
                options.get(SAMPLES),
                options.get(GROUPS),
                options.get(BATCHES),
                options.get(BATCH_SD),
                options.get(NON_NEGATIVE),
                kinds,
                views);
        SparseFactors.checkSize(
                options,
                plan.samples(),
                factors + plan.batches(),
                views.stream().mapToDouble(ViewDesign::features).sum());
        return seed -> draw(plan, new Random(seed));
    }

    private static StudyData draw(Plan plan, Random random) {
        List<Sample> samples = IntStream.range(0, plan.samples())
                .mapToObj(n -> new Sample(
                        "s" + (n + 1),
                        random.nextInt(TIMES) / (TIMES - 1.0),
                        random.nextDouble(),
                        random.nextDouble(),
                        n % plan.groups(),
                        random.nextInt(plan.batches())))
                .toList();
        int factors = plan.kinds().length();
        List<ToDoubleFunction<Sample>> kinds = IntStream.range(0, factors)
                .mapToObj(k -> scores(plan, k, random))
                .toList();
        // The batches' indicators follow the scores, and their effects the loadings.
        Matrix scores = Matrix.generate(
                samples.size(),
                factors + plan.batches(),
                (n, k) -> k < factors
                        ? kinds.get(k).applyAsDouble(samples.get(n))
                        : samples.get(n).batch() == k - factors ? 1 : 0);
        List<String> names = samples.stream().map(Sample::name).toList();
        List<Matrix> truth = new ArrayList<>();
        List<View> views = new ArrayList<>();
        for (ViewDesign design : plan.views()) {
            Matrix signed = design.drawLoadings(random);
            Matrix loadings = plan.nonNegative()
                    ? Matrix.generate(signed.rows(), factors, (d, k) -> Math.abs(signed.get(d, k)))
                    : signed;
            Matrix withEffects = Matrix.generate(
                    loadings.rows(),
                    scores.columns(),
                    (d, k) -> k < factors ? loadings.get(d, k) : plan.batchSd() * random.nextGaussian());
            truth.add(loadings);
            views.add(design.draw(names, scores, withEffects, DoubleUnaryOperator.identity(), random));
        }
        Metadata labels = Metadata.of(
                List.of("sample", "time", "x", "y", "group", "batch"),
                samples.stream()
                        .map(sample -> List.of(
                                sample.name(),
                                Long.toString(Math.round(sample.time() * (TIMES - 1))),
                                Double.toString(sample.x()),
                                Double.toString(sample.y()),
                                "group" + (sample.group() + 1),
                                "batch" + (sample.batch() + 1)))
                        .toList());
        return new StudyData(Dataset.of(views), truth, Optional.of(labels));
    }

    /** Each has a second moment of about 1. The k-th smooth factor has (k + 2)/2 periods. */
    private static ToDoubleFunction<Sample> scores(Plan plan, int factor, Random random) {
        double frequency = Math.PI * (factor + 2);
        double phase = 2 * Math.PI * random.nextDouble();
        return switch (plan.kinds().charAt(factor)) {
            case 't' -> sample -> Math.sqrt(2) * Math.sin(frequency * sample.time() + phase);
            case 'p' ->
                sample -> 2 * Math.sin(frequency * sample.x() + phase) * Math.cos(frequency * sample.y() + phase);
            case 'g' ->
                sample ->
                        sample.group() == factor % plan.groups() ? Math.sqrt(plan.groups()) * random.nextGaussian() : 0;
            case 'b' ->
                sample -> random.nextDouble() < IN_BICLUSTER ? random.nextGaussian() / Math.sqrt(IN_BICLUSTER) : 0;
            default -> sample -> random.nextGaussian();
        };
    }
}
