package org.ngfa.cli.claims;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.analysis.Analysis;
import org.ngfa.core.engine.Cvi;
import org.ngfa.io.report.internal.findings.FitAnswer;
import org.ngfa.io.report.internal.findings.FitFindings;
import org.ngfa.io.table.Metadata;

/** Simulated samples with two hidden factors, from which views and metadata are made. */
final class Cohort {
    final Random random;
    final List<String> samples;
    final Matrix scores;
    private final List<View> views = new ArrayList<>();
    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

    Cohort(int size, long seed) {
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.samples = IntStream.range(0, size).mapToObj(n -> "s" + n).toList();
        this.scores = normal(size, 2);
    }

    /** The mean of a measurement over so many cohorts. */
    static double mean(int draws, int size, ToDoubleFunction<Cohort> measure) {
        return LongStream.range(0, draws)
                .mapToDouble(seed -> measure.applyAsDouble(new Cohort(size, seed)))
                .average()
                .orElseThrow();
    }

    /** The share of so many cohorts in which a claim is made. */
    static double rate(int draws, int size, Predicate<Cohort> claim) {
        return mean(draws, size, cohort -> claim.test(cohort) ? 1 : 0);
    }

    Matrix normal(int rows, int columns) {
        return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** The part of a factor in a view: it loads on every third feature, from the one with its own number on. */
    double signal(int factor, int sample, int feature) {
        return feature % 3 == factor ? (feature % 2 == 0 ? 1.5 : -1.5) * scores.get(sample, factor) : 0;
    }

    /** Adds a view of these values plus noise of variance 1. */
    Cohort noisy(String name, int features, Matrix.Cell value) {
        return view(name, features, (n, d) -> value.at(n, d) + random.nextGaussian());
    }

    /** Adds a view of one factor and noise. */
    Cohort withFactor(String name, int factor) {
        return noisy(name, 30, (n, d) -> signal(factor, n, d));
    }

    Cohort view(String name, int features, Matrix.Cell value) {
        views.add(View.of(
                name,
                samples,
                IntStream.range(0, features).mapToObj(d -> name + d).toList(),
                Matrix.generate(samples.size(), features, value).toArray()));
        return this;
    }

    Cohort column(String name, IntFunction<Object> value) {
        List<String> values = IntStream.range(0, samples.size())
                .mapToObj(value)
                .map(String::valueOf)
                .toList();
        columns.put(name, values::get);
        return this;
    }

    double count(double logRate) {
        return new PoissonDistribution(new JDKRandomGenerator(random.nextInt()), Math.exp(logRate), 1e-12, 1000)
                .sample();
    }

    Optional<Metadata> metadata() {
        List<String> header =
                Stream.concat(Stream.of("sample"), columns.keySet().stream()).toList();
        List<List<String>> rows = IntStream.range(0, samples.size())
                .mapToObj(n -> Stream.concat(
                                Stream.of(samples.get(n)),
                                columns.values().stream().map(column -> column.apply(n)))
                        .toList())
                .toList();
        return columns.isEmpty() ? Optional.empty() : Optional.of(Metadata.of(header, rows));
    }

    Dataset data() {
        return Dataset.of(views)
                .withAnnotations(metadata().map(Metadata::asAnnotations).orElse(Annotations.NONE));
    }

    /** The analysis of {@code ngfa fit}. The settings are KEY=VALUE. */
    FittedModel fit(String... settings) {
        return fit(new Cvi(), settings);
    }

    FittedModel fit(Method method, String... settings) {
        Settings given = Settings.defaults();
        for (String setting : settings) {
            given = given.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
        }
        return new Analysis(method).fit(data(), given, FitContext.defaults().withThreads(1));
    }

    FitFindings findings(String... settings) {
        return FitFindings.of(fit(settings), metadata());
    }

    /** The sentences that the terminal and the report lead with, and the warnings. */
    String answer(String... settings) {
        FitFindings findings = findings(settings);
        List<String> lines = new ArrayList<>(findings.model().diagnostics().warnings());
        if (findings.model().factors() > 0) {
            lines.add(FitAnswer.verdict(findings));
            lines.addAll(FitAnswer.details(findings));
        }
        return String.join("\n", lines);
    }
}
