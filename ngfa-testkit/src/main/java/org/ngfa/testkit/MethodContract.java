package org.ngfa.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.ngfa.core.Annotations;
import org.ngfa.core.Dataset;
import org.ngfa.core.Estimate;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.FittedView;
import org.ngfa.core.InputException;
import org.ngfa.core.Matrix;
import org.ngfa.core.Method;
import org.ngfa.core.Prediction;
import org.ngfa.core.Series;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.likelihood.EntryLikelihood;
import org.ngfa.core.numerics.Draws;
import org.ngfa.io.store.ModelFile;

/**
 * Checks that a method keeps the promises of {@link Method}, such as giving the same numbers on any number of threads.
 * It fits the method to small made-up data. A broken promise is an {@link AssertionError}.
 */
public final class MethodContract {
    private static final FitContext CONTEXT = FitContext.defaults().withSeed(7).withThreads(1);
    private static final int SAMPLES = 40;
    private static final int FEATURES = 12;
    private static final int LEVELS = 5;

    private MethodContract() {}

    /**
     * Views {@code a} and {@code b} of two strong factors, with features {@code a1}… and {@code b1}…, of which one is
     * constant and one name is repeated. The samples have a label {@code group} and a number {@code time}.
     *
     * @param link gives real numbers, counts, or 0 and 1
     * @param gaps whether some values are missing, and a sample lacks view {@code b}
     */
    public static Dataset data(EntryLikelihood.Link link, boolean gaps) {
        return data(signal -> value(link, signal), 1, gaps);
    }

    /** The same data if a likelihood accepts them. If not, they are made of the first few whole numbers that it does. */
    static Dataset dataFor(EntryLikelihood likelihood, boolean gaps) {
        Dataset usual = data(likelihood.link(), gaps);
        double[] levels = IntStream.range(0, 1000)
                .asDoubleStream()
                .filter(likelihood::accepts)
                .limit(LEVELS)
                .toArray();
        boolean accepted = usual.views().stream()
                .allMatch(view -> IntStream.range(0, view.samples().size())
                        .mapToObj(view::row)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(value -> Double.isNaN(value) || likelihood.accepts(value)));
        return accepted || levels.length == 0
                ? usual
                : data(signal -> levels[(int) (levels.length / (1 + Math.exp(-2 * signal)))], levels[0], gaps);
    }

    private static Dataset data(DoubleUnaryOperator ofSignal, double constant, boolean gaps) {
        RandomGenerator random = Draws.stream(3);
        Matrix scores = Matrix.generate(SAMPLES, 2, (n, k) -> random.nextGaussian());
        List<String> samples =
                IntStream.rangeClosed(1, SAMPLES).mapToObj(n -> "s" + n).toList();
        List<View> views = new ArrayList<>();
        for (String name : List.of("a", "b")) {
            Matrix values = Matrix.generate(SAMPLES, FEATURES, (n, d) -> {
                double value = d == FEATURES - 1
                        ? constant
                        : ofSignal.applyAsDouble(
                                (d % 4 < 2 ? 1 : -1) * scores.get(n, d % 2) + 0.4 * random.nextGaussian());
                return gaps && (n + 3 * d) % 11 == 0 ? Double.NaN : value;
            });
            views.add(View.of(
                    name,
                    samples,
                    IntStream.range(0, FEATURES)
                            .mapToObj(d -> name + Math.max(d, 1))
                            .toList(),
                    values.toArray()));
        }
        View reversed = views.get(1)
                .selectSamples(IntStream.range(gaps ? 1 : 0, SAMPLES)
                        .map(n -> SAMPLES - 1 - n)
                        .toArray());
        return Dataset.of(views.get(0), reversed)
                .withAnnotations(Annotations.NONE
                        .withLabels(
                                "group",
                                samples.stream()
                                        .collect(Collectors.toMap(
                                                name -> name, name -> "g" + samples.indexOf(name) % 2)))
                        .withNumbers("time", samples.stream().collect(Collectors.toMap(name -> name, name ->
                                (double) samples.indexOf(name)))));
    }

    /** Checks a method with these settings on {@link #data} of real numbers. */
    public static void check(Method method, Settings settings) {
        check(method, settings, EntryLikelihood.Link.IDENTITY);
    }

    /** The same on data for a likelihood with this link. */
    public static void check(Method method, Settings settings, EntryLikelihood.Link link) {
        check(method, settings, gaps -> data(link, gaps));
    }

