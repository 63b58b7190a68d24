package org.ngfa.experiments.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ngfa.core.Dataset;
import org.ngfa.core.Matrix;
import org.ngfa.core.Setting;
import org.ngfa.core.View;
import org.ngfa.core.sets.FeatureSets;
import org.ngfa.experiments.plugin.Section;
import org.ngfa.experiments.plugin.Simulator;
import org.ngfa.experiments.plugin.StudyData;

/** One view of all features of a GMT file, in which each factor loads on most members of one set and on a few others. */
public final class SetFactors implements Simulator {
    private static final Setting<Optional<Path>> SETS = Setting.file("sets", "A GMT file");
    private static final Setting<Integer> SAMPLES = Setting.count("samples", 60, 2, "Samples");
    private static final Setting<Integer> FACTORS = Setting.count("factors", 5, 1, "Factors");
    private static final Setting<Double> LOADING = Setting.number(
            "loading",
            0.5,
            x -> x > 0 && x < 1e100,
            "a number above 0 and below 1e100",
            "The size of a loading, in noise deviations");
    private static final Setting<Double> WRONG = Setting.number(
            "wrong",
            0.2,
            x -> x >= 0 && x <= 1,
            "a number from 0 to 1",
            "Share of a set's members that other features replace");
    private static final int LEAST_MEMBERS = 15;
    private static final int MOST_MEMBERS = 200;

    @Override
    public String name() {
        return "set-factors";
    }

    @Override
    public List<String> keys() {
        return Stream.of(SETS, SAMPLES, FACTORS, LOADING, WRONG)
                .map(Setting::key)
                .toList();
    }

    @Override
    public LongFunction<StudyData> configure(Section options) {
        FeatureSets sets = FeatureSets.read(options.get(SETS)
                .orElseThrow(() -> options.refusal(SETS.key(), "Give 'sets', the path of a GMT file.")));
        List<String> features = sets.names().stream()
                .flatMap(name -> sets.members(name).stream())
                .distinct()
                .toList();
        List<int[]> usable = sets.placesIn(features).stream()
                .filter(members -> members.length >= LEAST_MEMBERS && members.length <= MOST_MEMBERS)
                .toList();
        int factors = options.get(FACTORS);
        if (usable.size() < factors) {
            throw options.refusal(
                    SETS.key(),
                    "Each factor needs a set of " + LEAST_MEMBERS + " to " + MOST_MEMBERS
                            + " members, and the file has " + usable.size() + ".");
        }
        List<String> samples = IntStream.rangeClosed(1, options.get(SAMPLES))
                .mapToObj(n -> "s" + n)
                .toList();
        SparseFactors.checkSize(options, samples.size(), factors, features.size());
        double size = options.get(LOADING);
        double wrong = options.get(WRONG);
        ViewDesign design = new ViewDesign("genes", "", "", features.size(), 1, size, 1, 0, 0);
        return seed -> {
            Random random = new Random(seed);
            List<int[]> chosen = new ArrayList<>(usable);
            Collections.shuffle(chosen, random);
            double[][] loadings = new double[features.size()][factors];
            for (int k = 0; k < factors; k++) {
                for (int member : chosen.get(k)) {
                    int feature = random.nextDouble() < wrong ? random.nextInt(features.size()) : member;
                    loadings[feature][k] = random.nextBoolean() ? size : -size;
                }
            }
            Matrix truth = Matrix.of(loadings);
            Matrix scores = Matrix.generate(samples.size(), factors, (n, k) -> random.nextGaussian());
            View view = design.draw(samples, scores, truth, DoubleUnaryOperator.identity(), random);
            return new StudyData(
                    Dataset.of(view.renamed(view.name(), samples, features)), List.of(truth), Optional.empty());
        };
    }
}
