package org.ngfa.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ngfa.core.Checkpoints;
import org.ngfa.core.Dataset;
import org.ngfa.core.FitContext;
import org.ngfa.core.FittedModel;
import org.ngfa.core.InputException;
import org.ngfa.core.Method;
import org.ngfa.core.Settings;
import org.ngfa.core.View;
import org.ngfa.core.internal.analysis.sampling.SampleOrder;
import org.ngfa.core.internal.analysis.sampling.SampleSizes;
import org.ngfa.core.internal.inference.fit.FitSite;
import org.ngfa.core.internal.numerics.algebra.Workers;
import org.ngfa.core.numerics.Draws;

/**
 * Refits that each leave out a fifth of the samples, and start afresh. Five in a row leave out every sample once, so the
 * same refits give the stability of the factors and predictions for samples that were not seen. Where samples repeat
 * subjects, whole subjects are left out, and one at a time if they are fewer than five. Refits of large data take only {@linkplain SampleSizes some} of the samples that they may.
 */
final class Resampling {
    /** How often the members of a consensus leave out every sample. A third round adds little. */
    static final int ROUNDS_OF_A_CONSENSUS = 2;

    private static final int FOLDS = 5;
    private static final int LEAST_SAMPLES = 10;

    /** Up to this size, data are small: their refits are many, see four fifths of the samples, and run side by side. */
    private static final double MOST_ENTRIES = 5e6;

    /** About what an entry under another likelihood costs beside a Gaussian one. */
    private static final double COST_OF_OTHER_ENTRIES = 5;

    /** Keeps the folds' random streams apart from those of a method. */
    private static final long STREAM = -12;

    /** The number under which the fit to all samples is stored. */
    private static final int ALL_SAMPLES = -1;

    private final Method method;
    private final Dataset data;
    private final Settings settings;
    private final FitContext context;
    private final MemberStore store;
    private final SampleSizes sizes;
    private final boolean bySubject;
    private final SampleOrder order;
    private List<String> favoured = List.of();

    /** The samples that are left out together, by their places in the data. */
    private final List<int[]> units;

    private final List<FittedModel> refits = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private int ended;

    private record Outcome(Optional<FittedModel> model, String failure) {}

    /** Refits under these settings. Those that the store has are not made again. */
    Resampling(Stage.Task task, Settings settings, MemberStore store, SampleSizes sizes) {
        this.sizes = sizes;
        this.bySubject = task.subjects().isPresent();
        this.order = new SampleOrder(task.data(), task.context().seed());
        this.method = task.method();
        this.data = task.data();
        this.context = task.context();
        this.settings = settings;
        this.store = store;
        this.units = task.subjects()
                .map(column -> placesOf(column.units(data)))
                .orElseGet(() -> IntStream.range(0, data.samples().size())
                        .mapToObj(n -> new int[] {n})
                        .toList());
    }

    /** How many refits to make: so many {@code rounds} that leave out every sample, unless a number is {@code asked} for. */
    static int count(Stage.Task task, Optional<Integer> asked, int rounds) {
        Dataset data = task.data();
        int samples = data.samples().size();
        int units = task.subjects().map(column -> column.units(data).size()).orElse(samples);
        if (samples < LEAST_SAMPLES && asked.orElse(0) > 0) {
            throw new InputException("Resampling needs at least " + LEAST_SAMPLES + " samples, and the data have "
                    + samples + ". Leave out --resamples.");
        }
        // So few units are left out one at a time, and a further round would repeat the first.
        int usual = units <= FOLDS ? units : rounds * FOLDS;
        return asked.orElse(samples >= LEAST_SAMPLES ? usual : 0);
    }

    /** Whether the data are large for their likelihoods. */
    static boolean isLarge(Stage.Task task) {
        return task.data().views().stream()
                        .mapToDouble(view -> entries(view) * (task.isGaussian(view) ? 1 : COST_OF_OTHER_ENTRIES))
                        .sum()
                > MOST_ENTRIES;
    }

    /** Has the refits share these samples among them, before they take random ones. */
    void favour(List<String> samples) {
        favoured = samples;
    }

    SampleOrder order() {
        return order;
    }

    /** Makes the refits, and tells {@code progress} how many have ended. One that the method refuses is left out. */
    void run(int count, IntConsumer progress) {
        if (count == 0) {
            return;
        }
        progress.accept(0);
        int room = FitSite.of(method).refitsAtOnce(context.threads());
        int together = hasSmallRefits() ? Math.min(count, room) : 1;
        try (Workers workers = new Workers(together)) {
            List<Outcome> outcomes = workers.map(count, index -> {
                // The last few share the threads that would stand idle.
                int sharing = Math.min(together, count - index / together * together);
                Outcome outcome = refit(index, count, Math.max(context.threads() / sharing, 1));
                synchronized (this) {
                    progress.accept(++ended);
                }
                return outcome;
            });
            outcomes.forEach(
                    outcome -> outcome.model().ifPresentOrElse(refits::add, () -> failures.add(outcome.failure())));
        }
    }

    /** The refits that leave out every sample once. Predicting the same samples again would cost as much, and add little. */
    static List<FittedModel> firstRound(List<FittedModel> refits) {
        return refits.subList(0, Math.min(FOLDS, refits.size()));
    }

    List<FittedModel> refits() {
        return refits;
    }