    /** The same on data that are made afresh, with or without gaps. */
    static void check(Method method, Settings settings, Function<Boolean, Dataset> made) {
        Dataset data = made.apply(false);
        FittedModel model = method.fit(data, settings, CONTEXT);
        assertEquals(made.apply(false).views(), data.views(), "The input was changed.");
        assertTrue(model.equals(method.fit(data, settings, CONTEXT.withThreads(2))), "Two threads give another fit.");
        assertEquals(method.name(), model.provenance().method(), "The provenance's method");
        assertEquals(CONTEXT.seed(), model.provenance().seed(), "The provenance's seed");
        assertEquals(method.resolve(settings), model.provenance().settings(), "The provenance's settings");
        checkWhole(model, data);
        checkSavesAndPredicts(method, model, data);
        checkRefused("no-such-key", () -> method.fit(data, settings.with("no-such-key", 1), CONTEXT));
        Dataset gaps = made.apply(true);
        if (method.acceptsMissingCells()) {
            checkWhole(method.fit(gaps, settings, CONTEXT), gaps);
            assertEquals(made.apply(true).views(), gaps.views(), "The input was changed.");
        } else {
            checkRefused("missing", () -> method.fit(gaps, settings, CONTEXT));
        }
    }

    private static double value(EntryLikelihood.Link link, double signal) {
        return switch (link) {
            case IDENTITY -> signal;
            case LOG -> Math.floor(Math.exp(2 + signal));
            case LOGIT -> signal > 0 ? 1 : 0;
        };
    }

    private static void checkRefused(String word, Runnable fit) {
        String message =
                String.valueOf(assertThrows(InputException.class, fit::run).getMessage());
        assertTrue(message.contains(word), "The refusal does not say '" + word + "': " + message);
    }

    private static void checkWhole(FittedModel model, Dataset data) {
        assertEquals(data.samples(), model.samples(), "The samples");
        assertTrue(model.factors() > 0, "No factor was found in data that have two strong ones.");
        assertTrue(Double.isFinite(model.diagnostics().objective()), "The objective is not finite.");
        checkFinite(model.scores(), "scores");
        assertEquals(
                data.views().stream().map(View::name).toList(),
                model.views().stream().map(FittedView::name).toList(),
                "The views");
        for (View given : data.views()) {
            FittedView view = model.view(given.name());
            assertEquals(given.features(), view.features(), "The features");
            checkFinite(view.loadings(), "loadings");
            assertTrue(
                    Stream.of(view.centres(), view.noise().featureVariances(), view.varianceExplained())
                            .flatMapToDouble(Series::stream)
                            .allMatch(Double::isFinite),
                    "A centre, a noise variance or a variance explained is not finite.");
            Matrix inclusion = view.inclusion();
            assertTrue(
                    inclusion == null || entries(inclusion).allMatch(chance -> chance >= 0 && chance <= 1),
                    "An inclusion probability lies outside 0 to 1.");
            if (inclusion != null) {
                checkLargestIsIncluded(view.loadings(), inclusion);
            }
        }
    }

    /** A loading that is included with probability ρ has E[g]² ≤ ρ·E[g²]. Half of that will do, for point estimates. */
    private static void checkLargestIsIncluded(Estimate loadings, Matrix inclusion) {
        double[] squares = entries(loadings.mean()).map(mean -> mean * mean).toArray();
        int largest = new ArrayRealVector(squares).getMaxIndex();
        double chance = entries(inclusion).toArray()[largest];
        assertTrue(
                squares[largest] / 2
                        <= chance
                                * (squares[largest]
                                        + entries(loadings.variance()).toArray()[largest]),
                "The inclusion probabilities may be inverted: a view's largest loading has one of " + chance + ".");
    }

    private static void checkSavesAndPredicts(Method method, FittedModel model, Dataset data) {
        FittedModel loaded = savedAndLoaded(model);
        assertTrue(model.equals(loaded), "The model file does not give the model back.");
        Prediction prediction =
                loaded.predict(data.withViews(data.views().subList(0, 1)), method.likelihoodsOf(loaded));
        checkFinite(prediction.scores(), "predicted scores");
        assertTrue(
                Arrays.stream(prediction.mean("b").row(0)).allMatch(Double::isFinite), "A prediction is not finite.");
        assertTrue(
                Arrays.stream(prediction.standardDeviation("b").row(0), 0, FEATURES - 1)
                        .allMatch(sd -> sd > 0),
                "A prediction has no spread.");
    }

    private static FittedModel savedAndLoaded(FittedModel model) {
        try {
            Path file = Files.createTempFile("contract", ".ngfa");
            try {
                ModelFile.write(model, file);
                return ModelFile.read(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void checkFinite(Estimate estimate, String what) {
        assertTrue(
                estimate.mean().isFinite()
                        && estimate.variance().isFinite()
                        && entries(estimate.variance()).allMatch(variance -> variance >= 0),
                "The " + what + " are not finite, or have a negative variance.");
    }

    private static DoubleStream entries(Matrix matrix) {
        return Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream);
    }
}