    /** Another fit to the samples of a refit, under changed settings; empty if the method refuses it. */
    Optional<FittedModel> again(FittedModel refit, UnaryOperator<Settings> change) {
        return fitted(
                        refit.samples(),
                        change.apply(settings),
                        refit.provenance().seed(),
                        context.threads())
                .model();
    }

    /** A fit to all samples under the refits' settings. It has the context's start, and tells it of its progress. */
    FittedModel ofAllSamples(long seed) {
        FittedModel model =
                saved(ALL_SAMPLES, data.samples()).orElseGet(() -> method.fit(data, settings, watched(seed)));
        store.keep(ALL_SAMPLES, model);
        return model;
    }

    /** A fit to so many random samples, which is stored in the place of that. */
    FittedModel ofFirstSamples(int count, long seed) {
        Dataset some = FitSite.of(method).entries(data, order.first(count));
        FittedModel model = saved(ALL_SAMPLES, some.samples())
                .orElseGet(() -> FitSite.of(method).forEntries(method).fit(some, settings, watched(seed)));
        store.keep(ALL_SAMPLES, model);
        return model;
    }

    /** The context of a fit that tells of its progress, and keeps no checkpoint of its own. */
    FitContext watched(long seed) {
        return context.withSeed(seed).withCheckpoints(Checkpoints.NONE).withProgress(point -> {
            context.progress().accept(point);
            store.offer();
        });
    }

    List<String> warnings() {
        return failures.isEmpty()
                ? List.of()
                : List.of("Stability rests on " + refits.size() + " of " + (refits.size() + failures.size())
                        + " refits. Without a fifth of the samples the others failed: " + failures.get(0));
    }

    private Outcome refit(int index, int count, int threads) {
        List<String> samples = sizes.thinsRefits()
                ? order.ofRefit(
                        index,
                        count,
                        sizes.ofRefit(),
                        favoured,
                        bySubject ? Set.copyOf(training(index, context.seed()))::contains : sample -> true)
                : training(index, context.seed());
        Outcome outcome = saved(index, samples)
                .map(model -> new Outcome(Optional.of(model), ""))
                .orElseGet(() -> fitted(
                        samples,
                        settings,
                        Draws.stream(context.seed(), STREAM, 0, index).nextLong(),
                        threads));
        outcome.model().ifPresent(model -> store.keep(index, model));
        return outcome;
    }

    /** A fit that was saved while the data lay elsewhere, and were screened or ordered otherwise, is of no use. */
    private Optional<FittedModel> saved(int index, List<String> samples) {
        return store.member(index)
                .filter(model -> Set.copyOf(model.samples()).equals(Set.copyOf(samples)))
                .filter(model -> model.views().stream()
                        .allMatch(view -> data.views().stream()
                                .anyMatch(own -> own.name().equals(view.name())
                                        && own.features().equals(view.features()))));
    }

    private Outcome fitted(List<String> samples, Settings chosen, long seed, int threads) {
        FitContext own =
                FitContext.defaults().withSeed(seed).withThreads(threads).withProgress(point -> store.offer());
        try {
            FitSite site = hasSmallRefits() ? FitSite.of(method) : FitSite.HERE;
            FittedModel model = sizes.thinsRefits()
                    ? site.refit(site.forEntries(method), site.entries(data, Set.copyOf(samples)), chosen, own)
                    : site.refit(method, data.selectSamples(samples), chosen, own);
            return new Outcome(Optional.of(model), "");
        } catch (InputException | ArithmeticException failure) {
            return new Outcome(Optional.empty(), String.valueOf(failure.getMessage()));
        }
    }

    /** Units with the same views are dealt out evenly, so that no fold takes most of a rare view. */
    private List<String> training(int index, long seed) {
        int folds = Math.max(2, Math.min(FOLDS, units.size()));
        List<Integer> dealt =
                new ArrayList<>(IntStream.range(0, units.size()).boxed().toList());
        Collections.shuffle(
                dealt, new Random(Draws.stream(seed, STREAM, 1, index / folds).nextLong()));
        List<String> patterns = units.stream().map(this::viewsOf).toList();
        dealt.sort(Comparator.comparing(patterns::get));
        return IntStream.range(0, dealt.size())
                .filter(place -> place % folds != index % folds)
                .flatMap(place -> Arrays.stream(units.get(dealt.get(place))))
                .mapToObj(data.samples()::get)
                .toList();
    }

    private String viewsOf(int[] unit) {
        BitSet views = new BitSet();
        IntStream.range(0, data.views().size())
                .filter(m -> Arrays.stream(unit).anyMatch(sample -> has(m, sample)))
                .forEach(views::set);
        return views.toString();
    }

    /** A row without any value counts as absent, so that it does not matter how a file says so. */
    private boolean has(int view, int sample) {
        return data.rowOf(view, sample) >= 0
                && IntStream.range(0, data.views().get(view).features().size())
                        .anyMatch(d -> !Double.isNaN(data.get(view, sample, d)));
    }

    private boolean hasSmallRefits() {
        return sizes.thinsRefits()
                || data.views().stream().mapToDouble(Resampling::entries).sum() <= MOST_ENTRIES;
    }

    private List<int[]> placesOf(List<List<String>> subjects) {
        Map<String, Integer> places = new HashMap<>();
        data.samples().forEach(sample -> places.put(sample, places.size()));
        return subjects.stream()
                .map(unit -> unit.stream()
                        .mapToInt(sample -> Objects.requireNonNull(places.get(sample)))
                        .toArray())
                .toList();
    }

    private static double entries(View view) {
        return (double) view.samples().size() * view.features().size();
    }
}
